// The least change of all scores in tables that gives a model; see docs/repair.md.
#pragma once

#include "routing/module.hpp"
#include "sfumato/repair.hpp"

namespace sfumato {

/// The tables come with their cells and changes alone, in the order of `degree_cells`. A stop keeps the rows
/// so far, but throws if there are none.
Repair repair_scores(Module& module, const RepairOptions& options, ResourceMonitor& monitor);

}  // namespace sfumato
