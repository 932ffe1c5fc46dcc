#include <fmt/format.h>

#include "io/owl/translate/translation.hpp"

namespace sfumato::owl {

ConceptId Translation::class_of(TermId t) {
  if (t == known("owl:Thing")) return Concepts::top;
  if (t == known("owl:Nothing")) return Concepts::bottom;
  if (classes_[t] != no_id) return classes_[t];
  Concepts& concepts = kb_.concepts;
  const Tag tag = terms_.tag(t);
  if (tag == Tag::iri && t < known_words.size())
    throw LeftOut{fmt::format("{} used as a class", known_words.at(t))};
  std::vector<ConceptId> operands;
  for (const TermId part : is_class_connective(tag) ? terms_.parts(t) : std::span<const TermId>())
    operands.push_back(tag == Tag::one_of ? kb_.nominal(individual_of(part), 1) : class_of(part));
  const ConceptId c = tag == Tag::iri            ? concepts.atom(naming_.id_of(Tag::class_name, t))
                      : tag == Tag::intersection ? concepts.fold(own_.conjunction, operands)
                      : tag == Tag::union_of     ? concepts.fold(own_.disjunction, operands)
                      : tag == Tag::complement   ? concepts.unary(own_.negation, operands[0])
                      : tag == Tag::one_of       ? concepts.fold(Op::g_or, operands)
                                                 : restriction_of(t);
  return classes_.edit(t) = c;
}

ConceptId Translation::restriction_of(TermId t) {
  const Tag tag = terms_.tag(t);
  const bool is_data = is_data_restriction(tag);
  std::span<const TermId> parts = terms_.parts(t);
  const Id count = terms_.tag(parts[0]) == Tag::number ? terms_.value(parts[0]) : 1;
  if (count > max_count) throw LeftOut{fmt::format("cardinality above {}", max_count)};
  if (terms_.tag(parts[0]) == Tag::number) parts = parts.subspan(1);
  const Role role = role_of(parts[0], is_data);
  if (tag == Tag::has_self) return kb_.concepts.leaf(Op::self, role.code);
  const TermId given = parts.size() > 1 ? parts[1] : is_data ? known("rdfs:Literal") : known("owl:Thing");
  const ConceptId filler = tag == Tag::has_value        ? kb_.nominal(individual_of(given), 1)
                           : tag == Tag::data_has_value ? literal_range(given)
                           : is_data                    ? range_of(given)
                                                        : class_of(given);
  switch (tag) {
    case Tag::all: return kb_.concepts.restriction(own_.all, role, filler);
    case Tag::data_all: return kb_.concepts.restriction(Op::data_all, role, filler);
    case Tag::at_most:
    case Tag::data_at_most: return kb_.at_most(count, role, filler);
    case Tag::exactly:
    case Tag::data_exactly:
      if (count == 0) return kb_.at_most(0, role, filler);
      return kb_.concepts.fold(own_.conjunction,
                               {kb_.at_least(count, role, filler), kb_.at_most(count, role, filler)});
    default: return kb_.at_least(count, role, filler);
  }
}

Role Translation::role_of(TermId t, bool is_data) {
  if (terms_.tag(t) == Tag::inverse_of) return role_of(terms_.part(t), false).inverse();
  if (t == known("owl:topObjectProperty") && !is_data) return kb_.universal_role();
  const bool is_empty = t == (is_data ? known("owl:bottomDataProperty") : known("owl:bottomObjectProperty"));
  if (t < known_words.size() && !is_empty)
    throw LeftOut{fmt::format("{} used as a property", known_words.at(t))};
  const Role role = Role::named(naming_.id_of(is_data ? Tag::data_property : Tag::object_property, t));
  const auto empties = [&](const Axiom& axiom) {
    return axiom.kind == AxiomKind::domain && axiom.role == role && axiom.right == Concepts::bottom;
  };
  if (is_empty && std::none_of(kb_.axioms.tbox().begin(), kb_.axioms.tbox().end(), empties))
    kb_.axioms.add({.kind = AxiomKind::domain, .right = Concepts::bottom, .role = role, .place = place_});
  return role;
}

ConceptId Translation::join(bool is_conjunction, const std::vector<ConceptId>& ranges) {
  if (!ranges.empty()) return kb_.concepts.fold(is_conjunction ? own_.conjunction : own_.disjunction, ranges);
  const ConceptId anything = range_of(known("rdfs:Literal"));
  return is_conjunction ? anything : kb_.concepts.unary(own_.negation, anything);
}

ConceptId Translation::range_of(TermId t) {
  if (ranges_[t] != no_id) return ranges_[t];
  if (++depth_ > max_nesting) throw LeftOut{"datatype whose definition holds itself, or is too deep"};
  const Tag tag = terms_.tag(t);
  std::vector<ConceptId> operands;
  for (const TermId part : is_data_connective(tag) ? terms_.parts(t) : std::span<const TermId>())
    operands.push_back(tag == Tag::data_one_of ? literal_range(part) : range_of(part));
  const ConceptId c = tag == Tag::iri                   ? named_range(t)
                      : tag == Tag::restricted_datatype ? restricted_range(t)
                      : tag == Tag::data_not            ? kb_.concepts.unary(own_.negation, operands[0])
                                                        : join(tag == Tag::data_and, operands);
  --depth_;
  // Definitions that each use the one before twice would otherwise grow without measure.
  if (tag == Tag::iri && !kb_.concepts.is_small(c)) throw LeftOut{"datatype whose definition is too large"};
  return ranges_.edit(t) = c;
}

ConceptId Translation::named_range(TermId iri) {
  if (const Id fuzzy = fuzzy_datatype(iri); fuzzy != no_id) return kb_.concepts.leaf(Op::datatype, fuzzy);
  return definitions_[iri] == no_id ? built_in_range(iri, {}) : range_of(definitions_[iri]);
}

ConceptId Translation::restricted_range(TermId t) {
  std::vector<Facet> facets;
  for (const TermId facet : terms_.parts(t).subspan(1)) {
    const TermId kind = terms_.part(facet);
    if (kind < first_facet || kind > last_facet)
      throw LeftOut{fmt::format("facet {}", local_name(terms_.text(kind)))};
    facets.push_back({static_cast<FacetKind>(kind - first_facet + 1),
                      std::string(terms_.untagged(terms_.part(facet, 1)).first)});
  }
  const TermId base = terms_.part(t);
  if (definitions_[base] == no_id) return built_in_range(base, std::move(facets));
  if (facets.empty()) return range_of(base);
  return join(true, {range_of(base),
                     built_in_range(terms_.datatype(terms_.part(terms_.part(t, 1), 1)), std::move(facets))});
}

// A literal of a fuzzy datatype says only that there is such a value.
ConceptId Translation::literal_range(TermId literal) {
  const TermId datatype = terms_.datatype(literal);
  if (const Id fuzzy = fuzzy_datatype(datatype); fuzzy != no_id)
    return kb_.concepts.leaf(Op::datatype, fuzzy);
  const bool is_text = datatype == known("rdfs:Literal") ||
                       standard_name(terms_.text(datatype)) == "xsd:normalizedString" ||
                       standard_name(terms_.text(datatype)) == "xsd:token";
  return built_in_range(is_text ? known("xsd:string") : datatype,
                        {{FacetKind::equal, std::string(terms_.text(literal))}});
}

ConceptId Translation::built_in_range(TermId datatype, std::vector<Facet> facets) {
  std::string name =
      standard_name(terms_.text(datatype)).value_or(std::string(local_name(terms_.text(datatype))));
  // Files with fuzzy labels mix their number types freely, and mean one line.
  const bool is_number =
      name == "xsd:float" || name == "xsd:double" || name == "owl:real" || name == "owl:rational";
  if (has_labels_ && is_number && kb_.logic == Logic::classical) name = "xsd:decimal";
  try {
    return kb_.intern(DataRange{std::move(name), std::move(facets)});
  } catch (BadDataRange& error) {
    throw LeftOut{std::move(error.message)};
  }
}

}  // namespace sfumato::owl
