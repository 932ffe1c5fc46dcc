#include "values/regex.hpp"

#include <fmt/format.h>

#include <map>
#include <set>

#include "base/unicode.hpp"

namespace sfumato {

namespace {

constexpr char32_t last_code = 0x10FFFF;

CharacterSet united(CharacterSet set, const CharacterSet& more = {}) {
  set.insert(set.end(), more.begin(), more.end());
  std::sort(set.begin(), set.end());
  CharacterSet joined;
  for (const auto& [low, high] : set) {
    if (joined.empty() || low > joined.back().second + 1) joined.emplace_back(low, high);
    joined.back().second = std::max(joined.back().second, high);
  }
  return joined;
}

CharacterSet all_but(const CharacterSet& set) {
  CharacterSet rest;
  char32_t next = 0;
  for (const auto& [low, high] : set) {
    if (low > next) rest.emplace_back(next, low - 1);
    next = high + 1;
  }
  if (next <= last_code) rest.emplace_back(next, last_code);
  return rest;
}

/// Of the general categories that start so: "L" has "Lu" and "Ll".
CharacterSet in_category(std::string_view name) {
  static const auto by_category = [] {
    std::map<std::string_view, CharacterSet> all;
    for (char32_t low = 0, high = 0; low <= last_code; low = ++high) {
      const std::string_view category = category_of(low);
      while (high < last_code && category_of(high + 1) == category) ++high;
      all[category].emplace_back(low, high);
    }
    return all;
  }();
  CharacterSet set;
  for (const auto& [category, members] : by_category) {
    if (!name.empty() && category.starts_with(name)) set = united(std::move(set), members);
  }
  return set;
}

CharacterSet in_block(std::string_view name) {
  static const std::map<std::string_view, CharacterSet::value_type> blocks{
      {"BasicLatin", {0, 0x7F}},
      {"Latin-1Supplement", {0x80, 0xFF}},
      {"LatinExtended-A", {0x100, 0x17F}},
      {"LatinExtended-B", {0x180, 0x24F}},
      {"Greek", {0x370, 0x3FF}},
      {"Cyrillic", {0x400, 0x4FF}},
      {"Hebrew", {0x590, 0x5FF}},
      {"Arabic", {0x600, 0x6FF}},
      {"Hiragana", {0x3040, 0x309F}},
      {"Katakana", {0x30A0, 0x30FF}},
      {"CJKUnifiedIdeographs", {0x4E00, 0x9FFF}}};
  return blocks.contains(name) ? CharacterSet{blocks.at(name)} : CharacterSet();
}

/// With the characters that have the capital or the small form of one in the set.
CharacterSet with_case_variants(const CharacterSet& set) {
  struct Cased {
    char32_t code;
    std::array<std::string, 2> forms;
  };
  static const std::vector<Cased> all = [] {
    std::vector<Cased> found;
    for (char32_t code = 0; code <= last_code; ++code) {
      if (!has_other_case(code)) continue;
      const std::string text = utf8_of({&code, 1});
      found.push_back({code, {with_case(text, false), with_case(text, true)}});
    }
    return found;
  }();
  std::array<std::set<std::string_view>, 2> forms;
  for (const Cased& one : all) {
    for (std::size_t i = 0; i < 2 && holds(set, one.code); ++i) forms.at(i).insert(one.forms.at(i));
  }
  CharacterSet variants;
  for (const Cased& one : all) {
    if (forms[0].contains(one.forms[0]) || forms[1].contains(one.forms[1]))
      variants.emplace_back(one.code, one.code);
  }
  return united(std::move(variants), set);
}

/// As the flag x asks: blanks count only within a class of characters.
std::u32string without_blanks(std::u32string_view pattern) {
  std::u32string kept;
  int depth = 0;
  bool is_escaped = false;
  for (const char32_t c : pattern) {
    if (depth == 0 && is_one_of(c, U' ', U'\t', U'\n', U'\r')) continue;
    kept += c;
    if (!is_escaped) depth = std::max(0, depth + static_cast<int>(c == '[') - static_cast<int>(c == ']'));
    is_escaped = !is_escaped && c == '\\';
  }
  return kept;
}

/// NameStartChar and NameChar of XML 1.0, fifth edition.
CharacterSet in_xml_names(bool is_first) {
  const CharacterSet first{{':', ':'},       {'A', 'Z'},       {'_', '_'},       {'a', 'z'},
                           {0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0x2FF},    {0x370, 0x37D},
                           {0x37F, 0x1FFF},  {0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF},
                           {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};
  return is_first ? first
                  : united(first, {{'-', '.'}, {'0', '9'}, {0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}});
}

}  // namespace

bool holds(const CharacterSet& set, char32_t code) {
  const auto at =
      std::partition_point(set.begin(), set.end(), [&](const auto& run) { return run.second < code; });
  return at != set.end() && at->first <= code;
}

/// Each function adds the moves of one part after the state `from`, and returns the state where they end.
class Regex::Parser {
 public:
  /// A pattern has flags, perhaps none, if it is one of XPath.
  Parser(Regex& regex, std::string_view pattern, std::optional<std::string_view> flags)
      : regex_(regex), pattern_(pattern), flags_(flags), text_(code_points(pattern)) {}

