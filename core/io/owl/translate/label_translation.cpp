// What fuzzy labels mean (Bobillo and Straccia, "Fuzzy ontology representation using OWL 2").
#include <fmt/format.h>

#include "io/owl/translate/translation.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato::owl {
namespace {

Rational unit_number(const Rational& number, std::string_view what) {
  if (number != clamp_to_unit(number))
    throw LeftOut{fmt::format("fuzzy label with the {} {}, outside 0 to 1", what, number.to_string())};
  return number;
}

std::optional<Rational> number_or_days(std::string_view text) {
  const std::optional<Rational> number = Rational::parse(text);
  return number ? number : parse_days(text);
}

Shape plain_shape(const Label& label) {
  const bool is_modifier = label.name == "modifier";
  const std::string type = lower_case(label["type"]);
  const auto* row = std::find_if(label_shapes.begin(), label_shapes.end(), [&](const LabelShape& shape) {
    return shape.type == type && sfumato::is_modifier(shape.kind) == is_modifier;
  });
  if (row == label_shapes.end())
    throw LeftOut{fmt::format("fuzzy label of the unknown type '{}'", label["type"])};
  Shape shape{row->kind, 0, 1, {}};
  shape.is_of_dates = !is_modifier && parse_days(label["a"]);
  for (const char parameter : row->parameters) {
    const std::optional<Rational> days =
        shape.is_of_dates ? parse_days(label[{&parameter, 1}]) : std::nullopt;
    shape.parameters.push_back(days ? *days : label.number({&parameter, 1}));
  }
  if (shape.kind == ShapeKind::linear) {
    unit_number(shape.parameters[1], "height");
  } else if (shape.kind == ShapeKind::linear_modifier
                 ? shape.parameters[0].sign() <= 0
                 : !std::is_sorted(shape.parameters.begin(), shape.parameters.end())) {
    throw LeftOut{"fuzzy label whose parameters are out of order"};
  }
  return shape;
}

}  // namespace

bool is_fuzzy_label(const Terms& terms, TermId property, TermId value) {
  return terms.tag(value) == Tag::literal && is_label_property(terms.text(property));
}

bool holds_statement(const Terms& terms, TermId annotation) {
  return terms.tag(terms.part(annotation, 1)) == Tag::literal &&
         local_name(terms.text(terms.part(annotation))) == statement_property;
}

Fuzziness find_fuzziness(const Library& library) {
  const Terms& terms = library.terms;
  Fuzziness found;
  const auto note = [&](TermId property, TermId value, const Document* about) {
    if (!is_fuzzy_label(terms, property, value)) return;
    found.has_labels = true;
    if (about == nullptr) return;
    try {
      const Label label = parse_label(terms.untagged(value).first);
      if (label.name.empty()) return;
      if (label.name != "fuzzylogic")
        throw LeftOut{fmt::format("fuzzy label with the element '{}', where FuzzyLogic belongs", label.name)};
      const std::string word = lower_case(label["logic"]);
      const auto* logic = std::find_if(logic_settings.begin(), logic_settings.end(),
                                       [&](const Setting<Logic>& s) { return s.name == word; });
      if (logic == logic_settings.end())
        throw LeftOut{fmt::format(
            "fuzzy label that names the logic '{}', and not lukasiewicz, zadeh, goedel, product or classical",
            word)};
      if (found.logic.value_or(logic->value) != logic->value && !about->is_imported)
        throw LeftOut{
            fmt::format("fuzzy label for {} logic, where another says {}", word, name_of(*found.logic))};
      if (!found.logic) found.logic = logic->value;
    } catch (const LeftOut& error) {
      throw SyntaxError{about->header, "the ontology has a " + error.why};
    }
  };
  for (const Document& document : library.documents) {
    for (const TermId annotation : document.annotations)
      note(terms.part(annotation), terms.part(annotation, 1), &document);
    for (const Statement& statement : document.statements) {
      const auto parts = terms.parts(statement.axiom);
      if (terms.tag(statement.axiom) == Tag::annotation_assertion)
        note(parts[0], parts[2], parts[1] == document.iri ? &document : nullptr);
      if (statement.annotations == no_id) continue;
      for (const TermId annotation : terms.parts(statement.annotations))
        note(terms.part(annotation), terms.part(annotation, 1), nullptr);
    }
  }
  return found;
}

