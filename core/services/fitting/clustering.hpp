// The centres of clusters of numbers on a line. Each method starts from quantiles, so it is deterministic.
#pragma once

#include "base/resource_monitor.hpp"
#include "sfumato/fitting.hpp"

namespace sfumato {

/// `values` are sorted, and at least `count` of them differ. The centres rise strictly.
std::vector<double> find_centres(const std::vector<double>& values, std::size_t count, FitMethod method,
                                 ResourceMonitor& monitor);

}  // namespace sfumato
