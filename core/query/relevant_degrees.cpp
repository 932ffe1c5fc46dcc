#include "query/relevant_degrees.hpp"

#include <set>

namespace sfumato {
namespace {

bool is_arithmetic(const KnowledgeBase& kb, ConceptId c) {
  const Op op = kb.concepts.op(c);
  switch (op) {
    case Op::l_and:
    case Op::l_or:
    case Op::l_implies:
    case Op::l_some:
    case Op::l_all:
    case Op::modified:
    case Op::above:
    case Op::below:
    case Op::sigma_count: return true;
    case Op::datatype: return kb.datatypes[kb.concepts.ref(c)].kind != ShapeKind::crisp;
    case Op::comparison:
      return kb.comparisons[kb.concepts.ref(c)].against == Comparison::Against::fuzzy_number;
    default: return is_aggregation(op);
  }
}

}  // namespace

bool only_compares(const KnowledgeBase& kb, ConceptId c) {
  bool compares = true;
  if (c != no_id)
    kb.concepts.walk(c, [&](ConceptId part) { return compares = compares && !is_arithmetic(kb, part); });
  return compares;
}

std::vector<Rational> relevant_degrees(const KnowledgeBase& kb, Watch& watch) {
  if (kb.logic == Logic::lukasiewicz) return {};
  std::set<Rational> degrees{0, {1, 2}, 1};
  for (const Axiom& axiom : kb.axioms) {
    watch.tick();
    if (axiom.kind == AxiomKind::constraint) continue;
    const bool adds =
        axiom.expression != no_id || (axiom.implication == Op::l_implies && !axiom.degree.is_one());
    if (adds || !only_compares(kb, axiom.left) || !only_compares(kb, axiom.right)) return {};
    if (axiom.degree.sign() > 0 && axiom.degree < 1) degrees.insert({axiom.degree, 1 - axiom.degree});
  }
  return {degrees.begin(), degrees.end()};
}

}  // namespace sfumato