void Translation::note_label(TermId subject, TermId text, Place place) {
  try {
    Label label = parse_label(terms_.untagged(text).first);
    place_ = place;
    const auto is_about = [&](const Document& document) { return document.iri == subject; };
    if (label.name.empty()) return warn("this fuzzy label is empty");
    if (label.name == "fuzzylogic") {
      if (std::none_of(library_.documents.begin(), library_.documents.end(), is_about))
        warn("only a label on the ontology itself sets the logic");
      return;
    }
    const std::string element = label.name;
    const bool is_crisp = element == "datatype" && lower_case(label["type"]) == "crisp";
    if (kb_.logic == Logic::classical && !is_crisp) throw LeftOut{"fuzzy label in classical logic"};
    const auto [entry, is_new] = labels_.try_emplace({subject, element}, Labelled{label, place});
    if (!is_new && write_label("", entry->second.label) != write_label("", label))
      throw LeftOut{"second fuzzy label on one entity"};
  } catch (LeftOut& error) {
    kb_.omissions.push_back({std::move(error.why), place});
    // Read as its plain definition, the datatype would mean something else.
    if (kb_.logic != Logic::classical && library_.kinds.is(subject, Tag::datatype)) broken_.edit(subject) = 1;
  }
}

void Translation::collect_labels() {
  for (const Document& document : library_.documents) {
    for (const Statement& statement : document.statements) {
      const Tag tag = terms_.tag(statement.axiom);
      const auto parts = terms_.parts(statement.axiom);
      if (tag == Tag::annotation_assertion && is_fuzzy_label(terms_, parts[0], parts[2]) &&
          terms_.is_iri(parts[1]))
        note_label(parts[1], parts[2], statement.place);
      if (tag == Tag::datatype_definition) {
        TermId& definition = definitions_.edit(parts[0]);
        if (definition != no_id && definition != parts[1])
          kb_.omissions.push_back({"second definition of a datatype", statement.place});
        if (definition == no_id) definition = parts[1];
      }
      if (statement.annotations == no_id || (tag != Tag::datatype_definition && tag != Tag::declaration))
        continue;
      for (const TermId annotation : terms_.parts(statement.annotations)) {
        if (is_fuzzy_label(terms_, terms_.part(annotation), terms_.part(annotation, 1)))
          note_label(tag == Tag::declaration ? terms_.part(parts[0]) : parts[0], terms_.part(annotation, 1),
                     statement.place);
      }
    }
  }
}

Rational Translation::degree_of(TermId annotations) {
  std::optional<Rational> degree;
  for (const TermId annotation : terms_.parts(annotations)) {
    for (const TermId inner : terms_.parts(annotation).subspan(2)) {
      if (is_label_property(terms_.text(terms_.part(inner))))
        warn("a fuzzy label on an annotation means nothing; put it on the axiom");
    }
    if (!is_label_property(terms_.text(terms_.part(annotation)))) continue;
    if (terms_.tag(terms_.part(annotation, 1)) != Tag::literal) throw LeftOut{"fuzzy label that is not text"};
    const Label label = parse_label(terms_.untagged(terms_.part(annotation, 1)).first);
    if (label.name.empty()) warn("this fuzzy label is empty");
    if (label.name.empty()) continue;
    if (label.name != "degree") throw LeftOut{"fuzzy label on an axiom that gives no degree"};
    const Rational value = unit_number(label.number("value"), "degree");
    if (degree.value_or(value) != value) throw LeftOut{"axiom with two degrees"};
    degree = value;
  }
  return degree.value_or(1);
}

