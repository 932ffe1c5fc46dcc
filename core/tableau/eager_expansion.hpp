// Applies the rules before any search, as the papers do. The forest's constraints then say all that the
// ontology does about its individuals, unless a rule is left that waits for a solution.
#pragma once

#include "tableau/forest.hpp"

namespace sfumato {

/// Expands these variables, and each that some constraint may ask to be positive. Returns whether every
/// solution of the constraints is now a model.
bool expand_eagerly(Forest& forest, const std::vector<Var>& roots, ResourceMonitor& monitor);

}  // namespace sfumato
