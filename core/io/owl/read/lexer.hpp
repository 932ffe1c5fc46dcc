// The tokens of functional and Manchester syntax.
#pragma once

#include "io/owl/structure/document.hpp"

namespace sfumato::owl {

class Lexer {
 public:
  enum class Kind : std::uint8_t { end, word, iri, string, symbol };

  explicit Lexer(const Input& input) : input_(input), text_(input.text) { advance(); }

  [[nodiscard]] Kind kind() const { return kind_; }
  /// Without the brackets of an IRI or the quotes of a string.
  [[nodiscard]] std::string_view token() const { return token_; }
  [[nodiscard]] Place place() const { return input_.place(start_); }
  [[nodiscard]] bool is(std::string_view word) const {
    return is_keyword(token_, word) && (kind_ == Kind::word || kind_ == Kind::symbol);
  }
  [[nodiscard]] bool is_name() const { return kind_ == Kind::word || kind_ == Kind::iri; }

  void advance();
  /// To the token at this place.
  void go_back_to(Place place) {
    end_ = place.offset;
    advance();
  }
  bool accept(std::string_view word);
  void expect(std::string_view word);
  [[noreturn]] void unexpected(std::string_view wanted) const;

  /// An IRI, whole or abbreviated, or an anonymous individual.
  TermId take_name();
  /// A string with its datatype or language.
  TermId take_literal();
  std::string_view take(Kind wanted, std::string_view what);

 private:
  [[nodiscard]] std::size_t end_of_token() const;

  const Input& input_;
  std::string_view text_;
  std::size_t start_ = 0;
  std::size_t end_ = 0;
  Kind kind_ = Kind::end;
  std::string_view token_;
};

}  // namespace sfumato::owl
