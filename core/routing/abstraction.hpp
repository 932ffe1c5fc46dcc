// Individuals that nothing links, and that have the same relevant facts, have the same degrees. So one is
// searched for each distinct label, as in SHER's summaries (Dolby et al., 2007) and in Orar (Glimm et al.,
// 2014).
#pragma once

#include "routing/relevance.hpp"

namespace sfumato {

struct Abstraction {
  std::vector<Id> searched;
  std::vector<std::pair<Id, Id>>
      represented;  ///< each other individual, with the one that is searched for it
};

/// `individuals` are whole components, and keep their order. `nominals` are those that the TBox names.
Abstraction abstract(const KnowledgeBase& kb, const FactIndex& index, const Relevance& relevance,
                     const Components& components, const std::vector<Id>& individuals,
                     const std::vector<Id>& nominals, ResourceMonitor& monitor);

}  // namespace sfumato