TermId Translation::referent(Tag kind, std::string_view reference, TermId subject) {
  const TermId iri = naming_.find(kind, reference, subject);
  if (kind != Tag::datatype && !naming_.is_used(kind, iri) && !labels_.contains({iri, "concept"}))
    warnings_.push_back(
        {place_, fmt::format("this label refers to '{}', which nothing else in the ontology does",
                             local_name(terms_.text(iri)))});
  return iri;
}

void Translation::translate_label(TermId subject, const Label& label) {
  if (label.name == "datatype") {
    fuzzy_datatype(subject);
  } else if (label.name == "modifier") {
    labelled_modifier(subject);
  } else if (label.name == "concept") {
    const ConceptId defined = class_of(subject);
    add({.kind = AxiomKind::equivalence, .left = defined, .right = labelled_concept(subject, label)});
  } else if (label.name == "role" && lower_case(label["type"]) == "modified" &&
             !library_.kinds.is(subject, Tag::data_property)) {
    const Id hedge = modifier(label["modifier"], subject);
    if (!value_at(kb_.modifiers[hedge].polyline(), 0).is_zero())
      throw LeftOut{"modified role that would link all elements"};
    add({.kind = AxiomKind::modified_role,
         .role = role_of(subject, false),
         .super = role_of(referent(Tag::object_property, label["base"], subject), false),
         .list = hedge});
  } else {
    throw LeftOut{label.name == "role"
                      ? "fuzzy label on a role that is no modified object property"
                      : fmt::format("fuzzy label with the element '{}' on an entity", label.name)};
  }
}

ConceptId Translation::labelled_concept(TermId subject, const Label& label) {
  const std::string type = lower_case(label["type"]);
  const auto base = [&] { return class_of(referent(Tag::class_name, label["base"], subject)); };
  if (type == "modified")
    return kb_.concepts.make(Op::modified, modifier(label["modifier"], subject), {base()});
  if (type == "weighted")
    return kb_.concepts.make(Op::weighted, no_id, {base()}, {unit_number(label.number("value"), "weight")});
  if (type == "nominal")
    return kb_.nominal(individual_of(referent(Tag::named_individual, label["individual"], subject)),
                       unit_number(label.number("value"), "degree"));
  for (const LabelAggregation& row : label_aggregations) {
    if (lower_case(row.type) == type) return aggregation(subject, label, row.op);
  }
  throw LeftOut{fmt::format("fuzzy label of the unknown type '{}'", label["type"])};
}

ConceptId Translation::aggregation(TermId subject, const Label& label, Op op) {
  std::vector<ConceptId> operands;
  std::vector<Rational> weights;
  const bool has_pairs = weighs_operands(op);
  for (const Label& item : has_pairs ? label.children : label.list("names")) {
    operands.push_back(class_of(referent(Tag::class_name, has_pairs ? item["base"] : item.text, subject)));
    if (has_pairs) weights.push_back(unit_number(item.number("value"), "weight"));
  }
  if (operands.empty()) throw LeftOut{"fuzzy label that aggregates nothing"};
  if (op == Op::q_owa) {
    const Id quantifier = fuzzy_datatype(referent(Tag::datatype, label["quantifier"], subject));
    if (quantifier == no_id || kb_.datatypes[quantifier].is_of_dates ||
        (kb_.datatypes[quantifier].kind != ShapeKind::right_shoulder &&
         kb_.datatypes[quantifier].kind != ShapeKind::linear))
      throw LeftOut{"fuzzy label whose quantifier is no right shoulder and not linear"};
    return kb_.concepts.make(op, quantifier, operands);
  }
  for (std::size_t i = 0; !has_pairs && i < label.list("weights").size(); ++i)
    weights.push_back(unit_number(parse_label_number(label.list("weights")[i].text), "weight"));
  if (weights.size() != operands.size())
    throw LeftOut{"fuzzy label with more or fewer weights than concepts"};
  const ConceptId c = kb_.concepts.make(op, no_id, operands, weights);
  if (const Rational total = kb_.total_weight(c); total > 1)
    warnings_.push_back(
        {place_, fmt::format("the weights come to {}, more than 1; no model lets the sum pass 1",
                             total.to_string())});
  return c;
}

