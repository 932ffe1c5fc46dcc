// The theory check: a linear program over the rows near a broken one. The papers solve one program over all
// rows, but most conflicts are local, so this one starts small and grows only while its solution breaks a row
// outside. An infeasible part is a clash of the whole, and a solution is taken only if it breaks no row in
// force.
#include "solver/cdcl/relaxation.hpp"

#include "solver/lp/linear_program.hpp"
#include "solver/nonlinear/products.hpp"

namespace sfumato {
namespace {

class Neighbourhood {
 public:
  /// It takes the bounds that held at `level`.
  Neighbourhood(Store& store, Var goal, Id level, ResourceMonitor& monitor)
      : store_(store), goal_(goal), level_(level), monitor_(monitor) {}

  /// Nothing if the program is infeasible, which is then the store's clash.
  std::optional<std::vector<Number>> run(std::span<const Id> seeds) {
    if (seeds.empty()) column_of(goal_);
    for (const Id seed : seeds) {
      if (is_candidate(seed)) include(seed);
    }
    for (std::size_t size = effort::first_program_rows;; size = 2 * rows_.size()) {
      grow(size);
      LinearSolution solution = solve(program_, monitor_);
      if (!solution.is_feasible) {
        fail(solution);
        return std::nullopt;
      }
      const std::vector<Id> broken = broken_by(solution.values);
      if (broken.empty()) return std::move(solution.values);
      frontier_ = vars_.size();
      for (const Id row : broken) include(row);
    }
  }

  void move_to(const std::vector<Number>& values) {
    for (Id column = 0; column < vars_.size(); ++column) store_.move(vars_[column], values[column]);
  }

 private:
  [[nodiscard]] const Bound& bound(Var var, Side side) const { return store_.bound_at(level_, var, side); }

  [[nodiscard]] bool is_fixed(Var var) const {
    return store_[var].is_fixed() && bound(var, lower).is_finite && bound(var, upper).is_finite &&
           bound(var, lower).value == bound(var, upper).value;
  }

  [[nodiscard]] bool is_candidate(Id id) const {
    const Row& row = store_.rows()[id];
    return !row.is_meet() && store_.is_true(row.guard) && included_.find(id, 0) == no_id;
  }

  [[nodiscard]] bool follows_from_bounds(const Row& row) const {
    if (row.is_product()) return false;
    Number least{-row.bound};
    for (const Coefficient& c : store_.parts(row)) {
      const Side side = opposite(c.best_side());
      if (!bound(c.var, side).is_finite) return false;
      least.add(c.factor, bound(c.var, side).edge(side));
    }
    return least.sign() >= (row.is_strict ? 1 : 0);
  }

  Id column_of(Var var) {
    if (const Id known = columns_.find(var, 0); known != no_id) return known;
    const Variable& variable = store_[var];
    LinearProgram::Column column;
    if (bound(var, lower).is_finite) column.low = bound(var, lower).edge(lower);
    if (bound(var, upper).is_finite) column.high = bound(var, upper).edge(upper);
    // A degree that leaves 0 sets off its tableau rule.
    if (variable.has_literals()) column.cost = store_.is_true(Literal::positive(var)) ? 1 : 8;
    // A solution near the present values takes few pivots, and breaks few rows outside.
    if (variable.has_literals() && column.high == variable.value && !is_fixed(var)) column.cost = -1;
    if (var == goal_) program_.goal = next_id(vars_);
    program_.columns.push_back(std::move(column));
    columns_.insert(var, 0, next_id(vars_));
    vars_.push_back(var);
    return next_id(vars_) - 1;
  }

  void include(Id id) {
    const Row& row = store_.rows()[id];
    included_.insert(id, 0, 0);
    if (!row.is_product()) return include(id, store_.parts(row), {row.bound, row.is_strict ? 1 : 0});
    for (const Inequality& side : envelope(store_, row))
      include(id, side.coefficients, {side.bound, side.is_strict ? 1 : 0});
  }

  void include(Id id, std::span<const Coefficient> coefficients, Number at_least) {
    LinearProgram::Constraint constraint{{}, std::move(at_least)};
    for (const Coefficient& c : coefficients) constraint.coefficients.push_back({c.factor, column_of(c.var)});
    program_.rows.push_back(std::move(constraint));
    rows_.push_back(id);
  }

  // Breadth first. A variable that propagation has fixed joins nothing.
  void grow(std::size_t size) {
    for (; frontier_ < vars_.size() && rows_.size() < size; ++frontier_) {
      if (is_fixed(vars_[frontier_])) continue;
      for (const Side direction : {upper, lower}) {
        store_.for_rows_hurt_by(vars_[frontier_], direction, [&](Id row) {
          monitor_.tick();
          if (is_candidate(row) && !follows_from_bounds(store_.rows()[row])) include(row);
        });
      }
    }
  }

  [[nodiscard]] std::vector<Id> broken_by(const std::vector<Number>& values) const {
    std::vector<Id> broken;
    for (Id column = 0; column < vars_.size(); ++column) {
      const int change = compare(values[column], store_[vars_[column]].value);
      if (change == 0) continue;
      store_.for_rows_hurt_by(vars_[column], change > 0 ? upper : lower, [&](Id id) {
        if (!is_candidate(id)) return;
        const Row& row = store_.rows()[id];
        Number surplus{-row.bound};
        for (const Coefficient& c : store_.parts(row)) {
          const Id at = columns_.find(c.var, 0);
          surplus.add(c.factor, at == no_id ? store_[c.var].value : values[at]);
        }
        if (row.is_product() || surplus.sign() < (row.is_strict ? 1 : 0)) broken.push_back(id);
      });
    }
    sort_unique(broken);
    return broken;
  }

  void fail(const LinearSolution& solution) {
    Clash clash{.level = level_};
    for (const Id row : solution.clashing_rows) {
      clash.rows.push_back(rows_[row]);
      clash.literals.push_back(store_.rows()[rows_[row]].guard);
      clash.origin = store_.rows()[rows_[row]].origin;
      if (!store_.rows()[rows_[row]].is_product()) continue;
      // An envelope rests on the bounds of both factors.
      for (const Coefficient& c : store_.parts(store_.rows()[rows_[row]]).first(2))
        clash.bounds.insert(clash.bounds.end(), {{c.var, lower}, {c.var, upper}});
    }
    for (const auto& [column, side] : solution.clashing_bounds)
      clash.bounds.emplace_back(vars_[column], side);
    store_.fail(std::move(clash));
  }

  Store& store_;
  Var goal_;
  Id level_;
  ResourceMonitor& monitor_;
  LinearProgram program_;
  std::vector<Var> vars_;
  std::vector<Id> rows_;
  PairMap columns_;
  PairMap included_;
  std::size_t frontier_ = 0;
};

}  // namespace

bool optimise_near(Store& store, Id row, Var goal, ResourceMonitor& monitor) {
  Neighbourhood near(store, goal, no_id, monitor);
  const std::optional<std::vector<Number>> values = near.run({&row, row == no_id ? 0U : 1U});
  if (values) near.move_to(*values);
  return values.has_value();
}

bool generalise_clash(Store& store, ResourceMonitor& monitor) {
  return !Neighbourhood(store, no_id, 1, monitor).run(store.rows_behind_clash());
}

}  // namespace sfumato
