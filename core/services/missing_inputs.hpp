// Defuzzification seeks the best of all models, so it chooses any input that has no value as it likes.
#pragma once

#include "services/hybrid.hpp"

namespace sfumato {

/// The other features that the concept reads at the query's individual, through definitions too, and of which
/// it is not known to have a value. `kb` is that of `hybrid`.
std::vector<Id> find_missing_inputs(KnowledgeBase& kb, HybridReasoner& hybrid, const Query& query,
                                    ResourceMonitor& monitor);

}  // namespace sfumato
