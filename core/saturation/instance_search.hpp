// The concept names of individuals, from saturation and its models of the ABox. A name that the first model
// leaves open is denied: either that is refuted, or another model does without it.
#pragma once

#include <optional>

#include "saturation/subsumer_search.hpp"

namespace sfumato::saturation {

/// For each individual, the bounds of all names that may be positive. Nothing if no model was found.
std::optional<std::vector<std::vector<NameBounds>>> find_types(const KnowledgeBase& kb, RoleHierarchy& roles,
                                                               const std::vector<Id>& individuals,
                                                               ResourceMonitor& monitor);

}  // namespace sfumato::saturation
