// The only door to GLPK. What comes back is advice in floating point, for the caller to check.
#pragma once

#include <optional>
#include <vector>

#include "base/resource_monitor.hpp"
#include "solver/constraints.hpp"

namespace sfumato {

/// Rows over bounded columns. In `Coefficient`, `var` is a column.
struct LinearProgram {
  struct Column {
    std::optional<Number> low;
    std::optional<Number> high;
    double cost = 0;         ///< what a solution should keep small, after the goal
    bool is_binary = false;  ///< for branch and bound alone
  };
  struct Constraint {
    std::vector<Coefficient> coefficients;
    Number at_least;
  };

  std::vector<Column> columns;
  std::vector<Constraint> rows;
  Id goal = no_id;  ///< a column with an upper bound, to be maximised
};

enum class BasisStatus : std::uint8_t { basic, at_low, at_high };

namespace glpk {

/// Where each column, and then each row, stands when the simplex method has gone on from `start`; empty if
/// GLPK failed.
std::vector<BasisStatus> find_basis(const LinearProgram& program, const std::vector<BasisStatus>& start,
                                    ResourceMonitor& monitor);

/// The best solution with whole binaries that branch and bound finds within `max_subproblems`;
/// empty if it finds none.
std::vector<double> branch_and_bound(const LinearProgram& program, int max_subproblems,
                                     ResourceMonitor& monitor);

/// Whether GLPK was built to keep its state apart for each thread.
bool is_thread_safe();

}  // namespace glpk
}  // namespace sfumato
