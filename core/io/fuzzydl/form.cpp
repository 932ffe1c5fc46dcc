#include "io/fuzzydl/form.hpp"

#include <fmt/format.h>

#include <array>

#include "base/unicode.hpp"
#include "io/text/typography.hpp"

namespace sfumato {
namespace {

enum NameClass : std::uint8_t { other, may_lead, letter, may_follow };

constexpr std::array<NameClass, 256> name_classes = [] {
  std::array<NameClass, 256> classes{};
  for (const char c : std::string_view("0123456789'@.:/#-"))
    classes[static_cast<unsigned char>(c)] = may_lead;
  for (const char c : std::string_view("+>!")) classes[static_cast<unsigned char>(c)] = may_follow;
  for (std::size_t c = 0; c < classes.size(); ++c) {
    if (is_ascii_letter(static_cast<char>(c)) || c == '_' || c == '<' || c == '$' || c >= 0x80)
      classes[c] = letter;
  }
  return classes;
}();

bool is_printed_relation(std::string_view text) {
  return is_wide(text[0]) && (text.starts_with("≤") || text.starts_with("≥"));
}

std::size_t name_length(std::string_view text) {
  const auto class_at = [&](std::size_t i) {
    if (i >= text.size() ||
        (is_wide(text[i]) && wide_blank_length(text.substr(i)) + quote_length(text.substr(i)) > 0))
      return other;
    return name_classes[static_cast<unsigned char>(text[i])];
  };
  std::size_t i = 0;
  while (class_at(i) == may_lead) ++i;
  if (class_at(i) != letter) return 0;
  while (class_at(i) != other) ++i;
  return i < text.size() && text[i] == '?' ? i + 1 : i;
}

std::size_t number_length(std::string_view text, bool allow_plus) {
  std::size_t i = text[0] == '-' || (allow_plus && text[0] == '+') ? 1 : 0;
  const auto digits = [&] {
    const std::size_t from = i;
    while (i < text.size() && is_digit(text[i])) ++i;
    return i - from;
  };
  std::size_t count = digits();
  if (i < text.size() && text[i] == '.') {
    ++i;
    count += digits();
  }
  if (count == 0) return 0;
  const std::size_t mantissa = i;
  if (i == text.size() || to_lower(text[i++]) != 'e') return mantissa;
  if (i < text.size() && (text[i] == '+' || text[i] == '-')) ++i;
  return digits() > 0 ? i : mantissa;
}

constexpr std::string_view date_form = "0000-00-00";

bool starts_with_date(std::string_view text) {
  const auto fits = [](char wanted, char c) { return wanted == '-' ? c == '-' : is_digit(c); };
  return text.size() > date_form.size() &&
         std::equal(date_form.begin(), date_form.end(), text.begin(), fits) &&
         name_classes[static_cast<unsigned char>(text[date_form.size()])] == other;
}

std::size_t starred_length(std::string_view text) {
  for (const std::string_view word :
       {"*top*", "*bottom*", "*integer*", "*real*", "*string*", "*boolean*", "*literal*"}) {
    if (Form{FormKind::name, false, 1, {}, text.substr(0, word.size())}.is_keyword(word)) return word.size();
  }
  return 0;
}

class Scanner {
 public:
  Scanner(std::string_view text, Id source, std::vector<Form>& forms)
      : text_(text), source_(source), forms_(forms) {}

  void run(TopLevel top_level, std::vector<SyntaxError>& errors, ResourceMonitor& monitor) {
    for (skip_blanks(); at_ < text_.size(); skip_blanks()) {
      const std::size_t start = at_;
      const std::size_t first_form = forms_.size();
      try {
        statement(top_level, monitor);
      } catch (SyntaxError& error) {
        errors.push_back(std::move(error));
        forms_.resize(first_form);
        resume_after(start);
      }
    }
  }

 private:
  [[nodiscard]] Place place(std::size_t offset) const { return {source_, static_cast<Id>(offset)}; }
  [[nodiscard]] bool starts_line(std::size_t offset) const {
    return offset == 0 || text_[offset - 1] == '\n' || text_[offset - 1] == '\r';
  }

  void skip_blanks() {
    follows_comma_ = false;
    while (at_ < text_.size()) {
      const char c = text_[at_];
      if (c == '%' || c == '#') {
        at_ = std::min(text_.find_first_of("\r\n", at_), text_.size());
      } else if (c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == '\f' || c == ',') {
        follows_comma_ |= c == ',';
        ++at_;
      } else if (const std::size_t length = wide_blank_length(text_.substr(at_)); length > 0) {
        at_ += length;
      } else {
        return;
      }
    }
  }

