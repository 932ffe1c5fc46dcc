#include "engine/workers.hpp"

#include "base/worker_pool.hpp"
#include "solver/lp/glpk.hpp"

namespace sfumato {

void for_each_index(ReasoningContext& context, std::size_t count, ResourceMonitor& monitor,
                    const std::function<void(ReasoningContext&, std::size_t, ResourceMonitor&)>& work) {
  run_in_parallel(
      count, glpk::is_thread_safe() ? context.options().threads : 1, monitor,
      [&](std::size_t index, ResourceMonitor& own) { work(context, index, own); },
      [&work, ontology = context.ontology()]() -> IndexedWork {
        return [&work, worker = std::make_shared<ReasoningContext>(ontology)](
                   std::size_t index, ResourceMonitor& own) { work(*worker, index, own); };
      });
}

}  // namespace sfumato
