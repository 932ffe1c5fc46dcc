// The ∃-rule, and merging of generated nodes.
//
// Unlike the usual tableau, a merge copies no label and prunes no subtree. All that a generated node has
// comes from being a witness, so that witness is bound to the other node instead, and the rules derive there
// whatever follows. Each binding is guarded by the merges that lead to it.
#pragma once

#include "tableau/rules/concept_rules.hpp"

namespace sfumato {

class WitnessRules : private ForestParts {
 public:
  WitnessRules(const ForestParts& parts, ConceptRules& concepts) : ForestParts(parts), concepts_(concepts) {}

  /// Notes that a restriction needs a witness. It gets a node only when a completion check finds it in force.
  void add_witness(Witness wanted);
  /// Binds the witness to the node that its own node resolves to. False if it already is.
  bool bind(Id witness);

 private:
  void keep_from_siblings(NodeId target, Var group, Literal guard);
  void constrain_binding(NodeId target, const WitnessBinding& binding);

  ConceptRules& concepts_;
  PairMap indirect_bindings_;  // (witness, node) to the code of its guard
  PairMap sibling_slots_;      // (node, number restriction's variable) to its place in has_sibling_
  std::vector<Literal> has_sibling_;
};

}  // namespace sfumato
