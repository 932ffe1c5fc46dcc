#include "routing/abstraction.hpp"

namespace sfumato {

void Label::start(const KnowledgeBase& kb, const FactIndex& index, const Relevance& relevance,
                  Id individual) {
  bytes_.assign(1, kb.is_named(individual) ? 'n' : '_');
  const auto on_assertion = [&](const Axiom& assertion) {
    if (assertion.object == no_id)
      write(assertion.kind, assertion.relation, assertion.is_strict, assertion.left, assertion.role.code,
            id_of(assertion.degree));
  };
  const auto on_cell = [&](const FactTable& /*table*/, const ValueColumn& column, std::size_t row) {
    write('=', column.holds, column.feature, column.cells[row],
          column.is_long(row) ? id_of(column.number(row)) : no_id);
  };
  relevance.for_each_fact(index, individual, on_assertion, on_cell);
  if (!kb.individuals.is_stated(individual)) return;
  for (const ClosedName& closed : kb.closed_world.names) {
    if (!closed.extension) continue;
    write('c', id_of(degree_among(closed.extension->members, individual)));
    if (!closed.extension->value_counts.empty()) write(closed.extension->value_counts[individual]);
  }
  for (const ComputedFeature& computed : kb.closed_world.features) {
    if (!computed.values || !relevance.is_used(computed.feature) || !computed.values->has(individual))
      continue;
    const DataPoint value = computed.values->at(individual);
    write('v', computed.feature, value.sort, id_of(value.number));
  }
}

Abstraction abstract(const KnowledgeBase& kb, const FactIndex& index, const Relevance& relevance,
                     const Components& components, const std::vector<Id>& individuals,
                     const std::vector<Id>& nominals, ResourceMonitor& monitor) {
  // Beside nominals, it also matters from whom an individual is said to differ.
  std::vector<Id> distinguished = nominals;
  for (const Axiom& axiom : kb.axioms.tbox()) {
    if (axiom.kind != AxiomKind::different) continue;
    std::vector<Id> listed = kb.lists[axiom.list];
    sort_unique(listed);
    if (!nominals.empty() || listed.size() < kb.lists[axiom.list].size())
      distinguished.insert(distinguished.end(), listed.begin(), listed.end());
  }
  sort_unique(distinguished);

  Abstraction found;
  Label label;
  for (const Id individual : individuals) {
    monitor.tick();
    bool is_alone = components.members(components.of(individual)).size() == 1 &&
                    !std::binary_search(distinguished.begin(), distinguished.end(), individual);
    index.for_each_edge_into(individual,
                             [&](const Axiom& loop) { is_alone &= !relevance.is_linking(loop.role.name()); });
    if (is_alone) label.start(kb, index, relevance, individual);
    const Id first = is_alone ? label.first_holder(individual) : individual;
    first == individual ? found.searched.push_back(individual)
                        : void(found.represented.emplace_back(individual, first));
  }
  return found;
}

}  // namespace sfumato
