// Anywhere blocking (Motik, Shearer and Horrocks, 2009), on values.
//
// A node is blocked if a copy of an earlier node's subtree could take its place: the blocker has all
// that the parent asks of the node, and the parent has all that the blocker asks back. Degrees are
// compared, which makes it sound in every logic; and only what crosses the edge is compared, which
// covers subset, equality and pairwise blocking at once and blocks sooner than any of them.
#pragma once

#include <map>
#include <unordered_map>
#include <vector>

#include "tableau/forest.hpp"

namespace sfumato {

class BlockingTest {
 public:
  /// `node` is generated and not pinned.
  BlockingTest(Forest& forest, NodeId node);

  bool is_blocked_by(NodeId blocker);
  /// Whether the parent's edge could go to the blocker itself, so that the model stays finite.
  [[nodiscard]] bool can_share(NodeId blocker) const;

 private:
  struct Need {
    Formula formula;
    Number degree;
    bool is_strict = false;
  };

  [[nodiscard]] Need need_of_witness(const Witness& witness, const Number& edge) const;
  /// What the universal restrictions of `from` ask along an arc.
  void add_needs(NodeId from, Role role, const Number& edge, std::vector<Need>& needs);
  [[nodiscard]] bool has(NodeId node, const Need& need) const;
  bool parent_witnesses_for(NodeId blocker);
  [[nodiscard]] bool keeps_functionality(NodeId blocker) const;
  [[nodiscard]] bool keeps_limit(NodeId blocker, const Universal& limit) const;
  [[nodiscard]] bool meets_parent_again(NodeId blocker) const;

  Forest& forest_;
  NodeId parent_;
  bool has_distinct_siblings_ = false;  // that it must differ from
  std::vector<Arc> up_;                 // the node's positive arcs to its parent
  std::vector<Need> needs_;
};

/// Where degrees are only compared, a subtree stays a model when all its values are stretched in a way
/// that keeps their order, 1 − x and `constants`. So a node is also blocked by one with the same order
/// type, which this returns. Gödel logic needs that: its values may have to fall for ever.
std::vector<Id> order_type(const Forest& forest, NodeId node, std::span<const Rational> constants);

/// Who blocks whom, in one solution.
class Blocking {
 public:
  /// With `constants`, the relevant degrees, nodes are also blocked by order type.
  Blocking(Forest& forest, std::span<const Rational> constants) : forest_(forest), constants_(constants) {}

  /// Seeks a blocker among the nodes that came before. If there is none, the node may block later ones.
  bool block(NodeId id, ResourceMonitor& monitor);
  /// Pins the ends of a witness's edge that could not be copied. False if it pins nothing new.
  bool pin_if_shared(NodeId source, NodeId target);

  [[nodiscard]] NodeId blocker(NodeId node) const { return blockers_[node]; }
  /// Whether some blocker has other values than the node that it stands for.
  [[nodiscard]] bool is_stretched() const { return is_stretched_; }

 private:
  bool block_by_order(NodeId id);

  Forest& forest_;
  std::span<const Rational> constants_;
  IdMap<NodeId> blockers_{no_id};
  std::unordered_map<Id, std::vector<NodeId>> unblocked_;  // by generator
  std::map<std::vector<Id>, NodeId> by_order_type_;
  bool is_stretched_ = false;
};

}  // namespace sfumato
