// An axiom whose body only reads data values can be replaced by its effect if nothing else can force or use a
// value of those features: a model may then leave every other value missing, and the body is 0 there.
#include "routing/relevance.hpp"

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

void Relevance::evaluate_partially(const std::vector<ConceptId>& asked, const std::vector<Id>& individuals,
                                   horn::LeastModels& models, ResourceMonitor& monitor) {
  if (!drops_values_ || individuals.empty() || individuals.back() >= models.individuals()) return;
  const KnowledgeBase& kb = *kb_;
  const std::vector<Axiom>& tbox = kb.axioms.tbox();
  std::vector<bool> is_shared(kb.roles.size());
  std::vector<bool> is_checked(kb.roles.size());  // Its cells stay, for another axiom.
  const auto mark = [&](std::vector<bool>& marks, ConceptId c) {
    for (const Id feature : features_of(kb, c)) marks[feature] = true;
  };
  for (const ConceptId c : asked) mark(is_shared, c);
  for (const Axiom& assertion : kb.axioms.abox()) {
    monitor.tick();
    if (assertion.is_closing) continue;
    const bool gives_values = assertion.has_force() &&
                              kb.asserted_values(assertion).size() == features_of(kb, assertion.left).size();
    mark(gives_values ? is_checked : is_shared, assertion.left);
  }
  for (std::size_t i = 0; i < tbox.size(); ++i) {
    if (!is_kept_[i] || only_reads_values(kb, tbox[i])) continue;
    mark(is_shared, tbox[i].left);
    mark(is_shared, tbox[i].right);
    if (tbox[i].role.code != no_id) is_checked[tbox[i].role.name()] = true;
    // A value of the sub-role is one of the super-role.
    if (tbox[i].kind == AxiomKind::role_inclusion) is_shared[tbox[i].super.name()] = true;
  }
  std::vector<Id> evaluated_features;
  for (std::size_t i = 0; i < tbox.size(); ++i) {
    if (!is_kept_[i] || !only_reads_values(kb, tbox[i])) continue;
    const std::vector<Id> features = features_of(kb, tbox[i].left);
    is_kept_[i] =
        std::any_of(features.begin(), features.end(), [&](Id feature) { return is_shared[feature]; });
    if (is_kept_[i]) {
      mark(is_checked, tbox[i].left);
    } else {
      evaluated_heads_.push_back(tbox[i].right);
      evaluated_features.insert(evaluated_features.end(), features.begin(), features.end());
    }
  }
  for (const Id feature : evaluated_features)
    uses_.edit(feature) = is_checked[feature] ? Use::full : Use::none;
  sort_unique(evaluated_heads_);
  evaluated_ = models.bounds(
      individuals, evaluated_heads_, [](Id /*individual*/) { return false; }, monitor);
}

}  // namespace sfumato
