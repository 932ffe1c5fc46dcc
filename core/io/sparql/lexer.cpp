#include "io/sparql/lexer.hpp"

#include <fmt/format.h>
#include <charconv>

#include "base/unicode.hpp"
#include "sfumato/selection.hpp"

namespace sfumato::sparql {

namespace {

bool is_name_character(char c) { return is_digit(c) || is_ascii_letter(c) || c == '_' || (c & 0x80) != 0; }

class Scanner {
 public:
  Scanner(std::string_view text, Id source) : text_(text), source_(source) {}

  Token next() {
    Token token = scan();
    const bool is_symbol = token.kind == Token::symbol;
    if (is_symbol) depth_ += static_cast<int>(token.text == "(") - static_cast<int>(token.text == ")");
    follows_operand_ = depth_ > 0 && (!is_symbol || token.text == ")");
    return token;
  }

 private:
  Token scan() {
    while (at_ < text_.size() && (static_cast<unsigned char>(peek()) <= ' ' || peek() == '#'))
      at_ = peek() == '#' ? std::min(text_.find_first_of("\r\n", at_), text_.size()) : at_ + 1;
    place_ = {source_, static_cast<Id>(at_)};
    const char c = peek();
    if (at_ == text_.size()) return {Token::end, "", place_};
    if (c == '"' || c == '\'') return string();
    if (is_one_of(c, '?', '$') && is_name_character(peek(1)))
      return take(Token::variable, 1, run(1, is_name_character));
    if (c == '@')
      return take(Token::language, 1, run(1, [](char own) { return is_name_character(own) || own == '-'; }));
    const std::size_t sign = is_one_of(c, '+', '-') ? 1 : 0;
    if (is_digit(peek(sign)) || (peek(sign) == '.' && is_digit(peek(sign + 1)))) return number(sign);
    if (is_name_character(c) || c == ':') return name();
    if (const std::size_t length = iri_length(); length > 0) return take(Token::iri, 1, length - 1, 1);
    const std::string_view pair = text_.substr(at_, 2);
    return take(Token::symbol, 0, is_one_of(pair, "<=", ">=", "!=", "&&", "||", "^^") ? 2 : 1);
  }

  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  template <class Test>
  [[nodiscard]] std::size_t run(std::size_t ahead, Test belongs) const {
    while (belongs(peek(ahead))) ++ahead;
    return ahead;
  }

  Token take(Token::Kind kind, std::size_t first, std::size_t last, std::size_t closing = 0) {
    Token token{kind, std::string(text_.substr(at_ + first, last - first)), place_};
    at_ += last + closing;
    return token;
  }

  /// 0 if < compares. Unlike an IRI, a name in angle brackets may hold blanks.
  [[nodiscard]] std::size_t iri_length() const {
    const std::size_t end =
        peek() != '<' || follows_operand_ ? at_ : text_.find_first_of("<>\"{}\r\n", at_ + 1);
    return end != std::string_view::npos && text_[end] == '>' && end > at_ ? end - at_ + 1 : 0;
  }

  Token number(std::size_t sign) {
    std::size_t end = run(sign, is_digit);
    if (peek(end) == '.' && is_digit(peek(end + 1))) end = run(end + 1, is_digit);
    const std::size_t exponent = end + (is_one_of(peek(end + 1), '+', '-') ? 2 : 1);
    if (to_lower(peek(end)) == 'e' && is_digit(peek(exponent))) end = run(exponent, is_digit);
    return take(Token::number, 0, end);
  }

  Token name() {
    std::string text;
    std::size_t length = 0;
    // A dot may stand within a name, and ends the pattern after it.
    for (std::size_t i = 0; is_name_character(peek(i)) || is_one_of(peek(i), '-', '.', ':', '%', '\\'); ++i) {
      const bool is_escaped = peek(i) == '\\' && peek(i + 1) != '\0';
      if (is_escaped || peek(i) != '.') length = i + (is_escaped ? 2 : 1);
      i += is_escaped ? 1 : 0;
    }
    for (std::size_t i = 0; i < length; ++i) text += peek(peek(i) == '\\' && i + 1 < length ? ++i : i);
    at_ += length;
    return {text.starts_with("_:")                ? Token::blank
            : text.find(':') != std::string::npos ? Token::prefixed
                                                  : Token::word,
            text, place_};
  }

  void append_escape(std::string& text) {
    constexpr std::string_view letters = "tbnrf\"'\\";
    const char letter = peek(1);
    const std::string_view digits = text_.substr(std::min(at_ + 2, text_.size()), letter == 'u'   ? 4
                                                                                  : letter == 'U' ? 8
                                                                                                  : 0);
    std::uint32_t code = 0;
    if (letters.find(letter) != std::string_view::npos) {
      text += std::string_view("\t\b\n\r\f\"'\\")[letters.find(letter)];
    } else if (!digits.empty() &&
               std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr ==
                   digits.data() + digits.size() &&
               code <= 0x10FFFF) {
      append_utf8(text, code);
    } else {
      throw SyntaxError{{source_, static_cast<Id>(at_)}, "this is no escape; write a backslash twice"};
    }
    at_ += 2 + digits.size();
  }

  Token string() {
    const std::string quote(peek(1) == peek() && peek(2) == peek() ? 3 : 1, peek());
    std::string text;
    for (at_ += quote.size(); !text_.substr(at_).starts_with(quote);) {
      if (at_ == text_.size() || (quote.size() == 1 && is_one_of(peek(), '\r', '\n')))
        throw SyntaxError{place_, "this string is never closed"};
      peek() == '\\' ? append_escape(text) : text.push_back(text_[at_++]);
    }
    at_ += quote.size();
    return {Token::string, std::move(text), place_};
  }

  std::string_view text_;
  Id source_;
  std::size_t at_ = 0;
  Place place_;
  int depth_ = 0;  // of round brackets, which hold expressions
  bool follows_operand_ = false;
};

}  // namespace

std::vector<Token> scan_sparql(std::string_view text, Id source) {
  Scanner scanner(text, source);
  std::vector<Token> tokens{scanner.next()};
  while (tokens.back().kind != Token::end) tokens.push_back(scanner.next());
  return tokens;
}

}  // namespace sfumato::sparql

namespace sfumato {

bool is_sparql(std::string_view query) {
  try {
    const sparql::Token first = sparql::Scanner(query, no_id).next();
    return first.kind == sparql::Token::word &&
           is_one_of(lower_case(first.text), "select", "ask", "prefix", "base", "construct", "describe",
                     "insert", "delete");
  } catch (const SyntaxError&) {
    return false;
  }
}

}  // namespace sfumato
