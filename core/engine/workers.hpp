// Threads that search.
#pragma once

#include <functional>

#include "engine/reasoning_context.hpp"

namespace sfumato {

/// Calls `work` for each index below `count`, roughly in order, and reports how many are done.
///
/// Once that has taken a while, further threads join in. Each has a context of its own over the shared
/// ontology, so they agree on concepts but not on formulas.
void for_each_index(ReasoningContext& context, std::size_t count, ResourceMonitor& monitor,
                    const std::function<void(ReasoningContext&, std::size_t, ResourceMonitor&)>& work);

}  // namespace sfumato
