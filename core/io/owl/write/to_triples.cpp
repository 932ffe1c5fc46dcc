#include <unordered_set>

#include "io/owl/write/writers.hpp"

namespace sfumato::owl {
namespace {

constexpr TermId type = known("rdf:type");

/// The predicate of an axiom that is one triple between its two parts, or `no_id`.
TermId predicate_of(Tag tag) {
  switch (tag) {
    case Tag::sub_class: return known("rdfs:subClassOf");
    case Tag::datatype_definition:
    case Tag::equivalent_classes: return known("owl:equivalentClass");
    case Tag::disjoint_classes: return known("owl:disjointWith");
    case Tag::sub_property:
    case Tag::sub_data_property:
    case Tag::sub_annotation_property: return known("rdfs:subPropertyOf");
    case Tag::equivalent_properties:
    case Tag::equivalent_data_properties: return known("owl:equivalentProperty");
    case Tag::disjoint_properties:
    case Tag::disjoint_data_properties: return known("owl:propertyDisjointWith");
    case Tag::inverse_properties: return known("owl:inverseOf");
    case Tag::domain:
    case Tag::data_domain:
    case Tag::annotation_domain: return known("rdfs:domain");
    case Tag::range:
    case Tag::data_range:
    case Tag::annotation_range: return known("rdfs:range");
    case Tag::same: return known("owl:sameAs");
    case Tag::different: return known("owl:differentFrom");
    default: return no_id;
  }
}

TermId steps_from(Tag first, Tag tag) { return static_cast<TermId>(tag) - static_cast<TermId>(first); }

class TripleWriter {
 public:
  TripleWriter(Terms& terms, const Document& document) : terms_(terms), document_(document) {}

  std::vector<Triple> run(ResourceMonitor& monitor) {
    const TermId ontology = document_.iri == no_id ? terms_.fresh_blank() : document_.iri;
    add(ontology, type, known("owl:Ontology"));
    if (document_.version != no_id) add(ontology, known("owl:versionIRI"), document_.version);
    for (const Import& import : document_.imports) add(ontology, known("owl:imports"), import.iri);
    annotate(ontology, document_.annotations);
    std::unordered_set<TermId> annotated;
    for (const Statement& statement : document_.statements) {
      if (statement.annotations != no_id) annotated.insert(statement.axiom);
    }
    for (const Statement& statement : document_.statements) {
      monitor.tick(4);
      annotations_ = statement.annotations == no_id ? std::vector<TermId>() : parts_of(statement.annotations);
      // Beside an annotated twin, the bare triple would not count as an axiom of its own.
      reifies_ = annotated.contains(statement.axiom);
      write_axiom(terms_.tag(statement.axiom), parts_of(statement.axiom));
    }
    return std::move(triples_);
  }

 private:
  [[nodiscard]] std::vector<TermId> parts_of(TermId t) const {
    return {terms_.parts(t).begin(), terms_.parts(t).end()};
  }
  void add(TermId subject, TermId predicate, TermId object) {
    triples_.push_back({subject, predicate, object});
  }

  TermId typed_node(TermId kind) {
    const TermId node = terms_.fresh_blank();
    add(node, type, kind);
    return node;
  }

  void reify(TermId kind, const Triple& triple, const std::vector<TermId>& annotations) {
    const TermId node = typed_node(kind);
    add(node, known("owl:annotatedSource"), triple.subject);
    add(node, known("owl:annotatedProperty"), triple.predicate);
    add(node, known("owl:annotatedTarget"), triple.object);
    annotate(node, annotations);
  }

  void annotate(TermId subject, const std::vector<TermId>& annotations) {
    for (const TermId annotation : annotations) {
      const std::vector<TermId> parts = parts_of(annotation);
      add(subject, parts[0], parts[1]);
      if (parts.size() > 2)
        reify(known("owl:Annotation"), {subject, parts[0], parts[1]}, {parts.begin() + 2, parts.end()});
    }
  }

