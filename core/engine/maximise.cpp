#include "engine/maximise.hpp"

#include "engine/relevant_degrees.hpp"

namespace sfumato {

namespace {

// Although the TBox names individuals, this element may never meet one. Its model can then stand beside
// the ontology's, and a refutation holds in any case.
void narrow_without_abox(BoundSearch search, OpenForest& forest, const Goal& goal, Supremum& supremum) {
  bool meets_individual = false;
  const auto on_model = search.hooks.on_model;
  search.hooks = {[&](Tableau& tableau) {
                    const std::vector<Node>& nodes = tableau.forest().graph().nodes();
                    meets_individual |= std::any_of(nodes.begin(), nodes.end(), [](const Node& node) {
                      return node.kind == NodeKind::named;
                    });
                    if (!meets_individual && on_model) on_model(tableau);
                  },
                  1};
  Supremum local = supremum;
  if (!forest.tableau) forest = search.open({});
  forest.round = 0;
  search.narrow(forest, goal, local);
  supremum.at_most = local.at_most;
  if (!meets_individual) supremum.at_least = local.at_least;
}

}  // namespace

void maximise(ReasoningContext& context, const Goal& goal, const Mentions& mentions, bool only_compares,
              Supremum& supremum, ResourceMonitor& monitor, const SearchHooks& hooks, ElementForests* kept) {
  BoundSearch search = context.searcher(monitor, only_compares);
  search.hooks = hooks;
  if (only_compares) search.candidates = context.degrees();
  if (goal.sum.empty() && context.kb().steps != 0) search.candidates = all_degrees(context.kb().steps);
  if (goal.sum.empty() && context.rules().formulas[goal.degree].is_crisp) search.candidates = {0, 1};
  if (goal.is_anonymous() && context.options().engine == Engine::automatic)
    search.successors = &context.successors();
  const std::vector<Id> parts = context.abox().parts_for(mentions);
  if (goal.sum.empty() && goal.given == Formulas::truth &&
      context.ontology()->powers().is_two_valued(context.rules(), goal.degree, !parts.empty()))
    search.candidates = {0, 1};
  const bool adds_element =
      goal.is_anonymous() ||
      std::any_of(mentions.individuals.begin(), mentions.individuals.end(),
                  [&](Id individual) { return context.abox().part_of(individual) == no_id; });
  if (!adds_element) return search.narrow(context.forest_for(parts, monitor), goal, supremum);
  ElementForests fresh;
  ElementForests& forests = kept != nullptr ? *kept : fresh;
  if (context.abox().has_global_nominals() && mentions.individuals.empty() &&
      context.kb().variables.size() == 0)
    narrow_without_abox(search, forests.without_abox, goal, supremum);
  if (supremum.is_settled()) return;
  // Individuals cost more to expand again than the goals before this one cost to carry along.
  OpenForest& forest =
      kept != nullptr && !parts.empty() ? context.forest_for(parts, monitor, true) : forests.with_abox;
  if (!forest.tableau) forest = search.open(context.abox().join(parts, mentions.individuals));
  forest.round = 0;
  search.narrow(forest, goal, supremum);
}

}  // namespace sfumato
