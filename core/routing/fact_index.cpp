#include "routing/fact_index.hpp"

namespace sfumato {

template <class Visit>
void FactIndex::for_each_number(Visit visit) const {
  Id number = 0;
  for (const Axiom& assertion : kb_.axioms.abox())
    assertion.is_closing ? void(++number) : visit(number++, assertion.subject, assertion.object);
  for (const auto& table : kb_.tables) {
    for (const Id individual : table->individuals) visit(number++, individual, no_id);
    for (const GradedFact& fact : table->facts) visit(number++, fact.subject, fact.object);
  }
}

template <class Test, class Visit>
void FactIndex::for_each_link(Test is_linking, Visit visit) const {
  const auto link = [&](Id a, Id b) {
    if (a != b) visit(a, b);
  };
  for (const Axiom& axiom : kb_.axioms) {
    if (axiom.is_closing || (axiom.kind == AxiomKind::related && !is_linking(axiom.role.name()))) continue;
    Mentions mentions;
    if (asserts_degree(axiom.kind)) mentions.add(kb_, axiom);
    for (const Id individual : axiom.kind == AxiomKind::same ? kb_.lists[axiom.list] : mentions.individuals)
      link(axiom.kind == AxiomKind::same ? kb_.lists[axiom.list][0] : axiom.subject, individual);
  }
  for (const auto& table : kb_.tables) {
    for (const GradedFact& fact : table->facts) {
      if (fact.object != no_id && is_linking(fact.predicate)) link(fact.subject, fact.object);
    }
  }
}

FactIndex::FactIndex(const KnowledgeBase& kb) : kb_(kb) {
  const Id count = kb.individuals.size();
  facts_ = Lists(count, [&](auto add) {
    for_each_number([&](Id number, Id subject, Id /*object*/) {
      if (subject != no_id) add(subject, number);
    });
  });
  edges_in_ = Lists(count, [&](auto add) {
    for_each_number([&](Id number, Id /*subject*/, Id object) {
      if (object != no_id) add(object, number);
    });
  });
  neighbours_ = Lists(count, [&](auto add) {
    for_each_link([](Id /*role*/) { return true; },
                  [&](Id a, Id b) {
                    add(a, b);
                    add(b, a);
                  });
  });
}

Components FactIndex::components(const std::function<bool(Id)>& is_linking,
                                 const std::vector<std::vector<Id>>& groups) const {
  return {kb_.individuals.size(), [&](auto link) {
            for_each_link(is_linking, link);
            for (const std::vector<Id>& group : groups) {
              for (const Id individual : group) link(group[0], individual);
            }
          }};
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

void FactIndex::visit(std::size_t number, const OnAssertion& on_assertion, const OnRow& on_row) const {
  if (number < kb_.axioms.abox().size()) return on_assertion(kb_.axioms.abox()[number]);
  number -= kb_.axioms.abox().size();
  auto table = kb_.tables.begin();
  for (; number >= (*table)->individuals.size() + (*table)->facts.size(); ++table)
    number -= (*table)->individuals.size() + (*table)->facts.size();
  const std::size_t rows = (*table)->individuals.size();
  number < rows ? on_row(**table, number) : on_assertion((*table)->as_axiom((*table)->facts[number - rows]));
}

void FactIndex::for_each_fact(Id individual, const OnAssertion& on_assertion, const OnRow& on_row) const {
  for (const Id number : facts_[individual]) visit(number, on_assertion, on_row);
}

void FactIndex::for_each_edge_into(Id individual, const OnAssertion& on_assertion) const {
  for (const Id number : edges_in_[individual]) visit(number, on_assertion, {});
}

void FactIndex::copy_facts(Id individual, Copier& copier, const std::function<bool(Id)>& is_kept) const {
  const auto copy = [&](const Axiom& assertion) {
    const std::vector<Id> named = kb_.individuals_in(assertion);
    if (std::all_of(named.begin(), named.end(), is_kept)) copier.add(assertion);
  };
  for_each_fact(individual, copy,
                [&](const FactTable& table, std::size_t row) { copier.add_row(table, row); });
}

}  // namespace sfumato
