#include "tableau/tableau.hpp"

#include "solver/nonlinear/rays.hpp"

namespace sfumato {

const Rational& infinity() {
  static const Rational value = Rational::power_of_ten(150);
  return value;
}

Tableau::Tableau(RuleBase& rules, const Scope& scope, Engine engine, ExpansionLimits limits,
                 ResourceMonitor& monitor)
    : forest_(rules),
      search_(forest_.store(), engine),
      limits_(limits),
      has_individuals_(!scope.individuals.empty()) {
  for (const Id individual : scope.individuals) {
    monitor.tick();
    forest_.concept_rules().start(forest_.graph().named(individual));
  }
  for (const AssertionId id : scope.assertions) {
    monitor.tick();
    add_assertion(rules.kb.axioms.abox()[id]);
  }
  for (const Id id : scope.derived) add_assertion(rules.tbox[Partition::abox][id].axiom);
  for (Id i = 0; limits.domain == DomainRestriction::small_domain && i < limits.repeats; ++i)
    forest_.graph().add_node(NodeKind::spare);
}

void Tableau::add_assertion(const Axiom& axiom) {
  const NodeId subject = axiom.subject == no_id ? no_id : forest_.graph().named(axiom.subject);
  forest_.labels().attribute(subject, axiom.place);
  if (axiom.expression != no_id || axiom.relation == Relation::at_most)
    return forest_.labels().require(subject, always, forest_.rules().lowering.holds(axiom));
  const Term asserted =
      axiom.kind == AxiomKind::related
          ? Term{forest_.labels().edge(subject, axiom.role, forest_.graph().named(axiom.object))}
          : forest_.labels().term(subject, forest_.rules().lowering.lower(axiom.left));
  forest_.store().add_row(always, Inequality::at_least(axiom.degree, axiom.is_strict).plus(1, asserted));
}

void Tableau::add_anonymous(Formula f, Var degree) {
  const NodeId node =
      root_witness_ == no_id ? forest_.graph().add_node(NodeKind::anonymous) : anonymous_node();
  root_witness_ = forest_.graph().add_witness({no_id, f, degree, node});
  forest_.witness_rules().bind(root_witness_);
}

Var Tableau::add_goal(const Goal& goal) {
  Store& store = forest_.store();
  const NodeId node = goal.individual == no_id ? no_id : forest_.graph().named(goal.individual);
  forest_.labels().attribute(node);
  focus_ = node;
  if (goal.sum.empty()) {
    const Var var = store.add_number(Domain::real, {0}, {1});
    if (goal.is_anonymous()) {
      add_anonymous(goal.degree, var);
    } else {
      store.add_row(always, Inequality::order(forest_.labels().term(node, goal.degree), {var}));
    }
    if (goal.given != Formulas::truth) conditional_goals_.emplace_back(var, goal);
    return var;
  }
  const Var var = store.add_number(Domain::real, {0, false, false}, {infinity()});
  Inequality row = Inequality::at_least(0);
  for (const Weighted& part : goal.sum) row.add(part.weight, forest_.labels().term(node, part.formula));
  store.add_row(always, std::move(row).plus(-1, {var}));
  if (goal.given != Formulas::truth) conditional_goals_.emplace_back(var, goal);
  return var;
}

Literal Tableau::activation_literal(Var goal, const std::optional<Bound>& at_least) {
  Store& store = forest_.store();
  forest_.labels().attribute(no_id);
  const Literal literal = store.add_selector();
  if (at_least)
    store.add_row(literal, Inequality::at_least(at_least->value, at_least->is_strict).plus(1, {goal}));
  for (const auto& [var, conditional] : conditional_goals_) {
    if (var == goal)
      forest_.labels().require(forest_.graph().named(conditional.individual), literal, conditional.given);
  }
  return literal;
}

void Tableau::retire(Literal activation) {
  forest_.labels().attribute(no_id);
  forest_.store().add_clause({~activation});
}

Tableau::Outcome Tableau::solve(Literal assumption, std::vector<Literal> soft_assumptions, Var maximised,
                                std::uint64_t work_limit, ResourceMonitor& monitor) {
  // A domain is never empty.
  if (!has_individuals_ && root_witness_ == no_id) add_anonymous(Formulas::truth, one.var);
  search_.restart(assumption, std::move(soft_assumptions), maximised, monitor);
  completion_.reset();
  while (true) {
    const std::uint64_t clashes = monitor.statistics().clashes;
    const Search::Verdict verdict = search_.run(monitor, work_limit);
    update_statistics(monitor);
    if (verdict != Search::Verdict::solved)
      return verdict == Search::Verdict::refuted ? Outcome::refuted : Outcome::paused;
    if (completion_ && monitor.statistics().clashes == clashes && completion_->resume()) continue;
    completion_.emplace(forest_, limits_, root_witness_, monitor);
    if (completion_->changed()) continue;
    has_undecided_values_ |= completion_->has_undecided_values();
    return completion_->left_out() ? Outcome::open : Outcome::model;
  }
}

// The rows hold all along the ray. What the walk compares, it compares alike at every point that is far
// enough.
bool Tableau::tends_to_one(Var goal, ResourceMonitor& monitor) {
  std::size_t links = 1;
  for (const NodeId node : completion_.value().reached()) {
    for (const Universal& limit : forest_.graph()[node].universals) {
      if (const FormulaNode& formula = forest_.rules().formulas[limit.formula]; formula.kind == Kind::count)
        links = std::max<std::size_t>(links, formula.number);
    }
  }
  if (forest_.datalog_rules().can_apply() || !move_along_ray(forest_.store(), goal, 2 * links + 2, monitor))
    return false;
  completion_.emplace(forest_, limits_, root_witness_, monitor);
  return !completion_->changed() && !completion_->left_out();
}

bool Tableau::propagate_at_root(ResourceMonitor& monitor) {
  search_.restart(always, {}, no_id, monitor);
  completion_.reset();
  if (forest_.store().propagate(monitor)) return true;
  forest_.store().resolve(monitor);
  return false;
}

std::optional<Bound> Tableau::ceiling(Var goal, ResourceMonitor& monitor) {
  return propagate_at_root(monitor) ? std::optional(forest_.store()[goal].bounds[upper]) : std::nullopt;
}

void Tableau::update_statistics(ResourceMonitor& monitor) {
  const std::size_t rows = forest_.store().rows().size();
  monitor.statistics().nodes +=
      forest_.graph().size() - std::exchange(counted_nodes_, forest_.graph().size());
  monitor.statistics().constraints += rows - std::exchange(counted_rows_, rows);
}

void Tableau::collect_causes(std::set<Id>& rows, std::size_t& clashes) {
  search_.on_clash = [this, &rows, &clashes](const Clash& /*clash*/) {
    ++clashes;
    for (const Id row : forest_.store().rows_behind_clash()) rows.insert(row);
  };
}

void Tableau::record_clashes() {
  search_.on_clash = [this](const Clash& clash) {
    if (clashes_.size() == effort::max_clash_records) return;
    const Store& store = forest_.store();
    ClashRecord record{clash.origin.node, {}, {}, forest_.labels().next_step()};
    const auto note = [&](Var var, Side side) {
      (side == lower ? record.floors : record.ceilings).emplace_back(var, store[var].bounds[side]);
    };
    for (const auto& [var, side] : clash.bounds) note(var, side);
    for (const Literal literal : clash.literals) note(literal.var(), literal.side());
    clashes_.push_back(std::move(record));
  };
}

}  // namespace sfumato