Id Translation::modifier(std::string_view reference, TermId subject) {
  return labelled_modifier(referent(Tag::datatype, reference, subject));
}

Id Translation::labelled_modifier(TermId iri) {
  if (modifiers_[iri] != no_id) return modifiers_[iri];
  const auto found = labels_.find({iri, "modifier"});
  if (found == labels_.end())
    throw LeftOut{fmt::format("fuzzy label that takes '{}' for a modifier", local_name(terms_.text(iri)))};
  kb_.modifiers.push_back(plain_shape(found->second.label));
  kb_.modifiers.back().place = found->second.place;
  return modifiers_.edit(iri) = naming_.add_datatype(iri, true);
}

Id Translation::fuzzy_datatype(TermId iri) {
  if (broken_[iri] != 0) throw LeftOut{"use of a datatype whose fuzzy label is faulty"};
  const auto found = datatypes_[iri] == no_id ? labels_.find({iri, "datatype"}) : labels_.end();
  if (found == labels_.end()) return datatypes_[iri];
  // It stays marked if its shape throws, and meanwhile stops a shape that is built on itself.
  broken_.edit(iri) = 1;
  if (++depth_ > max_nesting) throw LeftOut{"datatype whose definition is too deep"};
  Shape shape = shape_of(iri, found->second.label);
  --depth_;
  broken_.edit(iri) = 0;
  shape.place = found->second.place;
  kb_.datatypes.push_back(std::move(shape));
  return datatypes_.edit(iri) = naming_.add_datatype(iri, false);
}

void Translation::find_span(TermId definition, std::optional<Rational>& low,
                            std::optional<Rational>& high) const {
  if (terms_.tag(definition) == Tag::facet) {
    const TermId kind = terms_.part(definition);
    if (kind >= first_facet && kind <= known("xsd:maxExclusive"))
      (kind <= known("xsd:minExclusive") ? low : high) =
          number_or_days(trimmed(terms_.text(terms_.part(definition, 1))));
  } else if (terms_.tag(definition) == Tag::data_and || terms_.tag(definition) == Tag::restricted_datatype) {
    for (const TermId part : terms_.parts(definition)) find_span(part, low, high);
  }
}

Shape Translation::shape_of(TermId iri, const Label& label) {
  if (lower_case(label["type"]) == "modified") {
    const Id base = fuzzy_datatype(referent(Tag::datatype, label["base"], iri));
    if (base == no_id) throw LeftOut{"fuzzy label that modifies a datatype that is not fuzzy"};
    const Id hedge = modifier(label["modifier"], iri);
    const Shape& own = kb_.datatypes[base];
    return {ShapeKind::modified, own.low, own.high, {}, hedge, base, {}, {}, own.is_of_dates};
  }
  Shape shape = plain_shape(label);
  for (const auto& [name, value] : label.attributes) {
    if (name.size() == 1 && name[0] >= 'a' + static_cast<int>(shape.parameters.size()) && name[0] <= 'd')
      warnings_.push_back({place_, fmt::format("the shape '{}' has no parameter {}, so that is ignored",
                                               label["type"], name)});
  }
  std::optional<Rational> low;
  std::optional<Rational> high;
  if (definitions_[iri] != no_id) find_span(definitions_[iri], low, high);
  const Rational& first = shape.parameters.front();
  const Rational& last = shape.kind == ShapeKind::linear ? first : shape.parameters.back();
  if (shape.kind == ShapeKind::linear && (!low || !high || first < *low || first > *high))
    throw LeftOut{"linear datatype whose knee is not within a defined range"};
  shape.low = std::min(first, low.value_or(first));
  shape.high = std::max(last, high.value_or(last));
  return shape;
}

}  // namespace sfumato::owl
