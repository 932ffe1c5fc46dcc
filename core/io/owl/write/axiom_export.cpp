#include <fmt/format.h>

#include "io/fuzzydl/statement_writer.hpp"
#include "io/owl/write/export.hpp"

namespace sfumato::owl {

Export::Export(const KnowledgeBase& kb, Terms& terms, Document& document, std::string space)
    : kb_(kb),
      concepts_(kb.concepts),
      own_(connectives(kb.logic)),
      terms_(terms),
      document_(document),
      space_(std::move(space)),
      label_property_(terms.iri(space_ + "fuzzyLabel")) {}

std::vector<Omission> Export::run(ResourceMonitor& monitor) {
  std::vector<Omission> losses;
  const auto attempt = [&](Place place, auto work, bool is_revised = false) {
    monitor.tick();
    try {
      if (is_revised || !kb_.is_from_owl(place)) work();
    } catch (LeftOut& reason) {
      losses.push_back({std::move(reason.why), place});
    }
  };
  declare_names();
  find_defined_names();
  for (Id modifier = 0; modifier < kb_.modifiers.size(); ++modifier) {
    attempt(kb_.modifiers[modifier].place, [&] {
      add(Tag::declaration, {terms_.make(Tag::datatype, {iri_of(NameSpace::modifiers, modifier)})});
      add_label(iri_of(NameSpace::modifiers, modifier), "modifier", shape_label(kb_.modifiers[modifier]));
    });
  }
  for (Id datatype = 0; datatype < kb_.datatypes.size(); ++datatype)
    attempt(kb_.datatypes[datatype].place,
            [&] { shaped_datatype(iri_of(NameSpace::datatypes, datatype), kb_.datatypes[datatype]); });
  for (const auto& entry : kb_.named_ranges) {
    attempt(entry.second.second, [&] {
      add(Tag::datatype_definition,
          {terms_.iri(space_ + percent_encoded(entry.first, "-._~")), range_of(entry.second.first)});
    });
  }
  for (const Axiom& axiom : kb_.axioms) {
    if (!axiom.is_implicit())
      attempt(
          axiom.place, [&] { export_axiom(axiom); }, kb_.retracted_places.contains(axiom.place.key()));
  }
  for (const auto& statement : write_statements(kb_))
    document_.annotations.push_back(
        terms_.make(Tag::annotation,
                    {terms_.iri(space_ + std::string(statement_property)), terms_.literal(statement.first)}));
  if (kb_.steps != 0) losses.push_back({"finite truth space", {}});
  losses.insert(losses.end(), kb_.queries.size() + kb_.shows.size(), {"query or show statement", {}});
  return losses;
}

void Export::add(Tag tag, const std::vector<TermId>& parts, const Rational& degree) {
  if (degree.sign() <= 0) return;
  if (degree > 1) return add(Tag::sub_class, {known("owl:Thing"), known("owl:Nothing")});
  Statement statement{terms_.make(tag, parts)};
  if (degree < 1 && kb_.logic != Logic::classical) {
    const TermId label = terms_.literal(write_label("axiom", {"Degree", {{"value", degree.to_string()}}}));
    statement.annotations =
        terms_.make(Tag::annotations, {terms_.make(Tag::annotation, {label_property_, label})});
  }
  document_.statements.push_back(statement);
}

void Export::add_label(TermId subject, std::string_view kind, const Label& label) {
  if (kb_.logic == Logic::classical) throw LeftOut{"weighted concept in classical logic"};
  add(Tag::annotation_assertion, {label_property_, subject, terms_.literal(write_label(kind, label))});
}

void Export::declare_names() {
  const auto declare = [&](NameSpace space, Id id, Tag kind) {
    const TermId iri = iri_of(space, id);
    if (kb_.iri_of(space, id) == nullptr && terms_.is_iri(iri))
      add(Tag::declaration, {terms_.make(kind, {iri})});
    return iri;
  };
  for (const Id atom : kb_.atoms.stated()) declare(NameSpace::atoms, atom, Tag::class_name);
  for (const Id role : kb_.roles.stated()) {
    declare(NameSpace::roles, role,
            kb_.role_info[role].is_concrete() ? Tag::data_property : Tag::object_property);
    if (kb_.role_info[role].is_concrete()) declare_feature(role);
  }
  std::vector<TermId> individuals;
  for (const Id individual : kb_.individuals.stated())
    individuals.push_back(declare(NameSpace::individuals, individual, Tag::named_individual));
  if (kb_.has_unique_names && individuals.size() > 1) add(Tag::different, individuals);
}

void Export::find_defined_names() {
  for (const Axiom& axiom : kb_.axioms.tbox()) {
    if (!is_one_of(axiom.kind, AxiomKind::definition, AxiomKind::equivalence) || kb_.is_from_owl(axiom.place))
      continue;
    for (const auto& [name, c] : {std::pair(axiom.left, axiom.right), std::pair(axiom.right, axiom.left)}) {
      if (concepts_.op(name) == Op::atom && defined_names_[c] == no_id)
        defined_names_.edit(c) = concepts_.ref(name);
    }
  }
}

void Export::declare_feature(Id name) {
  const RoleInfo& info = kb_.role_info[name];
  const TermId property = iri_of(NameSpace::roles, name);
  if (info.kind == RoleKind::feature) add(Tag::functional_data, {property});
  if (info.is_inferred && kb_.closed_world.definition_of(name) != nullptr) return;
  switch (info.type) {
    case ValueType::literal: return;
    case ValueType::string: return add(Tag::data_range, {property, known("xsd:string")});
    case ValueType::boolean: return add(Tag::data_range, {property, known("xsd:boolean")});
    case ValueType::undeclared: {
      const auto holds_no_numbers = [&](Id role) {
        return is_one_of(kb_.role_info[role].type, ValueType::string, ValueType::boolean, ValueType::literal);
      };
      const std::vector<Id> roles = kb_.roles.stated();
      if (std::none_of(roles.begin(), roles.end(), holds_no_numbers))
        add(Tag::data_range, {property, known("xsd:decimal")});
      return;
    }
    default:
      add(Tag::data_range,
          {property, interval(info.type == ValueType::integer ? known("xsd:integer") : known("xsd:decimal"),
                              &info.low, &info.high)});
  }
}

void Export::export_axiom(const Axiom& axiom) {
  if (axiom.expression != no_id) throw LeftOut{"axiom with variables"};
  switch (axiom.kind) {
    case AxiomKind::instance:
    case AxiomKind::related: return export_assertion(axiom);
    case AxiomKind::inclusion: return export_inclusion(axiom);
    case AxiomKind::rule: return export_rule(datalog::as_rule(kb_, axiom));
    case AxiomKind::primitive_definition:
      return add(Tag::sub_class, {class_of(axiom.left), class_of(axiom.right)});
    case AxiomKind::definition:
    case AxiomKind::equivalence:
      return add(Tag::equivalent_classes, {class_of(axiom.left), class_of(axiom.right)});
    case AxiomKind::disjoint:
      if (concepts_.arity(axiom.left) > 1) add(Tag::disjoint_classes, classes_of(axiom.left));
      return;
    case AxiomKind::disjoint_union:
      add(Tag::equivalent_classes, {class_of(axiom.left), class_of(axiom.right)});
      if (concepts_.arity(axiom.right) > 1) add(Tag::disjoint_classes, classes_of(axiom.right));
      return;
    case AxiomKind::crisp_concept: {
      // Only 0 and 1 are their own square under Łukasiewicz, and obey the excluded middle under Zadeh and
      // Gödel.
      const TermId c = class_of(axiom.left);
      if (kb_.logic == Logic::lukasiewicz)
        return add(Tag::sub_class, {c, terms_.make(Tag::intersection, {c, c})});
      if (kb_.logic != Logic::classical)
        add(Tag::sub_class,
            {known("owl:Thing"), terms_.make(Tag::union_of, {c, terms_.make(Tag::complement, {c})})});
      return;
    }
    default: return axiom.role.code == no_id ? export_list(axiom) : export_role_axiom(axiom);
  }
}

void Export::export_assertion(const Axiom& axiom) {
  const bool is_upper = axiom.relation == Relation::at_most;
  Axiom bound{.is_strict = axiom.is_strict, .degree = is_upper ? 1 - axiom.degree : axiom.degree};
  if (kb_.logic == Logic::classical) kb_.round_bound(bound);
  if (bound.is_strict) throw LeftOut{"strict bound"};
  if (is_upper && own_.negation != Op::complement && !bound.degree.is_one())
    throw LeftOut{"upper bound in this logic"};
  const TermId subject = iri_of(NameSpace::individuals, axiom.subject);
  if (axiom.kind == AxiomKind::related)
    return add(is_upper ? Tag::negative_assertion : Tag::assertion,
               {property_of(axiom.role), subject, iri_of(NameSpace::individuals, axiom.object)},
               bound.degree);
  const TermId c = class_of(axiom.left);
  if (terms_.tag(c) == Tag::data_has_value)
    return add(is_upper ? Tag::negative_data_assertion : Tag::data_assertion,
               {terms_.part(c), subject, terms_.part(c, 1)}, bound.degree);
  add(Tag::class_assertion, {is_upper ? terms_.make(Tag::complement, {c}) : c, subject}, bound.degree);
}

void Export::export_inclusion(const Axiom& axiom) {
  if (axiom.is_strict) throw LeftOut{"strict bound"};
  const bool is_kleene_dienes = axiom.implication == Op::kd_implies;
  const bool is_plain = kb_.logic == Logic::classical || axiom.implication == own_.inclusion ||
                        !axiom.has_force() || (axiom.degree >= 1 && !is_kleene_dienes);
  if (is_plain) return add(Tag::sub_class, {class_of(axiom.left), class_of(axiom.right)}, axiom.degree);
  if (kb_.logic != Logic::zadeh || !is_kleene_dienes || axiom.degree < 1)
    throw LeftOut{"inclusion with another implication than the logic's"};
  add(Tag::sub_class,
      {known("owl:Thing"), terms_.make(Tag::union_of, {terms_.make(Tag::complement, {class_of(axiom.left)}),
                                                       class_of(axiom.right)})});
}

void Export::export_role_axiom(const Axiom& axiom) {
  const TermId property = property_of(axiom.role);
  const bool is_data = kb_.is_concrete(axiom.role);
  switch (axiom.kind) {
    case AxiomKind::domain:
      return add(is_data ? Tag::data_domain : Tag::domain, {property, class_of(axiom.right)});
    case AxiomKind::range:
      if (!is_data) return add(Tag::range, {property, class_of(axiom.right)});
      if (axiom.right == Concepts::top) return;
      // As a range, a fuzzy datatype would stand only for the numbers that it is defined over.
      if (const TermId range = range_of(axiom.right);
          concepts_.op(axiom.right) == Op::data_range || !terms_.is_iri(range))
        return add(Tag::data_range, {property, range});
      return add(Tag::sub_class,
                 {known("owl:Thing"), terms_.make(Tag::data_all, {property, range_of(axiom.right)})});
    case AxiomKind::crisp_role:
      if (kb_.logic != Logic::classical && !is_data) throw LeftOut{"crisp role"};
      return;
    case AxiomKind::functional: return add(is_data ? Tag::functional_data : Tag::functional, {property});
    case AxiomKind::inverse_functional: return add(Tag::inverse_functional, {property});
    case AxiomKind::symmetric: return add(Tag::symmetric, {property});
    case AxiomKind::reflexive: return add(Tag::reflexive, {property});
    case AxiomKind::transitive: return add(Tag::transitive, {property});
    case AxiomKind::irreflexive: return add(Tag::irreflexive, {property});
    case AxiomKind::asymmetric: return add(Tag::asymmetric, {property});
    case AxiomKind::inverse: return add(Tag::inverse_properties, {property, property_of(axiom.super)});
    case AxiomKind::modified_role:
      if (axiom.super.is_inverse()) throw LeftOut{"modified inverse role"};
      return add_label(property, "role",
                       {"Role",
                        {{"type", "modified"},
                         {"modifier", reference_to(iri_of(NameSpace::modifiers, axiom.list))},
                         {"base", reference_to(property_of(axiom.super))}}});
    default: return export_list(axiom);
  }
}

void Export::export_list(const Axiom& axiom) {
  std::array<std::vector<TermId>, 2> lists;
  for (const Role role : kb_.roles_of(axiom))
    lists.at(kb_.is_concrete(role) ? 1 : 0).push_back(property_of(role));
  if (axiom.kind == AxiomKind::disjoint_roles)
    return lists[0].empty() ? add(Tag::disjoint_data_properties, lists[1])
                            : add(Tag::disjoint_properties, lists[0]);
  if (axiom.kind == AxiomKind::key)
    return add(Tag::key, {class_of(axiom.left), terms_.make(Tag::object_properties, lists[0]),
                          terms_.make(Tag::data_properties, lists[1])});
  if (axiom.kind == AxiomKind::same || axiom.kind == AxiomKind::different) {
    for (const Id individual : kb_.lists[axiom.list])
      lists[0].push_back(iri_of(NameSpace::individuals, individual));
    return add(axiom.kind == AxiomKind::same ? Tag::same : Tag::different, lists[0]);
  }
  const bool is_data = kb_.is_concrete(axiom.super);
  const bool is_plain =
      axiom.implication == own_.inclusion || (axiom.degree >= 1 && axiom.implication != Op::kd_implies);
  if (is_data)
    return add(Tag::sub_data_property, {property_of(axiom.role), property_of(axiom.super)},
               axiom.has_force() ? std::max(axiom.degree, Rational(1)) : 0);
  if (axiom.is_strict || !is_plain)
    throw LeftOut{axiom.is_strict ? "strict bound" : "inclusion with another implication than the logic's"};
  add(Tag::sub_property,
      {lists[0].empty() ? property_of(axiom.role) : terms_.make(Tag::chain, lists[0]),
       property_of(axiom.super)},
      axiom.degree);
}

}  // namespace sfumato::owl
