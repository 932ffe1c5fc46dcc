// The only door to GLPK. What comes back is advice in floating point, for the caller to check.
#pragma once

#include <vector>

#include "solver/lp/linear_program.hpp"

namespace sfumato::glpk {

/// The basis at which the simplex method ended; empty if GLPK failed.
/// `broken` gets the basic variable at which it found the program infeasible, if it did.
Basis find_basis(const LinearProgram& program, ResourceMonitor& monitor, Id* broken = nullptr);

/// The best solution with whole binaries that branch and bound finds within `max_subproblems`;
/// empty if it finds none.
std::vector<double> branch_and_bound(const LinearProgram& program, int max_subproblems,
                                     ResourceMonitor& monitor);

/// Whether GLPK was built to keep its state apart for each thread.
bool is_thread_safe();

}  // namespace sfumato::glpk
