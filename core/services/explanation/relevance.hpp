#pragma once

#include "base/resource_monitor.hpp"
#include "services/explanation/premises.hpp"

namespace sfumato {

/// All premises, those first that are likeliest to bear on the query. It grows a ⊥-locality module (Cuenca
/// Grau et al.): an axiom matters once it would no longer hold with all names not yet met left empty.
/// The order only saves time, so it need not be right.
std::vector<const Premise*> by_relevance(const KnowledgeBase& kb, const std::vector<Premise>& premises,
                                         const Query& query, ResourceMonitor& monitor);

}  // namespace sfumato
