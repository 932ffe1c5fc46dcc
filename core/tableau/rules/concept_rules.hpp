// The rules that stay within a node: the connectives, and lazy unfolding of the absorbed TBox (Bobillo and
// Straccia, "Optimising Fuzzy Description Logic Reasoners with General Concept Inclusion Absorption").
//
// Each takes the variable v that asks for at least so much of a formula, and adds constraints that every
// model meets. In the comments, a formula's name stands for the degree asked of it.
#pragma once

#include "tableau/rules/forest_parts.hpp"

namespace sfumato {

class ConceptRules : private ForestParts {
 public:
  explicit ConceptRules(const ForestParts& parts) : ForestParts(parts) {}

  /// Applies Tg and reflexivity to a node that comes into use, once.
  void start(NodeId node);
  /// Applies the axioms of Tinc and Tdisj that a primitive name sets off.
  void unfold(NodeId node, Id name, Var var);
  void expand_definition(NodeId node, Formula f, Var var);
  void expand_sum(NodeId node, Formula f, Var var);
  void expand_rank(NodeId node, Formula f, Var var);
  void expand_residuum(NodeId node, Formula f, Var var);
  void expand_product(NodeId node, Formula f, Var var);

 private:
  void keep_disjoint(NodeId node, Id group, Var var);

  PairMap disjoint_slots_;  // (node, disjointness) to its list in disjoint_members_
  std::vector<std::vector<Var>> disjoint_members_;
};

}  // namespace sfumato
