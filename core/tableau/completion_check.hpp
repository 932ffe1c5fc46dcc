// The final check of a lazy SMT solver, for a tableau: is the solver's solution a complete, clash-free
// forest?
//
// The generating and merging rules of SROIQ (Horrocks, Kutz and Sattler, 2006) depend on which labels are
// positive, so they wait until the solver has a solution, and are applied only to the nodes that it uses.
// Whatever they add holds in every model within the limits, so learnt clauses stay valid.
#pragma once

#include <vector>

#include "tableau/blocking.hpp"

namespace sfumato {

/// How a forest is kept from growing for ever when blocking does not stop it.
enum class DomainRestriction : std::uint8_t {
  /// It is not: deep witnesses are left out. That is a relaxation, so a refutation is a proof.
  open,
  /// A witness whose restriction repeats too often must be one of its ancestors. This makes values
  /// repeat, where the least ones would only converge. A refutation proves nothing.
  loops,
  /// Every witness must be one of a few elements. A refutation proves nothing.
  small_domain,
};

/// Knows restrictions whose witness can be left unexpanded, because a model for it has been found elsewhere.
class SuccessorCache {
 public:
  /// Those models have edges to the individual, and need the formula to be 1 there.
  struct Requirement {
    Id individual;
    Formula formula;
  };

  SuccessorCache() = default;
  SuccessorCache(const SuccessorCache&) = delete;
  SuccessorCache& operator=(const SuccessorCache&) = delete;
  virtual ~SuccessorCache() = default;

  virtual bool covers(Formula existential, std::size_t forest_size, ResourceMonitor& monitor) = 0;
  [[nodiscard]] virtual const std::vector<Requirement>& requirements() const = 0;
};

struct ExpansionLimits {
  DomainRestriction domain = DomainRestriction::open;
  Id repeats = 0;  ///< of one restriction on a path; for a small domain, the spare elements
  Id nodes = no_id;
  /// The relevant degrees, if nodes may be blocked by order type.
  std::span<const Rational> constants{};
  bool may_block = true;  ///< If not, every model that is found is finite as it stands.
  SuccessorCache* successors = nullptr;
};

/// One walk over the forest that the solver's present solution describes, from the roots down. It
/// blocks nodes, merges fillers where there are too many, and gives witnesses to restrictions that lack
/// one. If it changes nothing and leaves nothing out, the solution is a model.
class CompletionCheck {
 public:
  /// `root_witness` is that of the element that a query is about, or `no_id`.
  CompletionCheck(Forest& forest, ExpansionLimits limits, Id root_witness, ResourceMonitor& monitor);

  /// Goes on from the nodes that the last walk added, which keeps a deep, thin forest from being walked once
  /// for each level. It proves nothing, so a fresh walk must follow. False if that is due now.
  bool resume();

  [[nodiscard]] bool changed() const { return changed_; }
  [[nodiscard]] bool left_out() const { return left_out_ || has_undecided_values_; }
  [[nodiscard]] bool has_undecided_values() const { return has_undecided_values_; }
  /// The nodes reached, parents first.
  [[nodiscard]] const std::vector<NodeId>& reached() const { return reached_; }
  [[nodiscard]] bool has_reached(NodeId node) const { return is_reached_[node] != 0; }
  [[nodiscard]] NodeId blocker(NodeId node) const { return blocking_.blocker(node); }
  /// Whether the model has a cached successor in this node's place, of which the forest knows nothing.
  [[nodiscard]] bool is_cached(NodeId node) const { return is_cached_[node] != 0; }
  [[nodiscard]] bool has_cached_nodes() const { return has_cached_nodes_; }
  /// Whether some blocker has other values than the node that it stands for.
  [[nodiscard]] bool is_stretched() const { return blocking_.is_stretched(); }

 private:
  void walk_from(std::size_t first);
  void reach(NodeId node);
  bool block(NodeId node);

  bool take_from_cache(NodeId node);
  bool meet_requirements();

  void follow(Id witness, std::vector<Role>& filled);
  bool avoid_new_node(Id witness, std::vector<Role>& filled);
  /// Has the search merge it into an older node, if the DomainRestriction asks for that.
  bool restrict_witness(Id witness);

  Forest& forest_;
  ExpansionLimits limits_;
  ResourceMonitor& monitor_;
  Blocking blocking_;
  std::vector<NodeId> reached_;
  IdMap<std::uint8_t> is_reached_;
  IdMap<std::uint8_t> is_cached_;
  std::optional<bool> meets_requirements_;
  bool has_cached_nodes_ = false;

  std::vector<NodeId> new_nodes_;

  bool changed_ = false;
  bool left_out_ = false;
  bool has_undecided_values_ = false;
};

}  // namespace sfumato
