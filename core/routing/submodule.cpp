#include "routing/submodule.hpp"

namespace sfumato {

Submodule::Submodule(const KnowledgeBase& whole, const FactIndex& index, const std::vector<Id>& individuals,
                     Nominals nominals, ResourceMonitor& monitor, const PartialEvaluation& evaluated)
    : copier(whole, kb) {
  for (const Id individual : individuals) copier.individual(individual);
  if (nominals == Nominals::own_only) copier.drop_other_nominals();
  for (const Axiom& axiom : whole.axioms.tbox()) {
    monitor.tick();
    const bool is_evaluated =
        !evaluated.is_evaluated.empty() &&
        evaluated.is_evaluated[static_cast<std::size_t>(&axiom - whole.axioms.tbox().data())];
    if (!is_evaluated && !lists_individuals(axiom.kind)) copier.add(axiom);
  }
  for (Axiom axiom : whole.axioms.tbox()) {
    if (!lists_individuals(axiom.kind)) continue;
    std::vector<Id> own;
    for (const Id individual : whole.lists[axiom.list]) {
      if (copier.has(individual)) own.push_back(copier.individual(individual));
    }
    if (own.size() < 2) continue;
    axiom.list = kb.add_list(std::move(own));
    kb.axioms.add(std::move(axiom));
  }
  for (const Id individual : individuals) {
    monitor.tick();
    index.copy_facts(individual, copier, [&](Id other) { return copier.has(other); });
    auto own =
        std::partition_point(evaluated.degrees.begin(), evaluated.degrees.end(),
                             [&](const horn::DegreeBounds& one) { return one.individual < individual; });
    for (; own != evaluated.degrees.end() && own->individual == individual; ++own)
      copier.add({.left = evaluated.heads[own->concept_index], .subject = individual, .degree = own->lower});
    if (kb.axioms.size() > effort::max_spelt_out_facts) throw Stopped(Reason::memory);
  }
}

ReasoningContext& Submodule::context(Options options, ResourceMonitor& monitor) {
  options.threads = 1;
  return context_ ? *context_ : context_.emplace(kb, options, monitor);
}

}  // namespace sfumato
