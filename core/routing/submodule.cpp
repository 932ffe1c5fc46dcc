#include "routing/submodule.hpp"

#include "kb/closing_assertions.hpp"

namespace sfumato {

Submodule::Submodule(const KnowledgeBase& whole, const FactIndex& index, const std::vector<Id>& individuals,
                     Nominals nominals, ResourceMonitor& monitor, const Relevance& relevance)
    : copier(whole, kb), whole_(whole) {
  for (const Id individual : individuals) copier.individual(individual);
  if (nominals == Nominals::own_only) copier.drop_other_nominals();
  for (std::size_t i = 0; i < whole.axioms.tbox().size(); ++i) {
    monitor.tick();
    const Axiom& axiom = whole.axioms.tbox()[i];
    if (relevance.keeps_axiom(i) && !lists_individuals(axiom.kind)) copier.add(axiom);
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
    add_facts(index, relevance, individual, Edges::all);
    if (kb.axioms.size() > effort::max_spelt_out_facts) throw Stopped(Reason::memory);
  }
}

void Submodule::add_facts(const FactIndex& index, const Relevance& relevance, Id individual, Edges edges) {
  const auto add_assertion = [&](const Axiom& assertion) {
    if (edges == Edges::split_only && assertion.object != no_id) return;
    const std::vector<Id> named = whole_.individuals_in(assertion);
    if (!std::all_of(named.begin(), named.end(), [&](Id other) { return copier.has(other); })) return;
    Axiom own = copier.copy(assertion);
    if (own.kind == AxiomKind::related && own.object == no_id)
      own = {.left = kb.at_least(1, own.role, Concepts::top),
             .subject = own.subject,
             .degree = own.degree,
             .place = own.place};
    kb.axioms.add(std::move(own));
  };
  const auto add_cell = [&](const FactTable& table, const ValueColumn& column, std::size_t row) {
    copier.add_cell(table, column, row);
  };
  relevance.for_each_fact(index, individual, add_assertion, add_cell);
  add_closing_assertions(
      whole_, individual, [&](Id role) { return relevance.is_used(role); }, copier, kb);
}

ReasoningContext& Submodule::context(Options options, ResourceMonitor& monitor) {
  options.threads = 1;
  return context_ ? *context_ : context_.emplace(kb, options, monitor);
}

}  // namespace sfumato
