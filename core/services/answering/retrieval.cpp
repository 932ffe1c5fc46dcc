#include "services/answering/retrieval.hpp"

#include "engine/bound_evaluator.hpp"
#include "engine/goals.hpp"
#include "engine/maximise.hpp"
#include "engine/relevant_degrees.hpp"
#include "engine/workers.hpp"
#include "saturation/instance_search.hpp"

namespace sfumato {
namespace {

bool has_open_membership(const IndividualTypes& types) {
  return std::any_of(types.memberships.begin(), types.memberships.end(),
                     [](const MembershipBounds& membership) { return membership.is_open(); });
}

std::vector<IndividualTypes*> types_in(const ABoxPartition& abox, const std::vector<Id>& parts,
                                       const IdMap<IndividualTypes*>& types) {
  std::vector<IndividualTypes*> group;
  for (const Id part : parts) {
    for (const Id individual : abox.parts()[part].individuals) {
      if (types[individual] != nullptr) group.push_back(types[individual]);
    }
  }
  return group;
}

class Retriever {
 public:
  Retriever(ReasoningContext& context, ConceptId sought, const IdMap<IndividualTypes*>& types,
            ResourceMonitor& monitor)
      : context_(context), sought_(sought), types_(types), monitor_(monitor) {
    mentions_.add(context.kb(), sought);
    // Before any forest is chosen, since a concept can change how roles are expanded.
    if (sought != no_id) formula(sought);
  }

  void settle_together(const std::vector<Id>& parts) {
    const std::vector<IndividualTypes*> group = types_in(context_.abox(), parts, types_);
    const auto is_settled = [](const IndividualTypes* own) {
      return own->is_complete && !has_open_membership(*own);
    };
    if (std::all_of(group.begin(), group.end(), is_settled) || !is_confined_to(parts)) return;
    OpenForest& forest = context_.forest_for(parts, monitor_);
    BoundSearch search = context_.searcher(monitor_);
    search.hooks.on_model = [&](Tableau& tableau) { bound_from_above(tableau, group); };
    const bool is_easy = search.try_once(forest, {}) == Tableau::Outcome::model;
    if (!is_easy && parts.size() > 1) {
      for (const Id part : parts) settle_together({part});
      return;
    }
    Supremum has_model;
    is_easy ? bound_from_above(*forest.tableau, group) : search.narrow(forest, std::nullopt, has_model);
    bound_from_below(*forest.tableau, group);
    if (is_easy) minimise_together(search, forest, group);
  }

  void settle_apart(IndividualTypes& own_types) {
    Mentions mentions = mentions_;
    mentions.individuals.push_back(own_types.individual);
    const bool compares = only_compares(context_.kb(), sought_, context_.degrees());
    const auto on_model = [&](Tableau& tableau) {
      if (own_types.memberships.size() > 1) bound_from_above(tableau, {&own_types});
    };
    for (Id i = 0; i < own_types.memberships.size(); ++i) {
      const MembershipBounds before = own_types.memberships[i];
      if (!before.is_open()) continue;
      Supremum negated{1 - before.upper, 1 - before.lower};
      const Goal goal{.individual = own_types.individual, .degree = ~formula(before.to)};
      const Reason stopped = context_.attempt(
          [&] { maximise(context_, goal, mentions, compares, negated, monitor_, {on_model}); });
      MembershipBounds& after = own_types.memberships[i];
      after.lower = std::max(after.lower, 1 - negated.at_most.value_or(1));
      after.upper = std::min(after.upper, 1 - negated.at_least.value_or(0));
      if (stopped != Reason::none) throw Stopped(stopped);
    }
  }

 private:
  Formula formula(ConceptId c) { return context_.rules().lowering.lower(c); }

  [[nodiscard]] bool is_confined_to(const std::vector<Id>& parts) const {
    const auto is_inside = [&](Id part) { return contains(parts, part); };
    const auto has_part = [&](Id individual) { return context_.abox().part_of(individual) != no_id; };
    const std::vector<Id> needed = context_.abox().parts_for(mentions_);
    return std::all_of(needed.begin(), needed.end(), is_inside) &&
           std::all_of(mentions_.individuals.begin(), mentions_.individuals.end(), has_part);
  }

