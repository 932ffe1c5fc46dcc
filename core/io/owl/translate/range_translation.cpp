// From OWL's data ranges and literals to datatypes.
#include <fmt/format.h>

#include "io/owl/translate/translation.hpp"

namespace sfumato::owl {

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

/// The built-in datatype that a defined one narrows, or `no_id`.
TermId Translation::base_of(TermId range) const {
  for (std::size_t depth = 0; depth < max_nesting && range != no_id; ++depth) {
    if (terms_.tag(range) == Tag::literal) return terms_.datatype(range);
    if (terms_.is_iri(range) && definitions_[range] == no_id) return range;
    range = terms_.is_iri(range)          ? definitions_[range]
            : terms_.parts(range).empty() ? no_id
                                          : terms_.part(range);
  }
  return no_id;
}

bool Translation::is_undefined(TermId datatype) const {
  return terms_.is_iri(datatype) && definitions_[datatype] == no_id &&
         !standard_name(terms_.text(datatype)) && !labels_.contains({datatype, "datatype"});
}

bool Translation::has_other_datatypes(TermId property, TermId datatype) {
  const auto note = [&](const auto& self, TermId t, TermId holder) -> void {
    const bool is_literal = terms_.tag(t) == Tag::literal;
    if (holder != no_id && (is_literal || terms_.is_iri(t)))
      datatypes_in_use_[holder].insert(is_literal ? terms_.datatype(t) : t);
    const Construct& construct = construct_of(terms_.tag(t));
    for (std::size_t i = 0; i < terms_.parts(t).size(); ++i) {
      if (construct.part(i) == 'D') holder = terms_.part(t, i);
      if (!is_one_of(construct.part(i), 'D', 'F'))
        self(self, terms_.part(t, i), is_one_of(construct.part(i), 'R', 'L', 'T') ? holder : no_id);
    }
  };
  const bool is_first_call = datatypes_in_use_.empty();
  for (std::size_t i = 0; is_first_call && i < library_.documents.size(); ++i) {
    for (const Statement& statement : library_.documents[i].statements) note(note, statement.axiom, no_id);
  }
  const std::set<TermId>& used = datatypes_in_use_[property];
  return std::any_of(used.begin(), used.end(),
                     [&](TermId other) { return other != datatype && other != known("rdfs:Literal"); });
}

// A literal of a fuzzy datatype says only that there is such a value.
ConceptId Translation::literal_range(TermId literal) {
  TermId datatype = terms_.datatype(literal);
  if (const Id fuzzy = fuzzy_datatype(datatype); fuzzy != no_id)
    return kb_.concepts.leaf(Op::datatype, fuzzy);
  if (definitions_[datatype] != no_id) datatype = base_of(datatype);
  if (datatype == no_id) throw LeftOut{"literal of a datatype that has no values"};
  return built_in_range(datatype == known("rdfs:Literal") ? known("xsd:string") : datatype,
                        {{FacetKind::equal, std::string(terms_.text(literal))}});
}

ConceptId Translation::built_in_range(TermId datatype, std::vector<Facet> facets) {
  std::string name =
      standard_name(terms_.text(datatype)).value_or(fmt::format("<{}>", terms_.text(datatype)));
  if (is_one_of<std::string_view>(name, "xsd:anyType", "xsd:anySimpleType", "xsd:anyAtomicType"))
    name = facets.empty() ? DataRange::anything : "xsd:string";
  if (name.starts_with('<'))
    warn(fmt::format(
        "nothing defines the datatype '{}', so its values are opaque: equal only if they are written alike",
        local_name(terms_.text(datatype))));
  try {
    return kb_.intern(DataRange{std::move(name), std::move(facets)});
  } catch (BadDataRange& error) {
    throw LeftOut{std::move(error.message)};
  }
}

}  // namespace sfumato::owl
