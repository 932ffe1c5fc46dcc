#include "query/deduction.hpp"

#include "absorption/absorb.hpp"
#include "query/relevant_degrees.hpp"

namespace sfumato {
namespace {

constexpr std::size_t batch_size = 256;
constexpr std::size_t cached_workspaces = 4;

}  // namespace

Deduction::Deduction(KnowledgeBase& knowledge_base, const Options& options, Watch& watch)
    : kb(knowledge_base),
      tbox(absorb(kb, options.rules, watch)),
      rules(kb, tbox, watch),
      abox(kb, tbox, watch),
      degrees(relevant_degrees(kb, watch)),
      engine_(options.engine),
      role_revision_(rules.roles.revision()) {
  for (const std::vector<Item>& partition : tbox.parts) tbox_size_ += partition.size();
}

BoundSearch Deduction::searcher(Watch& watch) { return {rules, engine_, tbox_size_, watch}; }

Scope Deduction::scope_of(const std::vector<Id>& parts, const std::vector<Id>& mentioned) const {
  Scope scope = abox.join(parts);
  for (const Id individual : mentioned) {
    if (abox.part_of(individual) == no_id && !contains(scope.individuals, individual))
      scope.individuals.push_back(individual);
  }
  return scope;
}

Workspace& Deduction::workspace_for(const std::vector<Id>& parts, Watch& watch) {
  if (std::exchange(role_revision_, rules.roles.revision()) != rules.roles.revision()) workspaces_.clear();
  const auto known = std::find_if(workspaces_.begin(), workspaces_.end(),
                                  [&](const auto& entry) { return entry.first == parts; });
  if (known != workspaces_.end()) {
    workspaces_.splice(workspaces_.begin(), workspaces_, known);
  } else {
    if (workspaces_.size() == cached_workspaces) workspaces_.pop_back();
    workspaces_.emplace_front(parts, searcher(watch).open(abox.join(parts)));
  }
  return workspaces_.front().second;
}

std::vector<std::vector<Id>> Deduction::batches() const {
  std::vector<std::vector<Id>> all(1);
  std::size_t size = 0;
  for (Id part = 0; part < abox.parts().size(); ++part) {
    const std::size_t more = abox.parts()[part].individuals.size();
    if (size > 0 && size + more > batch_size) {
      all.emplace_back();
      size = 0;
    }
    all.back().push_back(part);
    size += more;
  }
  return all;
}

std::optional<bool> Deduction::has_model(Workspace& workspace, Watch& watch) {
  Supremum supremum;
  BoundSearch search = searcher(watch);
  search.constants = degrees;
  search.narrow(workspace, std::nullopt, supremum);
  return supremum.is_settled() ? std::optional(!supremum.has_no_model) : std::nullopt;
}

std::optional<bool> Deduction::check_all_parts(Watch& watch) {
  // Every batch gets a quick try first, so that a hard part cannot hide a plain contradiction.
  std::vector<std::vector<Id>> hard;
  for (const std::vector<Id>& batch : batches()) {
    const Tableau::Outcome outcome = searcher(watch).try_once(workspace_for(batch, watch), {});
    if (outcome == Tableau::Outcome::refuted) return false;
    if (outcome == Tableau::Outcome::model) continue;
    if (batch.empty()) hard.emplace_back();
    for (const Id part : batch) hard.push_back({part});
  }
  std::optional<bool> verdict = true;
  for (const std::vector<Id>& parts : hard) {
    const std::optional<bool> found = has_model(workspace_for(parts, watch), watch);
    if (found == false) return false;
    if (!found) verdict.reset();
  }
  return verdict;
}

std::optional<bool> Deduction::is_consistent(const std::vector<Id>& newcomers, Watch& watch) {
  if (!was_checked_) {
    watch.enter(Stage::consistency);
    is_consistent_ = check_all_parts(watch);
    was_checked_ = true;
  }
  // Nominals can limit the size of the domain, and then one more name may be one too many.
  if (is_consistent_ == false || newcomers.empty() || !abox.is_entangled()) return is_consistent_;
  Workspace workspace = searcher(watch).open(scope_of(abox.parts_for({}), newcomers));
  return has_model(workspace, watch);
}

void Deduction::maximise(const Goal& goal, const Mentions& mentions, bool only_compares, Supremum& supremum,
                         Watch& watch) {
  BoundSearch search = searcher(watch);
  if (only_compares) {
    search.constants = degrees;
    search.candidates = degrees;
  }
  if (goal.sum.empty() && rules.formulas[goal.degree].is_crisp) search.candidates = {0, 1};
  const std::vector<Id> parts = abox.parts_for(mentions);
  const bool adds_element =
      goal.is_anonymous() || std::any_of(mentions.individuals.begin(), mentions.individuals.end(),
                                         [&](Id individual) { return abox.part_of(individual) == no_id; });
  if (!adds_element) return search.narrow(workspace_for(parts, watch), goal, supremum);
  Workspace workspace = search.open(scope_of(parts, mentions.individuals));
  search.narrow(workspace, goal, supremum);
}

void Deduction::maximise_each(Formula degree, const std::vector<Id>& individuals, const Mentions& mentions,
                              bool only_compares, std::vector<Supremum>& suprema, Watch& watch) {
  IdMap<Id> position(no_id);
  for (Id i = 0; i < individuals.size(); ++i) position.edit(individuals[i]) = i;
  // One model settles every individual that it takes as far as propagation allows.
  for (const std::vector<Id>& batch :
       mentions.individuals.empty() && !mentions.variables ? batches() : decltype(batches())()) {
    Workspace& workspace = workspace_for(batch, watch);
    Tableau& tableau = *workspace.tableau;
    std::vector<Literal> wishes;
    for (const Id individual : workspace.scope.individuals) {
      const Var goal = tableau.add_goal({.individual = individual, .degree = degree});
      const Rational ceiling = tableau.ceiling(goal, watch).value_or(Bound{1}).value;
      suprema[position[individual]].at_most = ceiling;
      wishes.push_back(tableau.demand(goal, Bound{ceiling}));
    }
    const bool found = searcher(watch).try_once(workspace, wishes) == Tableau::Outcome::model;
    for (Id i = 0; i < wishes.size(); ++i) {
      Supremum& supremum = suprema[position[workspace.scope.individuals[i]]];
      if (found && tableau.forest().store.is_true(wishes[i])) supremum.at_least = supremum.at_most;
      tableau.retire(wishes[i]);
    }
  }
  std::vector<Id> by_part = individuals;
  std::stable_sort(by_part.begin(), by_part.end(),
                   [&](Id a, Id b) { return abox.part_of(a) < abox.part_of(b); });
  for (const Id individual : by_part) {
    Supremum& supremum = suprema[position[individual]];
    if (supremum.is_settled()) continue;
    Mentions with_subject = mentions;
    with_subject.individuals.push_back(individual);
    maximise({.individual = individual, .degree = degree}, with_subject, only_compares, supremum, watch);
  }
}

}  // namespace sfumato
