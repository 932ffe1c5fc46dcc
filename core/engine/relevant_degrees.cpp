#include "engine/relevant_degrees.hpp"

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
    case Op::l_at_least:
    case Op::modified:
    case Op::above:
    case Op::below:
    case Op::sigma_count: return true;
    case Op::datatype: return kb.datatypes[kb.concepts.ref(c)].kind != ShapeKind::crisp;
    case Op::comparison:
      return kb.comparisons[kb.concepts.ref(c)].against == Comparison::Against::fuzzy_number;
    default: return is_aggregation(op) && !kb.concepts.is_graded_constant(c);
  }
}

/// False if `root` does arithmetic.
template <class Visit>
bool visit_degrees(const KnowledgeBase& kb, ConceptId root, Visit visit) {
  bool compares = true;
  if (root == no_id) return true;
  kb.concepts.walk(root, [&](ConceptId c) {
    if (kb.concepts.is_graded_constant(c)) visit(clamp_to_unit(kb.concepts.numbers(c)[0]));
    return compares = compares && !is_arithmetic(kb, c);
  });
  return compares;
}

}  // namespace

bool only_compares(const KnowledgeBase& kb, ConceptId c, const std::vector<Rational>& degrees) {
  bool are_known = !degrees.empty();
  const auto look_up = [&](const Rational& degree) {
    are_known &= std::binary_search(degrees.begin(), degrees.end(), degree);
  };
  return visit_degrees(kb, c, look_up) && are_known;
}

bool survives_raising(const KnowledgeBase& kb, ConceptId c) {
  using enum Op;
  bool survives = true;
  if (c == no_id) return true;
  kb.concepts.walk(c, [&](ConceptId part) {
    const Op op = kb.concepts.op(part);
    if (is_data_restriction(op) || op == comparison || kb.concepts.is_datatype(part)) {
      bool is_crisp = true;
      survives &= visit_degrees(kb, part, [&](const Rational& /*degree*/) { is_crisp = false; }) && is_crisp;
      return false;
    }
    survives &= is_atomic(op) ||
                is_one_of(op, g_not, g_and, g_or, g_implies, g_some, g_all, g_at_least, self, nominal);
    return survives;
  });
  return survives;
}

bool survives_raising(const KnowledgeBase& kb) {
  return kb.logic == Logic::goedel &&
         std::all_of(kb.axioms.begin(), kb.axioms.end(), [&](const Axiom& axiom) {
           return axiom.relation == Relation::at_least && axiom.expression == no_id &&
                  axiom.kind != AxiomKind::modified_role &&
                  is_one_of(axiom.implication, Op::g_implies, Op::z_implies) &&
                  survives_raising(kb, axiom.left) && survives_raising(kb, axiom.right);
         });
}

std::vector<Rational> all_degrees(Id steps) {
  std::vector<Rational> degrees;
  for (Id step = 0; step <= steps; ++step) degrees.emplace_back(step, steps);
  return degrees;
}

std::vector<Rational> relevant_degrees(const KnowledgeBase& kb, ResourceMonitor& monitor) {
  if (is_archimedean(kb.logic)) return {};
  std::set<Rational> degrees{0, {1, 2}, 1};
  const auto note = [&](const Rational& degree) {
    if (degree.sign() > 0 && degree < 1) degrees.insert({degree, 1 - degree});
  };
  for (const Axiom& axiom : kb.axioms) {
    monitor.tick();
    if (axiom.kind == AxiomKind::constraint) continue;
    const bool adds = axiom.expression != no_id || axiom.kind == AxiomKind::modified_role ||
                      (axiom.implication == Op::l_implies && !axiom.degree.is_one());
    if (adds || !visit_degrees(kb, axiom.left, note) || !visit_degrees(kb, axiom.right, note)) return {};
    note(axiom.degree);
  }
  return kb.steps != 0 ? all_degrees(kb.steps) : std::vector(degrees.begin(), degrees.end());
}

}  // namespace sfumato
