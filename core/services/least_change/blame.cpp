#include "services/least_change/blame.hpp"

#include "io/fuzzydl/statement_writer.hpp"
#include "services/explanation/justification.hpp"

namespace sfumato {

namespace {

bool is_closing(const Premise& premise) { return !premise.axioms.empty() && premise.axioms[0]->is_closing; }

}  // namespace

void Blame::remember(const KnowledgeBase& kb, const Premise& premise) {
  const auto [entry, is_new] = citations.try_emplace(premise.place.key());
  if (!is_new) return;
  Citation& citation = entry->second = cite(kb, premise);
  if (!is_closing(premise)) return;
  for (const auto& [text, place] : write_closed_world(firm_.kb())) {
    if (place.key() == premise.place.key()) citation.text = citation.notation = text;
  }
}

Origins Blame::without_facts(Origins origins) {
  for (Premise& premise : axioms_.empty() ? premises_of(part_) : std::vector<Premise>()) {
    if (premise.axioms.empty() || is_closing(premise) || !is_assertion(premise.axioms[0]->kind))
      axioms_.emplace(premise.place.key(), std::move(premise));
  }
  std::erase_if(origins, [&](std::uint64_t key) { return !axioms_.contains(key); });
  for (const std::uint64_t key : origins) remember(part_, axioms_.at(key));
  return origins;
}

Origins Blame::of_conflict(Id island, const Origins& origins, const std::vector<PinnedScore>& pinned,
                           bool is_traced) {
  if (Origins axioms = without_facts(origins); is_traced && !axioms.empty()) return axioms;
  std::vector<Id> predicates;
  std::vector<Id> individuals;
  for (const auto& [score, degree] : pinned) {
    predicates.push_back(2 * score.predicate + (score.object == no_id ? 0 : 1));
    individuals.insert(individuals.end(),
                       {score.subject, score.object == no_id ? score.subject : score.object});
  }
  std::sort(predicates.begin(), predicates.end());
  Origins& known = justified_[{origins, std::move(predicates)}];
  if (!known.empty()) return known;
  Origins found = justify(individuals, pinned);
  const std::span<const Id> members = firm_.members(island);
  if (found.empty() && members.size() > 1) found = justify({members.begin(), members.end()}, pinned);
  known = without_facts(found);
  return known.empty() ? found : known;
}

Origins Blame::justify(std::vector<Id> individuals, const std::vector<PinnedScore>& pinned) {
  const std::unique_ptr<Submodule> part = firm_.part(std::move(individuals), monitor_);
  std::set<std::uint64_t> cells;
  for (const auto& [score, degree] : pinned) {
    for (Axiom& axiom : scores_.as_axioms(score, degree, degree)) part->copier.add(std::move(axiom));
    cells.insert(scores_.place_of(score).key());
  }
  const Finding finding = [&] {
    const ResourceMonitor::Allowance allowance(monitor_, effort::base_change_work);
    return answer(part->context(firm_.options(), monitor_), {}, monitor_).at(0);
  }();
  monitor_.check();
  if (finding.status != Status::inconsistent) return {};
  Justifier justifier(part->kb, firm_.options(), {}, finding, monitor_);
  justifier.find_next();
  Origins origins;
  for (const Premise* premise : justifier.found.at(0).premises) {
    if (cells.contains(premise->place.key())) continue;
    origins.push_back(premise->place.key());
    remember(part->kb, *premise);
  }
  sort_unique(origins);
  return origins;
}

}  // namespace sfumato