  void state(TermId subject, TermId predicate, TermId object) {
    add(subject, predicate, object);
    if (reifies_) reify(known("owl:Axiom"), {subject, predicate, object}, annotations_);
  }

  TermId list(std::span<const TermId> items) {
    TermId rest = known("rdf:nil");
    for (auto item = items.rbegin(); item != items.rend(); ++item) {
      const TermId cell = terms_.fresh_blank();
      add(cell, known("rdf:first"), node_of(*item));
      add(cell, known("rdf:rest"), std::exchange(rest, cell));
    }
    return rest;
  }

  TermId node_of(TermId t) {
    const Tag tag = terms_.tag(t);
    if (is_leaf(tag)) return t;
    const std::vector<TermId> parts = parts_of(t);
    if (is_restriction(tag)) return restriction(tag, parts);
    if (is_rule_atom(tag)) return atom(tag, parts);
    if (tag == Tag::variable && variables_.insert(t).second) add(parts[0], type, swrl("Variable"));
    if (tag == Tag::variable) return parts[0];
    const TermId node = is_one_of(tag, Tag::inverse_of, Tag::facet)
                            ? terms_.fresh_blank()
                            : typed_node(is_data_range(tag) ? known("rdfs:Datatype") : known("owl:Class"));
    switch (tag) {
      case Tag::inverse_of: add(node, known("owl:inverseOf"), node_of(parts[0])); break;
      case Tag::facet: add(node, parts[0], parts[1]); break;
      case Tag::complement: add(node, known("owl:complementOf"), node_of(parts[0])); break;
      case Tag::data_not: add(node, known("owl:datatypeComplementOf"), node_of(parts[0])); break;
      case Tag::restricted_datatype:
        add(node, known("owl:onDatatype"), parts[0]);
        add(node, known("owl:withRestrictions"), list(std::span(parts).subspan(1)));
        break;
      default:
        add(node,
            known("owl:intersectionOf") +
                steps_from(is_data_range(tag) ? Tag::data_and : Tag::intersection, tag),
            list(parts));
    }
    return node;
  }

  TermId swrl(std::string_view name) { return terms_.iri(std::string(swrl_space).append(name)); }

  TermId atom(Tag tag, std::span<const TermId> parts) {
    const auto& [kind, property] = swrl_atoms.at(steps_from(Tag::class_atom, tag));
    const TermId node = typed_node(swrl(kind));
    if (!property.empty()) add(node, swrl(property), node_of(parts[0]));
    parts = parts.subspan(property.empty() ? 0 : 1);
    if (tag == Tag::built_in_atom) add(node, swrl("arguments"), list(parts));
    for (std::size_t i = 0; tag != Tag::built_in_atom && i < parts.size(); ++i)
      add(node, swrl(i == 0 ? "argument1" : "argument2"), node_of(parts[i]));
    return node;
  }

  TermId restriction(Tag tag, const std::vector<TermId>& parts) {
    const bool is_data = is_data_restriction(tag);
    const bool counts = terms_.tag(parts[0]) == Tag::number;
    const TermId node = typed_node(known("owl:Restriction"));
    add(node, known("owl:onProperty"), node_of(parts[counts ? 1 : 0]));
    if (!counts) {
      add(node, known("owl:someValuesFrom") + steps_from(is_data ? Tag::data_some : Tag::some, tag),
          tag == Tag::has_self ? terms_.literal("true", known("xsd:boolean")) : node_of(parts[1]));
      return node;
    }
    const TermId first =
        parts.size() > 2 ? known("owl:minQualifiedCardinality") : known("owl:minCardinality");
    add(node, first + steps_from(is_data ? Tag::data_at_least : Tag::at_least, tag),
        terms_.literal(terms_.text(parts[0]), known("xsd:nonNegativeInteger")));
    if (parts.size() > 2)
      add(node, is_data ? known("owl:onDataRange") : known("owl:onClass"), node_of(parts[2]));
    return node;
  }

