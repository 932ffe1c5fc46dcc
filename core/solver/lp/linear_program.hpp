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
    /// What a solution should keep small. Only the goal is optimised exactly.
    double cost = 0;
    bool is_binary = false;  ///< for branch and bound alone
  };
  struct Constraint {
    std::vector<Coefficient> coefficients;
    Number at_least;
  };

  /// Of a column, or past those of a row's left side. Null if it has none.
  [[nodiscard]] const Number* bound(Id var, Side side) const {
    if (var >= columns.size()) return side == lower ? &rows[var - columns.size()].at_least : nullptr;
    const std::optional<Number>& limit = side == lower ? columns[var].low : columns[var].high;
    return limit ? &*limit : nullptr;
  }

  /// Whether it can go further that way from this value.
  [[nodiscard]] bool can_move(Id var, const Number& value, Side towards) const {
    const Number* limit = bound(var, towards);
    return limit == nullptr || value != *limit;
  }

  std::vector<Column> columns;
  std::vector<Constraint> rows;
  Id goal = no_id;  ///< a column with an upper bound, to be maximised
};

/// Where each column, and then each row, stands in a simplex basis.
enum class BasisStatus : std::uint8_t { basic, at_low, at_high, free };
using Basis = std::vector<BasisStatus>;

struct LinearSolution {
  bool is_feasible = false;
  std::vector<Number> values;
  /// If there is no solution: rows and column bounds that already rule one out.
  std::vector<Id> clashing_rows;
  std::vector<Rational> clashing_weights;  ///< with which those rows add up to a falsehood
  std::vector<std::pair<Id, Side>> clashing_bounds;

  /// Adds the bound of a column, or past those a row with its weight, to that proof.
  void blame(const LinearProgram& program, Id var, Side side, const Rational& weight) {
    if (var < program.columns.size()) return clashing_bounds.push_back({var, side});
    clashing_rows.push_back(var - next_id(program.columns));
    clashing_weights.push_back(weight.abs());
  }
};

/// GLPK finds a basis in floating point; exact arithmetic then checks it, and pivots on if it is
/// off. So no tolerance decides an answer, and a failure of GLPK costs only time.
LinearSolution solve(const LinearProgram& program, ResourceMonitor& monitor);

/// The exact half of `solve`. An empty `start` is the basis of all rows.
LinearSolution solve_exactly(const LinearProgram& program, const Basis& start, ResourceMonitor& monitor);

}  // namespace sfumato
