#include "services/debugging/weakening.hpp"

#include "services/answering/answering.hpp"

namespace sfumato {

std::optional<Axiom> weaken(const KnowledgeBase& kb, const Options& options, const Premise& premise,
                            ConceptId member, ResourceMonitor& monitor) {
  if (kb.logic == Logic::classical || premise.axioms.size() != 1) return std::nullopt;
  Axiom axiom = *premise.axioms[0];
  const bool is_graded = asserts_degree(axiom.kind) ||
                         (axiom.kind == AxiomKind::inclusion && axiom.implication != Op::z_implies);
  if (!is_graded || axiom.relation != Relation::at_least || axiom.is_strict || axiom.expression != no_id)
    return std::nullopt;
  KnowledgeBase rest = kb;
  rest.axioms.erase_if([&](const Axiom& other) { return other.place.key() == premise.place.key(); });
  // No text can spell a name with a quote in it.
  const LinearExpression degree{0, {{1, rest.variables.intern("\"degree\"")}}};
  if (member != Concepts::top) {
    const Id witness = rest.individuals.intern("\"witness\"");
    rest.individuals.mark_stated(witness);
    rest.axioms.add({.left = member, .subject = witness});
  }
  const auto ask_with = [&](const Axiom& own, const Query& query) {
    KnowledgeBase trial = rest;
    trial.axioms.add(own);
    ReasoningContext context(trial, options, monitor);
    const ResourceMonitor::Allowance allowance(monitor, effort::base_entailment_work + 4 * monitor.work());
    return answer(context, query, monitor).at(0);
  };
  Axiom open = axiom;
  open.expression = next_id(rest.expressions);
  rest.expressions.push_back(degree);
  const Finding highest =
      ask_with(open, {.kind = QueryKind::variable, .maximum = true, .expression = degree});
  monitor.check();
  if (highest.status != Status::exact || !highest.lower) return std::nullopt;
  constexpr int millionths = 1'000'000;
  axiom.degree = kb.round_down((*highest.lower * millionths).floor() / millionths);
  // A supremum need not be attained.
  if (axiom.degree.is_zero() || ask_with(axiom, {}).status != Status::exact) return std::nullopt;
  return axiom;
}

}  // namespace sfumato
