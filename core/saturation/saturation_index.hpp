#pragma once

#include <vector>

#include "base/resource_monitor.hpp"
#include "normal/role_hierarchy.hpp"

namespace sfumato {

/// The classical reading of the TBox, indexed by the concept that sets each rule off.
class SaturationIndex {
 public:
  struct Consequence {
    ConceptId what;
    bool keeps_cuts;  ///< It holds to at least the degree of its cause.
  };

  struct Entry {
    std::vector<Consequence> told;
    std::vector<ConceptId> composed;  ///< follow from it by their meaning alone
    std::vector<ConceptId> conjunctions;
    std::vector<ConceptId> existentials;   ///< that it is the filler of
    std::vector<ConceptId> disjoint_with;  ///< lists of disjoint concepts that it is in
    /// It stands in for a left side that saturation cannot recognise, so these might have to hold.
    std::vector<ConceptId> suspected;
    bool is_sought = false;
  };

  SaturationIndex(const KnowledgeBase& kb, Concepts& concepts, RoleHierarchy& roles,
                  ResourceMonitor& monitor);

  const Entry& operator[](ConceptId c) const { return entries_[slots_[c]]; }
  /// What holds at the source of an edge. A range is the domain of the inverse.
  const std::vector<ConceptId>& domains(Role role);
  /// For a negation: a concept that is recognised wherever its operand holds.
  [[nodiscard]] ConceptId denied_by(ConceptId negation) const { return denied_[negation]; }
  /// Whether an edge can make a sought existential restriction true at its target.
  bool is_seen_from_target(Role role);

 private:
  Entry& edit(ConceptId c);
  void add(const Axiom& axiom);
  void include(ConceptId left, ConceptId right, bool keeps_cuts);
  void keep_apart(ConceptId list);
  void suspect(ConceptId left, ConceptId right);
  /// Makes saturation recognise `c`, as far as it is built of ⊓, ⊔ and ∃.
  void seek(ConceptId c);
  /// `c` with ⊤ for each part that could hold unrecognised.
  ConceptId widened(ConceptId c);

  Concepts& concepts_;
  RoleHierarchy& roles_;
  IdMap<Id> slots_;
  std::vector<Entry> entries_{1};
  IdMap<ConceptId> denied_{Concepts::top};
  IdMap<std::vector<ConceptId>> told_domains_;
  IdMap<std::optional<std::vector<ConceptId>>> domains_;
  IdMap<std::uint8_t> is_sought_role_;
};

/// Whether an inclusion says that its left side is nowhere greater than its right.
bool is_full_inclusion(const Axiom& axiom);

}  // namespace sfumato
