// DataValue folding for slices. A rule whose body only reads data values has a known effect on each
// individual, which the least model holds already. The tableau would guess that effect anew, so a slice gets
// it as an assertion.
//
// That is exact if nothing else can force or use a value of those features: a model may then leave every
// other value missing, and the body is 0 there.
#pragma once

#include "horn/least_models.hpp"

namespace sfumato {

struct Folding {
  std::vector<bool> is_folded;  ///< by axiom of the TBox; empty if none is
  std::vector<ConceptId> heads;
  std::vector<horn::DegreeBounds> degrees;  ///< in the heads, by individual
};

/// Without the degrees. `asked` are the concepts that the slices will be asked about.
Folding find_foldable_rules(const KnowledgeBase& kb, const std::vector<ConceptId>& asked,
                            ResourceMonitor& monitor);

}  // namespace sfumato
