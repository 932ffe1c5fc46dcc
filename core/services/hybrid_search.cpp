// The searches of the hybrid reasoner: in slices, or over the whole ontology.

#include "base/worker_pool.hpp"
#include "services/hybrid.hpp"
#include "services/model_search.hpp"
#include "services/retrieval.hpp"
#include "solver/lp/glpk.hpp"

namespace sfumato {

namespace {

enum class Sides : std::uint8_t { lower, upper, both };

template <class Work>
void for_each_slice(std::size_t count, const Options& options, ResourceMonitor& monitor, Work work) {
  run_in_parallel(count, glpk::is_thread_safe() ? options.threads : 1, monitor, work,
                  [&]() -> IndexedWork { return work; });
}

std::span<DegreeBounds> bounds_of(Degrees& found, Id individual) {
  const auto first =
      std::partition_point(found.bounds.begin(), found.bounds.end(),
                           [&](const DegreeBounds& one) { return one.individual < individual; });
  const auto last = std::find_if(first, found.bounds.end(),
                                 [&](const DegreeBounds& one) { return one.individual != individual; });
  return {found.bounds.data() + (first - found.bounds.begin()), static_cast<std::size_t>(last - first)};
}

std::vector<Id> open_individuals(const Degrees& found) {
  std::vector<Id> open;
  for (const DegreeBounds& one : found.bounds) {
    if (one.is_open() && (open.empty() || open.back() != one.individual)) open.push_back(one.individual);
  }
  return open;
}

/// Narrows the open bounds of these individuals by the tableau. `copier` leads to the context's own ids.
void narrow(ReasoningContext& context, Copier& copier, const std::vector<Id>& individuals,
            const std::vector<ConceptId>& concepts, Sides sides, Degrees& found, ResourceMonitor& monitor) {
  std::map<Id, std::vector<DegreeBounds*>> open;
  for (const Id individual : individuals) {
    for (DegreeBounds& one : bounds_of(found, individual)) {
      if (one.is_open()) open[one.concept_index].push_back(&one);
    }
  }
  for (const auto& [index, entries] : open) {
    const ConceptId c = copier.copy(concepts[index]);
    std::vector<IndividualTypes> types;
    for (const DegreeBounds* one : entries) {
      types.push_back({copier.individual(one->individual), {{c}}});
      if (sides == Sides::both) types.back().memberships[0] = {c, one->lower, one->upper};
    }
    const Reason stopped = context.attempt([&] { retrieve(context, c, types, monitor); });
    for (std::size_t i = 0; i < types.size(); ++i) {
      if (sides != Sides::upper)
        entries[i]->lower = std::max(entries[i]->lower, types[i].memberships[0].lower);
      if (sides != Sides::lower)
        entries[i]->upper = std::min(entries[i]->upper, types[i].memberships[0].upper);
    }
    if (stopped != Reason::none) throw Stopped(stopped);
  }
}

}  // namespace

std::vector<std::vector<Id>> HybridReasoner::batches_of(const std::vector<Id>& individuals,
                                                        ResourceMonitor& monitor) {
  // Each slice absorbs the TBox again.
  const std::size_t size = std::max(monitor.thresholds().slice_size, kb_.axioms.tbox().size() / 16);
  std::vector<std::vector<Id>> batches;
  const FactIndex& facts = index(monitor);
  for (const Id individual : facts.closure(individuals)) {
    if (batches.empty() || (batches.back().size() >= size && facts.component_of(individual) == individual))
      batches.emplace_back();
    batches.back().push_back(individual);
  }
  return batches;
}

HybridReasoner::State HybridReasoner::search_for_models(const std::vector<Id>& individuals,
                                                        ResourceMonitor& monitor) {
  if (individuals.empty()) return State::divided;
  const std::vector<std::vector<Id>> batches = batches_of(individuals, monitor);
  const Folding folding = fold(batches, {}, monitor);
  std::vector<State> states(batches.size(), State::divided);
  std::atomic<bool> is_refuted = false;
  for_each_slice(batches.size(), options_, monitor, [&](std::size_t i, ResourceMonitor& own) {
    for (const Slice::Nominals nominals : {Slice::Nominals::own_only, Slice::Nominals::all}) {
      if (is_refuted) return;
      Slice slice(kb_, *index_, batches[i], nominals, own, folding);
      const std::optional<bool> verdict = slice.context(options_, own).consistency().verdict({}, own);
      if (verdict == true && nominals == Slice::Nominals::own_only) return;
      states[i] =
          verdict == false && !slice.copier.has_dropped_a_nominal() ? State::inconsistent : State::undivided;
      if (states[i] == State::inconsistent) is_refuted = true;
      if (!slice.copier.has_dropped_a_nominal()) return;
    }
  });
  const auto refuted = std::find(states.begin(), states.end(), State::inconsistent);
  if (refuted == states.end()) return contains(states, State::undivided) ? State::undivided : State::divided;
  conflict_ = batches[static_cast<std::size_t>(refuted - states.begin())];
  return State::inconsistent;
}

// In a large component, the facts near an individual often entail all that a candidate allows it.
void HybridReasoner::search_nearby(const std::vector<ConceptId>& concepts, Degrees& found,
                                   ResourceMonitor& monitor) {
  const FactIndex& facts = index(monitor);
  const std::size_t size = monitor.thresholds().slice_size;
  std::vector<Id> open = open_individuals(found);
  std::erase_if(
      open, [&](Id individual) { return facts.members(facts.component_of(individual)).size() <= 4 * size; });
  if (open.size() > individuals_ / 8) return;
  count_searched(open, monitor);
  for_each_slice(open.size(), options_, monitor, [&](std::size_t i, ResourceMonitor& own) {
    Slice slice(kb_, facts, facts.neighbourhood(open[i], 1 + size / 4), Slice::Nominals::all, own);
    for (const ConceptId c : concepts) slice.copier.copy(c);
    narrow(slice.context(options_, own), slice.copier, {open[i]}, concepts, Sides::lower, found, own);
  });
}

void HybridReasoner::search(const std::vector<ConceptId>& concepts, Degrees& found,
                            ResourceMonitor& monitor) {
  if (open_individuals(found).empty()) return;
  Mentions mentions;
  for (const ConceptId c : concepts) mentions.add(kb_, c);
  bool needs_whole = !can_slice_ || !mentions.individuals.empty();
  if (!needs_whole) search_nearby(concepts, found, monitor);
  const std::vector<Id> open = open_individuals(found);
  needs_whole = needs_whole || is_most(index(monitor).closure(open).size());
  count_searched(open, monitor);
  const std::vector<std::vector<Id>> batches = batches_of(needs_whole ? std::vector<Id>() : open, monitor);
  const Folding folding = fold(batches, concepts, monitor);
  std::atomic<bool> has_dropped = false;
  for_each_slice(batches.size(), options_, monitor, [&](std::size_t i, ResourceMonitor& own) {
    Slice apart(kb_, *index_, batches[i], Slice::Nominals::own_only, own, folding);
    for (const ConceptId c : concepts) apart.copier.copy(c);
    ReasoningContext& context = apart.context(options_, own);
    if (!apart.copier.has_dropped_a_nominal())
      return narrow(context, apart.copier, batches[i], concepts, Sides::both, found, own);
    has_dropped = true;
    if (context.consistency().verdict({}, own) == true)
      narrow(context, apart.copier, batches[i], concepts, Sides::upper, found, own);
    Slice entailing(kb_, *index_, batches[i], Slice::Nominals::all, own, folding);
    for (const ConceptId c : concepts) entailing.copier.copy(c);
    narrow(entailing.context(options_, own), entailing.copier, batches[i], concepts, Sides::lower, found,
           own);
  });
  const std::vector<Id> left = open_individuals(found);
  if (left.empty() || (!needs_whole && !has_dropped)) return;
  ReasoningContext& all = whole(monitor);
  Copier in_place(kb_, kb_);
  narrow(all, in_place, left, concepts, Sides::both, found, monitor);
}

// With no model known, what the least model has still holds.
void HybridReasoner::bound_from_below(const std::vector<Id>& individuals,
                                      const std::vector<ConceptId>& concepts, Degrees& found,
                                      ResourceMonitor& monitor) {
  with_models(monitor, [&](horn::LeastModels& models) {
    if (individuals.empty() ||
        *std::max_element(individuals.begin(), individuals.end()) >= models.individuals())
      return;
    found.bounds = models.bounds(
        individuals, concepts, [](Id /*individual*/) { return false; }, monitor);
    std::erase_if(found.bounds, [](const DegreeBounds& one) { return one.lower.is_zero(); });
  });
}

Degrees HybridReasoner::search_whole(const std::vector<Id>& individuals,
                                     const std::vector<ConceptId>& concepts, ResourceMonitor& monitor) {
  ReasoningContext& all = whole(monitor);
  Degrees found;
  if (concepts.size() == 1 && individuals.size() == individuals_) {
    for (const Finding& finding :
         sfumato::answer(all, {.kind = QueryKind::all_instances, .left = concepts[0]}, monitor)) {
      if (finding.status == Status::inconsistent) return {true};
      if (finding.status == Status::bounds) found.reason = finding.reason;
      found.bounds.push_back({finding.individual, 0, finding.lower.value_or(0), finding.upper.value_or(1)});
    }
    return found;
  }
  std::vector<IndividualTypes> types(individuals.size());
  for (std::size_t i = 0; i < types.size(); ++i) types[i].individual = individuals[i];
  const Reason stopped = all.attempt([&] {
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

bool HybridReasoner::for_each_model(const std::vector<Id>& individuals, ResourceMonitor& monitor,
                                    const std::function<void(const KnowledgeBase&, const Model&)>& visit) {
  const auto take = [&](ReasoningContext& context) {
    const std::optional<ExtractedModel> found = examine(context, {}, monitor);
    monitor.check();
    if (found) visit(context.kb(), found->model);
    return found.has_value();
  };
  if (state_ != State::divided || !can_slice_) return take(whole(monitor));
  bool has_all = true;
  for (const std::vector<Id>& batch : batches_of(individuals, monitor)) {
    Slice slice(kb_, index(monitor), batch, Slice::Nominals::own_only, monitor);
    has_all &= take(slice.context(options_, monitor));
  }
  return has_all;
}

}  // namespace sfumato
