#include "services/least_change/nearest_model.hpp"

#include "disjunctive/elimination.hpp"
#include "engine/model_extraction.hpp"
#include "tableau/eager_expansion.hpp"

namespace sfumato {

Formula ChangeProblem::add_variable(RuleBase& rules, Id individual, Rational step) {
  const Formula variable = rules.lowering.variable(rules.kb.variables.size() + next_id(unknowns));
  unknowns.push_back({individual, variable, std::move(step)});
  return variable;
}

NearestModel::NearestModel(ReasoningContext& context, ChangeProblem problem, Rational scale,
                           ResourceMonitor& monitor)
    : context_(context),
      problem_(std::move(problem)),
      scale_(std::move(scale)),
      monitor_(monitor),
      forest_(context.searcher(monitor, false).open(problem_.scope)) {
  Forest& forest = forest_.tableau->forest();
  for (const auto& [individual, formula] : problem_.conditions)
    forest.labels().require(forest.graph().named(individual), always, Stated{formula});
  for (const ChangeProblem::Unknown& unknown : problem_.unknowns)
    variables_.push_back(forest.labels().term(forest.graph().named(unknown.individual), unknown.formula).var);
  is_complete_ = expand_eagerly(forest, variables_, monitor);
  read_program();
}

disjunctive::Program NearestModel::presolved(disjunctive::Products products) {
  disjunctive::Program program =
      disjunctive::read_program(forest_.tableau->forest().store(), products, monitor_);
  for (Id i = 0; i < variables_.size(); ++i) program.columns[variables_[i]].step = step_of(i);
  return disjunctive::presolve(std::move(program), variables_, monitor_);
}

void NearestModel::read_program() {
  solver_.reset();
  if (forest_.tableau->forest().store().variable_count() > monitor_.thresholds().largest_change_program)
    return;
  program_ = presolved(disjunctive::Products::relaxed);
  program_.constraints.insert(program_.constraints.end(), excluded_.begin(), excluded_.end());
  solver_.emplace(program_, next_id(variables_), scale_);
}

Rational NearestModel::step_of(Id unknown) const {
  const Rational& own = problem_.unknowns[unknown].step;
  return own.is_zero() ? forest_.tableau->forest().store().step_of(variables_[unknown]) : own;
}

void NearestModel::exclude(const std::vector<Inequality>& region) {
  disjunctive::Constraint& outside = excluded_.emplace_back();
  for (const Inequality& side : region) outside.alternatives.push_back(disjunctive::negation_of(side));
  if (!solver_) return;
  program_.constraints.push_back(outside);
  solver_.emplace(program_, next_id(variables_), scale_);
}

std::vector<Inequality> NearestModel::region() {
  return disjunctive::project(program_, next_id(variables_), solution_, monitor_);
}

Goal NearestModel::goal_under(std::vector<Formula> conditions) const {
  Formulas& formulas = context_.rules().formulas;
  for (const auto& [individual, formula] : problem_.conditions)
    conditions.push_back(formulas.at(individual, formula));
  return {.individual = problem_.scope.individuals.at(0), .given = formulas.minimum(std::move(conditions))};
}

std::optional<bool> NearestModel::admits(OpenForest& forest, const std::vector<Rational>& values) {
  std::vector<Formula> pins;
  pins.reserve(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto& [individual, formula, step] = problem_.unknowns[i];
    pins.push_back(context_.rules().formulas.at(
        individual, context_.rules().lowering.compare(Relation::equal, -values[i], {{1, formula}})));
  }
  Supremum supremum;
  forest.round = 0;
  context_.searcher(monitor_, false).narrow(forest, goal_under(std::move(pins)), supremum);
  return supremum.is_settled() ? std::optional(!supremum.has_no_model) : std::nullopt;
}

std::optional<bool> NearestModel::admits(const std::vector<Rational>& values) {
  if (is_complete_ || admitted_.contains(values)) return true;
  OpenForest fresh = context_.searcher(monitor_, false).open(problem_.scope);
  const std::optional<bool> verdict = admits(fresh, values);
  if (verdict == true) admitted_.insert(values);
  return verdict;
}

void NearestModel::refine(std::span<const Target> targets, Effort how, LeastChange& change) {
  for (Id round = 0; solver_ && round < effort::max_refinements; ++round) {
    disjunctive::Nearest nearest = solver_->solve(targets, monitor_, how);
    if (nearest.is_infeasible) return void(change = {.has_no_model = true});
    change.at_least = std::max(change.at_least, nearest.at_least);
    if (nearest.reason != Reason::none) change.reason = nearest.reason;
    if (!nearest.solution) return;
    solution_ = std::move(*nearest.solution);
    std::vector<Rational> values = disjunctive::without_epsilon(program_, solution_);
    values.resize(variables_.size());
    const std::optional<bool> is_admitted = admits(values);
    if (is_admitted == true) {
      change.values = std::move(values);
      change.reason = nearest.reason;
      return;
    }
    if (!is_admitted) return;
    const auto size = [&] { return forest_.tableau->forest().graph().size(); };
    const Id size_before = size();
    admits(forest_, values);
    // What products refute, no program learns.
    if (forest_.tableau->forest().store().has_products() && size() == size_before) return;
    read_program();
  }
}

LeastChange NearestModel::solve(std::span<const Target> targets, Effort how) {
  LeastChange change{.reason = Reason::no_convergence};
  if (const Reason stopped = attempt([&] { refine(targets, how, change); }); stopped != Reason::none)
    change.reason = stopped;
  return change;
}

void NearestModel::restrict(std::span<const Target> targets, LeastChange& change) {
  if (!solver_ || !forest_.tableau->forest().store().has_products()) return;
  if (!restricted_solver_)
    restricted_solver_.emplace(restricted_ = presolved(disjunctive::Products::restricted),
                               next_id(variables_), scale_);
  const disjunctive::Nearest nearest = restricted_solver_->solve(targets, monitor_, Effort::quick);
  if (!nearest.solution) return;
  std::vector<Rational> values = disjunctive::without_epsilon(restricted_, *nearest.solution);
  values.resize(variables_.size());
  if (admits(values) == true) change.values = std::move(values);
}

// The goal is Σ weight · (1 − |unknown − target|).
void NearestModel::search(std::span<const Target> targets, Effort how, const std::optional<Rational>& known,
                          LeastChange& change) {
  Formulas& formulas = context_.rules().formulas;
  Goal goal = goal_under({});
  Rational total;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const auto& [individual, formula, step] = problem_.unknowns[i];
    const Formula nearness = formulas.minimum({formulas.sum(targets[i].value, {{1, ~formula}}),
                                               formulas.sum(1 - targets[i].value, {{1, formula}})});
    goal.sum.push_back({targets[i].weight, formulas.at(individual, nearness)});
    total += targets[i].weight;
  }
  Supremum supremum{.at_most = total - change.at_least};
  if (known) supremum.at_least = total - *known;
  BoundSearch search = context_.searcher(monitor_, false);
  search.hooks.on_model = [&](Tableau& tableau) {
    Forest& forest = tableau.forest();
    const Rational epsilon = choose_epsilon(forest.store());
    change.values.emplace();
    for (const auto& [individual, formula, step] : problem_.unknowns) {
      const std::optional<Term> term = forest.labels().find(forest.graph().find_named(individual), formula);
      const Number value = term ? forest.store().value(*term) : Number();
      change.values->push_back(value.real + value.epsilon * epsilon);
    }
  };
  const ResourceMonitor::Allowance allowance(
      monitor_, how == Effort::quick ? effort::quick_change_work : effort::base_change_work);
  const Reason stopped = attempt([&] {
    OpenForest fresh = search.open(problem_.scope);
    search.narrow(fresh, goal, supremum);
  });
  change.has_no_model = supremum.has_no_model;
  change.at_least = total - supremum.at_most.value_or(total);
  change.reason = supremum.is_settled()     ? Reason::none
                  : stopped == Reason::none ? Reason::no_convergence
                                            : stopped;
}

LeastChange NearestModel::solve_or_search(std::span<const Target> targets, Effort how,
                                          const std::optional<Rational>& known) {
  LeastChange change = solve(targets, how);
  const auto is_open = [&] { return !change.values && change.reason == Reason::no_convergence; };
  if (is_open() && !known) restrict(targets, change);
  if (is_open()) search(targets, how, known, change);
  return change;
}

std::vector<disjunctive::Conflict> NearestModel::find_conflicts(std::span<const Target> targets) {
  return solver_ ? solver_->find_conflicts(targets, monitor_) : std::vector<disjunctive::Conflict>();
}

}  // namespace sfumato
