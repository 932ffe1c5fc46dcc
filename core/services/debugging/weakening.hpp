// A graded axiom need not go: it may do to lower its degree.
#pragma once

#include "services/explanation/premises.hpp"

namespace sfumato {

/// The axiom of `premise` at the highest degree that leaves a model, in which some element is fully a
/// `member`. Nothing if that degree is 0, or is not found.
std::optional<Axiom> weaken(const KnowledgeBase& kb, const Options& options, const Premise& premise,
                            ConceptId member, ResourceMonitor& monitor);

}  // namespace sfumato
