// The steps of a derivation that apply a DL-safe rule, each with its binding.
#pragma once

#include "base/resource_monitor.hpp"
#include "services/explanation/bound_table.hpp"

namespace sfumato {

/// Only forwards, from lower bounds. It derives a computed value only if that has a concept already.
void apply_rule(BoundTable& table, const Axiom& axiom, ResourceMonitor& monitor);

}  // namespace sfumato
