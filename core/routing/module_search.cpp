// The searches of a module: in submodules, or over the whole ontology.

#include "routing/module.hpp"
#include "services/answering/model_search.hpp"
#include "services/answering/retrieval.hpp"

namespace sfumato {

namespace {

/// Both are sorted by concept, and a missing one is 0.
void take_over(std::span<const DegreeBounds> known, std::span<DegreeBounds> own) {
  auto next = known.begin();
  for (DegreeBounds& one : own) {
    while (next != known.end() && next->concept_index < one.concept_index) ++next;
    const bool is_there = next != known.end() && next->concept_index == one.concept_index;
    if (is_there) one.lower = std::max(one.lower, next->lower);
    one.upper = is_there ? std::min(one.upper, next->upper) : 0;
  }
}

}  // namespace

Module::Batches Module::batches_of(const std::vector<Id>& individuals, Asked asked,
                                   ResourceMonitor& monitor) {
  Batches batches{focus_on(asked, monitor).relevance};
  const Components& components = islands(asked, monitor);
  std::vector<Id> searched = components.closure(individuals);
  if (asked != nullptr) {
    std::vector<Id> sorted = searched;
    std::sort(sorted.begin(), sorted.end());
    const bool was_evaluated = with_models(monitor, [&](horn::LeastModels& models) {
      batches.relevance.evaluate_partially(*asked, sorted, models, monitor);
    });
    if (!was_evaluated) batches.relevance = focus_on(asked, monitor).relevance;
    Abstraction found = abstract(kb_, index(), batches.relevance, components, searched,
                                 batches.relevance.coupling().in_tbox.individuals, monitor);
    searched = std::move(found.searched);
    batches.represented = std::move(found.represented);
  }
  // Each submodule absorbs the TBox again.
  const std::size_t size = std::max(monitor.thresholds().submodule_size, kb_.axioms.tbox().size() / 16);
  for (const Id individual : searched) {
    if (batches.individuals.empty() ||
        (batches.individuals.back().size() >= size && components.of(individual) == individual))
      batches.individuals.emplace_back();
    batches.individuals.back().push_back(individual);
  }
  return batches;
}

std::unique_ptr<OneStepSearch> Module::one_step_search(std::vector<Id> individuals, Asked asked,
                                                       ResourceMonitor& monitor) {
  const std::size_t largest = 4 * monitor.thresholds().submodule_size;
  if (individuals.empty() || asked == nullptr || individuals_ <= largest ||
      individuals.back() >= models_->individuals() || has_derived_edges_ || models_->is_approximate() ||
      std::any_of(asked->begin(), asked->end(), [&](ConceptId c) { return models_->looks_back(c); }))
    return nullptr;
  const Relevance& relevance = focus_on(asked, monitor).relevance;
  if (!OneStepSearch::applies(kb_, relevance, models_->rbox())) return nullptr;
  if (is_local(asked, monitor)) {
    const Components& components = islands(asked, monitor);
    std::erase_if(individuals,
                  [&](Id one) { return components.members(components.of(one)).size() <= largest; });
  }
  if (individuals.empty()) return nullptr;
  return std::make_unique<OneStepSearch>(kb_, index(), *models_, options_, *asked, relevance, individuals,
                                         monitor);
}

// A conflict is mostly among a few facts, however large their component is.
bool Module::is_refuted_nearby(ResourceMonitor& monitor) {
  const std::size_t size = monitor.thresholds().submodule_size;
  if (!has_models_ || coupling_.has_counts || individuals_ <= 4 * size) return false;
  std::vector<Id> near;
  with_models(monitor, [&](horn::LeastModels& models) {
    for (const horn::Violation& violation : models.violations(0, monitor)) {
      if (violation.individual == no_id || near.size() > size) continue;
      models.facts().for_each_name(models.facts().representative(violation.individual), [&](Id name) {
        const std::vector<Id> own = index().neighbourhood(name, 1 + size / 4);
        near.insert(near.end(), own.begin(), own.end());
      });
    }
  });
  sort_unique(near);
  bool is_refuted = false;
  attempt([&] {
    const ResourceMonitor::Allowance allowance(monitor, monitor.at_most(effort::base_entailment_work));
    Submodule submodule(kb_, index(), near, Submodule::Nominals::all, monitor);
    is_refuted = submodule.context(options_, monitor).consistency().verdict({}, monitor) == false;
  });
  monitor.check();
  if (is_refuted) conflict_ = std::move(near);
  return is_refuted;
}

Module::State Module::search_for_models(const std::vector<Id>& individuals, ResourceMonitor& monitor) {
  const std::vector<ConceptId> nothing;
  const Batches ready = batches_of(individuals, &nothing, monitor);
  const std::vector<std::vector<Id>>& batches = ready.individuals;
  std::vector<State> states(batches.size(), State::modelled);
  std::atomic<bool> is_refuted = false;
  for_each_submodule(batches.size(), options_, monitor, [&](std::size_t i, ResourceMonitor& own) {
    for (const Submodule::Nominals nominals : {Submodule::Nominals::own_only, Submodule::Nominals::all}) {
      if (is_refuted) return;
      Submodule submodule(kb_, *index_, batches[i], nominals, own, ready.relevance);
      const std::optional<bool> verdict = submodule.context(options_, own).consistency().verdict({}, own);
      if (verdict == true && nominals == Submodule::Nominals::own_only) return;
      states[i] = verdict == false && !submodule.copier.has_dropped_a_nominal() ? State::inconsistent
                                                                                : State::left_to_tableau;
      if (states[i] == State::inconsistent) is_refuted = true;
      if (!submodule.copier.has_dropped_a_nominal()) return;
    }
  });
  const auto refuted = std::find(states.begin(), states.end(), State::inconsistent);
  if (refuted == states.end())
    return contains(states, State::left_to_tableau) ? State::left_to_tableau : State::modelled;
  conflict_ = batches[static_cast<std::size_t>(refuted - states.begin())];
  return State::inconsistent;
}

// In a large component, the facts near an individual often entail all that a candidate allows it.
void Module::search_nearby(const std::vector<ConceptId>& concepts, Degrees& found, ResourceMonitor& monitor) {
  const Components& components = islands(&concepts, monitor);
  const Relevance& relevant = focus_on(&concepts, monitor).relevance;
  const FactIndex& facts = index();
  const std::size_t size = monitor.thresholds().submodule_size;
  std::vector<Id> open = open_individuals(found);
  std::erase_if(
      open, [&](Id individual) { return components.members(components.of(individual)).size() <= 4 * size; });
  if (open.size() > individuals_ / 8) return;
  report_search(open, monitor);
  for_each_submodule(open.size(), options_, monitor, [&](std::size_t i, ResourceMonitor& own) {
    Submodule near(kb_, facts, facts.neighbourhood(open[i], 1 + size / 4), Submodule::Nominals::all, own,
                   relevant);
    for (const ConceptId c : concepts) near.copier.copy(c);
    narrow(near.context(options_, own), near.copier, {open[i]}, concepts, Sides::lower, found, own);
  });
}

bool Module::search_islands(const std::vector<ConceptId>& concepts, Degrees& found,
                            ResourceMonitor& monitor) {
  const std::vector<Id> open = open_individuals(found);
  if (is_most(islands(&concepts, monitor).closure(open).size())) return false;
  report_search(open, monitor);
  const Batches ready = batches_of(open, &concepts, monitor);
  const FactIndex& facts = index();
  std::atomic<bool> has_dropped = false;
  for_each_submodule(ready.individuals.size(), options_, monitor, [&](std::size_t i, ResourceMonitor& own) {
    const std::vector<Id>& batch = ready.individuals[i];
    Submodule apart(kb_, facts, batch, Submodule::Nominals::own_only, own, ready.relevance);
    for (const ConceptId c : concepts) apart.copier.copy(c);
    ReasoningContext& context = apart.context(options_, own);
    if (!apart.copier.has_dropped_a_nominal())
      return narrow(context, apart.copier, batch, concepts, Sides::both, found, own);
    has_dropped = true;
    if (context.consistency().verdict({}, own) == true)
      narrow(context, apart.copier, batch, concepts, Sides::upper, found, own);
    Submodule entailing(kb_, facts, batch, Submodule::Nominals::all, own, ready.relevance);
    for (const ConceptId c : concepts) entailing.copier.copy(c);
    narrow(entailing.context(options_, own), entailing.copier, batch, concepts, Sides::lower, found, own);
  });
  for (const auto& [individual, representative] : ready.represented)
    take_over(bounds_of(found, representative), bounds_of(found, individual));
  return !has_dropped;
}

void Module::search(const std::vector<ConceptId>& concepts, Degrees& found, ResourceMonitor& monitor) {
  if (open_individuals(found).empty()) return;
  Mentions mentions;
  for (const ConceptId c : concepts) mentions.add(kb_, c);
  with_models(monitor, [&](horn::LeastModels& /*models*/) {
    const std::unique_ptr<OneStepSearch> search =
        one_step_search(open_individuals(found), &concepts, monitor);
    if (!search) return;
    report_search(open_individuals(found), monitor);
    const Validity& first = validity(0, &concepts, monitor);
    search->narrow(
        found, [&](Id individual) { return first.has_model(individual); }, monitor);
  });
  if (mentions.individuals.empty() && is_local(&concepts, monitor)) {
    search_nearby(concepts, found, monitor);
    if (search_islands(concepts, found, monitor)) return;
  }
  const std::vector<Id> left = open_individuals(found);
  if (left.empty()) return;
  report_search(left, monitor);
  ReasoningContext& all = whole(monitor);
  Copier in_place(kb_, kb_);
  narrow(all, in_place, left, concepts, Sides::both, found, monitor);
}

// With no model known, what the least model has still holds.
void Module::bound_from_below(const std::vector<Id>& individuals, const std::vector<ConceptId>& concepts,
                              Degrees& found, ResourceMonitor& monitor) {
  with_models(monitor, [&](horn::LeastModels& models) {
    if (individuals.empty() ||
        *std::max_element(individuals.begin(), individuals.end()) >= models.individuals())
      return;
    found.bounds = models.bounds(
        individuals, concepts, [](Id /*individual*/) { return false; }, monitor);
    std::erase_if(found.bounds, [](const DegreeBounds& one) { return one.lower.is_zero(); });
  });
}

Degrees Module::search_whole(const std::vector<Id>& individuals, const std::vector<ConceptId>& concepts,
                             ResourceMonitor& monitor) {
  ReasoningContext& all = whole(monitor);
  Degrees found;
  const bool asks_all = individuals.size() == individuals_;
  // Realization only knows names.
  if (concepts.size() == 1 && (asks_all || kb_.concepts.op(concepts[0]) != Op::atom)) {
    for (std::size_t i = 0; i < (asks_all ? 1 : individuals.size()); ++i) {
      const Query query{.kind = asks_all ? QueryKind::all_instances : QueryKind::instance,
                        .left = concepts[0],
                        .subject = asks_all ? no_id : individuals[i]};
      for (const Finding& finding : sfumato::answer(all, query, monitor)) {
        if (finding.status == Status::inconsistent) return {true};
        if (finding.status == Status::bounds) found.reason = finding.reason;
        found.bounds.push_back({asks_all ? finding.individual : individuals[i], 0, finding.lower.value_or(0),
                                finding.upper.value_or(1)});
      }
    }
    return found;
  }
  std::vector<IndividualTypes> types(individuals.size());
  for (std::size_t i = 0; i < types.size(); ++i) types[i].individual = individuals[i];
  const Reason stopped = all.attempt([&] {
    realize_by_saturation(all, types, monitor);
    const std::optional<bool> verdict = all.consistency().verdict({}, monitor);
    found.is_inconsistent = verdict == false;
    if (!verdict) bound_from_below(individuals, concepts, found, monitor);
    if (verdict != true) return;
    monitor.enter(Stage::answering);
    retrieve(all, no_id, types, monitor);
  });
  if (stopped != Reason::none) found.reason = stopped;
  IdMap<Id> index_of(no_id);
  for (Id i = 0; i < concepts.size(); ++i) index_of.edit(concepts[i]) = i;
  for (IndividualTypes& own : types) {
    if (!own.is_complete) found.unsettled.push_back(own.individual);
    for (MembershipBounds& membership : own.memberships) {
      if (index_of[membership.to] != no_id)
        found.bounds.push_back({own.individual, index_of[membership.to], std::move(membership.lower),
                                std::move(membership.upper)});
    }
  }
  return found;
}

bool Module::for_each_model(const std::vector<Id>& individuals, ResourceMonitor& monitor,
                            const std::function<void(const KnowledgeBase&, const Model&)>& visit) {
  const auto take = [&](ReasoningContext& context) {
    const std::optional<ExtractedModel> found = examine(context, {}, monitor);
    monitor.check();
    if (found) visit(context.kb(), found->model);
    return found.has_value();
  };
  if (state_ != State::modelled || !is_local(nullptr, monitor)) return take(whole(monitor));
  bool has_all = true;
  const Batches batches = batches_of(individuals, nullptr, monitor);
  for (const std::vector<Id>& batch : batches.individuals) {
    Submodule submodule(kb_, index(), batch, Submodule::Nominals::own_only, monitor);
    has_all &= take(submodule.context(options_, monitor));
  }
  return has_all;
}

}  // namespace sfumato
