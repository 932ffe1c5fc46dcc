// Bounds on the degrees of many individuals, and how the tableau narrows them.
#pragma once

#include "base/worker_pool.hpp"
#include "engine/reasoning_context.hpp"
#include "horn/least_models.hpp"
#include "kb/copier.hpp"

namespace sfumato {

using horn::DegreeBounds;

struct Degrees {
  bool is_inconsistent = false;
  /// By individual, and without those that are 0.
  std::vector<DegreeBounds> bounds{};
  std::vector<Id> unsettled{};             ///< individuals that may be in further concepts
  Reason reason = Reason::no_convergence;  ///< of any that are open
};

std::span<DegreeBounds> bounds_of(Degrees& found, Id individual);
std::vector<Id> open_individuals(const Degrees& found);

enum class Sides : std::uint8_t { lower, upper, both };

/// Narrows the open bounds of these individuals. `copier` leads to the context's own ids.
void narrow(ReasoningContext& context, Copier& copier, const std::vector<Id>& individuals,
            const std::vector<ConceptId>& concepts, Sides sides, Degrees& found, ResourceMonitor& monitor);
/// On several threads, where the solver allows that.
void for_each_submodule(std::size_t count, const Options& options, ResourceMonitor& monitor,
                        const IndexedWork& work);

}  // namespace sfumato
