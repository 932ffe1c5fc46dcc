#include <fmt/format.h>

#include "io/owl/write/export.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato::owl {

TermId Export::iri_of(NameSpace space, Id id) {
  if (const std::string* iri = kb_.iri_of(space, id)) return terms_.iri(*iri);
  std::string name = kb_.names(space)[id];
  if (space == NameSpace::individuals && name.starts_with("_:")) return terms_.blank(name, no_id);
  if (space == NameSpace::roles && name == "*top*") return known("owl:topObjectProperty");
  // In OWL a modifier is a datatype, which shares its IRI with no other datatype and no class.
  while (space == NameSpace::modifiers &&
         std::min(kb_.atoms.find(name), kb_.datatype_names.find(name)) != no_id)
    name += "_modifier";
  return terms_.iri(space_ + percent_encoded(name, "-._~"));
}

TermId Export::fresh_iri(std::string_view stem) {
  std::string name;
  do {
    name = fmt::format("{}_{}", stem, ++fresh_count_);
  } while (terms_.find_iri(space_ + name) != no_id);
  return terms_.iri(space_ + name);
}

std::string Export::reference_to(TermId iri) const {
  const std::string_view text = terms_.text(iri);
  return std::string(text.starts_with(space_) ? text.substr(space_.size()) : text);
}

TermId Export::property_of(Role role) {
  const TermId name = iri_of(NameSpace::roles, role.name());
  return role.is_inverse() ? terms_.make(Tag::inverse_of, {name}) : name;
}

std::vector<TermId> Export::classes_of(ConceptId list) {
  std::vector<TermId> all;
  for (const ConceptId operand : concepts_.view(list))
    all.push_back(concepts_.is_datatype(operand) ? range_of(operand) : class_of(operand));
  return all;
}

TermId Export::class_of(ConceptId c) {
  if (exported_[c] != no_id) return exported_[c];
  const Op op = concepts_.op(c);
  const Id ref = concepts_.ref(c);
  TermId t = no_id;
  switch (op) {
    case Op::top: return known("owl:Thing");
    case Op::bottom: return known("owl:Nothing");
    case Op::atom: t = iri_of(NameSpace::atoms, ref); break;
    case Op::nominal: t = terms_.make(Tag::one_of, {iri_of(NameSpace::individuals, ref)}); break;
    case Op::comparison: t = comparison(kb_.comparisons[ref]); break;
    case Op::above:
    case Op::below: throw LeftOut{"threshold concept"};
    case Op::sigma_count: throw LeftOut{"sigma-count"};
    default:
      t = has_role(op)                               ? restriction(c, false)
          : op == Op::modified || is_aggregation(op) ? labelled_class(c)
                                                     : connective(c);
  }
  return exported_.edit(c) = t;
}

TermId Export::connective(ConceptId c) {
  const Op op = concepts_.op(c);
  const auto operands = concepts_.view(c);
  const Op inner = concepts_.op(operands[0]);
  if (op == own_.negation && (is_counting(inner) || inner == Op::data_at_least))
    return restriction(operands[0], true);
  std::vector<TermId> parts = classes_of(c);
  if (op == own_.negation) return terms_.make(Tag::complement, parts);
  if (parts.size() == 1) return parts[0];
  if (op == Op::g_or && std::all_of(operands.begin(), operands.end(),
                                    [&](ConceptId d) { return concepts_.op(d) == Op::nominal; })) {
    for (TermId& part : parts) part = terms_.part(part);
    return terms_.make(Tag::one_of, parts);
  }
  if (op == own_.conjunction || op == own_.disjunction)
    return terms_.make(op == own_.conjunction ? Tag::intersection : Tag::union_of, parts);
  if (op == Op::g_and || op == Op::g_or) return labelled_class(c);
  const bool is_material =
      kb_.logic == Logic::classical || op == (kb_.logic == Logic::zadeh ? Op::kd_implies : Op::l_implies);
  if (!is_implication(op) || !is_material || own_.negation != Op::complement)
    throw LeftOut{"connective that OWL has no word for"};
  return terms_.make(Tag::union_of, {terms_.make(Tag::complement, {parts[0]}), parts[1]});
}

