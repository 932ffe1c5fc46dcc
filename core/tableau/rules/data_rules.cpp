#include "tableau/rules/data_rules.hpp"

namespace sfumato {

void DataRules::limit_value(NodeId node, Var limit, Slot slot) {
  const Formula f = labels.assertion(limit).formula;
  if (!rules.roles.includes({rules.formulas[f].ref}, Role::named(slot.role))) return;
  store.add_row(always,
                Inequality::order(labels.term(node, rules.lowering.no_further_value(~f, slot)), {limit}));
}

void DataRules::expand_values(NodeId node, Formula f, Var var) {
  if (!f.is_complement())
    return store.add_row(always,
                         Inequality::order(labels.term(node, rules.lowering.enough_values(f)), {var}));
  for (Id i = 0; i < graph[node].label.size(); ++i) {
    const Formula other = labels.assertion(graph[node].label[i]).formula;
    if (rules.formulas[other].kind == Kind::has_value) limit_value(node, var, rules.formulas.slot_of(other));
  }
}

void DataRules::expand_value(NodeId node, Slot slot, Var var) {
  for (const Stated& consequence : rules.consequences_of_value(slot))
    labels.require(node, Literal::positive(var), consequence);
  const auto& disjoint_with = rules.roles[Role::named(slot.role)].disjoint_with;
  if (disjoint_with.empty() && !rules.lowering.has_many_values()) return;
  for (Id i = 0; i < graph[node].label.size(); ++i) {
    const Var other = graph[node].label[i];
    const Formula f = labels.assertion(other).formula;
    labels.attribute(node);
    if (rules.formulas[f].kind == Kind::values && f.is_complement()) limit_value(node, other, slot);
    if (rules.formulas[f].kind != Kind::has_value) continue;
    const Slot second = rules.formulas.slot_of(f);
    for (const auto& [disjoint, place] : disjoint_with) {
      if (!rules.roles.includes(disjoint, Role::named(second.role))) continue;
      labels.require(node, Literal::positive(var),
                     {rules.formulas.maximum({~f, ~rules.lowering.same_value(slot, second)}), place});
    }
  }
}

}  // namespace sfumato
