// The completion graph of a SROIQ tableau (Horrocks, Kutz and Sattler, 2006): nodes, edges and merges.
//
// A generated node is the witness of one existential restriction, and may turn out to be another node.
// Each edge and merge stands under a solver variable, so nothing is ever retracted: the solver's present
// values decide which of them are in force.
#pragma once

#include "normal/compiled_tbox.hpp"
#include "normal/formulas.hpp"
#include "solver/cdcl/store.hpp"

namespace sfumato {

using NodeId = Id;

/// A node is only ever merged into one that comes earlier: by kind, and then by age.
enum class NodeKind : std::uint8_t {
  named,
  spare,      ///< an element of a small domain
  anonymous,  ///< the element that a query is about
  generated,
};

struct Arc {
  Var degree;
  Role role;
  NodeId to;
};

struct Universal {
  Var degree;
  Formula formula;  ///< the complement of `some`, `count` or `self`
};

/// `when` says that this node is `into`.
struct Merge {
  NodeId into;
  Literal when;
};

/// When `guard` holds, the witness is this node.
struct WitnessBinding {
  Id witness;
  Literal guard;
  Var edge;
};

struct Witness {
  NodeId source;  ///< `no_id` for the element that a query is about, whose `formula` is the filler itself
  Formula formula;
  Var degree;
  NodeId own = no_id;
  Var group = no_id;      ///< the number restriction whose other witnesses must differ from it
  bool is_bound = false;  ///< on its own node
};

struct Node {
  NodeKind kind = NodeKind::generated;
  Id individual = no_id;
  NodeId parent = no_id;
  Formula generator;  ///< the restriction that it is the witness of
  Id repeats = 0;     ///< ancestors with the same generator
  bool is_started = false;
  /// Others rely on there being just one of it, so it can neither block nor be blocked.
  bool is_pinned = false;
  Literal is_used;         ///< guards what holds of every element
  std::vector<Var> label;  ///< the variables that have been positive
  std::vector<Id> witnesses;
  std::vector<Universal> universals;
  std::vector<Arc> arcs;  ///< each edge is listed at both ends, from that end's view
  std::vector<Merge> merges;
  std::vector<WitnessBinding> bindings;

  /// Whether a model has just one of it. Unravelling may copy any other node.
  [[nodiscard]] bool is_unique() const { return kind != NodeKind::generated || is_pinned; }
};

class CompletionGraph {
 public:
  CompletionGraph(const CompiledTBox& tbox, Store& store) : tbox_(tbox), store_(store) {}

  /// These references last until a node or a witness is added.
  const Node& operator[](NodeId node) const { return nodes_[node]; }
  [[nodiscard]] const Witness& witness(Id id) const { return witnesses_[id]; }
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] Id size() const { return next_id(nodes_); }

  NodeId add_node(NodeKind kind);
  /// The node of an individual, made if need be; and the same, or `no_id`.
  NodeId named(Id individual);
  [[nodiscard]] NodeId find_named(Id individual) const { return named_.find(individual, 0); }
  /// Takes the node into use. What holds of every element holds of it under `guard`.
  void start(NodeId node, Literal guard);
  /// False if it is no generated node, or was pinned before.
  bool pin(NodeId node);
  void add_to_label(NodeId node, Var var) { nodes_[node].label.push_back(var); }
  void add_universal(NodeId node, Universal universal) { nodes_[node].universals.push_back(universal); }
  void add_arc(NodeId from, Arc arc) { nodes_[from].arcs.push_back(arc); }

  Id add_witness(const Witness& witness);
  /// The node that was made for the witness, which is made now if there is none.
  NodeId own_node(Id witness);
  void add_binding(NodeId target, const WitnessBinding& binding);

  [[nodiscard]] bool precedes(NodeId a, NodeId b) const {
    return std::pair(nodes_[a].kind, a) < std::pair(nodes_[b].kind, b);
  }
  /// Follows the merges that hold. Their literals are appended to `path`, if that is given.
  NodeId resolve(NodeId node, std::vector<Literal>* path = nullptr) const;
  Literal merge_literal(NodeId node, NodeId into);
  /// Where all of `conditions` hold, the two nodes are one.
  void merge(NodeId a, NodeId b, const std::vector<Literal>& conditions);
  /// Whether the node is that individual in the present solution.
  [[nodiscard]] bool is_named(NodeId node, Id individual) const;

  /// Whether a witness of a generated node has ever been other than that node or its child.
  [[nodiscard]] bool has_cross_links() const { return has_cross_links_; }
  /// Whether a restriction has come twice on one path. Until then the forest is bound to be finite.
  [[nodiscard]] bool has_repeats() const { return has_repeats_; }

 private:
  const CompiledTBox& tbox_;
  Store& store_;
  std::vector<Node> nodes_;
  std::vector<Witness> witnesses_;
  PairMap named_;
  IdMap<std::uint8_t> has_generated_;  // by formula
  bool has_cross_links_ = false;
  bool has_repeats_ = false;
};

}  // namespace sfumato