TermId Export::restriction(ConceptId c, bool is_negated) {
  const Op op = concepts_.op(c);
  const TermId property = property_of(concepts_.role(c));
  if (op == Op::self) return terms_.make(Tag::has_self, {property});
  const bool is_data = is_data_restriction(op);
  if (is_all(op) && op != own_.all) throw LeftOut{"connective that OWL has no word for"};
  const TermId filler = classes_of(c)[0];
  if (is_all(op) || op == Op::data_all)
    return terms_.make(is_data ? Tag::data_all : Tag::all, {property, filler});
  if (concepts_.count(c) == 1) {
    const bool is_one = (terms_.tag(filler) == Tag::one_of || terms_.tag(filler) == Tag::data_one_of) &&
                        terms_.parts(filler).size() == 1;
    if (is_one)
      return terms_.make(is_data ? Tag::data_has_value : Tag::has_value, {property, terms_.part(filler)});
    return terms_.make(is_data ? Tag::data_some : Tag::some, {property, filler});
  }
  std::vector<TermId> parts{terms_.number(concepts_.count(c) - (is_negated ? 1 : 0)), property};
  if (filler != known("owl:Thing") && filler != known("rdfs:Literal")) parts.push_back(filler);
  return terms_.make(is_negated ? (is_data ? Tag::data_at_most : Tag::at_most)
                                : (is_data ? Tag::data_at_least : Tag::at_least),
                     parts);
}

TermId Export::comparison(const Comparison& comparison) {
  using Against = Comparison::Against;
  const TermId property = iri_of(NameSpace::roles, comparison.feature);
  const Relation relation = comparison.relation;
  const Rational& value = comparison.expression.constant;
  if (comparison.against == Against::fuzzy_number) {
    Shape shape = comparison.number;
    if (relation != Relation::equal) {
      shape.kind = relation == Relation::at_least ? ShapeKind::right_shoulder : ShapeKind::left_shoulder;
      shape.parameters.erase(relation == Relation::at_least ? shape.parameters.end() - 1
                                                            : shape.parameters.begin());
    }
    return terms_.make(Tag::data_some, {property, shaped_datatype(fresh_iri("Number"), shape)});
  }
  if (comparison.against == Against::variable || !comparison.expression.summands.empty())
    throw LeftOut{"comparison with a variable or another feature"};
  if (comparison.against == Against::string && relation != Relation::equal)
    throw LeftOut{"alphabetical comparison"};
  if (relation != Relation::equal)
    return terms_.make(
        Tag::data_some,
        {property, interval(known("xsd:decimal"), relation == Relation::at_least ? &value : nullptr,
                            relation == Relation::at_most ? &value : nullptr)});
  const TermId literal = comparison.against == Against::string ? terms_.literal(kb_.strings[comparison.name])
                         : comparison.against == Against::boolean
                             ? terms_.literal(value.is_one() ? "true" : "false", known("xsd:boolean"))
                             : number(value);
  return terms_.make(Tag::data_has_value, {property, literal});
}

std::string Export::named_operand(ConceptId c) {
  TermId t = class_of(c);
  if (!terms_.is_iri(t) || t < known_words.size()) {
    const TermId expression = t;
    t = defined_names_[c] != no_id ? iri_of(NameSpace::atoms, defined_names_[c]) : fresh_iri("Part");
    add(Tag::equivalent_classes, {t, expression});
    if (defined_names_[c] == no_id) exported_.edit(c) = t;
  }
  return reference_to(t);
}

Label Export::aggregation_label(ConceptId c) {
  const Op given = concepts_.op(c);
  // With all weights 1, these two are the plain minimum and maximum.
  const Op op = given == Op::g_and ? Op::w_min : given == Op::g_or ? Op::w_max : given;
  const auto* row = std::find_if(label_aggregations.begin(), label_aggregations.end(),
                                 [&](const LabelAggregation& a) { return a.op == op; });
  Label label{"Concept", {{"type", std::string(row->type)}}};
  std::vector<Rational> weights = concepts_.numbers(c);
  weights.resize(concepts_.arity(c), 1);
  Label names{"Names"};
  Label numbers{"Weights"};
  for (Id i = 0; i < weights.size(); ++i) {
    if (weights[i] > 1) throw LeftOut{"weight above 1"};
    const std::string name = named_operand(concepts_.operand(c, i));
    label.children.push_back(
        {"Concept", {{"type", "weighted"}, {"value", weights[i].to_string()}, {"base", name}}});
    names.children.push_back({"Name", {}, {}, name});
    numbers.children.push_back({"Weight", {}, {}, weights[i].to_string()});
  }
  if (op == Op::q_owa)
    label.attributes.emplace_back("quantifier", reference_to(iri_of(NameSpace::datatypes, concepts_.ref(c))));
  if (!weighs_operands(op))
    label.children = op == Op::q_owa ? std::vector{names} : std::vector{numbers, names};
  return label;
}

