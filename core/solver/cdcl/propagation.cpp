// Deriving bounds from rows, meets and clauses.
#include "solver/cdcl/store.hpp"

namespace sfumato {
namespace {

constexpr std::uint8_t bit(Literal::Fact fact) { return static_cast<std::uint8_t>(1U << fact); }

bool is_tighter(const Bound& bound, const Bound& than, Side side) {
  if (!than.is_finite) return true;
  const int order = compare(bound.value, than.value) * (side == lower ? 1 : -1);
  return order > 0 || (order == 0 && bound.is_strict && !than.is_strict);
}

std::uint8_t facts_of(const Bound& bound, Side side) {
  if (side == lower) return bit(Literal::is_positive) | (bound.value.is_one() ? bit(Literal::is_full) : 0);
  return bit(Literal::is_not_full) | (bound.value.is_zero() ? bit(Literal::is_zero) : 0);
}

std::uint8_t exact_fact(const Bound& bound, Side side, Domain domain) {
  if (domain == Domain::crisp) return bit(side == lower ? Literal::is_positive : Literal::is_zero);
  if (bound.value.is_zero()) return bit(side == lower ? Literal::is_positive : Literal::is_zero);
  if (bound.value.is_one()) return bit(side == lower ? Literal::is_full : Literal::is_not_full);
  return 0;
}

}  // namespace

void Store::assign(Literal literal, Reason reason) {
  const Id fact = literal.fact();
  const bool is_strict = fact == Literal::is_positive || fact == Literal::is_not_full;
  tighten(literal.var(), literal.side(), {fact < Literal::is_full ? 0 : 1, is_strict}, reason);
}

void Store::tighten(Var var, Side side, Bound bound, Reason reason) {
  Variable& variable = variables_[var];
  if (!is_tighter(bound, variable.bounds[side], side)) return;
  // Rounded to the next step, "positive" still says no more than that.
  std::uint8_t exact = variable.is_stepped ? exact_fact(bound, side, variable.domain) : 0;
  if (variable.is_discrete()) bound = {round(variable, bound.edge(side), opposite(side))};
  const Id previous = variable.last_entry[side];
  const auto depth = static_cast<std::uint8_t>(
      previous == no_id ? 0 : std::min(trail_[previous].depth + 1, effort::max_tightenings + 1));
  const auto gained =
      static_cast<std::uint8_t>(variable.has_literals() ? facts_of(bound, side) & ~variable.facts : 0);
  if (depth > effort::max_tightenings && gained == 0 &&
      (reason.cause != Cause::row || rows_[reason.constraint].size > 1))
    return;

  Number edge = bound.edge(side);
  if (exact == 0 && variable.has_literals()) exact = exact_fact(bound, side, variable.domain);
  trail_.push_back({std::exchange(variable.bounds[side], std::move(bound)), var, previous, level(), reason,
                    side, depth, gained, exact});
  variable.last_entry[side] = next_id(trail_) - 1;
  variable.facts |= gained;
  if (side == lower ? variable.value < edge : variable.value > edge)
    set_value(var, std::move(edge), variable.moves);
}

void Store::set_value(Var var, Number value, Id moves) {
  Variable& variable = variables_[var];
  if (level() > 0) moves_.push_back({std::move(variable.value), var, variable.moves});
  variable.value = std::move(value);
  variable.moves = moves;
}

void Store::move(Var var, Number value) {
  const Variable& variable = variables_[var];
  const int direction = compare(value, variable.value);
  if (direction == 0) return;
  set_value(var, std::move(value), variable.moves + 1);
  enqueue_hurt_by(var, direction > 0 ? upper : lower);
  if (variable.is_discrete() || (variable.has_literals() && !is_true(Literal::positive(var))))
    add_task({Task::variable, var});
}

void Store::enqueue(Id row) {
  if (!std::exchange(rows_[row].is_queued, true)) queue_.push_back(row);
}

void Store::enqueue_hurt_by(Var var, Side direction) {
  for_rows_hurt_by(var, direction, [&](Id row) { enqueue(row); });
}

void Store::review(Id choice) {
  const bool is_last_task =
      open_tasks() > 0 && agenda_.back().kind == Task::choice && agenda_.back().id == choice;
  if (!is_last_task && !holds(choices_[choice])) add_task({Task::choice, choice});
}

bool Store::propagate(ResourceMonitor& monitor) {
  for (bool consistent = true; consistent;) {
    monitor.tick();
    if (variables_.size() + extra_memory_ > effort::max_variables) throw Stopped(sfumato::Reason::memory);
    if (cursor_.clauses < clauses_.size()) {
      consistent = propagate_clause(cursor_.clauses++);
    } else if (cursor_.trail < trail_.size()) {
      consistent = propagate_entry(cursor_.trail++);
    } else if (queue_head_ < queue_.size()) {
      const Id row = queue_[queue_head_++];
      rows_[row].is_queued = false;
      consistent = propagate_row(row);
    } else if (cursor_.rows < rows_.size()) {
      queue_.clear();
      queue_head_ = 0;
      while (cursor_.rows < rows_.size()) enqueue(cursor_.rows++);
    } else if (cursor_.choices < choices_.size()) {
      review(cursor_.choices++);
    } else {
      queue_.clear();
      queue_head_ = 0;
      return true;
    }
  }
  return false;
}

bool Store::propagate_entry(Id entry) {
  const Var var = trail_[entry].var;
  const std::uint8_t gained = trail_[entry].gained;
  enqueue_hurt_by(var, opposite(trail_[entry].side));
  if (gained == 0) return true;
  for (Id use = variables_[var].uses[Variable::guarded]; use != no_id; use = uses_[use].next) {
    const Id id = uses_[use].id;
    (id & choice_mark) != 0 ? review(id & ~choice_mark) : enqueue(id);
  }
  for (Id fact = 0; fact < 4; ++fact) {
    if ((gained >> fact & 1) != 0 && !propagate_watches(~Literal::of(var, fact))) return false;
  }
  if (is_positive(var)) wake(var);
  return true;
}

bool Store::propagate_watches(Literal falsified) {
  for (Id* link = &variables_[falsified.var()].watches[falsified.fact()]; *link != no_id;) {
    const Id id = *link;
    Clause& clause = clauses_[id];
    const std::span<Literal> literals(literals_.data() + clause.first, clause.size);
    const std::size_t slot = literals[0] == falsified ? 0 : 1;
    if (!is_true(literals[1 - slot])) {
      const auto spare =
          std::find_if(literals.begin() + 2, literals.end(), [&](Literal l) { return !is_false(l); });
      if (spare != literals.end()) {
        std::swap(literals[slot], *spare);
        *link =
            std::exchange(clause.next[slot],
                          std::exchange(variables_[literals[slot].var()].watches[literals[slot].fact()], id));
        continue;
      }
      if (!propagate_clause(id)) return false;
    }
    link = &clause.next[slot];
  }
  return true;
}

bool Store::propagate_clause(Id clause) {
  const Literal* open = nullptr;
  for (const Literal& literal : parts(clauses_[clause])) {
    if (is_false(literal)) continue;
    if (open != nullptr || is_true(literal)) return true;
    open = &literal;
  }
  if (open != nullptr) {
    assign(*open, {Cause::clause, clause, open->code});
    return true;
  }
  clash_ = {{}, {}, clauses_[clause].origin};
  for (const Literal literal : parts(clauses_[clause])) clash_.literals.push_back(~literal);
  return false;
}

bool Store::fail_row(const Row& row) {
  clash_ = {{}, {row.guard}, row.origin, {static_cast<Id>(&row - rows_.data())}};
  for (const Coefficient& coefficient : parts(row))
    clash_.bounds.emplace_back(coefficient.var, coefficient.best_side());
  return false;
}

bool Store::propagate_row(Id id) {
  const Row& row = rows_[id];
  if (row.form != RowForm::linear) return row.is_meet() ? propagate_meet(id) : propagate_product(id);
  if (is_false(row.guard)) {
    if (row.choice != no_id) review(row.choice);
    return true;
  }
  // How far the left side can exceed the bound, counting only the variables that are bounded.
  Rational slack = -row.bound;
  int strict_bounds = row.is_strict ? 1 : 0;
  int unbounded_count = 0;
  Id unbounded = no_id;
  for (Id i = 0; i < row.size; ++i) {
    const Coefficient& coefficient = coefficients_[row.first + i];
    const Bound& bound = variables_[coefficient.var].bounds[coefficient.best_side()];
    if (!bound.is_finite) {
      ++unbounded_count;
      unbounded = i;
    } else if (!bound.value.is_zero()) {
      slack += coefficient.factor * bound.value;
    }
    strict_bounds += bound.is_strict ? 1 : 0;
  }
  const bool is_hopeless = unbounded_count == 0 && slack.sign() < (strict_bounds > 0 ? 1 : 0);
  if (!is_true(row.guard)) {
    if (is_hopeless) {
      assign(~row.guard, {Cause::row_guard, id, no_id});
    } else if (row.choice != no_id && !holds(row)) {
      review(row.choice);
    }
    return true;
  }
  if (is_hopeless) return fail_row(row);
  if (unbounded_count <= 1) tighten_row(id, slack, strict_bounds, unbounded);
  if (!holds(row)) add_task({Task::row, id});
  return true;
}

void Store::tighten_row(Id id, const Rational& slack, int strict_bounds, Id unbounded) {
  const Row& row = rows_[id];
  for (Id i = 0; i < row.size; ++i) {
    if (unbounded != no_id && i != unbounded) continue;
    const Coefficient& coefficient = coefficients_[row.first + i];
    const Side side = coefficient.best_side();
    const Bound& best = variables_[coefficient.var].bounds[side];
    const Rational give = slack.is_zero() ? slack : slack / coefficient.factor;
    Bound derived{best.is_finite ? best.value - give : -give, strict_bounds > (best.is_strict ? 1 : 0)};
    tighten(coefficient.var, opposite(side), std::move(derived), {Cause::row, id, i});
  }
}

bool Store::propagate_meet(Id id) {
  const Row& row = rows_[id];
  const std::array<Term, 3> terms = meet_terms(row);
  const auto derive = [&](Id i, Side side, const Bound& derived) {
    tighten_term(terms.at(i), side, derived, {Cause::row, id, i});
  };
  const Bound ceiling = bound(terms[0], upper);
  const std::array<Bound, 2> floors{bound(terms[1], lower), bound(terms[2], lower)};
  const bool first_is_above = floors[0].edge(lower) > ceiling.edge(upper);
  const bool second_is_above = floors[1].edge(lower) > ceiling.edge(upper);
  if (first_is_above && second_is_above) return fail_row(row);
  // One bound at a time: the three terms need not be different variables.
  const Id before = next_id(trail_);
  derive(0, lower, floors[is_tighter(floors[0], floors[1], lower) ? 1 : 0]);
  if (trail_.size() > before) {
    enqueue(id);
  } else if (first_is_above || second_is_above) {
    derive(first_is_above ? 2 : 1, upper, ceiling);
  }
  if (row.choice == no_id && !holds(row)) add_task({Task::row, id});
  return true;
}

}  // namespace sfumato
