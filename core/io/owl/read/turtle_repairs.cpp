#include "io/owl/read/turtle_repairs.hpp"

#include <fmt/format.h>
#include <charconv>

namespace sfumato::owl {

namespace {

constexpr std::array<bool, 256> ends_name = [] {
  std::array<bool, 256> ends{};
  for (std::size_t c = 0; c <= ' '; ++c) ends[c] = true;
  for (const char c : std::string_view("()[]{},;<>\"'#^@=")) ends[static_cast<unsigned char>(c)] = true;
  return ends;
}();

/// Whether it starts with "true" or "false", after any x that a repair may have put first.
bool starts_like_boolean(std::string_view name) {
  name.remove_prefix(std::min(name.find_first_not_of('x'), name.size()));
  return name.starts_with("true") || name.starts_with("false");
}

class RepairFinder {
 public:
  explicit RepairFinder(const Input& input)
      : input_(input), text_(input.text), may_confuse_labels_(text_.find("_:B") != std::string_view::npos) {}

  std::vector<Repair> run() {
    while (at_ < text_.size()) {
      const char c = text_[at_];
      if (static_cast<unsigned char>(c) <= ' ') {
        ++at_;
      } else if (c == '#') {
        at_ = std::min(text_.find_first_of("\r\n", at_), text_.size());
      } else {
        scan_token(c, std::exchange(dot_, std::nullopt));
      }
    }
    return std::move(repairs_);
  }

 private:
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  [[nodiscard]] bool is_digit(std::size_t ahead = 0) const {
    return peek(ahead) >= '0' && peek(ahead) <= '9';
  }
  [[nodiscard]] bool is_exponent(std::size_t ahead) const {
    return to_lower(peek(ahead)) == 'e' && is_digit(ahead + (is_one_of(peek(ahead + 1), '+', '-') ? 2 : 1));
  }
  [[noreturn]] void refuse(std::string_view why) const {
    throw SyntaxError{input_.place(at_), fmt::format("this is not Turtle: {}", why)};
  }

  void scan_token(char c, std::optional<std::size_t> dot_before) {
    if (c == '"' || c == '\'') return scan_string(c);
    if (c == '<') return scan_iri();
    if (is_digit() || c == '+' || c == '-' || (c == '.' && is_digit(1))) return scan_number();
    if (c != '.' && !ends_name[static_cast<unsigned char>(c)]) return scan_name();
    // read_collection would end the list there, and read_anon would take it for a name, as N3 does.
    if (c == '.' && !brackets_.empty() && brackets_.back() == '(') refuse("a list cannot hold a '.'");
    if (c == '=') refuse("'=' is N3; write owl:sameAs");
    if (c == '.') dot_ = at_;
    // read_anon refuses a '.' before ']', which the OWL API takes and the OWL 2 primer has.
    if (c == ']' && dot_before) repairs_.push_back({*dot_before, 1, " "});
    if ((c == ')' || c == ']') && !brackets_.empty()) brackets_.pop_back();
    if (c == '(' || c == '[') brackets_ += c;
    // serd recurses without a limit.
    if (brackets_.size() > 2 * max_nesting)
      throw SyntaxError{input_.place(at_),
                        fmt::format("brackets nest deeper than {} levels", 2 * max_nesting)};
    ++at_;
  }

  void scan_number() {
    const auto skip_digits = [&] {
      while (is_digit()) ++at_;
    };
    at_ += is_one_of(peek(), '+', '-') ? 1 : 0;
    skip_digits();
    if (peek() == '.' && (is_digit(1) || is_exponent(1))) ++at_;
    skip_digits();
    if (is_exponent(0)) at_ += 2;
    skip_digits();
    // read_number gives no datatype to an integer that touches the final dot.
    if (peek() == '.') repairs_.push_back({at_, 0, " "});
  }

  void scan_name() {
    const std::size_t start = at_;
    while (at_ < text_.size() && !ends_name[static_cast<unsigned char>(text_[at_])])
      at_ += text_[at_] == '\\' ? 2 : 1;
    at_ = std::min(at_, text_.size());
    while (text_[at_ - 1] == '.' && text_[at_ - 2] != '\\') --at_;
    const std::string_view name = text_.substr(start, at_ - start);
    // read_BLANK_NODE_LABEL renames _:b1 to _:B1, which may be another node.
    if (may_confuse_labels_ && name.starts_with("_:")) repairs_.push_back({start + 2, 0, "x"});
    // read_object takes the start of true1:a for a boolean.
    if (starts_like_boolean(name) && name.find(':') != std::string_view::npos)
      repairs_.push_back({start, 0, "x"});
  }

  void scan_iri() {
    const std::size_t end = std::min(text_.find('>', at_), text_.size() - 1);
    for (std::size_t next = 0;
         at_ < end && (next = text_.substr(0, end).find('\\', at_)) != std::string_view::npos;) {
      at_ = next;
      scan_escape();
    }
    at_ = end + 1;
  }

  void scan_string(char quote) {
    const bool is_long = peek(1) == quote && peek(2) == quote;
    for (at_ += is_long ? 3 : 1; at_ < text_.size();) {
      if (text_[at_] == '\\') {
        scan_escape();
      } else if (text_[at_] != quote) {
        ++at_;
      } else if (!is_long || (peek(1) == quote && peek(2) == quote)) {
        at_ += is_long ? 3 : 1;
        return;
      } else {
        // read_STRING_LITERAL_LONG takes the character after a quote as it is, even a backslash.
        if (peek(peek(1) == quote ? 2 : 1) == '\\') repairs_.push_back({at_, 0, "\\"});
        ++at_;
      }
    }
  }

  /// Of the \uXXXX so far ahead; else 0.
  [[nodiscard]] std::uint32_t escaped_unit(std::size_t ahead) const {
    if (peek(ahead) != '\\' || peek(ahead + 1) != 'u' || peek(ahead + 5) == '\0') return 0;
    std::uint32_t unit = 0;
    std::from_chars(&text_[at_ + ahead + 2], &text_[at_ + ahead + 5] + 1, unit, 16);
    return unit;
  }

  // read_UCHAR encodes each half of a surrogate pair, which Java's tools write, and that is no UTF-8.
  void scan_escape() {
    const std::uint32_t first = escaped_unit(0);
    if (first >> 11 == 0x1B) {
      const std::uint32_t second = escaped_unit(6);
      if (first >> 10 != 0x36 || second >> 10 != 0x37) refuse("this escape is half a character");
      repairs_.push_back(
          {at_, 12, fmt::format("\\U{:08X}", 0x10000 + ((first & 0x3FF) << 10 | (second & 0x3FF)))});
      at_ += 10;
    }
    at_ += 2;
  }

  const Input& input_;
  std::string_view text_;
  bool may_confuse_labels_;
  std::size_t at_ = 0;
  std::string brackets_;            // that are open
  std::optional<std::size_t> dot_;  // if that was the last token
  std::vector<Repair> repairs_;
};

}  // namespace

std::vector<Repair> find_repairs(const Input& input) { return RepairFinder(input).run(); }

std::string_view original_name(std::string_view name) {
  return name.starts_with('x') && starts_like_boolean(name) ? name.substr(1) : name;
}

}  // namespace sfumato::owl
