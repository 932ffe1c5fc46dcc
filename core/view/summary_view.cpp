#include "view/views.hpp"

namespace sfumato {
namespace {

void count_axiom(const KnowledgeBase& kb, const Axiom& axiom, Summary& summary) {
  const Concepts& concepts = kb.concepts;
  const auto is_name = [&](ConceptId c) { return concepts.op(c) == Op::atom; };
  const auto pairs = [&](ConceptId list) {
    return std::size_t{concepts.arity(list)} * (concepts.arity(list) - 1) / 2;
  };
  const std::size_t counts = axiom.right == Concepts::top ? 0 : 1;
  if (axiom.kind != AxiomKind::constraint && (axiom.expression != no_id || !axiom.degree.is_one()))
    ++summary.graded_axioms;
  switch (axiom.kind) {
    case AxiomKind::instance: ++summary.concept_assertions; break;
    case AxiomKind::related: ++summary.role_assertions; break;
    case AxiomKind::inclusion:
    case AxiomKind::primitive_definition:
      (is_name(axiom.left) ? summary.primitive_inclusions : summary.general_inclusions) += counts;
      break;
    case AxiomKind::definition:
    case AxiomKind::equivalence:
      is_name(axiom.left) || is_name(axiom.right) ? ++summary.definitions : summary.general_inclusions += 2;
      break;
    case AxiomKind::disjoint: summary.disjoint_pairs += pairs(axiom.left); break;
    case AxiomKind::disjoint_union:
      ++summary.definitions;
      summary.disjoint_pairs += pairs(axiom.right);
      break;
    case AxiomKind::domain: summary.domains += counts; break;
    case AxiomKind::range: summary.ranges += counts; break;
    default: break;
  }
}

}  // namespace

std::string expressivity(const KnowledgeBase& kb) {
  const auto has = [&](auto... kinds) {
    return std::any_of(kb.axioms.begin(), kb.axioms.end(),
                       [&](const Axiom& axiom) { return ((axiom.kind == kinds) || ...); });
  };
  bool has_value_restriction = false;
  bool has_nominals = false;
  bool has_counting = false;
  bool is_qualified = false;
  bool has_inverse = has(AxiomKind::inverse, AxiomKind::inverse_functional);
  for (const Axiom& axiom : kb.axioms) {
    for (const Role role : {axiom.role, axiom.super}) has_inverse |= role.code != no_id && role.is_inverse();
    for (const ConceptId side : {axiom.left, axiom.right}) {
      if (side == no_id) continue;
      kb.concepts.walk(side, [&](ConceptId c) {
        has_value_restriction |= kb.concepts.is_value_restriction(c);
        const Op op = kb.concepts.op(c);
        has_inverse |= has_role(op) && kb.concepts.role(c).is_inverse();
        has_nominals |= op == Op::nominal;
        has_counting |= is_counting(op);
        is_qualified |= is_counting(op) && kb.concepts.operand(c) != Concepts::top;
        return op != Op::sigma_count && !kb.concepts.is_value_restriction(c);
      });
    }
  }
  const std::vector<Id> roles = kb.roles.stated();
  const bool has_features =
      std::any_of(roles.begin(), roles.end(), [&](Id role) { return kb.role_info[role].is_concrete(); });
  std::string letters = has(AxiomKind::transitive) ? "S" : "ALC";
  if (has(AxiomKind::role_chain, AxiomKind::disjoint_roles, AxiomKind::irreflexive, AxiomKind::asymmetric)) {
    letters = "SR";
  } else if (has(AxiomKind::role_inclusion, AxiomKind::symmetric)) {
    letters += 'H';
  }
  if (has_nominals || has_value_restriction) letters += has_nominals ? 'O' : 'B';
  if (has_inverse) letters += 'I';
  if (has_counting)
    letters += is_qualified ? 'Q' : 'N';
  else if (has_features || has(AxiomKind::functional, AxiomKind::inverse_functional))
    letters += 'F';
  return has_features ? letters + "(D)" : letters;
}

Summary summarise(const KnowledgeBase& kb) {
  Summary summary;
  summary.logic = kb.logic;
  summary.expressivity = expressivity(kb);
  summary.classes = kb.atoms.stated().size();
  summary.individuals = kb.individuals.stated().size();
  summary.datatypes = kb.datatypes.size();
  summary.queries = kb.queries.size();
  for (const TableStatement& statement : kb.table_statements)
    summary.described_tables.push_back(statement.name.text);
  for (const auto& cells : kb.degree_cells) summary.scored_tables.push_back(kb.sources.name(cells->source));
  for (const Id role : kb.roles.stated())
    ++(kb.role_info[role].is_concrete() ? summary.features : summary.roles);
  for (const Axiom& axiom : kb.axioms) {
    if (!axiom.is_implicit()) count_axiom(kb, axiom, summary);
  }
  for (const auto& table : kb.tables) {
    const auto edges =
        static_cast<std::size_t>(std::count_if(table->facts.begin(), table->facts.end(),
                                               [](const GradedFact& fact) { return fact.object != no_id; }));
    summary.role_assertions += edges;
    for (const GradedFact& fact : table->facts) summary.graded_axioms += fact.degree < 1 ? 1 : 0;
    summary.concept_assertions += table->size() - edges;
  }
  return summary;
}

}  // namespace sfumato
