#include "engine/bound_search.hpp"

#include <cassert>

namespace sfumato {
namespace {

using Outcome = Tableau::Outcome;

// A degree that keeps shrinking may tend to 0 or stop short of it, and no model tells which.
bool is_past_refining(const Rational& low, const Rational& high) {
  return high - low < Rational::power_of_ten(-effort::finest_decimal);
}

// The answer may be the goal or 1 minus it, so the digits of both must be known.
Rational tolerance(const Rational& low, const Rational& high) {
  return root_tolerance(std::min({low.abs(), high.abs(), (1 - low).abs(), (1 - high).abs()}));
}

bool agree_closely(const Rational& low, const Rational& high) { return high - low <= tolerance(low, high); }

}  // namespace

Rational root_tolerance(const Rational& value) {
  return std::min(Rational::power_of_ten(-12), value.abs() * Rational::power_of_ten(-9));
}

OpenForest BoundSearch::open(Scope scope) {
  auto tableau = std::make_unique<Tableau>(rules_, scope, engine_, ExpansionLimits{}, monitor_);
  return {std::move(scope), std::move(tableau)};
}

ExpansionLimits BoundSearch::open_limits(const OpenForest& forest) const {
  const Id round = std::min(forest.round, effort::last_doubling);
  const std::uint64_t nodes = (effort::base_nodes + effort::nodes_per_axiom * rules_.tbox.size() +
                               effort::nodes_per_individual * forest.scope.individuals.size())
                              << round;
  return {DomainRestriction::open,
          Id{1} << round,
          static_cast<Id>(std::min<std::uint64_t>(nodes, no_id)),
          round >= effort::first_round_of_order_blocking ? constants : std::span<const Rational>(),
          true,
          successors};
}

std::uint64_t BoundSearch::work_limit(const OpenForest& forest) const {
  const std::uint64_t first =
      effort::base_work + effort::work_per_axiom * (rules_.tbox.size() + forest.scope.assertions.size() +
                                                    forest.scope.derived.size());
  return monitor_.work() + (first << std::min(forest.round, effort::last_doubling));
}

Outcome BoundSearch::try_once(OpenForest& forest, std::vector<Literal> soft_assumptions) {
  forest.tableau->widen(open_limits(forest));
  return forest.tableau->solve(always, std::move(soft_assumptions), no_id, work_limit(forest), monitor_);
}

void BoundSearch::narrow(OpenForest& forest, const std::optional<Goal>& goal, Supremum& supremum) {
  Tableau& tableau = *forest.tableau;
  const Var var = goal ? tableau.add_goal(*goal) : no_id;
  bool is_growing = false;
  for (Id round = 0; !supremum.is_settled() && round < hooks.max_rounds; ++round) {
    forest.round = std::max(forest.round, round);
    tableau.widen(open_limits(forest));
    is_growing |= tighten_bounds({tableau, var, true, work_limit(forest)}, supremum) == Outcome::open;
    if (is_growing)
      search_closed(forest, goal,
                    {DomainRestriction::loops, (Id{1} << std::min(round, effort::last_doubling)) / 2},
                    supremum);
    if (forest.scope.individuals.size() + round <= effort::max_small_domain) {
      search_closed(forest, goal, {DomainRestriction::small_domain, round}, supremum);
    }
    assert(supremum.has_no_model || !supremum.at_least || !supremum.at_most ||
           supremum.at_least <= supremum.at_most);
    if (tableau.forest().store().has_products() && supremum.at_least && supremum.at_most &&
        is_past_refining(*supremum.at_least, *supremum.at_most))
      return;
    // With finitely many degrees and no drawn closures, blocking is bound to succeed in the end.
    const bool must_end = (rules_.kb.logic == Logic::classical || rules_.kb.steps != 0) &&
                          !tableau.forest().chain_rules().has_closure_edges();
    const bool is_cyclic = is_growing && tableau.forest().graph().has_repeats();
    const bool may_not_end = (is_cyclic || tableau.forest().store().has_products()) && !must_end;
    if ((may_not_end || tableau.has_undecided_values()) && round + 1 >= effort::rounds_before_giving_up)
      return;
  }
}

void BoundSearch::seek_finite_model(const OpenForest& forest, const std::optional<Goal>& goal,
                                    const Rational& height) {
  for (Id round = 0; round < effort::finite_model_rounds; ++round) {
    for (const DomainRestriction domain : {DomainRestriction::small_domain, DomainRestriction::loops}) {
      const bool is_small = domain == DomainRestriction::small_domain;
      if (is_small && forest.scope.individuals.size() > effort::max_small_domain) continue;
      Tableau tableau(rules_, forest.scope, engine_,
                      {.domain = domain, .repeats = is_small ? 2 * round : round, .may_block = false},
                      monitor_);
      const Attempt attempt{tableau, goal ? tableau.add_goal(*goal) : no_id, false, work_limit(forest)};
      if (test(attempt, Bound{height}, false) == Outcome::model) return;
    }
  }
}

void BoundSearch::search_closed(const OpenForest& forest, const std::optional<Goal>& goal,
                                ExpansionLimits limits, Supremum& supremum) {
  if (supremum.is_settled()) return;
  Tableau tableau(rules_, forest.scope, engine_, limits, monitor_);
  tighten_bounds({tableau, goal ? tableau.add_goal(*goal) : no_id, false, work_limit(forest)}, supremum);
}

Outcome BoundSearch::test(const Attempt& attempt, const std::optional<Bound>& at_least, bool maximise) {
  Tableau& tableau = attempt.tableau;
  const Literal activation =
      attempt.goal == no_id ? always : tableau.activation_literal(attempt.goal, at_least);
  const Outcome outcome =
      tableau.solve(activation, {}, maximise ? attempt.goal : no_id, attempt.work_limit, monitor_);
  if (outcome == Outcome::model && hooks.on_model) hooks.on_model(tableau);
  if (activation != always) tableau.retire(activation);
  return outcome;
}

Outcome BoundSearch::tighten_bounds(const Attempt& attempt, Supremum& supremum) {
  if (attempt.goal == no_id) {
    const Outcome outcome = test(attempt, std::nullopt, false);
    if (outcome == Outcome::model) supremum = {1, 1};
    supremum.has_no_model = outcome == Outcome::refuted && attempt.can_refute;
    return outcome;
  }
  if (const std::optional<Bound> ceiling =
          attempt.can_refute ? attempt.tableau.ceiling(attempt.goal, monitor_) : std::nullopt) {
    supremum.at_most = std::min(ceiling->value, supremum.at_most.value_or(ceiling->value));
  }
  if (supremum.is_settled()) return Outcome::refuted;
  // Mostly the goal reaches all that propagation allows, and asking for that leaves little to choose.
  if (supremum.at_most && *supremum.at_most < infinity()) {
    const Outcome outcome = test(attempt, Bound{*supremum.at_most}, false);
    if (outcome == Outcome::model) supremum.at_least = supremum.at_most;
    if (outcome == Outcome::model || outcome == Outcome::open) return outcome;
  }
  return candidates.empty() || !supremum.at_least ? linear_search(attempt, supremum)
                                                  : bisect(attempt, supremum);
}

// Each solution is the optimum of one branch, and there are finitely many within the limits.
Outcome BoundSearch::linear_search(const Attempt& attempt, Supremum& supremum) {
  std::optional<Rational> reached = supremum.at_least;
  while (!reached || reached != supremum.at_most) {
    if (reached && supremum.at_most && attempt.tableau.forest().store().has_products()) {
      const Outcome outcome = approximate(attempt, *reached, supremum);
      return supremum.at_least >= reached ? outcome : Outcome::open;
    }
    const Outcome outcome =
        test(attempt, reached ? std::optional(Bound{*reached, true}) : std::nullopt, true);
    if (outcome == Outcome::paused) return reached == supremum.at_least ? outcome : Outcome::open;
    if (outcome == Outcome::refuted) {
      if (attempt.can_refute && reached) supremum.at_most = reached;
      supremum.has_no_model = attempt.can_refute && !reached;
      break;
    }
    reached = attempt.tableau.forest().store()[attempt.goal].value.real;
    if (outcome == Outcome::model) supremum.at_least = reached;
    // With no decision but the bound that was asked, this was the only branch.
    const Store& store = attempt.tableau.forest().store();
    if (attempt.can_refute && store.level() == 1 && !store.has_products()) supremum.at_most = reached;
  }
  return reached == supremum.at_least ? Outcome::refuted : Outcome::open;
}

// With products a branch has no exact optimum, so models could creep up for ever. Steps that ask for the
// least gain that counts, which end at an optimum, alternate with steps that halve the gap.
Outcome BoundSearch::approximate(Attempt attempt, const Rational& reached, Supremum& supremum) {
  const std::uint64_t limit = attempt.work_limit;
  const std::uint64_t share = (limit - std::min(limit, monitor_.work())) / 8;
  Rational low = reached;
  Rational high = supremum.at_most.value();
  Rational target = high;
  Outcome result = Outcome::refuted;
  std::uint64_t last_cost = 0;
  for (Id step = 0; !agree_closely(low, high) && !is_past_refining(low, high); ++step) {
    if (monitor_.work() > limit) return result == Outcome::open ? result : Outcome::paused;
    attempt.work_limit = monitor_.work() + (step % 2 == 0 ? 4 : 1) * share;
    // Where the middle is too hard, a value near either end may not be.
    const std::array<Rational, 3> shares{{{1, 2}, {1, 8}, {7, 8}}};
    const Rational near = low + (high - low) * shares.at(target > low && target < high ? step / 2 % 3 : 0);
    const Rational gain = std::min(tolerance(low, low), high - low) / 4;
    const Bound asked =
        step % 2 == 0 ? Bound{simplest_between(low + gain, low + 2 * gain), gain.is_zero()}
                      : Bound{target = simplest_between(near - (high - low) / 16, near + (high - low) / 16)};
    const std::uint64_t before = monitor_.work();
    const Outcome outcome = test(attempt, asked, true);
    last_cost = monitor_.work() - before;
    if (outcome == Outcome::paused) continue;
    if (outcome == Outcome::open) result = outcome;
    outcome == Outcome::refuted ? high = asked.value
                                : low = attempt.tableau.forest().store()[attempt.goal].value.real;
    if (outcome == Outcome::model) supremum.at_least = low;
    if (outcome == Outcome::refuted && attempt.can_refute) supremum.at_most = high;
    if (outcome == Outcome::model && high.is_one() && attempt.tableau.tends_to_one(attempt.goal, monitor_))
      supremum.at_least = low = 1;
  }

  if (!supremum.at_least || supremum.is_settled() || !agree_closely(*supremum.at_least, *supremum.at_most))
    return result;
  // If the optimum is this fraction, the last proof shows that too. If it is a root, nothing will.
  attempt.work_limit = monitor_.work() + 2 * last_cost;
  if (attempt.can_refute && test(attempt, Bound{*supremum.at_least, true}, false) == Outcome::refuted) {
    supremum.at_most = supremum.at_least;
    return result;
  }
  supremum.before_rounding = supremum.at_least;
  supremum.at_least = supremum.at_most = simplest_between(*supremum.at_least, *supremum.at_most);
  return result;
}

// A model that passes one candidate can be stretched to the next, so the test lies between the two.
Outcome BoundSearch::bisect(const Attempt& attempt, Supremum& supremum) {
  assert(std::is_sorted(candidates.begin(), candidates.end()));
  auto low = std::lower_bound(candidates.begin(), candidates.end(), supremum.at_least.value());
  auto high = std::upper_bound(candidates.begin(), candidates.end(), supremum.at_most.value()) - 1;
  supremum.at_least = *low;
  supremum.at_most = *high;
  Outcome result = Outcome::refuted;
  while (low < high) {
    const auto below = low + (high - low) / 2 - ((high - low) % 2 == 0 ? 1 : 0);
    const Outcome outcome = test(attempt, Bound{(below[0] + below[1]) / 2}, false);
    if (outcome == Outcome::paused) return result == Outcome::open ? result : outcome;
    if (outcome == Outcome::open) result = outcome;
    outcome == Outcome::refuted ? high = below : low = below + 1;
    if (outcome == Outcome::model) supremum.at_least = *low;
    if (outcome == Outcome::refuted && attempt.can_refute) supremum.at_most = *high;
  }
  return result;
}

}  // namespace sfumato