  Id run() {
    if (flags_ && flags_->find_first_not_of("smixq") != std::string_view::npos)
      throw BadDataRange{fmt::format("flags \"{}\", where s, m, i, x and q are known", *flags_)};
    if (has_flag('q')) return plain_text();
    if (has_flag('x')) text_ = without_blanks(text_);
    regex_.has_lines_ = has_flag('m');
    const Id end = alternatives(0, 0);
    if (at_ < text_.size()) refuse("a ')' closes nothing");
    return end;
  }

 private:
  static constexpr Id max_states = 20'000;
  static constexpr Id max_depth = 64;

  [[noreturn]] void refuse(std::string_view why) const {
    throw BadDataRange{fmt::format("pattern \"{}\", in which {}", pattern_, why)};
  }
  [[nodiscard]] bool is_at(std::u32string_view start) const {
    return std::u32string_view(text_).substr(at_).starts_with(start);
  }
  bool accept(std::u32string_view start) {
    if (!is_at(start)) return false;
    at_ += start.size();
    return true;
  }
  char32_t take() {
    if (at_ == text_.size()) refuse("something is not closed");
    return text_[at_++];
  }
  [[nodiscard]] bool has_flag(char flag) const { return flags_ && contains(*flags_, flag); }
  [[nodiscard]] CharacterSet in_any_case(const CharacterSet& set) const {
    return has_flag('i') ? with_case_variants(set) : set;
  }

  Id move(Id from, Move::Kind kind = Move::empty, Id index = no_id) {
    if (regex_.moves_.size() == max_states)
      refuse(fmt::format("the repeats come to over {} states", max_states));
    regex_.moves_[from].push_back({kind, index, next_id(regex_.moves_)});
    regex_.moves_.emplace_back();
    return next_id(regex_.moves_) - 1;
  }
  void join(Id from, Id to, bool is_preferred = false) {
    std::vector<Move>& moves = regex_.moves_[from];
    moves.insert(is_preferred ? moves.begin() : moves.end(), {Move::empty, no_id, to});
  }

  Id plain_text() {
    Id end = 0;
    for (const char32_t c : text_) {
      end = move(end, Move::character, next_id(regex_.sets_));
      regex_.sets_.push_back(in_any_case({{c, c}}));
    }
    return end;
  }

  Id alternatives(Id from, Id depth) {
    if (depth == max_depth) refuse("brackets nest too deep");
    std::vector<Id> ends;
    do {
      Id end = move(from);
      while (at_ < text_.size() && !is_at(U"|") && !is_at(U")")) end = piece(end, depth);
      ends.push_back(end);
    } while (accept(U"|"));
    const Id end = move(ends[0]);
    for (std::size_t i = 1; i < ends.size(); ++i) join(ends[i], end);
    return end;
  }

