// The paths that imply an edge of a role. In a regular hierarchy they are: any paths w with w∘R ⊑ R, then an
// edge or another path, then any paths w with R∘w ⊑ R; and if R is transitive, all that again.
//
// Plan follows them backwards from a filler, for all elements at once, and RoleSearch forwards from one.
#pragma once

#include <span>

#include "horn/facts.hpp"

namespace sfumato::horn {

struct RolePaths {
  /// A role inclusion into one of the roles.
  struct Chain {
    const RoleInclusion* inclusion;
    bool starts_with_role;
    bool ends_with_role;
    bool ends_in_cycle;  ///< Its last role is one of them, or depends on one in turn.

    /// Without the role at its start, and perhaps without its last.
    [[nodiscard]] std::span<const Role> middle(bool drops_last) const {
      const std::span<const Role> all = inclusion->chain;
      return all.first(all.size() - (drops_last ? 1 : 0)).subspan(starts_with_role ? 1 : 0);
    }
  };

  /// The edges of all `own_roles` count as the role's.
  RolePaths(const RBox& rbox, std::vector<Role> own_roles);
  /// Throws Unsupported unless following the edges one by one, joined by `link`, gives the degree of a path.
  void require_followable(const RBox& rbox, Logic logic, Link link) const;

  std::vector<Role> roles;
  std::vector<Chain> chains;
  bool is_reflexive = false;
};

}  // namespace sfumato::horn
