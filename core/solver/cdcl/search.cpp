#include "solver/cdcl/search.hpp"

#include <cassert>

#include "solver/cdcl/branching_hint.hpp"
#include "solver/nonlinear/logarithms.hpp"

namespace sfumato {

void Search::restart(Literal assumption, std::vector<Literal> soft_assumptions, Var goal,
                     const ResourceMonitor& monitor) {
  store_.backtrack(0);
  store_.delete_long_clauses(monitor.thresholds());
  assumption_ = assumption;
  soft_assumptions_ = std::move(soft_assumptions);
  goal_ = goal;
  position_ = {};
  positions_.clear();
  hinted_choices_ = 0;
  have_logarithms_failed_ = false;
  clashes_since_restart_ = 0;
}

Search::Verdict Search::run(ResourceMonitor& monitor, std::uint64_t work_limit) {
  while (true) {
    if (!store_.propagate(monitor)) {
      if (!learn(monitor)) return Verdict::refuted;
      continue;
    }
    if (store_.is_false(assumption_)) return Verdict::refuted;
    if (monitor.work() > work_limit || std::exchange(has_met_root_, false)) return Verdict::paused;
    if (store_.level() == 0) {
      // Even with nothing to assume: values moved at level 0 could never be moved back.
      decide(assumption_, monitor);
    } else if (position_.next_soft_assumption < soft_assumptions_.size()) {
      const Literal soft = soft_assumptions_[position_.next_soft_assumption];
      store_.is_true(soft) || store_.is_false(soft) ? void(++position_.next_soft_assumption)
                                                    : decide(soft, monitor);
    } else if (!store_.next_task() && (goal_ == no_id || position_.goal_is_greatest)) {
      assert(store_.is_solution());
      return Verdict::solved;
    } else if (!step(monitor) && !learn(monitor)) {
      return Verdict::refuted;
    }
  }
}

bool Search::step(ResourceMonitor& monitor) {
  if (goal_ != no_id && !std::exchange(position_.goal_is_greatest, true)) {
    store_.move(goal_, store_[goal_].bounds[upper].edge(upper));
    return true;
  }
  const Task task = *store_.next_task();
  if (task.kind == Task::variable) {
    settle_variable(task.id, monitor);
  } else if (task.kind != Task::choice) {
    return repair_row(task.id, monitor);
  } else if (store_.holds(store_.choices()[task.id])) {
    store_.finish_task();
  } else {
    take_branch(task.id, monitor);
  }
  return true;
}

bool Search::learn(ResourceMonitor& monitor) {
  ++monitor.statistics().clashes;
  if (on_clash) on_clash(store_.clash());
  const std::vector<Literal> clause = store_.resolve(monitor);
  if (clause.empty()) return false;
  if (const Id tag = store_[clause[0].var()].tag; tag != no_id) ++failures_.edit(tag);
  if (store_.level() < positions_.size()) {
    position_ = positions_[store_.level()];
    positions_.resize(store_.level());
  }
  if (++clashes_since_restart_ == monitor.thresholds().conflicts_between_restarts)
    restart(assumption_, std::move(soft_assumptions_), goal_, monitor);
  return true;
}

void Search::decide(Literal literal, ResourceMonitor& monitor) {
  if (store_.level() > 0) ++monitor.statistics().decisions;
  positions_.push_back(position_);
  store_.decide(literal);
}

void Search::take_branch(Id choice, ResourceMonitor& monitor) {
  if (engine_ == Engine::milp && choice >= hinted_choices_) {
    hint_ = branching_hint(store_, goal_, monitor);
    hinted_choices_ = next_id(store_.choices());
  }
  const auto penalty = [&](Var selector) {
    return selector < hint_.size() && hint_[selector] ? 0 : 1 + failures(selector);
  };
  std::optional<Literal> best;
  for (const Branch& branch : store_.parts(store_.choices()[choice])) {
    if (store_.is_false(branch.selector)) continue;
    if (!best || penalty(branch.selector.var()) < penalty(best->var())) best = branch.selector;
  }
  decide(best.value(), monitor);
}

void Search::settle_variable(Var var, ResourceMonitor& monitor) {
  const Variable& variable = store_[var];
  if (variable.has_literals() && variable.value.sign() > 0 && !store_.is_true(Literal::positive(var)))
    return decide(Literal::positive(var), monitor);
  store_.finish_task();
  if (!variable.is_discrete()) return;
  const Rational below = store_.round(variable, variable.value, lower);
  const Rational above = store_.round(variable, variable.value, upper);
  if (below == above) return;
  store_.add_choice(always, std::vector<Alternative>{{{Inequality::at_least(above).plus(1, {var})}},
                                                     {{Inequality::at_least(-below).plus(-1, {var})}}});
}

const Coefficient* Search::best_to_move(const Row& row) const {
  if (engine_ != Engine::automatic) return nullptr;
  const Coefficient* best = nullptr;
  const auto penalty = [&](Var var) { return store_[var].value.sign() > 0 ? 0 : 1 + failures(var); };
  for (const Coefficient& c : store_.parts(row)) {
    const Variable& variable = store_[c.var];
    const Side towards = c.best_side();
    // Lowering a degree would break the row that raised it.
    if (c.var == goal_ || (towards == lower && variable.has_literals())) continue;
    if (variable.bounds[towards].is_finite && variable.value == variable.bounds[towards].edge(towards))
      continue;
    if (row.is_product() && variable.moves >= effort::max_moves) continue;
    if (best == nullptr || penalty(c.var) < penalty(best->var)) best = &c;
  }
  return best;
}

bool Search::repair_row(Id id, ResourceMonitor& monitor) {
  const Row& row = store_.rows()[id];
  if (const bool holds = store_.holds(row); holds || row.is_meet()) {
    store_.finish_task();
    if (!holds && row.choice == no_id) store_.split_meet(id);
    return true;
  }
  monitor.tick(row.size / 4);
  const Coefficient* best = best_to_move(row);
  if (needs_decision(best)) {
    decide(Literal::positive(best->var), monitor);
    return true;
  }
  if (row.is_product())
    return (best != nullptr && move_to_meet(store_, row, *best)) || repair_product(id, monitor);
  // The rows that wait behind it would mostly meet the same unknowns again.
  std::vector<Id> rows{id};
  for (const Task task : store_.tasks().subspan(1)) {
    if (task.kind != Task::row || store_.rows()[task.id].form != RowForm::linear) break;
    monitor.tick();
    if (store_.holds(store_.rows()[task.id])) continue;
    if (needs_decision(best_to_move(store_.rows()[task.id]))) break;
    rows.push_back(task.id);
  }
  return simplex_.repair(rows, goal_, monitor);
}

bool Search::repair_product(Id id, ResourceMonitor& monitor) {
  // Long fractions make these steps cost far more than others.
  monitor.tick(300);
  const Row& row = store_.rows()[id];
  const std::array<Term, 3> terms = store_.product_terms(row);
  // Where the lesser side is 0 the row holds, and elsewhere it has logarithms.
  for (const Term term :
       row.form == RowForm::product_at_least ? std::span(terms).last(1) : std::span(terms).first(2)) {
    if (!store_[term.var].has_literals() || store_.is_true(Literal::above_zero(term))) continue;
    decide(Literal::above_zero(term), monitor);
    return true;
  }
  const std::array<Inequality, 2> sides = envelope(store_, row);
  const bool is_outside = std::any_of(sides.begin(), sides.end(), [&](const Inequality& side) {
    Number surplus{-side.bound};
    for (const Coefficient& c : side.coefficients) surplus.add(c.factor, store_[c.var].value);
    return surplus.sign() < (side.is_strict ? 1 : 0);
  });
  if (!is_outside || !have_logarithms_failed_) {
    const LogarithmicVerdict verdict = solve_in_logarithms(store_, id, goal_, monitor);
    if (verdict.decision) decide(*verdict.decision, monitor);
    have_logarithms_failed_ = !verdict.is_progress();
    if (verdict.is_progress()) return !verdict.is_refuted;
  }
  if (is_outside) return simplex_.repair({&id, 1}, goal_, monitor);
  if (is_refuted_in_logarithms(store_, id, monitor)) return false;
  has_met_root_ = is_past_splitting(store_, row);
  if (has_met_root_) return true;
  if (const std::optional<Literal> branch = splits_.next_branch(store_, row)) decide(*branch, monitor);
  return true;
}

}  // namespace sfumato
