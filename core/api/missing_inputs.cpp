#include "api/missing_inputs.hpp"

namespace sfumato {

std::vector<Id> find_missing_inputs(Module& module, const Query& query, ResourceMonitor& monitor) {
  KnowledgeBase& kb = module.kb();
  const Concepts& concepts = kb.concepts;
  std::unordered_multimap<ConceptId, ConceptId> bodies;
  for (const Axiom& axiom : kb.axioms.tbox()) {
    if (relates_two_concepts(axiom.kind) && concepts.op(axiom.left) == Op::atom)
      bodies.emplace(axiom.left, axiom.right);
  }
  std::vector<Id> features;
  std::vector<bool> is_seen(concepts.size());
  for (std::vector<ConceptId> todo{query.left}; !todo.empty();) {
    const ConceptId next = todo.back();
    todo.pop_back();
    concepts.walk(next, [&](ConceptId c) {
      if (is_seen[c]) return false;
      is_seen[c] = true;
      for (auto [body, end] = bodies.equal_range(c); body != end; ++body) todo.push_back(body->second);
      if (is_data_restriction(concepts.op(c))) features.push_back(concepts.role(c).name());
      if (concepts.op(c) == Op::comparison) features.push_back(kb.comparisons[concepts.ref(c)].feature);
      return !has_role(concepts.op(c));
    });
  }
  sort_unique(features);
  std::erase_if(features, [&](Id feature) {
    if (feature == query.role.name()) return true;
    const ConceptId has_value =
        kb.at_least(1, Role::named(feature), kb.intern(DataRange{std::string(DataRange::anything)}));
    return module.answer({.kind = QueryKind::instance, .left = has_value, .subject = query.subject}, monitor)
               .at(0)
               .upper != 0;
  });
  return features;
}

}  // namespace sfumato
