#include "solver/cdcl/search.hpp"

#include <cassert>

#include "solver/cdcl/branching_hint.hpp"
#include "solver/cdcl/relaxation.hpp"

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
      assert(std::all_of(store_.choices().begin(), store_.choices().end(),
                         [&](const Choice& one) { return store_.holds(one); }));
      assert(std::all_of(store_.rows().begin(), store_.rows().end(),
                         [&](const Row& row) { return !store_.is_true(row.guard) || store_.holds(row); }));
      return Verdict::solved;
    } else if (!step(monitor) && !learn(monitor)) {
      return Verdict::refuted;
    }
  }
}

bool Search::step(ResourceMonitor& monitor) {
  if (goal_ != no_id && !std::exchange(position_.goal_is_greatest, true))
    return optimise_near(store_, no_id, goal_, monitor);
  const Task task = *store_.next_task();
  if (task.kind == Task::variable) {
    settle_variable(task.id, monitor);
  } else if (task.kind != Task::choice) {
    return repair_row(task, monitor);
  } else if (store_.holds(store_.choices()[task.id])) {
    store_.finish_task();
  } else {
    take_branch(task.id, monitor);
  }
  return true;
}

void Search::generalise(ResourceMonitor& monitor) {
  if (store_.level() <= 1 || store_.has_products() || ++skipped_clashes_ <= clashes_to_skip_) return;
  skipped_clashes_ = 0;
  clashes_to_skip_ = generalise_clash(store_, monitor) ? clashes_to_skip_ / 4 : 2 * clashes_to_skip_ + 1;
}

bool Search::learn(ResourceMonitor& monitor) {
  ++monitor.statistics().clashes;
  const bool is_arithmetic = store_.clash().rows.size() > 1;
  if (is_arithmetic) generalise(monitor);
  if (on_clash) on_clash(store_.clash());
  const std::vector<Literal> clause = store_.resolve(monitor);
  if (clause.empty()) return false;
  bool was_guessed = false;
  for (const Literal literal : clause) {
    if (literal.fact() != Literal::is_not_full) continue;
    ++failed_guesses_.edit(literal.var());
    was_guessed = true;
  }
  costly_guesses_ += is_arithmetic && was_guessed ? 1 : 0;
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

bool Search::repair_row(Task task, ResourceMonitor& monitor) {
  const Row& row = store_.rows()[task.id];
  if (store_.holds(row) || (row.is_meet() && row.choice != no_id)) {
    store_.finish_task();
  } else if (row.is_meet()) {
    store_.finish_task();
    store_.split_meet(task.id);
  } else if (engine_ == Engine::automatic &&
             ((row.size > effort::longest_guessed_row && repair_by_many_values(row, monitor)) ||
              repair_by_one_value(row, monitor))) {
    return true;
  } else if (task.kind == Task::row && store_.open_tasks() > 1) {
    // The tasks still waiting may clash without any arithmetic, or be repaired by the same program.
    store_.finish_task();
    store_.add_task({Task::postponed_row, task.id});
  } else {
    return row.is_product() ? repair_product(task.id, monitor)
                            : optimise_near(store_, task.id, goal_, monitor);
  }
  return true;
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
  for (const Inequality& side : envelope(store_, row)) {
    Number surplus{-side.bound};
    for (const Coefficient& c : side.coefficients) surplus.add(c.factor, store_[c.var].value);
    if (surplus.sign() < (side.is_strict ? 1 : 0)) return optimise_near(store_, id, goal_, monitor);
  }
  const LogarithmicVerdict verdict = solve_in_logarithms(store_, id, monitor);
  if (verdict.is_refuted) return false;
  has_met_root_ = is_past_splitting(store_, row);
  if (has_met_root_) return true;
  if (const std::optional<Literal> branch = splits_.next_branch(store_, row, verdict))
    decide(*branch, monitor);
  return true;
}

Number Search::target_in(const Row& row, const Coefficient& moved) const {
  if (!row.is_product())
    return store_[moved.var].value + (Number{0, row.is_strict ? 1 : 0} - store_.surplus(row)) / moved.factor;
  const std::array<Term, 3> terms = store_.product_terms(row);
  const auto i = static_cast<std::size_t>(&moved - store_.parts(row).data());
  const Side side = (moved.factor.sign() > 0) != terms.at(i).is_complement ? upper : lower;
  const Number target = i == 2 ? times(store_.value(terms[0]), store_.value(terms[1]), side)
                               : over(store_.value(terms[2]), store_.value(terms.at(1 - i)), side);
  return terms.at(i).is_complement ? Number{1} - target : target;
}

// Only if no one degree can do it: that is better guessed, since a clash then rules it out.
bool Search::repair_by_many_values(const Row& row, ResourceMonitor& monitor) {
  monitor.tick(row.size / 4);
  Number lack = Number{0, row.is_strict ? 1 : 0} - store_.surplus(row);
  std::vector<std::pair<Var, Number>> moves;
  for (const Coefficient& c : store_.parts(row)) {
    const Variable& variable = store_[c.var];
    if (lack.sign() <= 0) break;
    if (c.var == goal_ || c.factor.sign() < 0 || variable.domain != Domain::degree || variable.is_stepped ||
        variable.moves >= effort::max_moves)
      continue;
    Number target = std::min(variable.bounds[upper].edge(upper), variable.value + lack / c.factor);
    if (target == variable.value) continue;
    lack.add(-c.factor, target - variable.value);
    moves.emplace_back(c.var, std::move(target));
  }
  if (moves.size() <= 1) return false;
  for (auto& [var, target] : moves) store_.move(var, std::move(target));
  return true;
}

bool Search::repair_by_one_value(const Row& row, ResourceMonitor& monitor) {
  const Coefficient* best = nullptr;
  const auto penalty = [&](Var var) { return store_[var].value.sign() > 0 ? 0 : 1 + failures(var); };
  for (const Coefficient& c : store_.parts(row)) {
    const Variable& variable = store_[c.var];
    const Side towards = c.best_side();
    // Lowering a degree would break the row that raised it.
    if (c.var == goal_ || (towards == lower && variable.has_literals())) continue;
    if (variable.bounds[towards].is_finite && variable.value == variable.bounds[towards].edge(towards))
      continue;
    if (variable.moves < effort::max_moves && (best == nullptr || penalty(c.var) < penalty(best->var)))
      best = &c;
  }
  if (best == nullptr) return false;

  const Variable& variable = store_[best->var];
  const Side towards = best->best_side();
  Number target = target_in(row, *best);
  if (compare(target, variable.value) != best->factor.sign()) return false;
  if (variable.is_discrete()) target = {store_.round(variable, target, towards)};
  if (row.is_product()) target = shortened(std::move(target), towards);
  if (const Bound& limit = variable.bounds[towards]; limit.is_finite) {
    target = towards == upper ? std::min(target, limit.edge(upper)) : std::max(target, limit.edge(lower));
  }
  if (variable.domain == Domain::degree && target == Number{1} &&
      failed_guesses_[best->var] < effort::max_failed_guesses &&
      costly_guesses_ < effort::max_costly_guesses) {
    decide(Literal::of(best->var, Literal::is_full), monitor);
  } else if (variable.has_literals() && !store_.is_true(Literal::positive(best->var))) {
    decide(Literal::positive(best->var), monitor);
  } else {
    store_.move(best->var, std::move(target));
  }
  return true;
}

}  // namespace sfumato
