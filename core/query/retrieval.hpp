// Instance retrieval and realization: the least degrees of many individuals at once.
//
// Each batch of the ABox's parts is expanded once. Its model bounds every degree from above, and
// propagation bounds it from below; no hub makes that slower. The degrees left open are then
// minimised together as far as they are independent, and the rest one by one.
#pragma once

#include <vector>

#include "query/deduction.hpp"

namespace sfumato {

struct Belonging {
  ConceptId to;
  Rational lower = 0;
  Rational upper = 1;

  [[nodiscard]] bool is_open() const { return lower < upper; }
};

struct Profile {
  Id individual;
  std::vector<Belonging> belongings{};
  /// In a realization: the individual is in no other concept name at all.
  bool is_complete = false;
};

/// Narrows each profile's one belonging to `sought`; with `no_id`, finds those to all concept names.
/// If the ontology is consistent, the profiles are true at every moment, so they survive a stop.
void retrieve(Deduction& deduction, ConceptId sought, std::vector<Profile>& profiles, Watch& watch);

}  // namespace sfumato
