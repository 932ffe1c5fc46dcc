// How a forest grew, in the terms of the papers. The solver only knows when each variable first became
// positive, on any branch. This finds the constraint that asks for it on the final one, and so the rule and
// its premise.
#pragma once

#include "tableau/forest.hpp"

namespace sfumato {

/// An entry of a label, or an edge. A primitive name has no variable for its complement, which is its upper
/// bound.
struct Conclusion {
  Var var = no_id;
  Side side = lower;

  [[nodiscard]] Id code() const { return 2 * var + side; }
};

/// One application of a rule.
struct Application {
  std::vector<Conclusion> conclusions;
  Conclusion premise{};  ///< It has no variable where an axiom holds outright, or the query asks.
  Place axiom{};
  Id row = no_id;  ///< that asks for the first conclusion, unless a clause does
  bool is_query = false;
};

/// Each of `shown` is concluded once, and after its premise.
std::vector<Application> trace_history(const Forest& forest, const std::vector<Conclusion>& shown);

/// "the ⊓-rule", or nothing for a concept that the papers have no rule of its own for.
std::string_view name_rule(const Forest& forest, Formula premise);

}  // namespace sfumato
