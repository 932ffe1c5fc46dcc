#include "solver/lp/basis_check.hpp"

#include <map>
#include <set>

namespace sfumato {
namespace {

struct Equation {
  std::map<Id, Rational> factors;
  Number right;
};

/// Gaussian elimination, shortest equation first. Nothing if the system is singular. Unknowns that it does
/// not hold are 0.
std::optional<std::vector<Number>> solve_system(std::vector<Equation> equations, Id unknowns,
                                                ResourceMonitor& monitor) {
  std::vector<std::set<Id>> occurrences(unknowns);
  std::set<std::pair<std::size_t, Id>> by_length;
  for (Id i = 0; i < equations.size(); ++i) {
    for (const auto& entry : equations[i].factors) occurrences[entry.first].insert(i);
    by_length.emplace(equations[i].factors.size(), i);
  }
  std::vector<std::pair<Id, Id>> pivots;
  while (!by_length.empty()) {
    const Id i = by_length.extract(by_length.begin()).value().second;
    const Equation& pivot = equations[i];
    if (pivot.factors.empty()) return std::nullopt;
    Id unknown = pivot.factors.begin()->first;
    for (const auto& entry : pivot.factors) {
      occurrences[entry.first].erase(i);
      if (occurrences[entry.first].size() < occurrences[unknown].size()) unknown = entry.first;
    }
    pivots.emplace_back(i, unknown);
    for (const Id j : std::set(occurrences[unknown])) {
      Equation& other = equations[j];
      monitor.tick(pivot.factors.size());
      by_length.erase({other.factors.size(), j});
      const Rational scale = -other.factors[unknown] / pivot.factors.at(unknown);
      other.right.add(scale, pivot.right);
      for (const auto& [var, factor] : pivot.factors) {
        const Rational& sum = other.factors[var] += scale * factor;
        if (sum.is_big()) monitor.tick(sum.is_long() ? 100 : 10);
        sum.is_zero() ? void(occurrences[var].erase(j) + other.factors.erase(var))
                      : void(occurrences[var].insert(j));
      }
      by_length.emplace(other.factors.size(), j);
    }
  }
  std::vector<Number> values(unknowns);
  for (auto step = pivots.rbegin(); step != pivots.rend(); ++step) {
    Equation& equation = equations[step->first];
    for (const auto& [var, factor] : equation.factors) equation.right.add(-factor, values[var]);
    values[step->second] = equation.right / equation.factors[step->second];
  }
  return values;
}

class BasisCheck {
 public:
  BasisCheck(const LinearProgram& program, const Basis& basis, ResourceMonitor& monitor)
      : program_(program), basis_(basis), monitor_(monitor), columns_(next_id(program.columns)) {}

  std::optional<LinearSolution> run(Id broken) {
    if (!find_values()) return std::nullopt;
    const auto breaks = [&](Id var, Side side) {
      return bound(var, side) != nullptr &&
             (side == lower ? values_[var] < *bound(var, side) : values_[var] > *bound(var, side));
    };
    for (const Side side : {lower, upper}) {
      if (broken == no_id || !breaks(broken, side)) continue;
      std::optional<LinearSolution> proof = obstacles(broken, opposite(side));
      if (proof) proof->blame(program_, broken, side, 1);
      return proof;
    }
    for (Id var = 0; var < values_.size(); ++var) {
      if (breaks(var, lower) || breaks(var, upper)) return std::nullopt;
    }
    const Id goal = program_.goal;
    if (goal != no_id && can_move(goal, upper) && !(is_basic(goal) && obstacles(goal, upper)))
      return std::nullopt;
    LinearSolution solution;
    solution.is_feasible = true;
    solution.values.assign(values_.begin(), values_.begin() + columns_);
    return solution;
  }

 private:
  [[nodiscard]] bool is_basic(Id var) const { return basis_[var] == BasisStatus::basic; }

  [[nodiscard]] const Number* bound(Id var, Side side) const { return program_.bound(var, side); }

  [[nodiscard]] bool can_move(Id var, Side towards) const {
    return program_.can_move(var, values_[var], towards);
  }

  /// Of the columns, then of each row's left side.
  bool find_values() {
    values_.resize(basis_.size());
    for (Id var = 0; var < columns_; ++var) {
      const bool is_high = basis_[var] == BasisStatus::at_high || bound(var, lower) == nullptr;
      if (const Number* limit = bound(var, is_high ? upper : lower); !is_basic(var) && limit != nullptr)
        values_[var] = *limit;
    }
    std::vector<Equation> tight;
    for (Id row = 0; row < program_.rows.size(); ++row) {
      if (is_basic(columns_ + row)) continue;
      Equation& equation = tight.emplace_back(Equation{{}, program_.rows[row].at_least});
      for (const Coefficient& c : program_.rows[row].coefficients)
        is_basic(c.var) ? void(equation.factors[c.var] = c.factor)
                        : equation.right.add(-c.factor, values_[c.var]);
    }
    const std::optional<std::vector<Number>> solved = solve_system(std::move(tight), columns_, monitor_);
    if (!solved) return false;
    for (Id var = 0; var < columns_; ++var) values_[var].add(1, (*solved)[var]);
    for (Id row = 0; row < program_.rows.size(); ++row) {
      for (const Coefficient& c : program_.rows[row].coefficients)
        values_[columns_ + row].add(c.factor, values_[c.var]);
    }
    return true;
  }

  /// The bounds that keep a basic variable from moving that way: its row of the tableau, if none of that can
  /// move.
  std::optional<LinearSolution> obstacles(Id var, Side wanted) {
    std::vector<Rational> factors(basis_.size());
    if (var < columns_) factors[var] = 1;
    if (var >= columns_) {
      for (const Coefficient& c : program_.rows[var - columns_].coefficients) factors[c.var] = c.factor;
    }
    // Multiples of the tight rows take the place of the basic columns.
    std::vector<Equation> by_column(columns_);
    for (Id row = 0; row < program_.rows.size(); ++row) {
      for (const Coefficient& c : program_.rows[row].coefficients) {
        if (is_basic(c.var) && !is_basic(columns_ + row)) by_column[c.var].factors[row] = c.factor;
      }
    }
    std::vector<Equation> equations;
    for (Id column = 0; column < columns_; ++column) {
      if (is_basic(column)) equations.push_back({std::move(by_column[column].factors), {factors[column]}});
    }
    const std::optional<std::vector<Number>> multiples =
        solve_system(std::move(equations), next_id(program_.rows), monitor_);
    if (!multiples) return std::nullopt;
    for (Id row = 0; row < program_.rows.size(); ++row) {
      const Rational& multiple = factors[columns_ + row] = (*multiples)[row].real;
      if (multiple.is_zero()) continue;
      for (const Coefficient& c : program_.rows[row].coefficients) factors[c.var] -= multiple * c.factor;
    }
    LinearSolution proof;
    for (Id other = 0; other < factors.size(); ++other) {
      if (factors[other].is_zero()) continue;
      const Side towards = (factors[other].sign() > 0) == (wanted == upper) ? upper : lower;
      if (can_move(other, towards)) return std::nullopt;
      proof.blame(program_, other, towards, factors[other]);
    }
    return proof;
  }

  const LinearProgram& program_;
  const Basis& basis_;
  ResourceMonitor& monitor_;
  Id columns_;
  std::vector<Number> values_;
};

}  // namespace

std::optional<LinearSolution> confirm_basis(const LinearProgram& program, const Basis& basis, Id broken,
                                            ResourceMonitor& monitor) {
  return basis.empty() ? std::nullopt : BasisCheck(program, basis, monitor).run(broken);
}

}  // namespace sfumato
