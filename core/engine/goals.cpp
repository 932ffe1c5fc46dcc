#include "engine/goals.hpp"

#include "engine/relevant_degrees.hpp"

namespace sfumato {
namespace {

// C > D, as "C ≥ α > D for some relevant α or one between two". Each α-cut is refuted by propagation
// alone, where the bare comparison would need a linear program on every branch.
Formula exceeds_at_some_cut(ReasoningContext& context, Formula greater, Formula lesser) {
  Formulas& formulas = context.rules().formulas;
  const std::vector<Rational>& degrees = context.degrees();
  std::vector<Formula> cuts;
  for (std::size_t i = 1; i < degrees.size(); ++i) {
    for (const Rational& level : {(degrees[i] + degrees[i - 1]) / 2, degrees[i]}) {
      cuts.push_back(
          formulas.minimum({formulas.test(-level, {{1, greater}}), ~formulas.test(-level, {{1, lesser}})}));
    }
  }
  return formulas.maximum(std::move(cuts));
}

Formula subsumption_goal(ReasoningContext& context, const Query& query, bool may_cut) {
  Lowering& lowering = context.rules().lowering;
  Formulas& formulas = context.rules().formulas;
  const Formula super = lowering.lower(query.left);
  const Formula sub = lowering.lower(query.right);
  // If the reader has made the concept, forests can show the formula by that name.
  const ConceptId stated =
      context.kb().concepts.find(query.implication, no_id, std::array{query.right, query.left});
  const Formula implication =
      stated != no_id ? lowering.lower(stated) : lowering.implication(query.implication, sub, super);
  if (query.maximum) return implication;
  if (!may_cut || !is_order_query(context, query) || query.implication == Op::kd_implies ||
      formulas[sub].is_crisp || formulas[super].is_crisp) {
    return ~implication;
  }
  const KnowledgeBase& kb = context.kb();
  const bool is_full = context.ontology()->survives_raising() && survives_raising(kb, query.left) &&
                       survives_raising(kb, query.right);
  const Formula exceeds =
      is_full ? formulas.minimum({formulas.test(-1, {{1, sub}}), ~formulas.test(-1, {{1, super}})})
              : exceeds_at_some_cut(context, sub, super);
  return query.implication == Op::z_implies ? exceeds : formulas.minimum({exceeds, ~super});
}

}  // namespace

Mentions mentions_of(const KnowledgeBase& kb, const Query& query) {
  Mentions mentions;
  mentions.add(kb,
               {.left = query.left, .right = query.right, .subject = query.subject, .object = query.object});
  mentions.variables |= query.kind == QueryKind::variable;
  return mentions;
}

bool is_order_query(const ReasoningContext& context, const Query& query) {
  return has_degree(query.kind) && only_compares(context.kb(), query.left, context.degrees()) &&
         only_compares(context.kb(), query.right, context.degrees()) &&
         !(query.kind == QueryKind::subsumption && query.implication == Op::l_implies);
}

Goal goal_of(ReasoningContext& context, const Query& query, bool may_cut) {
  Lowering& lowering = context.rules().lowering;
  Goal goal{.individual = query.subject};
  if (query.kind == QueryKind::variable) {
    for (const Summand& summand : query.expression.summands) {
      goal.sum.push_back({query.maximum ? summand.factor : -summand.factor, lowering.variable(summand.name)});
    }
  } else if (query.kind == QueryKind::subsumption) {
    goal.degree = subsumption_goal(context, query, may_cut);
  } else if (is_defuzzification(query.kind)) {
    goal.degree = lowering.lower(query.left);
    goal.given = defuzzification_window(context, query);
  } else {
    const Formula asked = query.kind == QueryKind::related ? lowering.related(query.role, query.object)
                                                           : lowering.lower(query.left);
    goal.degree = query.maximum ? asked : ~asked;
  }
  return goal;
}

Formula defuzzification_window(ReasoningContext& context, const Query& query) {
  const KnowledgeBase& kb = context.kb();
  const Concepts& concepts = kb.concepts;
  Lowering& lowering = context.rules().lowering;
  Formulas& formulas = context.rules().formulas;
  IdMap<std::vector<ConceptId>> bodies;
  for (const Axiom& axiom : kb.axioms.tbox()) {
    if (axiom.kind != AxiomKind::definition && axiom.kind != AxiomKind::equivalence) continue;
    if (concepts.op(axiom.left) == Op::atom) bodies.edit(concepts.ref(axiom.left)).push_back(axiom.right);
    if (concepts.op(axiom.right) == Op::atom) bodies.edit(concepts.ref(axiom.right)).push_back(axiom.left);
  }
  const Formula value = lowering.value({query.role.name()});
  std::vector<Formula> spans;
  for (std::vector<ConceptId> todo{query.left}; !todo.empty();) {
    const ConceptId next = todo.back();
    todo.pop_back();
    concepts.walk(next, [&](ConceptId c) {
      const Op op = concepts.op(c);
      if (op == Op::atom) {
        for (const ConceptId body : std::exchange(bodies.edit(concepts.ref(c)), {})) todo.push_back(body);
      } else if (op == Op::datatype) {
        const Shape& shape = kb.datatypes[concepts.ref(c)];
        spans.push_back(formulas.minimum({lowering.compare(Relation::at_least, -shape.low, {{1, value}}),
                                          lowering.compare(Relation::at_most, -shape.high, {{1, value}})}));
      }
      if (is_data_restriction(op)) return concepts.role(c) == query.role;
      return !has_role(op);
    });
  }
  return formulas.minimum({lowering.has_value({query.role.name()}),
                           lowering.has_sort({query.role.name()}, Sort::number),
                           spans.empty() ? Formulas::truth : formulas.maximum(spans)});
}

Goal extreme_of_maxima(ReasoningContext& context, const Query& query, const Goal& first,
                       const Rational& height, bool largest) {
  Formulas& formulas = context.rules().formulas;
  return {.individual = query.subject,
          .sum = {{largest ? 1 : -1, context.rules().lowering.value({query.role.name()})}},
          .given = formulas.minimum({first.given, formulas.test(-height, {{1, first.degree}})})};
}

}  // namespace sfumato
