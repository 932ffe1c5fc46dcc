// Confirms GLPK's basis in exact arithmetic, as QSopt_ex does (Applegate et al., 2007): by two sparse systems
// of equations. A simplex tableau would hold every basic variable in terms of all that it depends on, which
// for a chain is quadratic.
#pragma once

#include "solver/lp/linear_program.hpp"

namespace sfumato {

/// Nothing unless the basis is feasible and optimal, or the row of the basic variable `broken` proves the
/// program infeasible.
std::optional<LinearSolution> confirm_basis(const LinearProgram& program, const Basis& basis, Id broken,
                                            ResourceMonitor& monitor);

}  // namespace sfumato