TermId Export::labelled_class(ConceptId c) {
  const Op op = concepts_.op(c);
  const ConceptId first = concepts_.operand(c);
  // A label is a definition, which would keep the sum from passing 1 instead of capping it.
  if (kb_.total_weight(c) > 1) throw LeftOut{"weights that come to more than 1"};
  Label label{"Concept"};
  if (op == Op::modified) {
    label.attributes = {{"type", "modified"},
                        {"modifier", reference_to(iri_of(NameSpace::modifiers, concepts_.ref(c)))},
                        {"base", named_operand(first)}};
  } else if (op != Op::weighted) {
    label = aggregation_label(c);
  } else if (concepts_.op(first) == Op::nominal &&
             terms_.is_iri(iri_of(NameSpace::individuals, concepts_.ref(first)))) {
    label.attributes = {{"type", "nominal"},
                        {"value", concepts_.numbers(c)[0].to_string()},
                        {"individual", reference_to(iri_of(NameSpace::individuals, concepts_.ref(first)))}};
  } else {
    label.attributes = {
        {"type", "weighted"}, {"value", concepts_.numbers(c)[0].to_string()}, {"base", named_operand(first)}};
  }
  // A class can bear one label.
  const Id defined = defined_names_[c];
  const bool has_name = defined != no_id && kb_.iri_of(NameSpace::atoms, defined) == nullptr &&
                        std::exchange(is_labelled_.edit(defined), 1) == 0;
  const TermId name = has_name ? iri_of(NameSpace::atoms, defined) : fresh_iri("Concept");
  add_label(name, "concept", label);
  add(Tag::declaration, {terms_.make(Tag::class_name, {name})});
  return name;
}

TermId Export::range_of(ConceptId c) {
  if (exported_[c] != no_id) return exported_[c];
  const Op op = concepts_.op(c);
  if (op == Op::datatype && kb_.logic == Logic::classical && kb_.datatypes[concepts_.ref(c)].is_of_dates)
    throw LeftOut{"membership function on dates in classical logic"};
  if (op == Op::datatype) return iri_of(NameSpace::datatypes, concepts_.ref(c));
  if (op == Op::data_range) return built_in_range(kb_.data_ranges[concepts_.ref(c)]);
  const std::vector<TermId> parts = classes_of(c);
  if (op == own_.negation) return terms_.make(Tag::data_not, parts);
  if (op == own_.conjunction || op == own_.disjunction)
    return terms_.make(op == own_.conjunction ? Tag::data_and : Tag::data_or, parts);
  if (op != Op::modified || !terms_.is_iri(parts[0]) || concepts_.op(concepts_.operand(c)) == Op::data_range)
    throw LeftOut{"datatype that OWL has no word for"};
  const TermId name = fresh_iri("Datatype");
  add(Tag::declaration, {terms_.make(Tag::datatype, {name})});
  add_label(name, "datatype",
            {"Datatype",
             {{"type", "modified"},
              {"modifier", reference_to(iri_of(NameSpace::modifiers, concepts_.ref(c)))},
              {"base", reference_to(parts[0])}}});
  return exported_.edit(c) = name;
}