  Id count() {
    const std::size_t first = at_;
    Id value = 0;
    while (at_ < text_.size() && text_[at_] >= '0' && text_[at_] <= '9')
      value = std::min<Id>(10 * value + take() - '0', max_states);
    if (at_ == first) refuse("a count is missing after '{'");
    return value;
  }

  /// The least and the most repeats; `no_id` is any number.
  std::pair<Id, Id> quantifier() {
    if (accept(U"?")) return {0, 1};
    if (accept(U"*")) return {0, no_id};
    if (accept(U"+")) return {1, no_id};
    if (!accept(U"{")) return {1, 1};
    const Id least = count();
    const Id most = !accept(U",") ? least : is_at(U"}") ? no_id : count();
    if (!accept(U"}") || most < least) refuse("a count is faulty");
    return {least, most};
  }

  // Each repeat reads the atom again.
  Id piece(Id from, Id depth) {
    const std::size_t first = at_;
    Id start = move(from);
    Id end = atom(start, depth);
    const std::size_t before = at_;
    const auto [least, most] = quantifier();
    const bool is_reluctant = flags_ && at_ > before && accept(U"?");
    const std::size_t after = at_;
    if (most == 0) return move(from);
    std::vector<Id> exits(least == 0 ? 1 : 0, from);
    for (Id done = 1; done < (most == no_id ? least : most); ++done) {
      if (done >= least) exits.push_back(end);
      at_ = first;
      end = atom(start = move(end), depth);
    }
    at_ = after;
    const Id last = move(end);
    if (most == no_id) join(end, start, !is_reluctant);
    for (const Id exit : exits) join(exit, last, is_reluctant);
    return last;
  }

  Id brackets(Id from, Id depth) {
    const bool captures = flags_ && !accept(U"?:");
    if (flags_ && is_at(U"?"))
      refuse("'(?' starts something that XPath lacks; flags are an argument of their own");
    if (captures && groups_at_.try_emplace(at_, regex_.groups_ + 1).second) ++regex_.groups_;
    const Id group = captures ? groups_at_.at(at_) : no_id;
    const Id end = alternatives(captures ? move(from, Move::group_start, group) : from, depth + 1);
    take();
    return captures ? move(end, Move::group_end, group) : end;
  }

  Id atom(Id from, Id depth) {
    if (accept(U"(")) return brackets(from, depth);
    if (flags_ && accept(U"^")) return move(from, Move::line_start);
    if (flags_ && accept(U"$")) return move(from, Move::line_end);
    const auto [known, is_new] = sets_at_.try_emplace(at_, next_id(regex_.sets_), 0);
    if (is_new) {
      regex_.sets_.push_back(character_class(depth));
      known->second.second = at_;
    }
    at_ = known->second.second;
    return move(from, Move::character, known->second.first);
  }

  CharacterSet character_class(Id depth) {
    const char32_t c = take();
    if (is_one_of(c, U'?', U'*', U'+', U'{')) refuse("a repeat follows nothing");
    if (flags_ && c == ']') refuse("a ']' closes nothing");
    if (c == '.') return all_but(has_flag('s') ? CharacterSet() : CharacterSet{{'\n', '\n'}, {'\r', '\r'}});
    return c == '[' ? group(depth) : c == '\\' ? escape() : in_any_case({{c, c}});
  }

