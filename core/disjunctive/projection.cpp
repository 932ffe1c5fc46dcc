#include "disjunctive/elimination.hpp"
#include "disjunctive/resolution.hpp"

namespace sfumato::disjunctive {

namespace {

/// One alternative of each constraint, which the solution meets.
std::vector<Inequality> branch_of(const Program& program, Id count, const std::vector<Number>& solution) {
  std::vector<Inequality> rows;
  for (const Constraint& constraint : program.constraints) {
    const Inequality* best = nullptr;
    for (const Inequality& row : constraint.alternatives) {
      if (holds(row, solution) &&
          (best == nullptr || surplus_of(row, solution) > surplus_of(*best, solution)))
        best = &row;
    }
    if (best != nullptr) rows.push_back(*best);
  }
  for (const Exclusion& exclusion : program.exclusions) {
    bool has_free_one = std::any_of(exclusion.members.begin(), exclusion.members.end(),
                                    [&](Var member) { return solution[member].sign() > 0; });
    for (const Var member : exclusion.members) {
      if (solution[member].sign() == 0 && std::exchange(has_free_one, true))
        rows.push_back(bound_on(member, upper, 0));
    }
  }
  for (Var var = count; var < program.columns.size(); ++var) {
    for (const Side side : {lower, upper}) {
      if (const std::optional<Rational>& bound = program.columns[var].bounds[side])
        rows.push_back(bound_on(var, side, *bound));
    }
  }
  return rows;
}

/// Rows that follow from `bounding`, or imply that, once the variable is gone.
std::vector<Inequality> without_variable(const std::array<std::vector<Inequality>, 2>& bounding, Var var,
                                         const std::vector<Number>& solution) {
  const auto& [below, above] = bounding;
  const bool is_small = below.size() * above.size() <= 2 * (below.size() + above.size());
  const auto slack = [&](const Inequality& row) {
    return std::pair(surplus_of(row, solution) / factor_of(row, var), !row.is_strict);
  };
  const auto tightest =
      std::min_element(below.begin(), below.end(),
                       [&](const Inequality& a, const Inequality& b) { return slack(a) < slack(b); });
  std::vector<Inequality> rows;
  for (auto row = below.begin(); row != below.end(); ++row) {
    if (is_small || row == tightest) {
      for (const Inequality& other : above) rows.push_back(resolvent(*row, other, var));
      continue;
    }
    // Only the greatest lower bound meets the upper ones, so it must stay the greatest.
    rows.push_back(resolvent(*row, negation_of(*tightest), var));
    rows.back().is_strict = row->is_strict && !tightest->is_strict;
  }
  return rows;
}

}  // namespace

std::vector<Inequality> project(const Program& program, Id count, const std::vector<Number>& solution,
                                ResourceMonitor& monitor) {
  std::vector<Inequality> rows = branch_of(program, count, solution);
  for (Var var = next_id(program.columns); var-- > count;) {
    monitor.tick(rows.size());
    const auto first = std::stable_partition(
        rows.begin(), rows.end(), [&](const Inequality& row) { return factor_of(row, var).is_zero(); });
    if (!std::all_of(first, rows.end(),
                     [&](const Inequality& row) { return bounds_on_step(row, var, program.columns); })) {
      std::for_each(first, rows.end(), [&](Inequality& row) { substitute(row, var, solution[var].real); });
      continue;
    }
    std::array<std::vector<Inequality>, 2> bounding;
    std::for_each(first, rows.end(), [&](Inequality& row) {
      bounding[factor_of(row, var).sign() > 0 ? lower : upper].push_back(std::move(row));
    });
    rows.erase(first, rows.end());
    for (Inequality& row : without_variable(bounding, var, solution)) rows.push_back(std::move(row));
  }
  std::erase_if(rows, [](const Inequality& row) { return row.coefficients.empty(); });
  return rows;
}

}  // namespace sfumato::disjunctive