TermId Export::built_in_range(const DataRange& range) {
  const TermId datatype =
      terms_.iri(range.own_iri().empty() ? standard_iri(range.datatype) : std::string(range.own_iri()));
  const bool is_exact =
      is_numeric_datatype(range.datatype) && range.datatype != "xsd:float" && range.datatype != "xsd:double";
  std::vector<TermId> restricted{datatype};
  std::vector<TermId> conditions;
  for (const Facet& facet : range.facets) {
    const bool is_plain = is_exact && facet.text.find('/') == std::string::npos;
    const TermId value = limits_length(facet.kind) ? terms_.literal(facet.text, known("xsd:integer"))
                         : is_one_of(facet.kind, FacetKind::pattern, FacetKind::lang_range)
                             ? terms_.literal(facet.text)
                         : is_plain && parse_decimal(facet.text)
                             ? number(*parse_decimal(facet.text))
                             : terms_.literal(facet.text, is_exact ? known("owl:rational") : datatype);
    if (facet.kind == FacetKind::equal) conditions.push_back(terms_.make(Tag::data_one_of, {value}));
    if (facet.kind != FacetKind::equal)
      restricted.push_back(
          terms_.make(Tag::facet, {first_facet + static_cast<TermId>(facet.kind) - 1, value}));
  }
  if (range.is_literal()) return conditions[0];
  conditions.push_back(restricted.size() == 1 ? datatype : terms_.make(Tag::restricted_datatype, restricted));
  return conditions.size() == 1 ? conditions[0] : terms_.make(Tag::data_and, conditions);
}

TermId Export::number(const Rational& value) {
  const std::string text = value.all_digits();
  return terms_.literal(text, text.find('/') != std::string::npos ? known("owl:rational")
                              : value.is_integer()                ? known("xsd:integer")
                                                                  : known("xsd:decimal"));
}

// Two restrictions of one facet each are the only form that fuzzyDL's own reader takes.
TermId Export::interval(TermId datatype, const Rational* low, const Rational* high) {
  std::vector<TermId> sides;
  for (const auto& [facet, end] :
       {std::pair(known("xsd:minInclusive"), low), std::pair(known("xsd:maxInclusive"), high)}) {
    if (end != nullptr)
      sides.push_back(
          terms_.make(Tag::restricted_datatype, {datatype, terms_.make(Tag::facet, {facet, number(*end)})}));
  }
  return sides.size() == 1 ? sides[0] : terms_.make(Tag::data_and, sides);
}

Label Export::shape_label(const Shape& shape) {
  if (shape.kind == ShapeKind::modified)
    return {"Datatype",
            {{"type", "modified"},
             {"modifier", reference_to(iri_of(NameSpace::modifiers, shape.modifier))},
             {"base", reference_to(iri_of(NameSpace::datatypes, shape.base))}}};
  const ShapeKind kind = shape.kind == ShapeKind::fuzzy_number ? ShapeKind::triangular : shape.kind;
  const auto* row = std::find_if(label_shapes.begin(), label_shapes.end(),
                                 [&](const LabelShape& s) { return s.kind == kind; });
  Label label{is_modifier(kind) ? "Modifier" : "Datatype", {{"type", std::string(row->type)}}};
  for (std::size_t i = 0; i < shape.parameters.size(); ++i)
    label.attributes.emplace_back(row->parameters.substr(i, 1), kind == ShapeKind::linear && i == 1
                                                                    ? shape.parameters[i].to_string()
                                                                    : shape.write_point(shape.parameters[i]));
  return label;
}

TermId Export::shaped_datatype(TermId iri, const Shape& shape) {
  add(Tag::declaration, {terms_.make(Tag::datatype, {iri})});
  const bool is_plain = kb_.logic == Logic::classical;
  if (shape.is_of_dates) {
    if (is_plain) throw LeftOut{"membership function on dates in classical logic"};
    const TermId date_time = terms_.iri("http://www.w3.org/2001/XMLSchema#dateTime");
    const auto end = [&](TermId facet, const Rational& days) {
      const std::string time = write_moment({TimeType::date_time, days * seconds_in_a_day});
      return terms_.make(Tag::facet, {facet, terms_.literal(time, date_time)});
    };
    add(Tag::datatype_definition,
        {iri, terms_.make(Tag::restricted_datatype, {date_time, end(known("xsd:minInclusive"), shape.low),
                                                     end(known("xsd:maxInclusive"), shape.high)})});
    add_label(iri, "datatype", shape_label(shape));
    return iri;
  }
  add(Tag::datatype_definition,
      {iri, interval(known("xsd:decimal"), is_plain ? &shape.parameters.front() : &shape.low,
                     is_plain ? &shape.parameters.back() : &shape.high)});
  if (!is_plain) add_label(iri, "datatype", shape_label(shape));
  return iri;
}

}  // namespace sfumato::owl
