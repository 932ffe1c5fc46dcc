// The rules along edges: the ∀- and ∀₊-rules, domains and ranges, role inclusions, and disjoint roles.
//
// Each universal restriction meets each edge of its node once, whichever of the two is activated last. An
// edge stands for those of all roles that include it fully, which get no variable of their own.
#pragma once

#include "tableau/rules/chain_rules.hpp"
#include "tableau/rules/counting_rules.hpp"

namespace sfumato {

class RoleRules : private ForestParts {
 public:
  RoleRules(const ForestParts& parts, CountingRules& counting, ChainRules& chains)
      : ForestParts(parts), counting_(counting), chains_(chains) {}

  void expand_universal(NodeId node, Universal universal);
  void expand_edge(NodeId from, Arc arc);

  /// Calls `visit` with what the universal restriction asks of a neighbour along `role`.
  template <class Visit>
  void pass_on(Formula universal, Role role, Visit visit) {
    if (rules.formulas[universal].kind != Kind::some) return;
    const Role quantified{rules.formulas[universal].ref};
    if (rules.roles.includes(quantified, role)) visit(rules.formulas.filler(universal));
    for (const GradedRole& transitive : rules.roles[quantified].transitive_subs) {
      if (transitive.degree.is_one() && rules.roles.includes(transitive.role, role))
        visit(along(universal, transitive.role));
    }
  }

 private:
  Formula along(Formula universal, Role transitive);
  void apply(NodeId node, Universal universal, Arc arc);
  void modify(NodeId from, Arc arc, const Axiom& definition, Role side);
  void keep_roles_disjoint(NodeId from, Arc arc);

  CountingRules& counting_;
  ChainRules& chains_;
  PairMap along_;
  PairMap modified_;  // the pairs of edges that a modifier ties
};

}  // namespace sfumato
