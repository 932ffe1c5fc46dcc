#include "services/explanation/premises.hpp"

#include <fmt/format.h>

#include "io/fuzzydl/notation.hpp"
#include "io/fuzzydl/writer.hpp"
#include "kb/copier.hpp"

namespace sfumato {

std::vector<Premise> premises_of(const KnowledgeBase& kb) {
  std::vector<Premise> all;
  for (Id role = 0; role < kb.roles.size(); ++role) {
    if (kb.role_info[role].has_range()) all.push_back({kb.role_info[role].place, {}, role});
  }
  for (const Axiom& axiom : kb.axioms) {
    if (!axiom.is_implicit()) all.push_back({axiom.place, {&axiom}});
  }
  std::stable_sort(all.begin(), all.end(),
                   [](const Premise& a, const Premise& b) { return a.place.precedes(b.place); });
  std::vector<Premise> joined;
  for (Premise& premise : all) {
    // A statement that closes or computes says something else of each individual.
    const bool is_apart = !premise.axioms.empty() && premise.axioms[0]->is_closing;
    if (joined.empty() || joined.back().place.precedes(premise.place) || is_apart) {
      joined.push_back(std::move(premise));
    } else {
      joined.back().axioms.insert(joined.back().axioms.end(), premise.axioms.begin(), premise.axioms.end());
    }
  }
  return joined;
}

Citation cite(const KnowledgeBase& kb, const Premise& premise) {
  std::vector<std::string> texts;
  if (premise.feature != no_id) texts.push_back(write_range(kb, premise.feature));
  std::vector<std::string> notations = texts;
  for (const Axiom* axiom : premise.axioms) {
    texts.push_back(write_axiom(kb, *axiom));
    notations.push_back(show_axiom(kb, *axiom));
  }
  if (kb.notation == Notation::manchester) texts = {fmt::format("{}", fmt::join(notations, "; "))};
  return {fmt::format("{}", fmt::join(texts, " ")), fmt::format("{}", fmt::join(notations, "; ")),
          kb.sources.locate(premise.place), kb.sources.own_line(premise.place)};
}

Subontology::Subontology(const KnowledgeBase& whole, const std::vector<const Premise*>& premises, Query asked,
                         bool keeps_individuals)
    : query(std::move(asked)) {
  static const Rational any_size = Rational::power_of_ten(100);
  Copier copier(whole, kb);
  for (Id role = 0; role < kb.roles.size(); ++role) {
    if (kb.role_info[role].has_range())
      kb.role_info.edit(role) = {RoleKind::feature, ValueType::real, -any_size, any_size};
  }
  for (Id id = 0; keeps_individuals && id < whole.individuals.size(); ++id) {
    if (whole.individuals.is_stated(id)) copier.individual(id);
  }

  for (std::size_t i = 0; whole.hub != no_id && i < whole.axioms.size(); ++i) {
    if (whole.axioms[i].is_implicit()) copier.add(whole.axioms[i]);
  }
  for (const Premise* premise : premises) {
    if (premise->feature != no_id) kb.role_info.edit(premise->feature) = whole.role_info[premise->feature];
    for (const Axiom* axiom : premise->axioms) copier.add(*axiom);
  }
  query = copier.copy(query);
}

}  // namespace sfumato
