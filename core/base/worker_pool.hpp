// Spreads independent tasks over threads.
#pragma once

#include <functional>

#include "base/resource_monitor.hpp"

namespace sfumato {

using IndexedWork = std::function<void(std::size_t, ResourceMonitor&)>;

/// Does `count` tasks, roughly in order, and reports how many are done. `own` runs on the calling thread.
/// Once that has taken a while, further threads join in, and each calls `make_worker` for its own function.
/// 0 `threads` is one for each core.
void run_in_parallel(std::size_t count, std::size_t threads, ResourceMonitor& monitor, const IndexedWork& own,
                     const std::function<IndexedWork()>& make_worker);

}  // namespace sfumato
