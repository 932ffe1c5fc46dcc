// Chooses the forest and the kind of search for one goal.
#pragma once

#include "engine/reasoning_context.hpp"

namespace sfumato {

/// Narrows `supremum`, looking only at the parts of the ABox that the goal can reach. `only_compares` says
/// that the goal does no arithmetic on degrees.
void maximise(ReasoningContext& context, const Goal& goal, const Mentions& mentions, bool only_compares,
              Supremum& supremum, ResourceMonitor& monitor, const SearchHooks& hooks = {});

}  // namespace sfumato
