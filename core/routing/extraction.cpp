// The part of an edited ontology that bears on a few individuals.

#include "routing/edits.hpp"

namespace sfumato {

bool Edits::is_declared(std::string_view individual) const {
  const Entry* entry = find(individual);
  const Id id = snapshot_->find(individual);
  if (entry != nullptr && entry->is_declared) return true;
  if (id == no_id || forgotten_.contains(id)) return !is_read_anew_ && snapshot_->is_queried(id);
  const auto lists_another = [&](Id index) {
    const std::vector<Id>& listed = snapshot_->kb().lists[snapshot_->kb().axioms.tbox()[index].list];
    return std::any_of(listed.begin(), listed.end(),
                       [&](Id other) { return other != id && !forgotten_.contains(other); });
  };
  return snapshot_->is_declared(id) || snapshot_->is_queried(id) ||
         std::any_of(snapshot_->identities(id).begin(), snapshot_->identities(id).end(), lists_another);
}

std::optional<std::vector<std::string>> Edits::closure(const NameSet& individuals, std::size_t limit) const {
  const KnowledgeBase& kb = snapshot_->kb();
  std::map<std::uint64_t, std::string> found;
  std::set<Id> components;
  for (std::vector<std::string> todo(individuals.begin(), individuals.end()); !todo.empty();) {
    const std::string name = std::move(todo.back());
    todo.pop_back();
    const Entry* entry = find(name);
    const Id id = snapshot_->find(name);
    if ((entry == nullptr && id == no_id) ||
        !found.try_emplace(entry != nullptr ? entry->rank : id, name).second)
      continue;
    if (id != no_id && components.insert(snapshot_->components().of(id)).second) {
      const std::span<const Id> members = snapshot_->components().members(snapshot_->components().of(id));
      if (members.size() > limit) return std::nullopt;
      for (const Id member : members) todo.push_back(kb.individuals[member]);
    }
    if (found.size() > limit) return std::nullopt;
    if (entry == nullptr) continue;
    todo.insert(todo.end(), entry->referrers.begin(), entry->referrers.end());
    if (!entry->facts) continue;
    for (const Axiom& axiom : entry->facts->axioms) {
      for (const Id other : entry->facts->individuals_in(axiom)) {
        if (other != axiom.subject) todo.push_back(entry->facts->individuals[other]);
      }
    }
  }
  std::vector<std::string> names;
  names.reserve(found.size());
  for (auto& ranked : found) names.push_back(std::move(ranked.second));
  return names;
}

void Edits::copy_identity(const Axiom& axiom, KnowledgeBase& to) const {
  const KnowledgeBase& kb = snapshot_->kb();
  std::vector<Id> listed;
  for (const Id individual : kb.lists[axiom.list]) {
    const Id own = forgotten_.contains(individual) ? no_id : to.individuals.find(kb.individuals[individual]);
    if (own != no_id) listed.push_back(own);
  }
  if (listed.size() < kb.lists[axiom.list].size() && to.is_from_owl(axiom.place))
    to.retracted_places.insert(axiom.place.key());
  if (listed.size() < 2) return;
  for (const Id individual : listed) to.individuals.mark_stated(individual);
  Axiom copy = axiom;
  copy.list = to.add_list(std::move(listed));
  to.axioms.add(std::move(copy));
}

std::optional<KnowledgeBase> Edits::extract(const NameSet& individuals, std::size_t limit) const {
  std::optional<std::vector<std::string>> names = closure(individuals, limit);
  if (!names) return std::nullopt;
  // Who is still named shows only once the facts have been copied. If someone is not, that is done again.
  while (true) {
    KnowledgeBase kb = *terminology_;
    std::vector<Id> identities;
    for (const std::string& name : *names) {
      const Id own = kb.individuals.intern(name);
      if (is_declared(name)) kb.individuals.mark_stated(own);
      if (const Id id = snapshot_->find(name); id != no_id)
        identities.insert(identities.end(), snapshot_->identities(id).begin(),
                          snapshot_->identities(id).end());
    }
    sort_unique(identities);
    for (const Id index : identities) copy_identity(snapshot_->kb().axioms.tbox()[index], kb);
    Copier copier = Copier::between(snapshot_->kb(), kb);
    for (const std::string& name : *names) copy_facts(name, copier, kb);
    if (std::erase_if(*names, [&](const std::string& name) { return !kb.individuals.states(name); }) == 0)
      return kb;
  }
}

}  // namespace sfumato
