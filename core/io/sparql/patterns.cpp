#include "io/sparql/patterns.hpp"

#include <fmt/format.h>

#include "io/owl/structure/vocabulary.hpp"
#include "io/text/suggestion.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato::sparql {

using datalog::Atom;
using datalog::AtomKind;

Id PatternBuilder::find(NameSpace space, const PatternTerm& term) {
  const Names& names = kb_.names(space);
  const std::string& iri = term.token.text;
  const std::string shown = percent_decoded(term.short_name.empty() ? iri : term.short_name);
  for (Id id = 0; iri.find(':') != std::string::npos && id < names.size(); ++id) {
    if (const std::string* own = kb_.iri_of(space, id); own != nullptr && *own == iri) return id;
  }
  if (names.states(iri)) return names.find(iri);
  if (names.states(shown)) {
    const std::string* own = kb_.iri_of(space, names.find(shown));
    // With `:` left undeclared, the query gives no IRI.
    if (own == nullptr || iri == term.short_name || term.short_name.empty()) return names.find(shown);
    warnings_.push_back(
        {term.token.place, fmt::format("the ontology has no <{}>; its '{}' is <{}>", iri, shown, *own)});
    return no_id;
  }
  const std::string_view kind = space == NameSpace::atoms   ? "concept"
                                : space == NameSpace::roles ? "role"
                                                            : "individual";
  warnings_.push_back(
      {term.token.place, fmt::format("the ontology has no {} '{}'{}", kind, shown,
                                     suggest(shown.substr(shown.find_last_of("#/") + 1), names))});
  return no_id;
}

// RDF lets one property have both literals and individuals as values, and it is then two roles.
Id PatternBuilder::find_role(const PatternTerm& term, std::optional<bool> wants_value) {
  const Id name = find(NameSpace::roles, term);
  const std::string* iri = name == no_id ? nullptr : kb_.iri_of(NameSpace::roles, name);
  for (Id other = 0; iri != nullptr && other < kb_.roles.size(); ++other) {
    const std::string* own = kb_.iri_of(NameSpace::roles, other);
    if (other == name || own == nullptr || *own != *iri) continue;
    const bool has_values = kb_.is_concrete(Role::named(name));
    if (wants_value) return wants_value == has_values ? name : other;
    if (!term.short_name.empty() || term.token.text == *iri)
      warnings_.push_back(
          {term.token.place, fmt::format("this property has both literals and individuals as values, and "
                                         "only the {} are matched; <{}> matches the others",
                                         has_values ? "literals" : "individuals", kb_.roles[other])});
  }
  return name;
}

Condition::Operand PatternBuilder::constant(const PatternTerm& term) {
  if (term.literal != no_id) return {{no_id, term.literal}, true};
  const Id known = find(NameSpace::individuals, term);
  // A name that the ontology lacks is still equal to itself, and to no other.
  return {{no_id, known != no_id ? known : no_id - 1 - unknown_names_.intern(term.token.text)}};
}

datalog::Term PatternBuilder::term_of(const PatternTerm& term, bool is_value) {
  if (is_one_of(term.token.kind, Token::variable, Token::blank)) {
    const Id variable = query_.pattern.variable(term.token.text);
    if (is_value_.try_emplace(variable, is_value).first->second != is_value)
      throw SyntaxError{term.token.place,
                        fmt::format("'{}' stands both for an individual and for a value", term.token.text)};
    return {variable};
  }
  if (is_value != (term.literal != no_id))
    throw SyntaxError{term.token.place, is_value ? "this property has data values, so a literal belongs here"
                                                 : "an individual belongs here, and no literal"};
  const datalog::Term own{no_id, is_value ? term.literal : find(NameSpace::individuals, term)};
  query_.has_unknown_names |= own.constant == no_id;
  return own;
}

