#include "io/owl/read/property_kinds.hpp"

#include "io/owl/structure/fuzzy_label.hpp"

namespace sfumato::owl {

namespace {

constexpr std::array<Tag, 3> property_tags{Tag::object_property, Tag::data_property,
                                           Tag::annotation_property};

/// Of a property that the standards or Fuzzy OWL 2 define.
std::optional<Tag> built_in_kind(const Terms& terms, TermId property) {
  if (is_one_of(property, known("owl:topObjectProperty"), known("owl:bottomObjectProperty")))
    return Tag::object_property;
  if (is_one_of(property, known("owl:topDataProperty"), known("owl:bottomDataProperty")))
    return Tag::data_property;
  if (terms.is_iri(property) &&
      (is_label_property(terms.text(property)) || standard_name(terms.text(property))))
    return Tag::annotation_property;
  return std::nullopt;
}

bool is_property(const Kinds& kinds, TermId iri) {
  return std::any_of(property_tags.begin(), property_tags.end(),
                     [&](Tag kind) { return kinds.is(iri, kind); });
}

}  // namespace

void PropertyKinds::suggest(TermId property, Tag kind) {
  if (property != no_id && !by_axioms_.is_declared(property)) by_axioms_.add(property, kind);
}

void PropertyKinds::tie(TermId a, TermId b) {
  note_axiom(a);
  note_axiom(b);
  ties_.emplace_back(a, b);
}

void PropertyKinds::note_value(const Triple& triple) {
  if (is_in_axiom_[triple.predicate] == 0) return;
  by_values_.add(triple.predicate, is_schema(triple.subject)                   ? Tag::annotation_property
                                   : terms_.tag(triple.object) == Tag::literal ? Tag::data_property
                                                                               : Tag::object_property);
}

void PropertyKinds::follow_ties() {
  UnionFind families;
  for (const auto& [a, b] : ties_) families.unite(a, b);
  IdMap<Tag> kinds(Tag::iri);  // by family
  for (const bool only_declared : {true, false}) {
    for (const auto& [a, b] : ties_) {
      for (const TermId member : {a, b}) {
        if (kinds[families.find(member)] == Tag::iri &&
            (only_declared ? is_declared(member) : is_known(member)))
          kinds.edit(families.find(member)) = kind_of(member);
      }
    }
  }
  for (const auto& [a, b] : ties_) {
    for (const TermId member : {a, b}) {
      const Tag kind = kinds[families.find(member)];
      if (kind != Tag::iri && (!is_known(member) || kind == Tag::annotation_property)) suggest(member, kind);
    }
  }
}

bool PropertyKinds::is_declared(TermId property) const {
  return is_property(declared_, property) || built_in_kind(terms_, property);
}

bool PropertyKinds::is_known(TermId property) const {
  return by_axioms_.is_declared(property) || by_values_.is_declared(property) || is_declared(property);
}

bool PropertyKinds::is(TermId property, Tag kind) const {
  if (is_property(declared_, property)) return declared_.is(property, kind);
  if (const std::optional<Tag> built_in = built_in_kind(terms_, property)) return built_in == kind;
  return (by_axioms_.is_declared(property) ? by_axioms_ : by_values_).is(property, kind);
}

Tag PropertyKinds::kind_of(TermId property) const {
  const auto* kind =
      std::find_if(property_tags.begin(), property_tags.end(), [&](Tag tag) { return is(property, tag); });
  return kind == property_tags.end() ? Tag::object_property : *kind;
}

}  // namespace sfumato::owl