  // The next statement most likely begins at the next line that begins with a bracket.
  void resume_after(std::size_t start) {
    at_ = start + 1;
    while (at_ < text_.size() && !(text_[at_] == '(' && starts_line(at_))) ++at_;
  }

  void statement(TopLevel top_level, ResourceMonitor& monitor) {
    if (top_level == TopLevel::statements ? text_[at_] != '('
                                          : contains(std::string_view(")]}"), text_[at_])) {
      const std::size_t start = at_;
      if (contains(std::string_view(")]}"), text_[at_]))
        throw SyntaxError{place(start), fmt::format("this '{}' closes nothing", text_[at_])};
      const std::string_view found = token().text;
      throw SyntaxError{place(start), fmt::format("a statement starts with '(', but found '{}'", found)};
    }
    open_.clear();
    do {
      monitor.tick();
      if (!open_.empty()) skip_blanks();
      if (at_ == text_.size() || (!open_.empty() && lost_bracket_ && text_[at_] == '(' && starts_line(at_)))
        fail_unclosed();
      step();
    } while (!open_.empty());
  }

  [[noreturn]] void fail_unclosed() {
    lost_bracket_ = true;
    const Place start = forms_[open_.front()].place;
    const std::string_view line =
        text_.substr(start.offset, text_.find_first_of("\r\n", start.offset) - start.offset);
    const std::size_t percent = line.find('%');
    const bool hides_bracket = percent != std::string_view::npos && is_digit(line[percent - 1]);
    throw SyntaxError{
        start, fmt::format("this statement is never closed: {}",
                           hides_bracket ? "'%' begins a comment, so write 80% as 0.8" : "a ')' is missing")};
  }

  void step() {
    constexpr std::string_view openers = "([{";
    constexpr std::string_view closers = ")]}";
    const char c = text_[at_];
    if (c == '(' || c == '[' || c == '{') {
      open(static_cast<FormKind>(static_cast<std::size_t>(FormKind::round) + openers.find(c)));
    } else if (c == ')' || c == ']' || c == '}') {
      Form& bracket = forms_[open_.back()];
      const char wanted = closers[openers.find(text_[bracket.place.offset])];
      if (c != wanted) throw SyntaxError{place(at_), fmt::format("expected '{}', but found '{}'", wanted, c)};
      bracket.size = static_cast<Id>(forms_.size() - open_.back());
      bracket.text = text_.substr(bracket.place.offset, ++at_ - bracket.place.offset);
      open_.pop_back();
    } else {
      forms_.push_back(token());
    }
  }

  void open(FormKind kind) {
    if (open_.size() == max_nesting) {
      // Many statements that each lack a bracket look like deep nesting.
      const bool spans_statements = std::any_of(open_.begin() + 1, open_.end(), [&](std::size_t form) {
        return starts_line(forms_[form].place.offset);
      });
      if (spans_statements) fail_unclosed();
      throw SyntaxError{place(at_), fmt::format("brackets nest deeper than {} levels; name a part with "
                                                "define-concept",
                                                max_nesting)};
    }
    open_.push_back(forms_.size());
    forms_.push_back({kind, follows_comma_, 1, place(at_++), {}});
  }

