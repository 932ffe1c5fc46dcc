// The simplex method on a sparse tableau of fractions, in the form of Dutertre and de Moura: every
// variable has bounds, and a row that cannot be brought within its own is the proof of infeasibility.
// Bland's rule keeps it from cycling; its slowness does not matter after GLPK's start.
#include "solver/lp/linear_program.hpp"

#include "solver/lp/basis_check.hpp"
#include "solver/lp/glpk.hpp"

namespace sfumato {
namespace {

class Simplex {
 public:
  Simplex(const LinearProgram& program, ResourceMonitor& monitor)
      : program_(program),
        monitor_(monitor),
        columns_(next_id(program.columns)),
        values_(columns_ + program.rows.size()),
        row_of_(values_.size(), no_id),
        appears_in_(values_.size()) {
    for (const LinearProgram::Constraint& constraint : program.rows) {
      const Id row = next_id(rows_);
      Sum& sum = rows_.emplace_back(constraint.coefficients);
      std::sort(sum.begin(), sum.end(),
                [](const Coefficient& a, const Coefficient& b) { return a.var < b.var; });
      for (const Coefficient& c : sum) appears_in_[c.var].push_back(row);
      basic_.push_back(columns_ + row);
      row_of_[columns_ + row] = row;
    }
  }

  LinearSolution run(const Basis& start) {
    install(start);
    LinearSolution solution;
    solution.is_feasible = make_feasible(solution);
    if (!solution.is_feasible) return solution;
    if (program_.goal != no_id) maximise(program_.goal);
    values_.resize(columns_);
    solution.values = std::move(values_);
    return solution;
  }

 private:
  using Sum = std::vector<Coefficient>;  // sorted by variable

  [[nodiscard]] const Number* bound(Id var, Side side) const { return program_.bound(var, side); }
  [[nodiscard]] bool can_move(Id var, Side towards) const {
    return program_.can_move(var, values_[var], towards);
  }
  [[nodiscard]] const Rational* factor(Id row, Id var) const {
    const auto at = std::lower_bound(rows_[row].begin(), rows_[row].end(), var,
                                     [](const Coefficient& c, Id v) { return c.var < v; });
    return at != rows_[row].end() && at->var == var ? &at->factor : nullptr;
  }
  /// The rows that hold `var` now. The index is only added to by pivots, and tidied here.
  const std::vector<Id>& rows_with(Id var) {
    sort_unique(appears_in_[var]);
    std::erase_if(appears_in_[var], [&](Id row) { return factor(row, var) == nullptr; });
    return appears_in_[var];
  }
  static Side direction(const Rational& factor, Side wanted) {
    return (factor.sign() > 0) == (wanted == upper) ? upper : lower;
  }

  void install(const Basis& start) {
    for (Id var = 0; var < columns_ && !start.empty(); ++var) {
      if (start[var] != BasisStatus::basic) continue;
      Id shortest = no_id;
      for (const Id row : rows_with(var)) {
        if (start[basic_[row]] != BasisStatus::basic &&
            (shortest == no_id || rows_[row].size() < rows_[shortest].size()))
          shortest = row;
      }
      if (shortest != no_id) pivot(shortest, var);
    }
    for (Id var = 0; var < values_.size(); ++var) {
      if (row_of_[var] != no_id) continue;
      const Number* low = bound(var, lower);
      const Number* high = bound(var, upper);
      const bool wants_high = !start.empty() && start[var] == BasisStatus::at_high;
      if (high != nullptr && (wants_high || low == nullptr)) {
        values_[var] = *high;
      } else if (low != nullptr) {
        values_[var] = *low;
      }
    }
    for (Id row = 0; row < rows_.size(); ++row) {
      for (const Coefficient& c : rows_[row]) values_[basic_[row]].add(c.factor, values_[c.var]);
    }
  }

  void pivot(Id row, Id entering) {
    const Id leaving = basic_[row];
    const Rational scale = -1 / *factor(row, entering);
    Sum solved;
    for (const Coefficient& c : rows_[row]) {
      if (c.var != entering) solved.push_back({c.factor * scale, c.var});
    }
    solved.insert(
        std::find_if(solved.begin(), solved.end(), [&](const Coefficient& c) { return c.var > leaving; }),
        {-scale, leaving});
    rows_[row] = solved;
    appears_in_[leaving].push_back(row);
    for (const Id other : std::vector<Id>(rows_with(entering))) substitute(other, entering, solved);
    appears_in_[entering].clear();
    basic_[row] = entering;
    row_of_[entering] = row;
    row_of_[leaving] = no_id;
  }

