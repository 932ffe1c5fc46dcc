#include "routing/edits.hpp"

namespace sfumato {

namespace {

NameSet names_in(const KnowledgeBase& facts) {
  NameSet names;
  for (const Axiom& axiom : facts.axioms) {
    for (const Id individual : facts.individuals_in(axiom)) names.insert(facts.individuals[individual]);
  }
  return names;
}

bool has_more_names(const KnowledgeBase& kb, const KnowledgeBase& than) {
  for (Id atom = 0; atom < kb.atoms.size(); ++atom) {
    if (atom >= than.atoms.size() || kb.atoms.is_stated(atom) != than.atoms.is_stated(atom)) return true;
  }
  for (Id role = 0; role < kb.roles.size(); ++role) {
    if (role >= than.roles.size() || kb.roles.is_stated(role) != than.roles.is_stated(role) ||
        kb.role_info[role].kind != than.role_info[role].kind)
      return true;
  }
  return false;
}

}  // namespace

const Edits::Entry* Edits::find(std::string_view individual) const {
  const auto found = entries_.find(individual);
  return found == entries_.end() ? nullptr : &found->second;
}

Edits::Entry& Edits::entry_for(const std::string& individual) {
  const auto [entry, is_new] = entries_.try_emplace(individual);
  if (!is_new) return entry->second;
  const Id id = snapshot_->find(individual);
  if (id != no_id) touched_.insert(snapshot_->components().of(id));
  entry->second.rank = id != no_id ? id : snapshot_->kb().individuals.size() + newcomers_++;
  return entry->second;
}

bool Edits::may_have(std::string_view individual) const {
  const Id id = snapshot_->find(individual);
  if (id != no_id && !forgotten_.contains(id)) return true;
  const Entry* entry = find(individual);
  return entry != nullptr && (!entry->referrers.empty() || (entry->facts && !entry->facts->axioms.empty()));
}

bool Edits::touches(std::string_view individual) const {
  const Id id = snapshot_->find(individual);
  return id != no_id ? touches(id) : entries_.contains(individual);
}

bool Edits::is_new_name(std::string_view word) const {
  const KnowledgeBase& before = *snapshot_->terminology();
  return terminology_->atoms.states(word) != before.atoms.states(word) ||
         terminology_->roles.states(word) != before.roles.states(word);
}

NameSet Edits::individuals() const {
  NameSet names;
  for (const auto& entry : entries_) names.insert(names.end(), entry.first);
  return names;
}

std::uint64_t Edits::rank_of(std::string_view individual) const {
  const Entry* entry = find(individual);
  return entry != nullptr ? entry->rank : snapshot_->find(individual);
}

void Edits::copy_facts(std::string_view individual, Copier& from_snapshot, KnowledgeBase& to) const {
  if (const Entry* entry = find(individual); entry != nullptr && entry->facts) {
    Copier copier = Copier::between(*entry->facts, to);
    for (const Axiom& axiom : entry->facts->axioms) copier.add(axiom);
  } else if (const Id id = snapshot_->find(individual); id != no_id) {
    snapshot_->index().copy_facts(id, from_snapshot, [&](Id other) { return !forgotten_.contains(other); });
  }
}

KnowledgeBase& Edits::revise(Revisions& revisions, const std::string& individual) const {
  const auto [entry, is_new] = revisions.try_emplace(individual);
  KnowledgeBase& facts = entry->second.facts;
  if (!is_new) return facts;
  facts.logic = terminology_->logic;
  facts.sources = terminology_->sources;
  Copier copier = Copier::between(snapshot_->kb(), facts);
  copy_facts(individual, copier, facts);
  entry->second.named_before = names_in(facts);
  return facts;
}

template <class Test>
void Edits::take_back(KnowledgeBase& facts, Test is_taken_back, std::vector<Place>& places) const {
  facts.axioms.erase_if([&](Axiom& axiom) {
    const ConceptId before = axiom.left;
    const bool is_gone = is_taken_back(axiom);
    if ((is_gone || axiom.left != before) && snapshot_->kb().is_from_owl(axiom.place))
      places.push_back(axiom.place);
    return is_gone;
  });
}

NameSet Edits::commit(Revisions&& revisions, const std::vector<Place>& taken_back, bool is_addition) {
  has_removed_ |= !is_addition;
  NameSet affected;
  for (auto& [individual, revision] : revisions) {
    affected.insert(individual);
    for (const std::string& name : revision.named_before) entry_for(name).referrers.erase(individual);
    affected.merge(revision.named_before);
    for (const std::string& name : names_in(revision.facts)) {
      if (name != individual) entry_for(name).referrers.insert(individual);
      affected.insert(name);
    }
    entry_for(individual).facts = std::make_shared<const KnowledgeBase>(std::move(revision.facts));
  }
  for (const Place place : taken_back) retracted_places_.insert(place.key());
  // One who came and went leaves no trace.
  for (const std::string& name : affected) {
    const Entry& entry = entries_.at(name);
    if (snapshot_->find(name) == no_id && !entry.is_declared && entry.referrers.empty() &&
        (!entry.facts || entry.facts->axioms.empty()))
      entries_.erase(name);
  }
  return affected;
}

bool Edits::can_add(const KnowledgeBase& read) const {
  const KnowledgeBase& own = *terminology_;
  for (const Id role : own.roles.stated()) {
    if (read.role_info[role].is_concrete() != own.role_info[role].is_concrete()) return false;
  }
  // Any other might bring a cycle through closing or computing.
  const auto is_plain = [&](const Axiom& fact) {
    return fact.kind == AxiomKind::related ||
           (fact.kind == AxiomKind::instance && read.concepts.op(fact.left) == Op::atom) ||
           (fact.kind == AxiomKind::instance && value_in(read, fact.left));
  };
  if (!own.closed_world.empty() &&
      !std::all_of(read.axioms.abox().begin(), read.axioms.abox().end(), is_plain))
    return false;
  return read.axioms.tbox().size() == own.axioms.tbox().size() &&
         read.variables.stated() == own.variables.stated() && read.tables.empty();
}

NameSet Edits::add(const KnowledgeBase& read) {
  Revisions revisions;
  for (const Axiom& axiom : read.axioms.abox()) {
    Copier::between(read, revise(revisions, read.individuals[axiom.subject])).add(axiom);
  }
  auto terminology = has_more_names(read, *terminology_)
                         ? std::make_shared<const KnowledgeBase>(terminology_of(read))
                         : terminology_;
  // Newcomers are listed in the order of the text.
  for (const Axiom& axiom : read.axioms.abox()) {
    for (const Id individual : read.individuals_in(axiom)) entry_for(read.individuals[individual]);
  }
  terminology_ = std::move(terminology);
  return commit(std::move(revisions), {}, true);
}

NameSet Edits::retract(const KnowledgeBase& read, std::vector<Axiom>& assertions) {
  Revisions revisions;
  std::vector<Place> places;
  // All are looked up first, so that one which stands twice in the text is found twice.
  std::map<std::string, std::vector<Axiom>> found;
  std::erase_if(assertions, [&](const Axiom& assertion) {
    KnowledgeBase& facts = revise(revisions, read.individuals[assertion.subject]);
    const Axiom sought = Copier::between(read, facts).copy(assertion);
    if (std::none_of(facts.axioms.begin(), facts.axioms.end(),
                     [&](const Axiom& own) { return facts.are_alike(own, sought); }))
      return false;
    found[read.individuals[assertion.subject]].push_back(sought);
    return true;
  });
  std::erase_if(revisions, [&](const auto& revision) { return !found.contains(revision.first); });
  for (const auto& own : found) {
    KnowledgeBase& facts = revisions.at(own.first).facts;
    take_back(
        facts,
        [&](const Axiom& axiom) {
          return std::any_of(own.second.begin(), own.second.end(),
                             [&](const Axiom& sought) { return facts.are_alike(axiom, sought); });
        },
        places);
  }
  return commit(std::move(revisions), places);
}

NameSet Edits::set_value(const std::string& individual, Id feature, const KnowledgeBase& read) {
  Revisions revisions;
  std::vector<Place> places;
  KnowledgeBase& facts = revise(revisions, individual);
  take_back(
      facts,
      [&](Axiom& axiom) {
        if (axiom.kind != AxiomKind::instance || axiom.relation != Relation::at_least ||
            axiom.left == Concepts::top)
          return false;
        axiom.left = without_values(facts, axiom.left, feature);
        return axiom.left == Concepts::top;
      },
      places);
  for (const Axiom& axiom : read.axioms.abox()) Copier::between(read, facts).add(axiom);
  return commit(std::move(revisions), places);
}

NameSet Edits::forget(const std::string& individual) {
  Revisions revisions;
  std::vector<Place> places;
  const Entry* entry = find(individual);
  NameSet subjects = entry != nullptr ? entry->referrers : NameSet();
  subjects.insert(individual);
  for (const std::string& subject : subjects) {
    KnowledgeBase& facts = revise(revisions, subject);
    take_back(
        facts,
        [&](const Axiom& axiom) {
          return contains(facts.individuals_in(axiom), facts.individuals.find(individual));
        },
        places);
  }
  const Id id = snapshot_->find(individual);
  if (id != no_id) forgotten_.insert(id);
  // The last one on a list is no longer named by it.
  const KnowledgeBase& kb = snapshot_->kb();
  for (const Id index : id == no_id ? std::span<const Id>() : snapshot_->identities(id)) {
    std::vector<Id> left = kb.lists[kb.axioms.tbox()[index].list];
    std::erase_if(left, [&](Id other) { return forgotten_.contains(other); });
    if (left.size() == 1) entry_for(kb.individuals[left[0]]);
  }
  return commit(std::move(revisions), places);
}

}  // namespace sfumato
