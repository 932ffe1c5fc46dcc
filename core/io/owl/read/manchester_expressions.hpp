// The expressions of Manchester syntax. What a property is declared as decides how its filler is read.
#pragma once

#include "io/owl/read/lexer.hpp"

namespace sfumato::owl {

class ManchesterExpressions {
 public:
  ManchesterExpressions(const Input& input, Lexer& lexer)
      : input_(input), terms_(input.terms), lexer_(lexer) {}

  /// The part that this letter of a Construct stands for.
  TermId read(char letter);
  /// Items between commas.
  std::vector<TermId> read_list(char letter);
  /// What follows `Annotations:`, if that is next.
  std::vector<TermId> read_annotations();
  TermId read_annotation();

  /// Whether a frame or a section begins here.
  [[nodiscard]] bool is_at_keyword() const;
  [[nodiscard]] bool is_at_literal() const;
  bool starts_data_range();
  [[nodiscard]] bool is_data_property(TermId property) const;

 private:
  TermId read_union(bool is_data);
  TermId read_intersection(bool is_data);
  TermId read_primary(bool is_data);
  TermId read_datatype();
  TermId read_restriction(TermId property);
  TermId read_property();
  TermId read_literal();

  /// Whether this word of the syntax is next, and is no name that the ontology declares.
  [[nodiscard]] bool is_at_word(std::string_view word) const;
  [[nodiscard]] bool is_at_short_datatype() const;
  void descend();
  TermId make(Tag tag, const std::vector<TermId>& parts) { return terms_.make(tag, parts, lexer_.place()); }

  const Input& input_;
  Terms& terms_;
  Lexer& lexer_;
  std::size_t depth_ = 0;
};

}  // namespace sfumato::owl
