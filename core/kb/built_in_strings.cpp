// SWRL's built-ins on strings.
#include <fmt/format.h>

#include "kb/built_ins.hpp"

namespace sfumato::datalog {

namespace {

using Strings = std::vector<std::string>;

std::string utf8_of(std::u32string_view codes) {
  std::string text;
  for (const char32_t code : codes) append_utf8(text, code);
  return text;
}

/// A pattern of XPath. It may be anchored at its ends, and otherwise matches anywhere.
class Search {
 public:
  /// Throws BadDataRange.
  explicit Search(std::string_view pattern)
      : is_at_start_(pattern.starts_with('^')),
        is_at_end_(pattern.ends_with('$') && !pattern.ends_with("\\$")),
        regex_(body_of(pattern)) {}

  /// The start and the end of the first match from `from` on, as long as it can be.
  [[nodiscard]] std::optional<std::pair<std::size_t, std::size_t>> find(const std::u32string& text,
                                                                        std::size_t from = 0) const {
    for (std::size_t start = from; start <= (is_at_start_ ? 0 : text.size()); ++start) {
      std::optional<std::size_t> end;
      Regex::States states = regex_.start();
      for (std::size_t at = start; !states.empty(); ++at) {
        if (regex_.accepts(states) && (!is_at_end_ || at == text.size())) end = at;
        if (at == text.size()) break;
        states = regex_.step(states, text[at]);
      }
      if (end) return std::pair(start, *end);
    }
    return std::nullopt;
  }

  /// What lies between the matches; nothing if the empty text is one.
  [[nodiscard]] Strings split(const std::string& text) const {
    if (regex_.accepts(regex_.start())) return {};
    const std::u32string codes = code_points(text);
    Strings pieces;
    std::size_t from = 0;
    while (const auto match = find(codes, from)) {
      pieces.push_back(utf8_of(codes.substr(from, match->first - from)));
      from = match->second;
    }
    pieces.push_back(utf8_of(codes.substr(from)));
    return pieces;
  }

 private:
  /// In the patterns of XML Schema, ^ and $ are plain characters.
  [[nodiscard]] std::string body_of(std::string_view pattern) const {
    pattern.remove_prefix(is_at_start_ ? 1 : 0);
    pattern.remove_suffix(is_at_end_ ? 1 : 0);
    std::string body;
    int classes = 0;
    int groups = 0;
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      const char c = pattern[i];
      if (c == '\\' && i + 1 < pattern.size()) {
        body.append(pattern[i + 1] == '$' ? "" : "\\") += pattern[i + 1];
        ++i;
        continue;
      }
      classes += static_cast<int>(c == '[') - static_cast<int>(c == ']');
      groups += classes > 0 ? 0 : static_cast<int>(c == '(') - static_cast<int>(c == ')');
      if (classes == 0 && (c == '^' || c == '$' || (c == '|' && groups == 0 && (is_at_start_ || is_at_end_))))
        throw BadDataRange{"an anchor that holds for a part of a pattern"};
      body += c;
    }
    return body;
  }

