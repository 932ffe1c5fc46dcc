// The labels of nodes and edges, as solver variables: the x_{v:C} and x_{(v,w):R} of Bobillo and Straccia.
//
// A label entry asks "at least this much of the formula here". It is dormant, and its rule is not applied,
// until it first becomes positive. For the model's own unknowns (primitive names, edges, data values) the
// variable is the value itself.
#pragma once

#include "normal/rule_base.hpp"
#include "tableau/completion_graph.hpp"

namespace sfumato {

/// What a solver variable stands for: a formula at a node, or an edge from it.
struct NodeAssertion {
  NodeId node = no_id;
  Formula formula;
  Role role;
  NodeId to = no_id;
  Id step = 0;  ///< at which it first became positive; until then, at which it was made
};

class Labels {
 public:
  Labels(RuleBase& rules, Store& store, CompletionGraph& graph)
      : rules_(rules), store_(store), graph_(graph) {}

  /// The variable for `f` at `node`, made if need be.
  Term term(NodeId node, Formula f);
  Var edge(NodeId from, Role role, NodeId to);
  /// A degree of the truth space that stands for no formula.
  Var add_degree(bool is_crisp, bool is_dormant = false);
  /// If it is strict, any degree above.
  Term constant(const Rational& degree, bool is_strict);
  /// Enters a variable that has become positive in its node's label.
  NodeAssertion activate(Var var);

  /// The inside of a sum or a test, compared with 0.
  Inequality inequality(NodeId node, Formula f);
  /// Where `guard` holds, the two-valued `f` is 1 at `node`.
  void require(NodeId node, Literal guard, Formula f);
  void require(NodeId node, Literal guard, const Stated& axiom);
  /// Has the search try to make `f` 1 at `node`, though it need not be. False if that was asked before.
  bool assume_softly(NodeId node, Formula f);

  /// The variable for `f` at `node`, if there is one.
  [[nodiscard]] std::optional<Term> find(NodeId node, Formula f) const;
  /// The degree of `f` at `node` that the present values vouch for. Adds no variable.
  [[nodiscard]] Number peek(NodeId node, Formula f) const;
  Sort sort_of(NodeId node, Slot slot);
  [[nodiscard]] const NodeAssertion& assertion(Var var) const { return assertions_[var]; }
  /// Those of the kind `matches`, whatever their values.
  [[nodiscard]] const std::vector<Var>& pattern_tests(NodeId node) const { return pattern_tests_[node]; }
  /// The variables of a named node that are values themselves, if it may be merged.
  [[nodiscard]] const std::vector<Var>& unknowns(NodeId node) const { return unknowns_[node]; }

  /// Says whose the next constraints are.
  void attribute(NodeId node, Place axiom = {}) { store_.set_origin({node, axiom, step_}); }
  /// Counts the events by which the forest grows.
  Id next_step() { return ++step_; }
  [[nodiscard]] Id step() const { return step_; }

 private:
  Var add_variable(NodeId node, Formula f);
  Var add_unknown_number(NodeId node, Formula f);

  RuleBase& rules_;
  Store& store_;
  CompletionGraph& graph_;
  PairMap labels_;  // (node, formula) to variable; numbers shared by all nodes are under `no_id`
  PairMap pairs_;   // (from, to) to a number for the pair
  PairMap edges_;   // (that number, role name) to variable
  PairMap soft_assumptions_;
  IdMap<NodeAssertion> assertions_;
  IdMap<std::vector<Var>> unknowns_;
  IdMap<std::vector<Var>> pattern_tests_;
  Id pair_count_ = 0;
  Id step_ = 0;
};

}  // namespace sfumato
