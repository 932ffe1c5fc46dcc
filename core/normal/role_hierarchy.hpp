#pragma once

#include <vector>

#include "base/watch.hpp"
#include "kb/knowledge_base.hpp"

namespace sfumato {

struct GradedRole {
  Role role;
  Rational degree;
};

/// What follows from an edge of one role.
struct RoleFacts {
  std::vector<Id> supers;  ///< codes of the roles that include it fully, itself too; sorted
  /// Roles whose edge has a degree of its own: they include it to a degree, or are crisp.
  std::vector<GradedRole> derived;
  std::vector<Role> functional_supers;
  std::vector<Role> transitive_supers;
  /// The transitive roles that it includes, itself too, with the best degree.
  std::vector<GradedRole> transitive_subs;
};

/// The RBox, closed under inclusion and inverses.
class RoleHierarchy {
 public:
  RoleHierarchy(const KnowledgeBase& kb, Watch& watch);

  /// The reference stays valid. Roles that only a query names have facts too.
  const RoleFacts& operator[](Role role);
  bool includes(Role super, Role sub) {
    if (super == sub) return true;
    const std::vector<Id>& supers = (*this)[sub].supers;
    return std::binary_search(supers.begin(), supers.end(), super.code);
  }
  [[nodiscard]] bool is_crisp(Role role) const {
    return logic_ == Logic::classical || crisp_[role.name()] != 0;
  }
  [[nodiscard]] bool is_functional(Role role) const { return functional_[role.code] != 0; }
  [[nodiscard]] const std::vector<Role>& reflexive() const { return reflexive_; }

  /// Whether the edges that transitivity implies must be drawn. Passing ∀ along is enough unless
  /// something counts those edges, rounds them up, or asks whether one is a loop.
  [[nodiscard]] bool needs_closure(Role transitive) const { return closed_[transitive.name()] != 0; }
  /// Makes that true of the transitive roles below `role`.
  void require_closure_below(Role role);
  /// Grows whenever `needs_closure` changes, which outdates the forests built so far.
  [[nodiscard]] Id revision() const { return revision_; }

 private:
  void include(Role sub, Role super, const Rational& degree);
  [[nodiscard]] std::vector<GradedRole> graded_supers(Role role, Watch& watch) const;

  Logic logic_;
  IdMap<std::vector<GradedRole>> direct_supers_;
  IdMap<std::vector<GradedRole>> transitive_subs_;
  IdMap<std::uint8_t> crisp_;
  IdMap<std::uint8_t> functional_;
  IdMap<std::uint8_t> transitive_;
  IdMap<std::uint8_t> closed_;
  std::vector<Role> reflexive_;
  std::vector<std::unique_ptr<RoleFacts>> facts_;
  Id revision_ = 0;
};

}  // namespace sfumato
