#include "io/table/vocabulary.hpp"

#include "io/table/cells.hpp"
#include "io/text/suggestion.hpp"

namespace sfumato::table {

namespace {

std::string loose_name(std::string_view name) {
  return loosely(name.substr(0, name.find_last_not_of('.') + 1));
}

}  // namespace

Vocabulary::Vocabulary(const KnowledgeBase& kb) : kb_(kb) {
  // The first are the ontology's own, which tables refer to.
  constexpr Id most_individuals = 5000;
  for (Id id = 0; id < std::min(kb.individuals.size(), most_individuals); ++id)
    individuals_.emplace(loose_name(kb.individuals[id]), id);
  for (const Id id : kb.atoms.stated())
    by_loose_name_[loosely(kb.atoms[id])].push_back({Word::concept_name, id});
  for (const Id id : kb.roles.stated())
    by_loose_name_[loosely(kb.roles[id])].push_back(
        {kb.role_info[id].is_concrete() ? Word::feature : Word::role, id});
}

Word Vocabulary::find(std::string_view text, bool wants_concepts, bool wants_roles) const {
  const auto found = by_loose_name_.find(loosely(text));
  if (found == by_loose_name_.end()) return {};
  std::vector<Word> words = found->second;
  std::erase_if(words, [&](const Word& word) {
    return !(word.kind == Word::concept_name ? wants_concepts : wants_roles);
  });
  const auto is_inexact = [&](const Word& word) {
    return (word.kind == Word::concept_name ? kb_.atoms : kb_.roles).find(text) != word.id;
  };
  if (!std::all_of(words.begin(), words.end(), is_inexact)) std::erase_if(words, is_inexact);
  return words.empty() ? Word() : words.size() == 1 ? words[0] : Word{Word::ambiguous};
}

std::string Vocabulary::hint(std::string_view text) const {
  std::vector<std::string_view> names;
  for (const auto& entry : by_loose_name_) {
    for (const Word& word : entry.second)
      names.emplace_back((word.kind == Word::concept_name ? kb_.atoms : kb_.roles)[word.id]);
  }
  std::sort(names.begin(), names.end());
  return suggest(text, names);
}

std::string Vocabulary::namesake(std::string_view individual) const {
  const auto found = individuals_.empty() ? individuals_.end() : individuals_.find(loose_name(individual));
  return found == individuals_.end() ? "" : kb_.individuals[found->second];
}

std::string_view as_name(std::string_view text, std::string& buffer) {
  text = unguarded(text);
  const auto is_unspeakable = [](char c) { return c == '"' || static_cast<unsigned char>(c) < ' '; };
  if (std::none_of(text.begin(), text.end(), is_unspeakable)) return text;
  buffer.clear();
  for (const char c : text) {
    if (c != '\r') buffer += c == '"' ? '\'' : is_unspeakable(c) ? ' ' : c;
  }
  return buffer;
}

std::string datatype_of(const KnowledgeBase& kb, Id feature) {
  const Concepts& concepts = kb.concepts;
  std::string found;
  const auto look_into = [&](ConceptId range) {
    concepts.walk(range, [&](ConceptId c) {
      if (found.empty() && concepts.op(c) == Op::datatype)
        found = kb.datatypes[concepts.ref(c)].is_of_dates ? any_date : "xsd:decimal";
      if (found.empty() && concepts.op(c) == Op::data_range) found = kb.data_ranges[concepts.ref(c)].datatype;
      if (found == DataRange::anything) found.clear();
      return !is_negation(concepts.op(c));
    });
  };
  std::vector<Role> supers{Role::named(feature)};
  for (std::size_t i = 0; i < supers.size(); ++i) {
    for (const Axiom& axiom : kb.axioms.tbox()) {
      if (axiom.role != supers[i]) continue;
      if (axiom.kind == AxiomKind::range) look_into(axiom.right);
      if (axiom.kind == AxiomKind::role_inclusion && !contains(supers, axiom.super))
        supers.push_back(axiom.super);
    }
  }
  for (ConceptId c = 0; found.empty() && c < concepts.size(); ++c) {
    if (is_data_restriction(concepts.op(c)) && contains(supers, concepts.role(c)))
      look_into(concepts.operand(c));
  }
  return found;
}

}  // namespace sfumato::table
