#pragma once

#include <memory>

#include "crisp/reducer.hpp"

namespace sfumato {

/// Extends `earlier` if that is possible, and replaces it if not.
Reduction reduce_to_crisp(const KnowledgeBase& kb, const CrispOptions& options, Syntax syntax,
                          std::unique_ptr<Reducer>& earlier, ResourceMonitor& monitor);

}  // namespace sfumato
