#include "solver/cdcl/branching_hint.hpp"

#include "solver/lp/glpk.hpp"

namespace sfumato {
namespace {

class Encoder {
 public:
  explicit Encoder(const Store& store)
      : store_(store), column_(store.variable_count(), no_id), indicator_(column_) {}

  std::vector<bool> run(Var goal, ResourceMonitor& monitor) {
    for (const Row& row : store_.rows()) encode(row);
    for (const Clause& clause : store_.clauses()) encode(clause);
    if (goal != no_id) program_.goal = column_of(goal);
    const std::vector<double> values =
        glpk::branch_and_bound(program_, effort::max_hint_subproblems, monitor);
    if (values.empty()) return {};
    std::vector<bool> is_positive(column_.size());
    for (Var var = 0; var < column_.size(); ++var)
      is_positive[var] = column_[var] != no_id && values[column_[var]] > 1e-6;
    return is_positive;
  }

 private:
  Id column_of(Var var) {
    if (column_[var] != no_id) return column_[var];
    const Variable& variable = store_[var];
    LinearProgram::Column& column = program_.columns.emplace_back();
    if (variable.bounds[lower].is_finite) column.low = variable.bounds[lower].edge(lower);
    if (variable.bounds[upper].is_finite) column.high = variable.bounds[upper].edge(upper);
    column.is_binary = variable.domain == Domain::crisp;
    column.cost = variable.has_literals() ? 1 : 0;
    return column_[var] = next_id(program_.columns) - 1;
  }

  /// A binary that is 1 wherever `var` is positive.
  Id indicator_of(Var var) {
    if (store_[var].domain == Domain::crisp) return column_of(var);
    if (indicator_[var] != no_id) return indicator_[var];
    const Id degree = column_of(var);
    program_.columns.push_back({Number{0}, Number{1}, 0, true});
    indicator_[var] = next_id(program_.columns) - 1;
    program_.rows.push_back({{{1, indicator_[var]}, {-1, degree}}, {}});
    return indicator_[var];
  }

  /// Adds `factor` times the literal's truth value.
  void add(LinearProgram::Constraint& constraint, const Rational& factor, Literal literal) {
    const bool is_negative = literal.fact() == Literal::is_zero;
    const Id column = indicator_of(literal.var());
    if (is_negative) constraint.at_least.real -= factor;
    const Rational signed_factor = is_negative ? -factor : factor;
    for (Coefficient& c : constraint.coefficients) {
      if (c.var != column) continue;
      c.factor += signed_factor;
      return;
    }
    constraint.coefficients.push_back({signed_factor, column});
  }

  // A guard switches its row off by just the amount that the bounds allow it to fail by. A row with a
  // wide feature would need a huge amount, so it is left to the exact check that follows.
  void encode(const Row& row) {
    if (row.form != RowForm::linear || store_.is_false(row.guard)) return;
    Rational shortfall = row.bound;
    bool is_bounded = true;
    for (const Coefficient& c : store_.parts(row)) {
      const Bound& worst = store_[c.var].bounds[opposite(c.best_side())];
      is_bounded = is_bounded && worst.is_finite;
      shortfall -= c.factor * worst.value;
    }
    if (is_bounded && shortfall.sign() < (row.is_strict ? 0 : 1)) return;
    const bool is_guarded = !store_.is_true(row.guard);
    if (is_guarded && (!is_bounded || shortfall > 1000)) return;
    LinearProgram::Constraint constraint{{}, {row.bound, row.is_strict ? 1 : 0}};
    for (const Coefficient& c : store_.parts(row))
      constraint.coefficients.push_back({c.factor, column_of(c.var)});
    if (is_guarded) add(constraint, shortfall + (row.is_strict ? 1 : 0), ~row.guard);
    program_.rows.push_back(std::move(constraint));
  }

  void encode(const Clause& clause) {
    const auto literals = store_.parts(clause);
    const auto settles = [&](Literal l) {
      return store_.is_true(l) || (l.fact() >= Literal::is_full && !store_.is_false(l));
    };
    if (std::any_of(literals.begin(), literals.end(), settles)) return;
    LinearProgram::Constraint constraint{{}, {1}};
    for (const Literal literal : literals) {
      if (!store_.is_false(literal)) add(constraint, 1, literal);
    }
    program_.rows.push_back(std::move(constraint));
  }

  const Store& store_;
  LinearProgram program_;
  std::vector<Id> column_;
  std::vector<Id> indicator_;
};

}  // namespace

std::vector<bool> branching_hint(const Store& store, Var goal, ResourceMonitor& monitor) {
  monitor.tick(store.rows().size());
  return Encoder(store).run(goal, monitor);
}

}  // namespace sfumato
