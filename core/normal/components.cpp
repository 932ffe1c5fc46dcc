#include "normal/components.hpp"

#include "kb/rules.hpp"

namespace sfumato {

namespace {

bool is_connected(const datalog::Rule& rule) {
  UnionFind linked;
  for (const datalog::Atom& atom : rule.body) {
    const bool links = is_one_of(atom.kind, datalog::AtomKind::related, datalog::AtomKind::same);
    if (links && atom.terms[0].variable != no_id && atom.terms[1].variable != no_id)
      linked.unite(atom.terms[0].variable, atom.terms[1].variable);
  }
  const std::vector<bool> is_value = rule.value_variables();
  std::vector<Id> classes;
  for (Id variable = 0; variable < is_value.size(); ++variable) {
    if (!is_value[variable]) classes.push_back(linked.find(variable));
  }
  sort_unique(classes);
  return classes.size() == 1;
}

}  // namespace

void Mentions::add(const KnowledgeBase& kb, ConceptId root) {
  if (root == no_id) return;
  const Concepts& concepts = kb.concepts;
  concepts.walk(root, [&](ConceptId c) {
    const Op op = concepts.op(c);
    if (op == Op::nominal) individuals.push_back(concepts.ref(c));
    if (op == Op::sigma_count && concepts.arity(c) == 2) {
      const std::vector<Id> all = kb.individuals.stated();
      individuals.insert(individuals.end(), all.begin(), all.end());
    }
    variables |= (op == Op::above || op == Op::below) && concepts.ref(c) != no_id;
    variables |=
        op == Op::comparison && kb.comparisons[concepts.ref(c)].against == Comparison::Against::variable;
    return true;
  });
}

void Mentions::add(const KnowledgeBase& kb, const Axiom& axiom) {
  for (const Id individual : {axiom.subject, axiom.object}) {
    if (individual != no_id) individuals.push_back(individual);
  }
  add(kb, axiom.left);
  add(kb, axiom.right);
  variables |= axiom.expression != no_id;
}

void Coupling::add(const KnowledgeBase& kb, const Axiom& axiom) {
  has_keys |= axiom.kind == AxiomKind::key;
  if (axiom.kind != AxiomKind::rule) return in_tbox.add(kb, axiom);
  const datalog::Rule rule = datalog::as_rule(kb, axiom);
  Mentions mentions;
  mentions.add(kb, axiom);
  has_unconnected_rules |= !mentions.individuals.empty() || mentions.variables || !is_connected(rule);
  shares_values |= contains(rule.value_variables(), true);
}

bool closing_reaches_far(const KnowledgeBase& kb) {
  if (kb.closed_world.empty()) return false;
  Mentions mentions;
  for (const Axiom& axiom : kb.axioms.tbox()) mentions.add(kb, axiom);
  for (const ComputedFeature& computed : kb.closed_world.features)
    Computation::walk(computed.body, [&](const Computation& part) { mentions.add(kb, part.filter); });
  return !mentions.individuals.empty() || mentions.variables;
}

Coupling coupling_of(const KnowledgeBase& kb) {
  Coupling coupling;
  coupling.has_counts = closing_reaches_far(kb);
  for (const Axiom& axiom : kb.axioms.tbox()) coupling.add(kb, axiom);
  // The variables of assertions are shared by all of them.
  coupling.in_tbox.variables |= !kb.variables.stated().empty();
  for (const Axiom& axiom : kb.axioms.abox()) coupling.in_tbox.variables |= axiom.expression != no_id;
  for (ConceptId c = 0; c < kb.concepts.size(); ++c)
    coupling.has_counts |= kb.concepts.op(c) == Op::sigma_count;
  return coupling;
}

std::vector<Id> Components::closure(std::vector<Id> ids) const {
  for (Id& id : ids) id = of(id);
  sort_unique(ids);
  std::vector<Id> all;
  for (const Id component : ids) all.insert(all.end(), members(component).begin(), members(component).end());
  return all;
}

}  // namespace sfumato
