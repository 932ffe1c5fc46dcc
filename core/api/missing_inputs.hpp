// Defuzzification seeks the best of all models, so it chooses any input that has no value as it likes.
#pragma once

#include "routing/module.hpp"

namespace sfumato {

/// The other features that the concept reads at the query's individual, through definitions too, and of which
/// it is not known to have a value.
std::vector<Id> find_missing_inputs(Module& module, const Query& query, ResourceMonitor& monitor);

}  // namespace sfumato
