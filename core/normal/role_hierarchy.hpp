// One thread's view of the RBox: super-roles, and automata for role chains (Horrocks and Sattler, 2004), each
// worked out when it is first needed.
#pragma once

#include <vector>

#include "normal/rbox.hpp"

namespace sfumato {

/// What follows from an edge of one role.
struct RoleFacts {
  std::vector<Id> supers;  ///< codes of the roles that include it fully, itself too; sorted
  /// Roles whose edge has a degree of its own: they include it to a degree, or are crisp.
  std::vector<GradedRole> derived;
  std::vector<Role> functional_supers;
  /// The transitive roles that it includes, itself too, with the best degree.
  std::vector<GradedRole> transitive_subs;
  /// The chains, transitivity among them, in which its edges can stand.
  std::vector<const RoleInclusion*> chains;
  /// The composite roles that a path can imply which starts with one of its edges.
  std::vector<Role> starts;
  /// Roles that cannot also link the same two.
  std::vector<std::pair<Role, Place>> disjoint_with;
  std::optional<Place> irreflexivity;
  /// The definitions of modified roles that it bears on, each with the side that includes it.
  std::vector<std::pair<const Axiom*, Role>> modifications;
};

/// The automaton of a composite role R (Horrocks and Sattler), whose two states are formulas: ∀R.C
/// before a path, and "arrived" after it. A lower role stands for its own automaton.
struct RoleAutomaton {
  Role representative;  ///< of the roles equivalent to R
  /// Paths from the first state to the second. One that ends in R leads back to the first.
  std::vector<const RoleInclusion*> steps;
  /// Chains that start with R, whose rest leads from the second state to itself.
  std::vector<const RoleInclusion*> loops;
};

/// The RBox closed under inclusion and inverses, role by role as one thread comes to need it.
class RoleHierarchy {
 public:
  explicit RoleHierarchy(const RBox& rbox);

  [[nodiscard]] const RoleOrder& order() const { return rbox_.order(); }

  /// These references stay valid. Roles that only a query names have facts too.
  const RoleFacts& operator[](Role role);
  const RoleAutomaton& automaton(Role composite);

  bool includes(Role super, Role sub) {
    if (super == sub) return true;
    const std::vector<Id>& supers = (*this)[sub].supers;
    return std::binary_search(supers.begin(), supers.end(), super.code);
  }
  /// The chains below a role whose first edge does not see to this domain of it. A path is no greater than
  /// its first edge, so the others need not be followed.
  std::vector<const RoleInclusion*> chains_that_need(Role role, ConceptId domain);
  [[nodiscard]] bool is_crisp(Role role) const { return rbox_.is_crisp(role); }
  [[nodiscard]] const std::vector<Role>& reflexive() const { return rbox_.reflexive(); }
  [[nodiscard]] bool forbids_edges() const { return rbox_.forbids_edges(); }

  /// Whether the edges that paths imply must be drawn. Passing ∀ along is enough unless something
  /// counts those edges, forbids them or rounds them up, or no automaton describes the paths.
  [[nodiscard]] bool needs_closure(Role role) const { return closed_[role.name()] != Closure::none; }
  /// The same in a model in which the feeders of the `acyclic` roles form no cycle.
  [[nodiscard]] bool needs_closure_in_trees(Role role) const {
    return closed_[role.name()] == Closure::always;
  }
  [[nodiscard]] const std::vector<Role>& acyclic() const { return rbox_.acyclic(); }
  /// Makes both true of `role` and all that feed it, as far as they are not simple.
  void require_closure_below(Role role) { close_below(role, Closure::always); }
  /// Grows whenever `needs_closure` changes, which outdates the forests built so far.
  [[nodiscard]] Id revision() const { return revision_; }

 private:
  enum class Closure : std::uint8_t { none, on_cycles, always };

  void close_below(Role role, Closure when);
  [[nodiscard]] std::vector<Role> started_by(Role role) const;

  const RBox& rbox_;
  IdMap<Closure> closed_;
  std::vector<std::unique_ptr<RoleFacts>> facts_;
  std::vector<std::unique_ptr<RoleAutomaton>> automata_;
  Id revision_ = 0;
};

}  // namespace sfumato
