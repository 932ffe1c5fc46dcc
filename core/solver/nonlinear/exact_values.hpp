// From a solution in logarithms to fractions.
#pragma once

#include "solver/nonlinear/monomials.hpp"

namespace sfumato {

/// Fills in the `values` that are 0, by column. A tight row gives its last unknown term exactly. Where none
/// is left, one is rounded from its logarithm: it may be a root. `is_tight` has the rows, and then the sums.
void multiply_out(const Monomials& monomials, const std::vector<bool>& is_tight,
                  const std::vector<double>& logarithms, std::vector<Rational>& values,
                  ResourceMonitor& monitor);

}  // namespace sfumato
