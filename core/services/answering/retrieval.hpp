// Instance retrieval and realization: the least degrees of many individuals at once. The idea of one
// expansion for all is that of "Algorithms for Instance Retrieval and Realization in Fuzzy Ontologies"
// (2020).
//
// Each batch of the ABox's parts is expanded once. Its model bounds every degree from above, and
// propagation bounds it from below; no hub makes that slower. The degrees left open are then
// minimised together as far as they are independent, and the rest one by one.
#pragma once

#include <vector>

#include "engine/reasoning_context.hpp"

namespace sfumato {

struct MembershipBounds {
  ConceptId to;
  Rational lower = 0;
  Rational upper = 1;

  [[nodiscard]] bool is_open() const { return lower < upper; }
};

struct IndividualTypes {
  Id individual;
  std::vector<MembershipBounds> memberships{};
  /// In a realization: the individual is in no other concept name at all.
  bool is_complete = false;
};

/// Starts a realization by saturation, if the TBox names individuals: the tableau can then take no part of
/// the ABox by itself. It may also show that the ontology is consistent.
void realize_by_saturation(ReasoningContext& context, std::vector<IndividualTypes>& types,
                           ResourceMonitor& monitor);

/// Narrows each individual's one membership, that in `sought`; with `no_id`, finds those in all concept
/// names. If the ontology is consistent, the types are true at every moment, so they survive a stop.
void retrieve(ReasoningContext& context, ConceptId sought, std::vector<IndividualTypes>& types,
              ResourceMonitor& monitor);

}  // namespace sfumato