  Form token() {
    const std::string_view rest = text_.substr(at_);
    const auto take = [&](FormKind kind, std::size_t length) {
      at_ += length;
      return Form{kind, follows_comma_, 1, place(at_ - length), rest.substr(0, length)};
    };
    if (const std::size_t quote = quote_length(rest); quote > 0) {
      // Between straight quotes, a curly one is just a character.
      const auto closes = [&](std::size_t i) {
        return rest[i] == '"' || (quote > 1 && quote_length(rest.substr(i)) > 0);
      };
      std::size_t end = quote;
      while (end < rest.size() && rest[end] != '\r' && rest[end] != '\n' && !closes(end)) ++end;
      if (end == rest.size() || !closes(end))
        throw SyntaxError{place(at_), "this string is not closed on its line"};
      Form form = take(FormKind::string, end + quote_length(rest.substr(end)));
      form.text = rest.substr(quote, end - quote);
      return form;
    }
    if ((rest[0] == '<' || rest[0] == '>') && rest.substr(1).starts_with('='))
      return take(FormKind::symbol, 2);
    if (rest[0] == '?' && name_length(rest.substr(1)) > 0)
      return take(FormKind::variable, 1 + name_length(rest.substr(1)));
    if (is_printed_relation(rest)) {
      Form form = take(FormKind::symbol, 3);
      form.text = form.text == "≤" ? "<=" : ">=";
      return form;
    }
    const bool after_gap =
        at_ == 0 || std::string_view(" \t\r\n,(").find(text_[at_ - 1]) != std::string_view::npos;
    if (starts_with_date(rest)) return take(FormKind::name, date_form.size());
    const std::size_t number = number_length(rest, after_gap);
    const std::size_t name = rest[0] == '*' ? starred_length(rest) : name_length(rest);
    if (number > 0 && number >= name) return take(FormKind::number, number);
    if (name > 0) return take(FormKind::name, name);
    if (std::string_view("+-*/=>").find(rest[0]) != std::string_view::npos) return take(FormKind::symbol, 1);
    if (rest[0] > ' ' && rest[0] < 0x7F) {
      throw SyntaxError{place(at_), fmt::format("the character '{}' cannot stand here", rest[0])};
    }
    throw SyntaxError{place(at_), fmt::format("the control character 0x{:02X} cannot stand here",
                                              static_cast<unsigned char>(rest[0]))};
  }

  std::string_view text_;
  Id source_;
  std::vector<Form>& forms_;
  std::vector<std::size_t> open_;
  std::size_t at_ = 0;
  bool follows_comma_ = false;
  // Once a ')' has gone missing, a '(' at the start of a line begins a statement. That finds every
  // further missing bracket, and in linear time.
  bool lost_bracket_ = false;
};

}  // namespace

bool Form::is_keyword(std::string_view word) const {
  return kind == FormKind::name && text.size() == word.size() &&
         std::equal(word.begin(), word.end(), text.begin(), [](char a, char b) { return a == to_lower(b); });
}

std::string Form::one_line() const {
  if (kind == FormKind::string) return fmt::format("\"{}\"", text);
  if (!is_bracket()) return std::string(text);
  std::string line(1, text.front());
  for (Cursor cursor(*this); !cursor.done();) {
    const Form& part = cursor.take("");
    if (line.size() > 1) line += part.follows_comma ? ", " : " ";
    line += part.one_line();
  }
  return line + text.back();
}

std::size_t Cursor::remaining() const {
  std::size_t count = 0;
  for (const Form* form = next_; form != bracket_ + bracket_->size; form += form->size) ++count;
  return count;
}

const Form& Cursor::take(std::string_view wanted) {
  if (done()) {
    const Place end{bracket_->place.source,
                    bracket_->place.offset + static_cast<Id>(bracket_->text.size()) - 1};
    throw SyntaxError{end, fmt::format("expected {} before '{}'", wanted, bracket_->text.back())};
  }
  return *std::exchange(next_, next_ + next_->size);
}

void Cursor::finish() const {
  if (done()) return;
  if (next_->kind == FormKind::number && next_->follows_comma && next_[-1].kind == FormKind::number) {
    const bool may_group = next_->text.size() == 3 && next_[-1].text != "0";
    throw SyntaxError{next_[-1].place,
                      fmt::format(fmt::runtime(may_group ? "numbers take no comma: write {0}.{1} or {0}{1}"
                                                         : "numbers take a decimal point: write {0}.{1}"),
                                  next_[-1].text, next_->text)};
  }
  throw SyntaxError{next_->place,
                    fmt::format("expected '{}', but found '{}'{}", bracket_->text.back(),
                                next_->is_bracket() ? next_->text.substr(0, 1) : next_->text,
                                next_->is_bracket() ? "" : "; a name with a blank needs double quotes")};
}

void scan(std::string_view text, Id source, std::vector<Form>& forms, std::vector<SyntaxError>& errors,
          ResourceMonitor& monitor, TopLevel top_level) {
  Scanner(text, source, forms).run(top_level, errors, monitor);
}

std::string write_date_token(const std::string& date) {
  return is_plain_name(date) || starts_with_date(date + ' ') ? date : fmt::format("\"{}\"", date);
}

bool is_plain_name(std::string_view text) {
  return !text.empty() && text[0] != '#' && !is_printed_relation(text) && name_length(text) == text.size() &&
         number_length(text, false) < text.size();
}

}  // namespace sfumato
