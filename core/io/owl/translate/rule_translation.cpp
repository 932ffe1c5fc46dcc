// From SWRL to the rules of a knowledge base.
#include <fmt/format.h>

#include "io/fuzzydl/form.hpp"
#include "io/owl/structure/iri.hpp"
#include "io/owl/translate/translation.hpp"

namespace sfumato::owl {

datalog::Atom Translation::atom_of(TermId t, std::vector<TermId>& variables) {
  using datalog::AtomKind;
  const Tag tag = terms_.tag(t);
  const TermId first = terms_.part(t);
  // The two enumerations list the atoms in the same order.
  datalog::Atom atom{static_cast<AtomKind>(static_cast<int>(tag) - static_cast<int>(Tag::class_atom))};
  if (is_one_of(first, known("owl:differentFrom"), known("owl:sameAs")) &&
      !is_one_of(tag, Tag::same_atom, Tag::different_atom))
    throw LeftOut{
        first == known("owl:sameAs")
            ? "SWRL rule with owl:sameAs as a property; write sameAs(?x, ?y), which is a SameIndividualAtom"
            : "SWRL rule with owl:differentFrom as a property; write differentFrom(?x, ?y), which is a "
              "DifferentIndividualsAtom"};
  if (tag == Tag::class_atom) atom.predicate = class_of(first);
  if (tag == Tag::data_range_atom) atom.predicate = range_of(first);
  if (tag == Tag::object_atom || tag == Tag::data_atom) atom.role = role_of(first, tag == Tag::data_atom);
  if (tag == Tag::built_in_atom) {
    for (const BuiltIn& built_in : built_ins()) {
      if (terms_.text(first) == built_in.iri()) atom.built_in = &built_in;
    }
    if (atom.built_in == nullptr)
      throw LeftOut{fmt::format("SWRL rule with the built-in {}", local_name(terms_.text(first)))};
  }
  for (std::size_t i = is_one_of(tag, Tag::same_atom, Tag::different_atom) ? 0 : 1;
       i < terms_.parts(t).size(); ++i) {
    const TermId part = terms_.part(t, i);
    if (atom.built_in != nullptr && !is_one_of(terms_.tag(part), Tag::variable, Tag::literal))
      throw LeftOut{"SWRL rule with " + datalog::misuse_on_individuals(*atom.built_in)};
    if (terms_.tag(part) != Tag::variable) {
      atom.terms.push_back(
          {no_id, terms_.tag(part) == Tag::literal ? literal_range(part) : individual_of(part)});
      continue;
    }
    if (!contains(variables, part)) variables.push_back(part);
    atom.terms.push_back(
        {static_cast<Id>(std::find(variables.begin(), variables.end(), part) - variables.begin())});
  }
  return atom;
}

// Protégé keeps a rule that its user has switched off, with this annotation.
bool Translation::is_switched_off(TermId annotations) const {
  const std::span<const TermId> all =
      annotations == no_id ? std::span<const TermId>() : terms_.parts(annotations);
  return std::any_of(all.begin(), all.end(), [&](TermId annotation) {
    const TermId value = terms_.part(annotation, 1);
    return terms_.text(terms_.part(annotation)) ==
               "http://swrl.stanford.edu/ontologies/3.3/swrla.owl#isRuleEnabled" &&
           terms_.tag(value) == Tag::literal && is_one_of(terms_.text(value), "false", "0");
  });
}

void Translation::translate_rule(TermId t) {
  datalog::Rule rule{.degree = degree_};
  std::vector<TermId> variables;
  for (const std::size_t side : {0, 1}) {
    const TermId atoms = terms_.part(t, side);
    for (std::size_t i = 0; i < terms_.parts(atoms).size(); ++i)
      (side == 0 ? rule.body : rule.head).push_back(atom_of(terms_.part(atoms, i), variables));
  }
  for (const TermId variable : variables) {
    std::string name(local_name(terms_.text(terms_.part(variable))));
    if (!is_plain_name(name)) name = "v";
    while (contains(rule.variables, name)) name += '_';
    rule.variables.push_back(std::move(name));
  }
  if (const std::string flaw = find_flaw(kb_, rule); !flaw.empty()) throw LeftOut{"SWRL rule with " + flaw};
  add(as_axiom(kb_, rule));
}

}  // namespace sfumato::owl