void PatternBuilder::add(const PatternTerm& subject, const PatternTerm& predicate,
                         const PatternTerm& object) {
  constexpr std::size_t max_patterns = 200;
  if (query_.pattern.body.size() == max_patterns)
    throw SyntaxError{predicate.token.place,
                      fmt::format("a query may have {} triple patterns", max_patterns)};
  if (predicate.token.kind != Token::iri)
    throw SyntaxError{predicate.token.place, "a variable as a predicate is not supported; name the property"};
  const std::optional<std::string> standard = owl::standard_name(predicate.token.text);
  Atom atom{AtomKind::instance, {term_of(subject, false)}};
  if (standard == "rdf:type") {
    if (object.token.kind != Token::iri)
      throw SyntaxError{object.token.place,
                        "only a name is supported as a class; define one for an expression, or use realize"};
    const std::optional<std::string> known = owl::standard_name(object.token.text);
    const bool is_everything = known == "owl:Thing" || known == "owl:NamedIndividual";
    const Id name = is_everything || known == "owl:Nothing" ? no_id : find(NameSpace::atoms, object);
    atom.predicate = name != no_id   ? kb_.concepts.atom(name)
                     : is_everything ? Concepts::top
                                     : Concepts::bottom;
  } else if (standard) {
    throw SyntaxError{
        predicate.token.place,
        fmt::format("{} is not supported; a pattern asks for types, roles and values", *standard)};
  } else {
    const auto known = is_value_.find(
        object.token.kind == Token::variable ? query_.pattern.variable(object.token.text) : no_id);
    const std::optional<bool> wants_value = known != is_value_.end() ? std::optional(known->second)
                                            : is_one_of(object.token.kind, Token::variable, Token::blank)
                                                ? std::nullopt
                                                : std::optional(object.literal != no_id);
    const Id name = find_role(predicate, wants_value);
    query_.has_unknown_names |= name == no_id;
    atom.role = Role::named(name == no_id ? 0 : name);
    const bool is_value = name != no_id ? kb_.is_concrete(atom.role) : wants_value == true;
    atom.kind = is_value ? AtomKind::value : AtomKind::related;
    atom.terms.push_back(term_of(object, is_value));
  }
  query_.pattern.body.push_back(std::move(atom));
}

bool PatternBuilder::roll_up(Id blank) {
  std::vector<Atom>& atoms = query_.pattern.body;
  const auto has_blank = [&](const Atom& atom) {
    return std::any_of(atom.terms.begin(), atom.terms.end(),
                       [&](datalog::Term term) { return term.variable == blank; });
  };
  const auto other_end = [&](const Atom& atom) {
    return atom.terms[atom.terms[0].variable == blank && atom.terms.size() > 1 ? 1 : 0];
  };
  const auto from_blank = [&](const Atom& atom) {
    return atom.terms[0].variable == blank ? atom.role : atom.role.inverse();
  };
  // It hangs off its one link to a variable, or failing that, off any individual.
  const Atom* stem = nullptr;
  std::size_t links = 0;
  for (const Atom& atom : atoms) {
    if (!has_blank(atom) || atom.kind == AtomKind::instance) continue;
    const bool leads_to_variable = other_end(atom).variable != no_id;
    const bool leads_to_value = atom.kind == AtomKind::value && atom.terms[0].variable == blank;
    links += !leads_to_variable ? 0 : leads_to_value || other_end(atom).variable == blank ? 2 : 1;
    if (!leads_to_value && (leads_to_variable || stem == nullptr)) stem = &atom;
  }
  if (stem == nullptr || links > 1) return false;
  std::vector<ConceptId> parts;
  for (const Atom& atom : atoms) {
    if (!has_blank(atom) || &atom == stem) continue;
    if (is_value_.at(blank)) return false;
    const Id end = other_end(atom).constant;
    parts.push_back(atom.kind == AtomKind::instance ? atom.predicate
                    : atom.kind == AtomKind::value ? value_concept(kb_, atom.role, value_in(kb_, end).value())
                                                   : kb_.at_least(1, from_blank(atom), kb_.nominal(end, 1)));
  }
  const ConceptId filler = is_value_.at(blank) ? kb_.intern(DataRange{std::string(DataRange::anything)})
                                               : kb_.concepts.fold(connectives(kb_.logic).conjunction, parts);
  const Atom rolled{
      AtomKind::instance, {other_end(*stem)}, kb_.at_least(1, from_blank(*stem).inverse(), filler)};
  std::erase_if(atoms, has_blank);
  atoms.push_back(rolled);
  return true;
}

void PatternBuilder::roll_up() {
  std::vector<std::string>& variables = query_.pattern.variables;
  for (bool has_rolled = !query_.has_unknown_names; std::exchange(has_rolled, false);) {
    // The later ones lie deeper, so a tree of blank nodes alone keeps its root.
    for (Id blank = next_id(variables); blank-- > 0 && !has_rolled;)
      has_rolled = variables[blank].starts_with("_:") && roll_up(blank);
  }
}

}  // namespace sfumato::sparql
