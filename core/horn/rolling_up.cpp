#include "horn/rolling_up.hpp"

#include "horn/horn_rules.hpp"

namespace sfumato::horn {

namespace {

using datalog::Atom;
using datalog::AtomKind;

bool is_tree_shaped(const KnowledgeBase& kb, const datalog::Rule& rule) {
  const auto has_only_variables = [](const Atom& atom) {
    return std::all_of(atom.terms.begin(), atom.terms.end(),
                       [](const datalog::Term& term) { return term.variable != no_id; });
  };
  UnionFind tree;
  std::size_t edges = 0;
  for (const Atom& atom : rule.body) {
    if (!is_one_of(atom.kind, AtomKind::instance, AtomKind::related) || !has_only_variables(atom))
      return false;
    if (atom.kind == AtomKind::instance) continue;
    if (tree.find(atom.terms[0].variable) == tree.find(atom.terms[1].variable)) return false;
    tree.unite(atom.terms[0].variable, atom.terms[1].variable);
    ++edges;
  }
  const auto raises_a_name = [&](const Atom& atom) {
    return atom.kind == AtomKind::instance && has_only_variables(atom) &&
           kb.concepts.op(atom.predicate) == Op::atom;
  };
  return edges + 1 == rule.variables.size() && rule.degree <= 1 && !rule.head.empty() &&
         std::all_of(rule.head.begin(), rule.head.end(), raises_a_name);
}

bool feeds(const datalog::Rule& writer, const datalog::Rule& reader) {
  return std::any_of(writer.head.begin(), writer.head.end(), [&](const Atom& written) {
    return std::any_of(reader.body.begin(), reader.body.end(), [&](const Atom& read) {
      return read.kind == written.kind && read.predicate == written.predicate &&
             read.role.name() == written.role.name();
    });
  });
}

/// The inclusions between names that lead from the head of one of these rules to the body of one, as rules.
std::vector<datalog::Rule> inclusions_between(const KnowledgeBase& kb,
                                              const std::vector<datalog::Rule>& rules) {
  std::vector<const Axiom*> inclusions;
  for (const Axiom& axiom : kb.axioms.tbox()) {
    if (is_one_of(axiom.kind, AxiomKind::inclusion, AxiomKind::primitive_definition) &&
        kb.concepts.op(axiom.left) == Op::atom && kb.concepts.op(axiom.right) == Op::atom &&
        !axiom.residuum_degree(kb.logic).is_zero())
      inclusions.push_back(&axiom);
  }
  for (const bool is_forward : {true, false}) {
    std::set<ConceptId> reached;
    for (const datalog::Rule& rule : rules) {
      for (const Atom& atom : is_forward ? rule.head : rule.body) reached.insert(atom.predicate);
    }
    const auto is_unreached = [&](const Axiom* own) {
      return !reached.contains(is_forward ? own->left : own->right);
    };
    for (std::size_t known = 0; std::exchange(known, reached.size()) < reached.size();) {
      for (const Axiom* own : inclusions) {
        if (!is_unreached(own)) reached.insert(is_forward ? own->right : own->left);
      }
    }
    std::erase_if(inclusions, is_unreached);
  }
  std::vector<datalog::Rule> found;
  found.reserve(inclusions.size());
  for (const Axiom* own : inclusions) {
    const auto member_of = [](ConceptId c) { return Atom{.terms = {{.variable = 0}}, .predicate = c}; };
    found.push_back(
        {{member_of(own->left)}, {member_of(own->right)}, {"x"}, own->residuum_degree(kb.logic), own->place});
  }
  return found;
}

}  // namespace

SortedRules sort_rules(const KnowledgeBase& kb) {
  std::vector<datalog::Rule> rules = datalog::rules_of(kb);
  std::vector<bool> is_joined(rules.size());
  std::vector<std::size_t> todo;
  const auto join = [&](std::size_t rule) {
    is_joined[rule] = true;
    todo.push_back(rule);
  };
  for (std::size_t rule = 0; rule < rules.size(); ++rule) {
    if (!is_tree_shaped(kb, rules[rule])) join(rule);
  }
  // Rules that feed one another stay together, since each turn between the two sides is a pass over all
  // facts.
  while (!todo.empty()) {
    const std::size_t writer = todo.back();
    todo.pop_back();
    for (std::size_t rule = 0; rule < rules.size(); ++rule) {
      if (!is_joined[rule] && feeds(rules[writer], rules[rule])) join(rule);
    }
  }
  SortedRules sorted;
  for (std::size_t rule = 0; rule < rules.size(); ++rule)
    (is_joined[rule] ? sorted.joined : sorted.rolled_up).push_back(std::move(rules[rule]));
  for (datalog::Rule& rule : inclusions_between(kb, sorted.joined)) sorted.joined.push_back(std::move(rule));
  return sorted;
}

Formula HornRules::roll_up(const datalog::Rule& rule, Id variable, const Atom* parent) {
  std::vector<Formula> conjuncts;
  for (const Atom& atom : rule.body) {
    const bool is_first = atom.terms[0].variable == variable;
    if (&atom == parent || (!is_first && atom.terms.back().variable != variable)) continue;
    conjuncts.push_back(atom.kind == AtomKind::instance
                            ? rules_.lowering.lower(atom.predicate)
                            : rules_.lowering.quantifier(
                                  connectives(kb_.logic).some, is_first ? atom.role : atom.role.inverse(),
                                  roll_up(rule, atom.terms[is_first ? 1 : 0].variable, &atom)));
  }
  if (!named_) named_ = add_auxiliary({Auxiliary::named});
  return conjuncts.empty() ? named_
                           : formulas_.minimum({rules_.lowering.conjunction(std::move(conjuncts)), named_});
}

void HornRules::note_negations(const datalog::Rule& rule) {
  place_ = rule.place;
  std::map<Id, std::vector<ConceptId>> by_variable;
  for (const Atom& atom : rule.body) {
    if (atom.kind == AtomKind::instance) by_variable[atom.terms[0].variable].push_back(atom.predicate);
  }
  for (auto& own : by_variable) note_negations(std::move(own.second));
}

void HornRules::add(const datalog::Rule& rule) {
  note_negations(rule);
  for (const Atom& atom : rule.head) {
    const Formula body = roll_up(rule, atom.terms[0].variable, nullptr);
    require(
        rules_.lowering.lower(atom.predicate),
        rule.degree.is_one() ? body : rules_.lowering.conjunction({body, formulas_.constant(rule.degree)}));
  }
}

}  // namespace sfumato::horn
