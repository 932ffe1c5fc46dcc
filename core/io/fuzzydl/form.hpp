// The bracket structure of a fuzzyDL text: the first of the reader's two stages.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/resource_monitor.hpp"
#include "io/text/syntax_error.hpp"
#include "io/text/typography.hpp"
#include "kb/sources.hpp"

namespace sfumato {

enum class FormKind : std::uint8_t { name, number, string, symbol, variable, round, square, curly };

/// A token, or a bracket whose contents follow it in the same array.
struct Form {
  FormKind kind;
  bool follows_comma;
  Id size;  ///< this form and all inside it
  Place place;
  std::string_view text;  ///< a string without its quotes; a bracket with all that it holds

  [[nodiscard]] bool is_bracket() const {
    return is_one_of(kind, FormKind::round, FormKind::square, FormKind::curly);
  }
  [[nodiscard]] bool is_word() const { return kind == FormKind::name || kind == FormKind::string; }
  [[nodiscard]] bool is_symbol(std::string_view symbol) const {
    return kind == FormKind::symbol && text == symbol;
  }
  /// Keywords may be written in any case; `word` is in lower case.
  [[nodiscard]] bool is_keyword(std::string_view word) const;
  /// The text on one line, without comments.
  [[nodiscard]] std::string one_line() const;
};

/// Reads the contents of a bracket from left to right.
class Cursor {
 public:
  explicit Cursor(const Form& bracket) : bracket_(&bracket), next_(&bracket + 1) {}

  [[nodiscard]] bool done() const { return next_ == bracket_ + bracket_->size; }
  [[nodiscard]] const Form& peek() const { return *next_; }
  [[nodiscard]] std::size_t remaining() const;
  /// Throws a SyntaxError that names what is `wanted` if nothing is left.
  const Form& take(std::string_view wanted);
  /// Throws a SyntaxError if something is left.
  void finish() const;

 private:
  const Form* bracket_;
  const Form* next_;
};

enum class TopLevel : std::uint8_t { statements, any_form };

/// Appends the well-bracketed statements of a source to `forms`, and an error for each other one.
void scan(std::string_view text, Id source, std::vector<Form>& forms, std::vector<SyntaxError>& errors,
          ResourceMonitor& monitor, TopLevel top_level = TopLevel::statements);

/// In quotes, unless it would be scanned as one word without.
std::string write_date_token(const std::string& date);
/// Whether `text` would be scanned as one name.
bool is_plain_name(std::string_view text);

}  // namespace sfumato
