#pragma once

#include "engine/reasoning_context.hpp"
#include "sfumato/formats.hpp"

namespace sfumato {

/// The one mixed integer program whose optimum answers the query, in CPLEX LP format; or an error that says
/// why no finite program is exact.
Conversion write_milp(ReasoningContext& context, const Query& query, ResourceMonitor& monitor);

}  // namespace sfumato
