// From the rules of a knowledge base to SWRL.
#include <fmt/format.h>

#include "io/owl/structure/iri.hpp"
#include "io/owl/write/export.hpp"

namespace sfumato::owl {

TermId Export::export_atom(const datalog::Rule& rule, const datalog::Atom& atom) {
  std::vector<TermId> parts;
  if (atom.predicate != no_id)
    parts.push_back(atom.takes_value(0) ? range_of(atom.predicate) : class_of(atom.predicate));
  // Not every reader of RDF takes an inverse here.
  if (atom.role.code != no_id) parts.push_back(property_of(Role::named(atom.role.name())));
  if (atom.built_in != nullptr) parts.push_back(terms_.iri(atom.built_in->iri()));
  for (std::size_t i = 0; i < atom.terms.size(); ++i) {
    const datalog::Term term = atom.terms[i];
    if (term.variable != no_id) {
      parts.push_back(terms_.make(
          Tag::variable, {terms_.iri(fmt::format("{}{}", variable_space,
                                                 percent_encoded(rule.variables[term.variable], "-._~")))}));
    } else {
      parts.push_back(atom.takes_value(i) ? terms_.part(range_of(term.constant))
                                          : iri_of(NameSpace::individuals, term.constant));
    }
  }
  if (atom.role.code != no_id && atom.role.is_inverse()) std::swap(parts[1], parts[2]);
  return terms_.make(static_cast<Tag>(static_cast<int>(Tag::class_atom) + static_cast<int>(atom.kind)),
                     parts);
}

void Export::export_rule(const datalog::Rule& rule) {
  std::vector<TermId> sides;
  for (const Tag tag : {Tag::body, Tag::head}) {
    std::vector<TermId> atoms;
    for (const datalog::Atom& atom : tag == Tag::body ? rule.body : rule.head)
      atoms.push_back(export_atom(rule, atom));
    sides.push_back(terms_.make(tag, atoms));
  }
  add(Tag::rule, sides, rule.degree);
}

}  // namespace sfumato::owl
