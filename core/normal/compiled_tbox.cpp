#include "normal/compiled_tbox.hpp"

namespace sfumato {

CompiledTBox::CompiledTBox(const KnowledgeBase& kb, PartitionedTBox partitions, ResourceMonitor& monitor)
    : kb_(kb), partitions_(std::move(partitions)), rbox_(kb, monitor) {
  for (const std::vector<Item>& partition : partitions_.parts) size_ += partition.size();
  // A union-find shortens its paths as it is read, which threads could not share.
  representatives_.reserve(kb.atoms.size());
  for (Id name = 0; name < kb.atoms.size(); ++name)
    representatives_.push_back(partitions_.synonyms.find(name));
  index_names(monitor);
  for (const Item& item : partitions_[Partition::dom])
    told_domains_.edit(item.axiom.role.code).push_back(&item.axiom);
  for (const Item& item : partitions_[Partition::rg])
    told_domains_.edit(item.axiom.role.inverse().code).push_back(&item.axiom);
  for (const Axiom& axiom : kb.axioms.tbox()) {
    if (axiom.kind == AxiomKind::different) {
      for (const Id individual : kb.lists[axiom.list]) differences_.edit(individual).push_back(axiom.list);
    } else if (axiom.kind == AxiomKind::key) {
      keys_.push_back(&axiom);
    } else if (axiom.kind == AxiomKind::crisp_concept && kb.concepts.op(axiom.left) == Op::atom) {
      crisp_.edit(name_of(axiom.left)) = 1;
    }
  }
}

void CompiledTBox::index_names(ResourceMonitor& monitor) {
  for (const Item& item : partitions_[Partition::def])
    definitions_.edit(name_of(item.axiom.left)) = &item.axiom;
  for (const Item& item : partitions_[Partition::inc]) {
    monitor.tick();
    std::vector<Id> triggers{name_of(item.axiom.left)};
    for (const Id name : item.triggers) triggers.push_back(representative(name));
    sort_unique(triggers);
    for (const Id name : triggers) triggered_by_.edit(name).push_back(next_id(unfoldings_));
    unfoldings_.push_back(
        {&item.axiom, triggers.size() > 1 ? std::move(triggers) : std::vector<Id>(), item.is_guarded});
  }
  for (Id group = 0; group < partitions_[Partition::disj].size(); ++group) {
    for (const ConceptId member : kb_.concepts.view(partitions_[Partition::disj][group].axiom.left)) {
      if (definition(name_of(member)) != nullptr) {
        defined_member_.edit(group) = member;
      } else {
        disjointness_of_.edit(name_of(member)).push_back(group);
      }
    }
  }
}

bool CompiledTBox::are_different(Id a, Id b) const {
  if (a == b || a == kb_.hub || b == kb_.hub) return false;
  if (kb_.has_unique_names) return true;
  if (differences_[a].size() > differences_[b].size()) std::swap(a, b);
  const std::vector<Id>& many = differences_[b];
  return std::any_of(differences_[a].begin(), differences_[a].end(),
                     [&](Id list) { return std::binary_search(many.begin(), many.end(), list); });
}

}  // namespace sfumato
