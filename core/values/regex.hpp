// The regular expressions of XML Schema (part 2, appendix G) and of XPath (Functions and Operators 3.1,
// section 5.6.1), as Thompson automata.
//
// A library would only match texts, and in another syntax. Reasoning also needs the automaton itself, to
// intersect and complement patterns and to find a text for an unknown value: see values/language.hpp.
#pragma once

#include <string>
#include <vector>

#include "base/resource_monitor.hpp"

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

  /// Where a match starts and ends, and then each group. A group that took no part is empty.
  using Match = std::vector<std::pair<Id, Id>>;

  /// These two throw BadDataRange. A pattern of XML Schema matches whole texts.
  explicit Regex(std::string_view pattern);
  /// One of XPath, which is only for `search`.
  Regex(std::string_view pattern, std::string_view flags);

  /// Up to so many matches that do not overlap. Throws BadDataRange if that would take too much memory.
  [[nodiscard]] std::vector<Match> search(std::u32string_view text, std::size_t most,
                                          ResourceMonitor& monitor) const;
  [[nodiscard]] Id groups() const { return groups_; }

  [[nodiscard]] bool matches(std::string_view text) const;

  [[nodiscard]] States start() const { return closure({0}); }
  [[nodiscard]] States step(const States& from, char32_t code) const;
  [[nodiscard]] bool accepts(const States& states) const { return contains(states, final_); }
  [[nodiscard]] const std::vector<CharacterSet>& sets() const { return sets_; }

 private:
  class Parser;
  class Search;
  struct Move {
    enum Kind : std::uint8_t { empty, character, group_start, group_end, line_start, line_end };

    Kind kind = empty;
    Id index = no_id;  ///< of the set or the group
    Id to = no_id;
  };

  [[nodiscard]] States closure(const States& states) const;

  std::vector<CharacterSet> sets_;
  std::vector<std::vector<Move>> moves_{1};  // by state, the preferred first
  Id final_ = 0;
  Id groups_ = 0;
  bool has_lines_ = false;
};

}  // namespace sfumato
