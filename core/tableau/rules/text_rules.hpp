// Patterns, which include xsd:token and its kin and ranges of languages: a lazy theory of regular languages.
//
// Whether a value matches is a free variable for the solver, and each solution is checked here. A value that
// is a particular text is matched, and a wrong guess is ruled out by a lemma. For any other value, the
// patterns that it must match and fail are intersected: a length that no such text has is ruled out, and
// otherwise texts are offered as soft assumptions. So in a model, every value that a pattern judges is a real
// text.
#pragma once

#include <map>

#include "tableau/rules/forest_parts.hpp"
#include "values/language.hpp"

namespace sfumato {

class TextRules : private ForestParts {
 public:
  struct Outcome {
    bool has_changed = false;
    bool is_undecided = false;  ///< For some value, no text was found within the effort allowed.
  };

  explicit TextRules(const ForestParts& parts) : ForestParts(parts) {}

  Outcome check(NodeId node, ResourceMonitor& monitor);

 private:
  /// Formulas of the kind `matches` on one slot, each complemented if it is 0 in the present solution.
  using Guesses = std::vector<Formula>;

  bool correct_guesses(NodeId node, const DataPoint& value, const std::string& text, const Guesses& guesses);
  /// False if it is undecided.
  bool seek_text(NodeId node, Sort sort, const Number& place, const Guesses& guesses,
                 ResourceMonitor& monitor);
  /// Null if it is too large.
  Language* language_of(const Guesses& guesses, bool is_on_tag, ResourceMonitor& monitor);
  /// Where the value has that sort, the guesses hold and it lies in the interval, one of `ways` holds.
  void conclude(NodeId node, const Guesses& guesses, const Interval& where, std::vector<Formula> ways);

  std::map<std::pair<std::vector<Id>, bool>, std::optional<Language>> languages_;
};

}  // namespace sfumato