  void bound_from_above(Tableau& tableau, const std::vector<IndividualTypes*>& group) {
    BoundEvaluator evaluator = BoundEvaluator::in_model(tableau, monitor_);
    for (IndividualTypes* own_types : group) {
      monitor_.tick();
      const NodeId node =
          tableau.forest().graph().resolve(tableau.forest().graph().named(own_types->individual));
      if (sought_ == no_id && !own_types->is_complete) {
        for (const ConceptId c : context_.names(monitor_).candidates(tableau.forest(), node))
          own_types->memberships.push_back({c});
        own_types->is_complete = true;
      }
      for (MembershipBounds& membership : own_types->memberships) {
        if (membership.is_open())
          membership.upper = std::min(membership.upper, evaluator.most(node, formula(membership.to)).real);
      }
    }
  }

  void bound_from_below(Tableau& tableau, const std::vector<IndividualTypes*>& group) {
    if (!tableau.propagate_at_root(monitor_)) return;
    BoundEvaluator evaluator = BoundEvaluator::entailed(tableau, monitor_);
    for (IndividualTypes* own_types : group) {
      monitor_.tick();
      const NodeId node =
          tableau.forest().graph().resolve(tableau.forest().graph().named(own_types->individual));
      for (MembershipBounds& membership : own_types->memberships) {
        if (membership.is_open())
          membership.lower = std::max(membership.lower, evaluator.least(node, formula(membership.to)).real);
      }
    }
  }

  // A soft assumption that depends on an earlier one fails, and is left for later.
  void minimise_together(BoundSearch& search, OpenForest& forest,
                         const std::vector<IndividualTypes*>& group) {
    Tableau& tableau = *forest.tableau;
    std::vector<Literal> soft_assumptions;
    for (IndividualTypes* own_types : group) {
      for (MembershipBounds& membership : own_types->memberships) {
        if (!membership.is_open()) continue;
        const Var negated =
            tableau.add_goal({.individual = own_types->individual, .degree = ~formula(membership.to)});
        membership.lower =
            std::max(membership.lower, 1 - tableau.ceiling(negated, monitor_).value_or(Bound{1}).value);
        if (membership.is_open())
          soft_assumptions.push_back(tableau.activation_literal(negated, Bound{1 - membership.lower}));
      }
    }
    if (soft_assumptions.empty()) return;
    if (search.try_once(forest, soft_assumptions) == Tableau::Outcome::model)
      bound_from_above(tableau, group);
    for (const Literal soft : soft_assumptions) tableau.retire(soft);
    // What refuted a soft assumption has been learnt.
    bound_from_below(tableau, group);
  }

  ReasoningContext& context_;
  ConceptId sought_;
  const IdMap<IndividualTypes*>& types_;
  ResourceMonitor& monitor_;
  Mentions mentions_;
};

}  // namespace

void realize_by_saturation(ReasoningContext& context, std::vector<IndividualTypes>& types,
                           ResourceMonitor& monitor) {
  if (context.options().engine == Engine::milp || !context.abox().has_global_nominals()) return;
  std::vector<Id> individuals;
  individuals.reserve(types.size());
  for (const IndividualTypes& own : types) individuals.push_back(own.individual);
  const auto found = saturation::find_types(context.kb(), context.rules().roles, individuals, monitor);
  if (!found) return;
  context.consistency().take(true);
  for (std::size_t i = 0; i < types.size(); ++i) {
    for (const auto& [name, lower, upper] : (*found)[i]) types[i].memberships.push_back({name, lower, upper});
    types[i].is_complete = true;
  }
}

void retrieve(ReasoningContext& context, ConceptId sought, std::vector<IndividualTypes>& types,
              ResourceMonitor& monitor) {
  IdMap<IndividualTypes*> by_individual(nullptr);
  for (IndividualTypes& own_types : types) by_individual.edit(own_types.individual) = &own_types;

  const std::vector<std::vector<Id>> batches =
      types.size() == 1 ? std::vector(1, std::vector(1, context.abox().part_of(types[0].individual)))
                        : context.abox().batches(monitor.thresholds().batch_size);
  for_each_index(context, batches.size(), monitor,
                 [&](ReasoningContext& own, std::size_t i, ResourceMonitor& own_monitor) {
                   Retriever(own, sought, by_individual, own_monitor).settle_together(batches[i]);
                 });

  std::vector<IndividualTypes*> open;
  for (const std::vector<Id>& batch : batches) {
    for (IndividualTypes* own_types : types_in(context.abox(), batch, by_individual)) {
      if (has_open_membership(*own_types)) open.push_back(own_types);
    }
  }
  for_each_index(context, open.size(), monitor,
                 [&](ReasoningContext& own, std::size_t i, ResourceMonitor& own_monitor) {
                   Retriever(own, sought, by_individual, own_monitor).settle_apart(*open[i]);
                 });
}

}  // namespace sfumato
