// The steps that presolving and projecting share.
#pragma once

#include "disjunctive/program.hpp"

namespace sfumato::disjunctive {

/// 0 if the row does not have the variable.
inline const Rational& factor_of(const Inequality& row, Var var) {
  static const Rational none;
  const auto found = std::find_if(row.coefficients.begin(), row.coefficients.end(),
                                  [&](const Coefficient& c) { return c.var == var; });
  return found == row.coefficients.end() ? none : found->factor;
}

/// var ≥ value, or ≤.
inline Inequality bound_on(Var var, Side side, const Rational& value) {
  return side == lower ? Inequality{{{1, var}}, value} : Inequality{{{-1, var}}, -value};
}

inline void substitute(Inequality& row, Var var, const Rational& value) {
  row.bound -= factor_of(row, var) * value;
  std::erase_if(row.coefficients, [&](const Coefficient& c) { return c.var == var; });
}

/// That there is room for the variable between a row that bounds it from below and one from above.
inline Inequality resolvent(const Inequality& below, const Inequality& above, Var var) {
  const Rational scale = factor_of(below, var) / -factor_of(above, var);
  Inequality sum{below.coefficients, below.bound + scale * above.bound, below.is_strict || above.is_strict};
  for (const Coefficient& c : above.coefficients) sum.coefficients.push_back({scale * c.factor, c.var});
  sum.merge_repeats();
  return sum;
}

/// Whether the bound that the row sets is a value that the variable can take, whatever the others are.
inline bool bounds_on_step(const Inequality& row, Var var, const std::vector<Column>& columns) {
  if (columns[var].step.is_zero()) return true;
  const Rational unit = factor_of(row, var) * columns[var].step;
  return !row.is_strict && (row.bound / unit).is_integer() &&
         std::all_of(row.coefficients.begin(), row.coefficients.end(), [&](const Coefficient& c) {
           return !columns[c.var].step.is_zero() && (c.factor * columns[c.var].step / unit).is_integer();
         });
}

}  // namespace sfumato::disjunctive
