// The constructs of OWL 2's structural specification, and their families.
#pragma once

#include "base/tables.hpp"

namespace sfumato::owl {

/// In the order of the constructs in terms.cpp.
enum class Tag : std::uint8_t {
  iri,
  blank,
  literal,
  number,
  // Entities, as they are declared.
  class_name,
  datatype,
  object_property,
  data_property,
  annotation_property,
  named_individual,
  // Parts of axioms.
  inverse_of,
  chain,
  object_properties,
  data_properties,
  facet,
  annotation,
  annotations,
  // Data ranges.
  data_and,
  data_or,
  data_not,
  data_one_of,
  restricted_datatype,
  // Class expressions.
  intersection,
  union_of,
  complement,
  one_of,
  some,
  all,
  has_value,
  has_self,
  at_least,
  at_most,
  exactly,
  data_some,
  data_all,
  data_has_value,
  data_at_least,
  data_at_most,
  data_exactly,
  // Parts of rules.
  variable,
  class_atom,
  object_atom,
  data_atom,
  same_atom,
  different_atom,
  data_range_atom,
  built_in_atom,
  body,
  head,
  // Axioms.
  declaration,
  sub_class,
  equivalent_classes,
  disjoint_classes,
  disjoint_union,
  sub_property,
  equivalent_properties,
  disjoint_properties,
  inverse_properties,
  domain,
  range,
  functional,
  inverse_functional,
  reflexive,
  irreflexive,
  symmetric,
  asymmetric,
  transitive,
  sub_data_property,
  equivalent_data_properties,
  disjoint_data_properties,
  data_domain,
  data_range,
  functional_data,
  datatype_definition,
  key,
  same,
  different,
  class_assertion,
  assertion,
  negative_assertion,
  data_assertion,
  negative_data_assertion,
  annotation_assertion,
  sub_annotation_property,
  annotation_domain,
  annotation_range,
  rule,
  omitted,  ///< stands for what makes no axiom; its literal says why
};

/// A text with no parts.
constexpr bool is_leaf(Tag tag) {
  using enum Tag;
  return is_one_of(tag, iri, blank, literal, number);
}
constexpr bool is_name(Tag tag) { return is_one_of(tag, Tag::iri, Tag::blank); }
constexpr bool is_entity(Tag tag) {
  using enum Tag;
  return is_one_of(tag, class_name, datatype, object_property, data_property, annotation_property,
                   named_individual);
}

constexpr bool is_data_connective(Tag tag) {
  using enum Tag;
  return is_one_of(tag, data_and, data_or, data_not, data_one_of);
}
constexpr bool is_data_range(Tag tag) { return is_data_connective(tag) || tag == Tag::restricted_datatype; }
constexpr bool is_class_connective(Tag tag) {
  using enum Tag;
  return is_one_of(tag, intersection, union_of, complement, one_of);
}
constexpr bool is_object_restriction(Tag tag) {
  using enum Tag;
  return is_one_of(tag, some, all, has_value, has_self, at_least, at_most, exactly);
}
constexpr bool is_data_restriction(Tag tag) {
  using enum Tag;
  return is_one_of(tag, data_some, data_all, data_has_value, data_at_least, data_at_most, data_exactly);
}
constexpr bool is_restriction(Tag tag) { return is_object_restriction(tag) || is_data_restriction(tag); }
constexpr bool is_class_expression(Tag tag) { return is_class_connective(tag) || is_restriction(tag); }
constexpr bool is_cardinality(Tag tag) {
  using enum Tag;
  return is_one_of(tag, at_least, at_most, exactly, data_at_least, data_at_most, data_exactly);
}

constexpr bool is_class_axiom(Tag tag) {
  using enum Tag;
  return is_one_of(tag, sub_class, equivalent_classes, disjoint_classes, disjoint_union);
}
constexpr bool is_characteristic(Tag tag) {
  using enum Tag;
  return is_one_of(tag, functional, inverse_functional, reflexive, irreflexive, symmetric, asymmetric,
                   transitive);
}
constexpr bool is_object_property_axiom(Tag tag) {
  using enum Tag;
  return is_characteristic(tag) || is_one_of(tag, sub_property, equivalent_properties, disjoint_properties,
                                             inverse_properties, domain, range);
}
constexpr bool is_data_property_axiom(Tag tag) {
  using enum Tag;
  return is_one_of(tag, sub_data_property, equivalent_data_properties, disjoint_data_properties, data_domain,
                   data_range, functional_data);
}
constexpr bool is_identity(Tag tag) { return is_one_of(tag, Tag::same, Tag::different); }
constexpr bool is_data_fact(Tag tag) {
  return is_one_of(tag, Tag::data_assertion, Tag::negative_data_assertion);
}
constexpr bool is_fact(Tag tag) {
  return is_data_fact(tag) || is_one_of(tag, Tag::class_assertion, Tag::assertion, Tag::negative_assertion);
}
constexpr bool is_annotation_axiom(Tag tag) {
  using enum Tag;
  return is_one_of(tag, annotation_assertion, sub_annotation_property, annotation_domain, annotation_range);
}
constexpr bool is_rule_atom(Tag tag) {
  using enum Tag;
  return is_one_of(tag, class_atom, object_atom, data_atom, same_atom, different_atom, data_range_atom,
                   built_in_atom);
}
constexpr bool is_axiom(Tag tag) {
  return is_fact(tag) || is_annotation_axiom(tag) || is_class_axiom(tag) || is_object_property_axiom(tag) ||
         is_data_property_axiom(tag) || is_identity(tag) ||
         is_one_of(tag, Tag::declaration, Tag::datatype_definition, Tag::key, Tag::rule, Tag::omitted);
}

}  // namespace sfumato::owl
