// What `--engine milp` adds: GLPK's branch and bound suggests which branches to try first. It works in
// floating point on the constraints so far, and no verdict rests on it.
#pragma once

#include <vector>

#include "solver/cdcl/store.hpp"

namespace sfumato {

/// The papers' method: states every row, clause and choice, within the present bounds, as one mixed
/// integer linear program. Returns for each variable whether GLPK's solution makes it positive, or
/// nothing if GLPK finds no solution in its time.
std::vector<bool> branching_hint(const Store& store, Var goal, ResourceMonitor& monitor);

}  // namespace sfumato
