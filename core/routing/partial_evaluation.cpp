#include "routing/partial_evaluation.hpp"

namespace sfumato {

namespace {

/// The data roles that a concept mentions, once for each time.
std::vector<Id> features_of(const KnowledgeBase& kb, ConceptId root) {
  std::vector<Id> features;
  if (root == no_id) return features;
  kb.concepts.walk(root, [&](ConceptId c) {
    if (is_data_restriction(kb.concepts.op(c))) features.push_back(kb.concepts.role(c).name());
    if (kb.concepts.op(c) != Op::comparison) return true;
    const Comparison& comparison = kb.comparisons[kb.concepts.ref(c)];
    features.push_back(comparison.feature);
    for (const Summand& summand : comparison.expression.summands) features.push_back(summand.name);
    return true;
  });
  return features;
}

// Two that become one have the values of both.
bool may_merge_individuals(const KnowledgeBase& kb) {
  if (kb.individuals_differ()) return false;
  for (ConceptId c = 0; c < kb.concepts.size(); ++c) {
    if (kb.concepts.op(c) == Op::nominal || is_counting(kb.concepts.op(c))) return true;
  }
  return std::any_of(kb.axioms.tbox().begin(), kb.axioms.tbox().end(), [&](const Axiom& axiom) {
    return axiom.kind == AxiomKind::same ||
           (is_one_of(axiom.kind, AxiomKind::functional, AxiomKind::inverse_functional) &&
            !kb.is_concrete(axiom.role));
  });
}

bool only_reads_values(const KnowledgeBase& kb, const Axiom& axiom) {
  bool does = axiom.kind == AxiomKind::inclusion && kb.concepts.op(axiom.right) == Op::atom;
  if (!does) return false;
  kb.concepts.walk(axiom.left, [&](ConceptId c) {
    const Op op = kb.concepts.op(c);
    if (is_one_of(op, Op::data_some, Op::comparison)) return false;
    return does =
               does && (is_conjunction(op) || is_disjunction(op) || is_one_of(op, Op::weighted, Op::w_sum));
  });
  return does;
}

}  // namespace

PartialEvaluation find_evaluable_axioms(const KnowledgeBase& kb, const std::vector<ConceptId>& asked,
                                        ResourceMonitor& monitor) {
  if (may_merge_individuals(kb)) return {};
  std::vector<bool> is_shared(kb.roles.size());
  const auto share = [&](ConceptId c) {
    for (const Id feature : features_of(kb, c)) is_shared[feature] = true;
  };
  for (const ConceptId c : asked) share(c);
  for (const Axiom& axiom : kb.axioms) {
    monitor.tick();
    const bool gives_values = axiom.kind == AxiomKind::instance && axiom.has_force() &&
                              kb.asserted_values(axiom).size() == features_of(kb, axiom.left).size();
    if (gives_values || only_reads_values(kb, axiom)) continue;
    share(axiom.left);
    share(axiom.right);
    // A value of the sub-role is one of the super-role.
    if (axiom.kind == AxiomKind::role_inclusion) is_shared[axiom.super.name()] = true;
  }
  const std::vector<Axiom>& tbox = kb.axioms.tbox();
  PartialEvaluation evaluated{std::vector<bool>(tbox.size())};
  for (std::size_t i = 0; i < tbox.size(); ++i) {
    const std::vector<Id> features = features_of(kb, tbox[i].left);
    evaluated.is_evaluated[i] =
        only_reads_values(kb, tbox[i]) &&
        std::none_of(features.begin(), features.end(), [&](Id feature) { return is_shared[feature]; });
    if (evaluated.is_evaluated[i]) evaluated.heads.push_back(tbox[i].right);
  }
  sort_unique(evaluated.heads);
  return evaluated;
}

}  // namespace sfumato
