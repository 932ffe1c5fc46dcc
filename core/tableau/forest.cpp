#include "tableau/forest.hpp"

namespace sfumato {

Forest::Forest(RuleBase& rules)
    : store_(rules.kb.steps, [this](Var var) { activate(var); }),
      graph_(rules.tbox, store_),
      labels_(rules, store_, graph_),
      parts_{rules, store_, graph_, labels_} {}

void Forest::activate(Var var) {
  const auto [node, f, role, to, step] = labels_.activate(var);
  if (!f) return role_rules_.expand_edge(node, {var, role, to});
  const Formulas& formulas = rules().formulas;
  switch (formulas[f].kind) {
    case Kind::atom: return concept_rules_.unfold(node, formulas[f].ref, var);
    case Kind::defined: return concept_rules_.expand_definition(node, f, var);
    case Kind::sum: return concept_rules_.expand_sum(node, f, var);
    case Kind::test: return labels_.require(node, Literal::positive(var), f);
    case Kind::rank: return concept_rules_.expand_rank(node, f, var);
    case Kind::residuum: return concept_rules_.expand_residuum(node, f, var);
    case Kind::product:
    case Kind::quotient: return concept_rules_.expand_product(node, f, var);
    case Kind::has_value: return data_rules_.expand_value(node, formulas.slot_of(f), var);
    case Kind::values: return data_rules_.expand_values(node, f, var);
    case Kind::some:
      return f.is_complement() ? role_rules_.expand_universal(node, {var, f})
                               : witness_rules_.add_witness({node, f, var});
    case Kind::count:
      return f.is_complement() ? role_rules_.expand_universal(node, {var, f})
                               : counting_rules_.expand_at_least(node, f, var);
    case Kind::self: return role_rules_.expand_universal(node, {var, f});
    case Kind::arrival: return chain_rules_.expand_arrival(node, f, var);
    case Kind::nominal:
      // The complement only has to clash with the nominal, which a merge brings.
      if (!f.is_complement()) graph_.merge(node, graph_.named(formulas[f].ref), {Literal::positive(var)});
      return;
    default: return;
  }
}

}  // namespace sfumato