  void write_axiom(Tag tag, std::vector<TermId> parts) {
    constexpr std::array<TermId, 6> entity_types{known("owl:Class"),
                                                 known("rdfs:Datatype"),
                                                 known("owl:ObjectProperty"),
                                                 known("owl:DatatypeProperty"),
                                                 known("owl:AnnotationProperty"),
                                                 known("owl:NamedIndividual")};
    if (tag == Tag::declaration)
      return state(terms_.part(parts[0]), type,
                   entity_types.at(steps_from(Tag::class_name, terms_.tag(parts[0]))));
    if (tag == Tag::functional_data || is_characteristic(tag))
      return state(node_of(parts[0]), type,
                   known("owl:FunctionalProperty") +
                       (tag == Tag::functional_data ? 0 : steps_from(Tag::functional, tag)));
    if (tag == Tag::sub_property && terms_.tag(parts[0]) == Tag::chain)
      return state(node_of(parts[1]), known("owl:propertyChainAxiom"), list(parts_of(parts[0])));
    // RDF can put an inverse neither in a predicate nor before owl:inverseOf.
    while ((tag == Tag::assertion || tag == Tag::inverse_properties) &&
           terms_.tag(parts[0]) == Tag::inverse_of) {
      if (tag == Tag::assertion)
        parts = {terms_.part(parts[0]), parts[2], parts[1]};
      else
        return write_axiom(Tag::equivalent_properties, {terms_.part(parts[0]), parts[1]});
    }
    switch (tag) {
      case Tag::disjoint_union:
        return state(parts[0], known("owl:disjointUnionOf"), list(std::span(parts).subspan(1)));
      case Tag::class_assertion: return state(parts[1], type, node_of(parts[0]));
      case Tag::assertion:
      case Tag::data_assertion:
      case Tag::annotation_assertion: return state(parts[1], parts[0], parts[2]);
      case Tag::negative_assertion:
      case Tag::negative_data_assertion: {
        const TermId node = typed_node(known("owl:NegativePropertyAssertion"));
        add(node, known("owl:sourceIndividual"), parts[1]);
        add(node, known("owl:assertionProperty"), node_of(parts[0]));
        add(node, tag == Tag::negative_assertion ? known("owl:targetIndividual") : known("owl:targetValue"),
            parts[2]);
        return annotate(node, annotations_);
      }
      case Tag::rule: {
        const TermId node = typed_node(swrl("Imp"));
        add(node, swrl("body"), list(parts_of(parts[0])));
        add(node, swrl("head"), list(parts_of(parts[1])));
        return annotate(node, annotations_);
      }
      case Tag::key: {
        std::vector<TermId> properties = parts_of(parts[1]);
        for (const TermId property : terms_.parts(parts[2])) properties.push_back(property);
        return state(node_of(parts[0]), known("owl:hasKey"), list(properties));
      }
      default: return write_pairs(tag, parts);
    }
  }

  void write_pairs(Tag tag, const std::vector<TermId>& parts) {
    const TermId predicate = predicate_of(tag);
    const TermId all = tag == Tag::different                            ? known("owl:AllDifferent")
                       : tag == Tag::disjoint_classes                   ? known("owl:AllDisjointClasses")
                       : predicate == known("owl:propertyDisjointWith") ? known("owl:AllDisjointProperties")
                                                                        : no_id;
    if (all == no_id || parts.size() <= 2) {
      for (std::size_t i = 1; i < parts.size(); ++i) {
        const TermId subject = node_of(parts[0]);
        state(subject, predicate, node_of(parts[i]));
      }
      return;
    }
    const TermId node = typed_node(all);
    add(node, known("owl:members"), list(parts));
    annotate(node, annotations_);
  }

  Terms& terms_;
  const Document& document_;
  std::vector<Triple> triples_;
  std::vector<TermId> annotations_;  // of the present axiom
  bool reifies_ = false;
  std::unordered_set<TermId> variables_;
};

}  // namespace

std::vector<Triple> to_triples(Terms& terms, const Document& document, ResourceMonitor& monitor) {
  return TripleWriter(terms, document).run(monitor);
}

}  // namespace sfumato::owl
