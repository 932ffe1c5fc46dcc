#include "routing/degrees.hpp"

#include "services/answering/retrieval.hpp"
#include "solver/lp/glpk.hpp"

namespace sfumato {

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

void for_each_submodule(std::size_t count, const Options& options, ResourceMonitor& monitor,
                        const IndexedWork& work) {
  run_in_parallel(count, glpk::is_thread_safe() ? options.threads : 1, monitor, work, [&] { return work; });
}

}  // namespace sfumato
