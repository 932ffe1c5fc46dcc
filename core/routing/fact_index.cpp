#include "routing/fact_index.hpp"

namespace sfumato {

template <class Visit>
void FactIndex::for_each_subject(Visit visit) const {
  Id number = 0;
  for (const Axiom& assertion : kb_.axioms.abox()) {
    if (assertion.subject != no_id) visit(assertion.subject, number);
    ++number;
  }
  for (const auto& table : kb_.tables) {
    for (const Id individual : table->individuals) visit(individual, number++);
    for (const GradedFact& fact : table->facts) visit(fact.subject, number++);
  }
}

template <class Visit>
void FactIndex::for_each_link(Visit visit) const {
  const auto both_ways = [&](Id a, Id b) {
    if (a == b) return;
    visit(a, b);
    visit(b, a);
  };
  for (const Axiom& axiom : kb_.axioms) {
    Mentions mentions;
    if (asserts_degree(axiom.kind)) mentions.add(kb_, axiom);
    for (const Id individual : axiom.kind == AxiomKind::same ? kb_.lists[axiom.list] : mentions.individuals)
      both_ways(axiom.kind == AxiomKind::same ? kb_.lists[axiom.list][0] : axiom.subject, individual);
  }
  for (const auto& table : kb_.tables) {
    for (const GradedFact& fact : table->facts)
      both_ways(fact.subject, fact.object == no_id ? fact.subject : fact.object);
  }
}

FactIndex::FactIndex(const KnowledgeBase& kb, const std::vector<std::vector<Id>>& groups,
                     ResourceMonitor& monitor)
    : kb_(kb) {
  const Id count = kb.individuals.size();
  facts_ = Lists(count, [&](auto add) { for_each_subject(add); });
  neighbours_ = Lists(count, [&](auto add) { for_each_link(add); });
  components_ = Components(count, [&](auto link) {
    for (Id individual = 0; individual < count; ++individual) {
      monitor.tick();
      for (const Id neighbour : neighbours_[individual]) link(individual, neighbour);
    }
    for (const std::vector<Id>& group : groups) {
      for (const Id individual : group) link(group[0], individual);
    }
  });
}

std::vector<Id> FactIndex::neighbourhood(Id individual, std::size_t size) const {
  std::vector<Id> found{individual};
  for (std::size_t i = 0; i < found.size(); ++i) {
    // A hub's other neighbours would crowd out all else.
    if (i > 0 && neighbours_[found[i]].size() > size) continue;
    for (const Id neighbour : neighbours_[found[i]]) {
      if (found.size() == size) return found;
      if (!contains(found, neighbour)) found.push_back(neighbour);
    }
  }
  return found;
}

void FactIndex::copy_facts(Id individual, Copier& copier, const std::function<bool(Id)>& is_kept) const {
  for (std::size_t number : facts_[individual]) {
    if (number < kb_.axioms.abox().size()) {
      const std::vector<Id> named = kb_.individuals_in(kb_.axioms.abox()[number]);
      if (std::all_of(named.begin(), named.end(), is_kept)) copier.add(kb_.axioms.abox()[number]);
      continue;
    }
    number -= kb_.axioms.abox().size();
    auto table = kb_.tables.begin();
    for (; number >= (*table)->individuals.size() + (*table)->facts.size(); ++table)
      number -= (*table)->individuals.size() + (*table)->facts.size();
    if (number < (*table)->individuals.size()) {
      copier.add_row(**table, number);
    } else if (const GradedFact& fact = (*table)->facts[number - (*table)->individuals.size()];
               fact.object == no_id || is_kept(fact.object)) {
      copier.add(**table, fact);
    }
  }
}

}  // namespace sfumato
