// The role axioms, indexed by role. It is immutable, and threads share it.
#pragma once

#include <optional>

#include "base/resource_monitor.hpp"
#include "kb/role_order.hpp"

namespace sfumato {

struct GradedRole {
  Role role;
  Rational degree;
  bool is_strict = false;
  Op implication = Op::z_implies;
};

/// Its super-role, with the strength of its axiom.
GradedRole step_of(const RoleInclusion& inclusion);

class RBox {
 public:
  /// What the axioms say of one role or inverse role itself, and not of those above it.
  struct Declared {
    bool is_crisp = false;
    bool is_functional = false;
    Place functionality{};  ///< the axiom that says so
    bool has_data = false;
    std::optional<Place> irreflexivity;
    std::vector<std::pair<Role, Place>> disjoint_with;
    std::vector<const Axiom*> modifications;
    std::vector<GradedRole> transitive_subs;  ///< itself too, each with the best degree
  };

  /// `kb` must outlive it, and gain no axioms.
  RBox(const KnowledgeBase& kb, ResourceMonitor& monitor);

  const Declared& operator[](Role role) const { return declared_[role.code]; }
  [[nodiscard]] const RoleOrder& order() const { return order_; }
  [[nodiscard]] bool is_crisp(Role role) const {
    return logic_ == Logic::classical || (*this)[role].is_crisp;
  }
  [[nodiscard]] const std::vector<Role>& reflexive() const { return reflexive_; }
  [[nodiscard]] bool is_told_reflexive(Role role) const {
    return contains(reflexive_, role) || contains(reflexive_, role.inverse());
  }
  /// Whether its edges are just those of its feeders: none is reflexive, and none rounds degrees up.
  [[nodiscard]] bool is_plain(Role role) const;
  /// Whether any role is irreflexive, asymmetric or disjoint from another.
  [[nodiscard]] bool forbids_edges() const { return forbids_edges_; }
  [[nodiscard]] bool has_chains() const { return has_chains_; }
  /// The roles for which automata will not do; see RoleHierarchy::needs_closure.
  [[nodiscard]] const std::vector<Role>& closed() const { return closed_; }
  /// Further such roles, which are irreflexive or asymmetric. Only a cycle of their feeders can break that.
  [[nodiscard]] const std::vector<Role>& acyclic() const { return acyclic_; }

  /// The domains that are stated for this role itself; a range is the domain of the inverse.
  /// This and the next serve RoleHierarchy::chains_that_need, and know nothing unless there are chains.
  [[nodiscard]] const std::vector<ConceptId>& told_domains(Role role) const {
    return told_domains_[role.code];
  }
  /// Whether stated inclusions between names and conjunctions make `super` at least as great as `sub`.
  [[nodiscard]] bool is_told_below(ConceptId sub, ConceptId super) const;

 private:
  void note_told(const Axiom& axiom);
  void note(const KnowledgeBase& kb, const Axiom& axiom);
  /// Changes the role and its inverse alike.
  template <class Change>
  void edit_both(Role role, Change change) {
    change(declared_.edit(role.code));
    change(declared_.edit(role.inverse().code));
  }
  void forbid_together(Role a, Role b, Place place);
  /// Whether its implication is other than the residuum that paths are measured with.
  [[nodiscard]] bool is_foreign(const RoleInclusion& inclusion) const;
  [[nodiscard]] bool defeats_automata(const RoleInclusion& inclusion) const;
  [[nodiscard]] std::vector<GradedRole> graded_supers(Role role, ResourceMonitor& monitor) const;

  const Concepts& concepts_;
  RoleOrder order_;
  Logic logic_;
  IdMap<Declared> declared_;
  IdMap<std::vector<ConceptId>> told_domains_;
  IdMap<std::vector<ConceptId>> told_supers_;
  std::vector<Role> reflexive_;
  std::vector<Role> closed_;
  std::vector<Role> acyclic_;
  bool forbids_edges_ = false;
  bool has_chains_ = false;
};

}  // namespace sfumato
