// The regular expressions of XML Schema (part 2, appendix G), as Thompson automata.
//
// A library would only match texts. Reasoning also needs the automaton itself, to intersect and complement
// patterns and to find a text for an unknown value: see kb/language.hpp.
#pragma once

#include <string>
#include <vector>

#include "base/tables.hpp"

namespace sfumato {

/// Thrown for a datatype, facet or literal that has no meaning here.
struct BadDataRange {
  std::string message;  ///< names it
};

/// Closed intervals of code points, sorted and apart.
using CharacterSet = std::vector<std::pair<char32_t, char32_t>>;
bool holds(const CharacterSet& set, char32_t code);

class Regex {
 public:
  /// A sorted set of states, closed under empty moves.
  using States = std::vector<Id>;

  /// Throws BadDataRange. A pattern matches whole texts.
  explicit Regex(std::string_view pattern);

  [[nodiscard]] bool matches(std::string_view text) const;

  [[nodiscard]] States start() const { return closure({0}); }
  [[nodiscard]] States step(const States& from, char32_t code) const;
  [[nodiscard]] bool accepts(const States& states) const { return contains(states, final_); }
  [[nodiscard]] const std::vector<CharacterSet>& sets() const { return sets_; }

 private:
  class Parser;
  struct Move {
    Id set;  ///< `no_id` for an empty move
    Id to;
  };

  [[nodiscard]] States closure(const States& states) const;

  std::vector<CharacterSet> sets_;
  std::vector<std::vector<Move>> moves_{1};
  Id final_ = 0;
};

}  // namespace sfumato
