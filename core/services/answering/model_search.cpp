#include "services/answering/model_search.hpp"

#include <numeric>

#include "engine/goals.hpp"
#include "semantics/evaluator.hpp"

namespace sfumato {
namespace {

bool has_goal(const Query& query) {
  if (query.kind == QueryKind::variable) return !query.expression.summands.empty();
  return query.kind != QueryKind::consistency && query.kind != QueryKind::all_instances &&
         !ignores_ontology(query.kind);
}

}  // namespace

Scope whole_scope(const ReasoningContext& context, const Query& query) {
  std::vector<Id> parts(context.abox().parts().size());
  std::iota(parts.begin(), parts.end(), 0);
  return context.abox().join(parts, mentions_of(context.kb(), query).individuals);
}

Refutation trace_refutation(ReasoningContext& context, const Query& query, const Finding& finding,
                            ResourceMonitor& monitor) {
  const bool is_bound = has_goal(query) && finding.status != Status::inconsistent;
  const std::optional<Goal> goal = is_bound ? std::optional(goal_of(context, query, false)) : std::nullopt;
  BoundSearch search = context.searcher(monitor, is_order_query(context, query));
  Refutation refutation{search.open(whole_scope(context, query))};
  Supremum supremum;
  if (is_bound) {
    const Rational offset = offset_of(query);
    supremum.at_least = query.maximum ? finding.upper.value() - offset : offset - finding.lower.value();
  }
  refutation.forest.tableau->collect_causes(refutation.rows, refutation.clashes);
  attempt([&] { search.narrow(refutation.forest, goal, supremum); });
  return refutation;
}

std::optional<ExtractedModel> examine(ReasoningContext& context, const Query& query, ResourceMonitor& monitor,
                                      const std::function<void(Tableau&, const ExtractedModel*)>& look) {
  std::optional<ExtractedModel> best;
  BoundSearch search = context.searcher(monitor, is_order_query(context, query));
  const auto keep = [&](Tableau& tableau) { best = extract_model(tableau, monitor); };
  search.hooks.on_model = [&](Tableau& tableau) {
    keep(tableau);
    if (look) look(tableau, &*best);
  };
  OpenForest forest;
  const auto run = [&](const std::optional<Goal>& goal) {
    forest = search.open(whole_scope(context, query));
    if (look) forest.tableau->record_clashes();
    Supremum supremum;
    search.narrow(forest, goal, supremum);
    // One branch may only approach a degree that another attains.
    const auto falls_short = [&] {
      return goal && has_degree(query.kind) && context.kb().logic != Logic::product &&
             value_in(context.kb(), *best, query, monitor) !=
                 (query.maximum ? *supremum.at_least : 1 - *supremum.at_least);
    };
    if (best && supremum.at_least && (!best->is_finite || falls_short())) {
      // The forest to draw stays the one that blocking closed.
      BoundSearch finite = search;
      finite.hooks.on_model = keep;
      finite.seek_finite_model(forest, goal, *supremum.at_least);
    }
    return supremum;
  };
  try {
    const std::optional<Goal> goal =
        has_goal(query) ? std::optional(goal_of(context, query, false)) : std::nullopt;
    const Supremum height = run(goal);
    if (goal && is_defuzzification(query.kind) && height.at_least) {
      run(extreme_of_maxima(context, query, *goal, height.before_rounding.value_or(*height.at_least),
                            query.kind != QueryKind::smallest_of_maxima));
    }
  } catch (const Stopped&) {
    // What has been found so far is still worth drawing.
  }
  if (!best && look && forest.tableau) look(*forest.tableau, nullptr);
  return best;
}

std::optional<Rational> value_in(const KnowledgeBase& kb, const ExtractedModel& found, const Query& query,
                                 ResourceMonitor& monitor) {
  if (!has_goal(query)) return std::nullopt;
  const Model& model = found.model;
  Evaluator evaluator(kb, model, monitor);
  if (query.kind == QueryKind::variable) return evaluator.value(query.expression);
  const Id element = query.subject == no_id ? found.anonymous : model.element_of.at(query.subject);
  switch (query.kind) {
    case QueryKind::related: return model.edge(element, query.role, model.element_of.at(query.object));
    case QueryKind::subsumption:
      return combine(query.implication, evaluator.value(query.right, element),
                     evaluator.value(query.left, element));
    case QueryKind::instance:
    case QueryKind::satisfiability: return evaluator.value(query.left, element);
    default: return model.elements[element].values.at(query.role.name()).front().number;
  }
}

}  // namespace sfumato
