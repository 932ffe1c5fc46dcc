#include "routing/snapshot.hpp"

#include "routing/closing.hpp"

namespace sfumato {

KnowledgeBase signature_of(const KnowledgeBase& kb) {
  KnowledgeBase copy;
  const Copier with_roles_and_datatypes(kb, copy);
  copy.sources = kb.sources.pinned();
  copy.atoms = kb.atoms;
  copy.truth_constants = kb.truth_constants;
  copy.number_range = kb.number_range;
  copy.omissions = kb.omissions;
  copy.named_ranges = kb.named_ranges;
  Copier copier = Copier::between(kb, copy);
  for (auto& [name, range] : copy.named_ranges) range.first = copier.copy(range.first);
  copy.table_statements = kb.table_statements;
  copy.table_options = kb.table_options;
  return copy;
}

KnowledgeBase terminology_of(const KnowledgeBase& kb) {
  KnowledgeBase copy = signature_of(kb);
  Copier copier = Copier::between(kb, copy);
  for (const Axiom& axiom : kb.axioms.tbox()) {
    if (!lists_individuals(axiom.kind)) copier.add(axiom);
  }
  copy.closed_world = copier.copy(kb.closed_world);
  return copy;
}

bool is_separable(const KnowledgeBase& kb) {
  return kb.hub == no_id && kb.shows.empty() && coupling_of(kb).is_separable();
}

Snapshot::Snapshot(KnowledgeBase knowledge_base, ResourceMonitor& monitor)
    : kb_(std::move(knowledge_base)),
      terminology_(std::make_shared<const KnowledgeBase>(terminology_of(kb_))),
      is_declared_(kb_.individuals.size()),
      may_have_cycle_(sfumato::may_have_cycle(kb_, monitor)) {
  monitor.tick(kb_.individuals.size());
  const std::vector<Axiom>& tbox = kb_.axioms.tbox();
  identities_ = Lists(kb_.individuals.size(), [&](auto add) {
    for (Id i = 0; i < tbox.size(); ++i) {
      if (!lists_individuals(tbox[i].kind)) continue;
      for (const Id individual : kb_.lists[tbox[i].list]) add(individual, i);
    }
  });
  for (Id individual = 0; individual < kb_.individuals.size(); ++individual)
    is_declared_[individual] = kb_.is_declared(individual) ||
                               (!index_.has_facts_or_links(individual) && identities_[individual].empty() &&
                                !terminology_->individuals.states(kb_.individuals[individual]));

  for (const Query& query : kb_.queries) {
    for (const Id individual : kb_.individuals_in(query)) queried_.insert(individual);
  }
}

Id Snapshot::find(std::string_view individual) const {
  const Id id = kb_.individuals.find(individual);
  return id != no_id && kb_.individuals.is_stated(id) ? id : no_id;
}

}  // namespace sfumato