  CharacterSet group(Id depth) {
    if (depth == max_depth) refuse("brackets nest too deep");
    const auto item = [&] {
      const char32_t c = take();
      // Other dialects mean something else by these, as in [[:alpha:]].
      if (flags_ && is_one_of(c, U'[', U']')) refuse("a bracket within brackets lacks its \\");
      return c == '\\' ? escape() : CharacterSet{{c, c}};
    };
    const auto is_single = [](const CharacterSet& set) {
      return set.size() == 1 && set[0].first == set[0].second;
    };
    const bool is_negated = accept(U"^");
    CharacterSet set;
    do {
      CharacterSet next = item();
      const bool is_written_out = is_single(next);
      if (is_written_out && !is_at(U"-]") && !is_at(U"-[") && accept(U"-")) {
        const CharacterSet last = item();
        if (!is_single(last) || last[0].first < next[0].first) refuse("a range of characters is faulty");
        next[0].second = last[0].first;
      }
      set = united(std::move(set), is_written_out ? in_any_case(next) : next);
    } while (!is_at(U"]") && !is_at(U"-["));
    if (is_negated) set = all_but(set);
    if (accept(U"-[")) set = all_but(united(all_but(set), group(depth + 1)));
    if (!accept(U"]")) refuse("something is not closed");
    return set;
  }

  CharacterSet escape() {
    const char32_t c = take();
    const bool is_capital = c >= 'A' && c <= 'Z';
    const auto or_rest = [&](const CharacterSet& set) { return is_capital ? all_but(set) : set; };
    switch (is_capital ? c - 'A' + 'a' : c) {
      case 's': return or_rest({{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}});
      case 'i': return or_rest(in_xml_names(true));
      case 'c': return or_rest(in_xml_names(false));
      case 'd': return or_rest(in_category("Nd"));
      case 'w': return or_rest(all_but(united(united(in_category("P"), in_category("Z")), in_category("C"))));
      case 'p': return or_rest(property());
      default: break;
    }
    if (flags_ && c >= '1' && c <= '9')
      refuse("a back-reference stands, which cannot be matched in linear time");
    const char32_t meant = c == 'n' ? '\n' : c == 'r' ? '\r' : c == 't' ? '\t' : c;
    if (meant >= 0x80 || std::isalnum(static_cast<int>(meant)) != 0)
      refuse("an escape is not one of XML Schema's");
    return {{meant, meant}};
  }

  CharacterSet property() {
    std::string name;
    if (!accept(U"{")) refuse("a '{' is missing after \\p");
    while (!accept(U"}")) append_utf8(name, take());
    CharacterSet set = name.starts_with("Is") ? in_block(name.substr(2)) : in_category(name);
    if (set.empty()) refuse(fmt::format("the class {} is not known", name));
    return set;
  }

  Regex& regex_;
  std::string_view pattern_;
  std::optional<std::string_view> flags_;
  std::u32string text_;
  std::size_t at_ = 0;
  std::map<std::size_t, std::pair<Id, std::size_t>> sets_at_;  // by where a class starts: its set and its end
  std::map<std::size_t, Id> groups_at_;
};

Regex::Regex(std::string_view pattern) { final_ = Parser(*this, pattern, std::nullopt).run(); }

Regex::Regex(std::string_view pattern, std::string_view flags) {
  final_ = Parser(*this, pattern, flags).run();
}

Regex::States Regex::closure(const States& states) const {
  std::vector<bool> is_seen(moves_.size());
  States all;
  for (States todo = states; !todo.empty();) {
    const Id state = todo.back();
    todo.pop_back();
    if (is_seen[state]) continue;
    is_seen[state] = true;
    // Only states that read or accept tell two sets apart.
    bool matters = state == final_;
    for (const Move& move : moves_[state])
      move.kind != Move::character ? todo.push_back(move.to) : void(matters = true);
    if (matters) all.push_back(state);
  }
  std::sort(all.begin(), all.end());
  return all;
}

Regex::States Regex::step(const States& from, char32_t code) const {
  States next;
  for (const Id state : from) {
    for (const Move& move : moves_[state]) {
      if (move.kind == Move::character && holds(sets_[move.index], code)) next.push_back(move.to);
    }
  }
  return next.empty() ? next : closure(next);
}

bool Regex::matches(std::string_view text) const {
  States states = start();
  for (const char32_t code : code_points(text)) states = step(states, code);
  return accepts(states);
}

}  // namespace sfumato
