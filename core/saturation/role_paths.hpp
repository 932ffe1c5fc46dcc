// Where a fact that is passed along a role goes, one edge at a time. Chains and transitivity are followed by
// automata whose states are terms (Horrocks and Sattler, 2004), so no edge is ever drawn for a path.
#pragma once

#include "normal/role_hierarchy.hpp"
#include "saturation/path_automaton.hpp"
#include "saturation/stable_vector.hpp"
#include "saturation/terms.hpp"

namespace sfumato::saturation {

/// Every neighbour along one of the roles gets the fact.
struct Propagation {
  const RoleSet* roles;
  Fact fact;
  bool is_kleene_dienes = false;
};

class RolePaths {
 public:
  RolePaths(const KnowledgeBase& kb, RoleHierarchy& roles, Terms& terms);

  /// Adds the next steps from a state of the role's automaton, whose paths take the fact to their ends.
  void follow(Role role, Id state, Fact fact, std::vector<Propagation>& steps);
  bool accepts(Role role, Id state) { return automaton(role).states[state].accepts; }

  /// Whether automata tell all that follows from an edge of it. They do not if degrees change on the way.
  [[nodiscard]] bool is_supported(Role role) const { return is_unsupported_[role.name()] == 0; }
  /// The irreflexive or asymmetric roles, other than simple ones, on whose paths an edge of it can lie.
  [[nodiscard]] const std::vector<Role>& acyclic_above(Role role) const { return acyclic_above_[role.code]; }
  /// Whether something can count the edges that leave an element along it.
  bool is_counted(Role role) {
    return !roles_[role].functional_supers.empty() || has_number_restriction(role);
  }
  bool has_number_restriction(Role role);
  /// Whether the model's edges of it must be 0 or 1.
  bool is_crisp(Role role) { return roles_.is_crisp(role) || !roles_[role].derived.empty(); }
  bool includes(Role super, Role sub) {
    if (super == sub) return true;
    if (supers_[sub.code].empty()) list_supers(sub);
    const std::vector<bool>& supers = supers_[sub.code];
    return super.code < supers.size() && supers[super.code];
  }

 private:
  void find_edge_roles(const KnowledgeBase& kb);
  Role representative(Role role) { return roles_.automaton(role).representative; }
  const PathAutomaton& automaton(Role role);
  PathAutomaton build_automaton(Role role);
  void add_chain(PathAutomatonBuilder& builder, Role role, const RoleInclusion& inclusion);
  void list_supers(Role role);
  [[nodiscard]] bool follows_chains(Role role) const {
    return roles_.order().is_composite(role) && !roles_.needs_closure_in_trees(role);
  }

  RoleHierarchy& roles_;
  Terms& terms_;
  IdMap<RoleSet> edge_roles_;             // by role, those below it that the edges of saturation can have
  StableVector<PathAutomaton> automata_;  // by representative
  IdMap<std::uint8_t> is_unsupported_;
  IdMap<std::vector<Role>> acyclic_above_;
  IdMap<std::uint8_t> has_count_;
  IdMap<std::vector<bool>> supers_;
};

}  // namespace sfumato::saturation
