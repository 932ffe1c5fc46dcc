// Where a fact that is passed along a role goes, one edge at a time. Chains and transitivity are followed by
// automata whose states are terms (Horrocks and Sattler, 2004), so no edge is ever drawn for a path.
#pragma once

#include <set>

#include "normal/role_hierarchy.hpp"
#include "saturation/terms.hpp"

namespace sfumato::saturation {

/// Every neighbour along the role gets the fact.
struct Propagation {
  Role role;
  Fact fact;
  bool is_kleene_dienes = false;
};

class RolePaths {
 public:
  RolePaths(const KnowledgeBase& kb, RoleHierarchy& roles, Terms& terms);

  /// Adds the first steps of all paths that imply an edge of `role`.
  void follow(Role role, Fact fact, std::vector<Propagation>& steps);
  /// The same for the paths that lead on from an arrival.
  void go_on(TermId arrival, std::vector<Propagation>& steps);

  /// Whether automata tell all that follows from an edge of it. They do not if degrees change on the way.
  [[nodiscard]] bool is_supported(Role role) const { return is_unsupported_[role.name()] == 0; }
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
  using Seen = std::set<std::pair<Id, Fact>>;

  void find_used_roles(const KnowledgeBase& kb);
  void follow(Role role, Fact fact, std::vector<Propagation>& steps, Seen& seen);
  void follow(const RoleInclusion& inclusion, std::size_t first, Fact fact, std::vector<Propagation>& steps,
              Seen& seen);
  void list_supers(Role role);
  [[nodiscard]] bool has_automaton(Role role) const {
    return roles_.order().is_composite(role) && !roles_.needs_closure(role);
  }

  RoleHierarchy& roles_;
  Terms& terms_;
  IdMap<std::uint8_t> is_used_;  // by name: some model of saturation's can have an edge of it
  IdMap<std::uint8_t> is_unsupported_;
  IdMap<std::uint8_t> has_count_;
  IdMap<std::vector<bool>> supers_;
};

}  // namespace sfumato::saturation
