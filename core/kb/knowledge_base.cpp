#include "kb/knowledge_base.hpp"

#include <fmt/format.h>

#include <numeric>

namespace sfumato {

ConceptId KnowledgeBase::intern(Comparison comparison) {
  const auto exact = [](const Rational& number) {
    return fmt::format("{}~{}", number.to_string(), number.hash());
  };
  std::string key = fmt::format("{} {} {} {} {}", comparison.feature, static_cast<int>(comparison.relation),
                                static_cast<int>(comparison.against), comparison.name,
                                exact(comparison.expression.constant));
  for (const Summand& summand : comparison.expression.summands) {
    key += fmt::format(" {}*{}", exact(summand.factor), summand.name);
  }
  for (const Rational& parameter : comparison.number.parameters) key += " " + exact(parameter);
  const Id id = comparison_keys.intern(key);
  if (id == comparisons.size()) comparisons.push_back(std::move(comparison));
  return concepts.leaf(Op::comparison, id);
}

bool KnowledgeBase::has_one_value(Role role) const {
  std::vector<Role> supers{role};
  for (std::size_t i = 0; i < supers.size(); ++i) {
    if (role_info[supers[i].name()].type != ValueType::undeclared) return true;
    for (const Axiom& axiom : axioms) {
      if (axiom.role != supers[i]) continue;
      if (axiom.kind == AxiomKind::functional) return true;
      const bool leads_up = axiom.kind == AxiomKind::role_inclusion && axiom.degree.sign() > 0;
      if (leads_up && !contains(supers, axiom.super)) supers.push_back(axiom.super);
    }
  }
  return false;
}

std::vector<AssertedValue> KnowledgeBase::asserted_values(const Axiom& axiom) const {
  std::vector<AssertedValue> values;
  if (axiom.kind != AxiomKind::instance) return values;
  concepts.walk(axiom.left, [&](ConceptId c) {
    if (concepts.op(c) != Op::comparison) return is_conjunction(concepts.op(c));
    const Comparison& comparison = comparisons[concepts.ref(c)];
    if (comparison.relation == Relation::equal && comparison.against == Comparison::Against::features &&
        comparison.expression.summands.empty()) {
      values.push_back({comparison.feature, comparison.expression.constant});
    }
    return false;
  });
  return values;
}

std::vector<Rational> KnowledgeBase::rank_weights(ConceptId c) const {
  std::vector<Rational> weights = concepts.numbers(c);
  if (concepts.op(c) == Op::choquet)
    std::adjacent_difference(weights.begin(), weights.end(), weights.begin());
  if (concepts.op(c) == Op::q_owa) {
    const Polyline quantifier = datatypes[concepts.ref(c)].polyline();
    const std::int64_t n = concepts.arity(c);
    for (std::int64_t i = 0; i < n; ++i) {
      weights.push_back(value_at(quantifier, {i + 1, n}) - value_at(quantifier, {i, n}));
    }
  }
  return weights;
}

Rational KnowledgeBase::total_weight(ConceptId c) const {
  const Op op = concepts.op(c);
  if (op != Op::weighted && op != Op::w_sum && op != Op::w_sum_zero && op != Op::owa && op != Op::choquet)
    return 1;
  // Choquet weights may fall, so take the greatest running sum.
  Rational sum;
  Rational greatest;
  for (const Rational& weight : rank_weights(c)) greatest = std::max(greatest, sum += weight);
  return greatest;
}

}  // namespace sfumato