  bool is_at_start_;
  bool is_at_end_;
  Regex regex_;
};

/// XPath takes the first alternative that fits, where the automaton takes the longest.
Search search_for(const std::string& pattern, bool needs_extent) {
  if (needs_extent && pattern.find('|') != std::string::npos)
    throw BadDataRange{"a pattern with | that cuts a text"};
  return Search(pattern);
}

void check_replacement(const std::string& text) {
  if (text.find_first_of("$\\") != std::string::npos) throw BadDataRange{"$ or \\ in a replacement"};
}

Strings strings_in(Inputs in) {
  Strings all;
  for (const Constant& one : in) {
    if (is_text(one.sort)) all.push_back(one.lexical_form());
  }
  return all;
}

template <auto compute>
auto on_strings(Inputs in) -> decltype(compute(Strings())) {
  const Strings all = strings_in(in);
  if (all.size() < in.size()) return {};
  try {
    return compute(all);
  } catch (const BadDataRange&) {
    throw Incomputable();
  }
}

Outputs one_text(std::string text) { return {Constant::of_text(std::move(text))}; }

bool is_alike(const Strings& in) { return case_folded(in[0]) == case_folded(in[1]); }
bool has_part(const Strings& in) { return in[0].find(in[1]) != std::string::npos; }
bool has_like_part(const Strings& in) { return has_part({case_folded(in[0]), case_folded(in[1])}); }
bool has_start(const Strings& in) { return in[0].starts_with(in[1]); }
bool has_end(const Strings& in) { return in[0].ends_with(in[1]); }
bool has_match(const Strings& in) { return search_for(in[1], false).find(code_points(in[0])).has_value(); }
Outputs length(const Strings& in) {
  return {{Sort::number, Rational(static_cast<std::int64_t>(count_characters(in[0])), 1)}};
}
Outputs capitals(const Strings& in) { return one_text(with_case(in[0], true)); }
Outputs small_letters(const Strings& in) { return one_text(with_case(in[0], false)); }
Outputs part_before(const Strings& in) {
  return one_text(has_part(in) ? in[0].substr(0, in[0].find(in[1])) : "");
}
Outputs part_after(const Strings& in) {
  return one_text(has_part(in) ? in[0].substr(in[0].find(in[1]) + in[1].size()) : "");
}

Outputs with_plain_spaces(const Strings& in) {
  Strings words = Search(R"([ \t\r\n]+)").split(in[0]);
  std::erase(words, "");
  return one_text(fmt::format("{}", fmt::join(words, " ")));
}

Outputs translated(const Strings& in) {
  const std::u32string from = code_points(in[1]);
  const std::u32string to = code_points(in[2]);
  std::u32string codes;
  for (const char32_t code : code_points(in[0])) {
    const std::size_t at = from.find(code);
    if (at == std::u32string::npos || at < to.size()) codes += at < to.size() ? to[at] : code;
  }
  return one_text(utf8_of(codes));
}

Outputs replaced(const Strings& in) {
  check_replacement(in[2]);
  const Strings pieces = search_for(in[1], true).split(in[0]);
  return pieces.empty() ? Outputs() : one_text(fmt::format("{}", fmt::join(pieces, in[2])));
}

Outputs tokens(const Strings& in) {
  Outputs all;
  for (std::string& piece : in[0].empty() ? Strings() : search_for(in[1], true).split(in[0]))
    all.push_back(Constant::of_text(std::move(piece)));
  return all;
}

Outputs concatenated(Inputs in) {
  std::string text;
  for (const Constant& one : in) text += one.lexical_form();
  return one_text(std::move(text));
}

/// Characters count from 1.
Outputs substring(Inputs in) {
  if (!is_text(in[0].sort) || !in[1].is_number() || !in.back().is_number()) return {};
  const auto whole = [](const Constant& one) { return (one.number + Rational(1, 2)).floor(); };
  std::u32string part;
  Rational position = 1;
  for (const char32_t code : code_points(in[0].lexical_form())) {
    if (position >= whole(in[1]) && (in.size() < 3 || position < whole(in[1]) + whole(in[2]))) part += code;
    position += 1;
  }
  return one_text(utf8_of(part));
}

}  // namespace

void append_string_functions(std::vector<BuiltIn>& all) {
  all.insert(all.end(), {
                            {"stringEqualIgnoreCase", 2, 2, on_strings<is_alike>},
                            {"contains", 2, 2, on_strings<has_part>},
                            {"containsIgnoreCase", 2, 2, on_strings<has_like_part>},
                            {"startsWith", 2, 2, on_strings<has_start>},
                            {"endsWith", 2, 2, on_strings<has_end>},
                            {"matches", 2, 2, on_strings<has_match>},
                            {"stringConcat", 1, any_number, nullptr, concatenated},
                            {"substring", 3, 4, nullptr, substring},
                            {"stringLength", 2, 2, nullptr, on_strings<length>},
                            {"normalizeSpace", 2, 2, nullptr, on_strings<with_plain_spaces>},
                            {"upperCase", 2, 2, nullptr, on_strings<capitals>},
                            {"lowerCase", 2, 2, nullptr, on_strings<small_letters>},
                            {"translate", 4, 4, nullptr, on_strings<translated>},
                            {"substringBefore", 3, 3, nullptr, on_strings<part_before>},
                            {"substringAfter", 3, 3, nullptr, on_strings<part_after>},
                            {"replace", 4, 4, nullptr, on_strings<replaced>},
                            {"tokenize", 3, 3, nullptr, on_strings<tokens>},
                        });
}

std::string find_bad_argument(const BuiltIn& built_in, std::size_t index, const Constant& argument) {
  const bool cuts = built_in.name == "replace" || built_in.name == "tokenize";
  try {
    if ((cuts && index == 2) || (built_in.name == "matches" && index == 1))
      search_for(argument.lexical_form(), cuts);
    if (cuts && index == 3) check_replacement(argument.lexical_form());
  } catch (BadDataRange& error) {
    return std::move(error.message);
  }
  return "";
}

}  // namespace sfumato::datalog
