// Partial evaluation for submodules. An axiom whose body only reads data values has a known effect on each
// individual, which the least model holds already. The tableau would guess that effect anew, so a submodule
// gets it as an assertion.
//
// That is exact if nothing else can force or use a value of those features: a model may then leave every
// other value missing, and the body is 0 there.
#pragma once

#include "horn/least_models.hpp"

namespace sfumato {

struct PartialEvaluation {
  std::vector<bool> is_evaluated;  ///< by axiom of the TBox; empty if none is
  std::vector<ConceptId> heads;
  std::vector<horn::DegreeBounds> degrees;  ///< in the heads, by individual
};

/// Without the degrees. `asked` are the concepts that the submodules will be asked about.
PartialEvaluation find_evaluable_axioms(const KnowledgeBase& kb, const std::vector<ConceptId>& asked,
                                        ResourceMonitor& monitor);

}  // namespace sfumato