  void substitute(Id row, Id var, const Sum& replacement) {
    const Rational scale = *factor(row, var);
    Sum merged;
    merged.reserve(rows_[row].size() + replacement.size());
    monitor_.tick(1 + merged.capacity() / 4);
    auto old = rows_[row].begin();
    const auto copy_below = [&](Id limit) {
      for (; old != rows_[row].end() && old->var < limit; ++old) {
        if (old->var != var) merged.push_back(std::move(*old));
      }
    };
    for (const Coefficient& c : replacement) {
      copy_below(c.var);
      Rational sum = scale * c.factor;
      if (old != rows_[row].end() && old->var == c.var) {
        sum += (old++)->factor;
      } else {
        appears_in_[c.var].push_back(row);
      }
      if (sum.is_big()) monitor_.tick(sum.is_long() ? 100 : 10);
      if (!sum.is_zero()) merged.push_back({std::move(sum), c.var});
    }
    copy_below(no_id);
    rows_[row] = std::move(merged);
  }

  void shift(Id var, const Number& by) {
    values_[var].add(1, by);
    for (const Id row : rows_with(var)) values_[basic_[row]].add(*factor(row, var), by);
  }

  /// The first variable of `row` that can move its basic variable towards `wanted`.
  [[nodiscard]] const Coefficient* first_movable(Id row, Side wanted) const {
    for (const Coefficient& c : rows_[row]) {
      if (can_move(c.var, direction(c.factor, wanted))) return &c;
    }
    return nullptr;
  }

  bool make_feasible(LinearSolution& solution) {
    for (Id var = 0; var < values_.size(); ++var) {
      const bool is_low = bound(var, lower) != nullptr && values_[var] < *bound(var, lower);
      if (!is_low && (bound(var, upper) == nullptr || values_[var] <= *bound(var, upper))) continue;
      monitor_.tick(1 + var / 8);
      const Id row = row_of_[var];
      const Side broken = is_low ? lower : upper;
      const Side wanted = is_low ? upper : lower;
      const Coefficient* mover = first_movable(row, wanted);
      if (mover == nullptr) {
        solution.blame(program_, var, broken, 1);
        for (const Coefficient& c : rows_[row])
          solution.blame(program_, c.var, direction(c.factor, wanted), c.factor);
        return false;
      }
      const Id entering = mover->var;
      shift(entering, (*bound(var, broken) - values_[var]) / mover->factor);
      pivot(row, entering);
      var = no_id;  // start again from the first variable
    }
    return true;
  }

  void maximise(Id goal) {
    while (can_move(goal, upper)) {
      monitor_.tick();
      const Coefficient itself{1, goal};
      const Coefficient* mover = row_of_[goal] == no_id ? &itself : first_movable(row_of_[goal], upper);
      if (mover == nullptr) return;
      advance(mover->var, direction(mover->factor, upper));
    }
  }

  /// Moves a non-basic variable until it, or a basic one, meets a bound.
  void advance(Id var, Side towards) {
    const Rational sign = towards == upper ? 1 : -1;
    std::optional<Number> distance;
    Id blocker = no_id;
    if (bound(var, towards) != nullptr) distance = sign * (*bound(var, towards) - values_[var]);
    for (const Id row : rows_with(var)) {
      const Rational rate = sign * *factor(row, var);
      const Number* limit = bound(basic_[row], rate.sign() > 0 ? upper : lower);
      if (limit == nullptr) continue;
      Number room = (*limit - values_[basic_[row]]) / rate;
      if (!distance || room < *distance ||
          (room == *distance && blocker != no_id && basic_[row] < basic_[blocker])) {
        distance = std::move(room);
        blocker = row;
      }
    }
    shift(var, sign * distance.value());
    if (blocker != no_id) pivot(blocker, var);
  }

  const LinearProgram& program_;
  ResourceMonitor& monitor_;
  Id columns_;
  std::vector<Number> values_;  // of the columns, then of each row's left side
  std::vector<Sum> rows_;       // basic_[i] = rows_[i]
  std::vector<Id> basic_;
  std::vector<Id> row_of_;
  std::vector<std::vector<Id>> appears_in_;
};

}  // namespace

LinearSolution solve_exactly(const LinearProgram& program, const Basis& start, ResourceMonitor& monitor) {
  return Simplex(program, monitor).run(start);
}

LinearSolution solve(const LinearProgram& program, ResourceMonitor& monitor) {
  Id broken = no_id;
  const Basis basis = glpk::find_basis(program, monitor, &broken);
  if (program.rows.size() >= effort::fewest_confirmed_rows) {
    if (std::optional<LinearSolution> confirmed = confirm_basis(program, basis, broken, monitor))
      return std::move(*confirmed);
  }
  return solve_exactly(program, basis, monitor);
}

}  // namespace sfumato
