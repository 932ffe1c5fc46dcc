// Which roles imply which, whatever the degree: SROIQ's simple roles and regular order.
#pragma once

#include <vector>

#include "kb/knowledge_base.hpp"

namespace sfumato {

/// chain ⊑ super, to the degree of its axiom.
struct RoleInclusion {
  std::vector<Role> chain;
  Role super;
  const Axiom* axiom;

  /// Whether it says just that `super` is at least as great as the chain.
  [[nodiscard]] bool is_full() const { return axiom->degree >= 1 && axiom->implication != Op::kd_implies; }
};

class RoleOrder {
 public:
  /// `kb` must outlive it, and gain no axioms.
  explicit RoleOrder(const KnowledgeBase& kb);

  /// With symmetry, inverses and transitivity, each also read backwards.
  [[nodiscard]] const std::vector<RoleInclusion>& inclusions() const { return inclusions_; }
  /// Indices of the inclusions that end in a role, and of those that have it in their chain.
  [[nodiscard]] const std::vector<Id>& into(Role role) const { return into_[role.code]; }
  [[nodiscard]] const std::vector<Id>& using_role(Role role) const { return using_[role.code]; }

  /// Whether no path of several edges implies an edge of it.
  [[nodiscard]] bool is_simple(Role role) const { return complex_by_[role.code] == no_id; }
  /// Whether a role chain does that, and not just transitivity.
  [[nodiscard]] bool is_composite(Role role) const { return composite_by_[role.code] != no_id; }
  /// Whether only single full inclusions lead to it, so that its edges are just those of its feeders.
  [[nodiscard]] bool is_plain(Role role) const;
  /// The roles that include it fully and that it includes fully, itself too.
  [[nodiscard]] std::vector<Role> equivalents(Role role) const;
  /// The roles of the edges on any path that implies an edge of it, itself too.
  [[nodiscard]] std::vector<Role> feeders(Role role) const;

  /// The axioms that keep a role from being simple.
  [[nodiscard]] std::vector<const Axiom*> why_not_simple(Role role) const;
  /// The axioms of a cycle through the inclusion that no automaton can follow; none if it is regular.
  [[nodiscard]] std::vector<const Axiom*> irregularity(const RoleInclusion& inclusion) const;

 private:
  void add(std::vector<Role> chain, Role super, const Axiom& axiom);
  void spread(IdMap<Id>& cause, bool with_transitivity) const;
  /// The roles that reach `role`, or that it reaches, by single full inclusions.
  [[nodiscard]] std::vector<Role> related_fully(Role role, bool upwards) const;

  std::vector<RoleInclusion> inclusions_;
  IdMap<std::vector<Id>> into_;
  IdMap<std::vector<Id>> using_;
  IdMap<Id> complex_by_{no_id};
  IdMap<Id> composite_by_{no_id};
};

}  // namespace sfumato
