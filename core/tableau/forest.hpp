// One completion forest: its graph, its labels, the solver that holds their constraints, and the tableau
// rules.
//
// The rules are the solver's theory. It calls `activate` when a label entry first becomes positive, on any
// branch, and the entry's rule adds constraints that hold in every model. They outlive backtracking.
#pragma once

#include "tableau/rules/data_rules.hpp"
#include "tableau/rules/datalog_rules.hpp"
#include "tableau/rules/identity_rules.hpp"
#include "tableau/rules/role_rules.hpp"
#include "tableau/rules/text_rules.hpp"

namespace sfumato {

class Forest {
 public:
  explicit Forest(RuleBase& rules);
  Forest(const Forest&) = delete;
  Forest& operator=(const Forest&) = delete;

  [[nodiscard]] RuleBase& rules() const { return parts_.rules; }
  Store& store() { return store_; }
  CompletionGraph& graph() { return graph_; }
  Labels& labels() { return labels_; }
  [[nodiscard]] const Store& store() const { return store_; }
  [[nodiscard]] const CompletionGraph& graph() const { return graph_; }
  [[nodiscard]] const Labels& labels() const { return labels_; }
  const ForestParts& parts() { return parts_; }

  ConceptRules& concept_rules() { return concept_rules_; }
  WitnessRules& witness_rules() { return witness_rules_; }
  CountingRules& counting_rules() { return counting_rules_; }
  ChainRules& chain_rules() { return chain_rules_; }
  RoleRules& role_rules() { return role_rules_; }
  TextRules& text_rules() { return text_rules_; }
  DatalogRules& datalog_rules() { return datalog_rules_; }
  IdentityRules& identity_rules() { return identity_rules_; }

 private:
  /// Applies the rule of the variable's formula or edge.
  void activate(Var var);

  Store store_;
  CompletionGraph graph_;
  Labels labels_;
  ForestParts parts_;
  ConceptRules concept_rules_{parts_};
  WitnessRules witness_rules_{parts_, concept_rules_};
  CountingRules counting_rules_{parts_, witness_rules_};
  ChainRules chain_rules_{parts_};
  RoleRules role_rules_{parts_, counting_rules_, chain_rules_};
  DataRules data_rules_{parts_};
  TextRules text_rules_{parts_};
  IdentityRules identity_rules_{parts_};
  DatalogRules datalog_rules_{parts_};
};

}  // namespace sfumato
