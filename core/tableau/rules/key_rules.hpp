// Keys, with OWL 2's meaning: they speak only of named individuals. A key is instantiated lazily, for the
// pairs that break it in the present solution.
#pragma once

#include "tableau/rules/forest_parts.hpp"

namespace sfumato {

/// Finds the named nodes that a key cannot tell apart, and makes them merge, differ or leave its concept.
/// False if there are none.
bool enforce_keys(const ForestParts& parts, ResourceMonitor& monitor);

}  // namespace sfumato
