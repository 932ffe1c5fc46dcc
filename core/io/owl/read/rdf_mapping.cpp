// From triples to axioms (W3C, "Mapping to RDF Graphs", section 3).
#include <unordered_set>

#include "io/owl/read/rdf_graph.hpp"
#include "io/owl/read/rdf_rules.hpp"
#include "io/owl/structure/fuzzy_label.hpp"

namespace sfumato::owl {
namespace {

std::optional<Tag> declared_by(TermId type) {
  switch (type) {
    case known("owl:Class"):
    case known("rdfs:Class"): return Tag::class_name;
    case known("rdfs:Datatype"): return Tag::datatype;
    case known("owl:ObjectProperty"): return Tag::object_property;
    case known("owl:DatatypeProperty"): return Tag::data_property;
    case known("owl:OntologyProperty"):
    case known("owl:AnnotationProperty"): return Tag::annotation_property;
    case known("owl:NamedIndividual"): return Tag::named_individual;
    default: return std::nullopt;
  }
}

/// A predicate that is an axiom on its subject and object, by the kind of property that the subject is.
struct PropertyPredicate {
  TermId predicate;
  std::array<Tag, 3> by_kind;
};

constexpr std::array<PropertyPredicate, 5> property_predicates{{
    {known("rdfs:subPropertyOf"), {Tag::sub_property, Tag::sub_data_property, Tag::sub_annotation_property}},
    {known("rdfs:domain"), {Tag::domain, Tag::data_domain, Tag::annotation_domain}},
    {known("rdfs:range"), {Tag::range, Tag::data_range, Tag::annotation_range}},
    {known("owl:equivalentProperty"),
     {Tag::equivalent_properties, Tag::equivalent_data_properties, Tag::iri}},
    {known("owl:propertyDisjointWith"), {Tag::disjoint_properties, Tag::disjoint_data_properties, Tag::iri}},
}};

class Mapper {
 public:
  Mapper(const Input& input, const PropertyKinds& properties)
      : input_(input), terms_(input.terms), properties_(properties), graph_(input, properties) {}

  void run() {
    std::vector<Triple>& triples = input_.document.triples;
    // An annotated axiom is there twice, and read as two it would lose its degree.
    std::unordered_set<TermId> annotated;
    for (const Triple& triple : triples) {
      note_standard_words(triple);
      note_schema(triple);
      if (triple.predicate != known("rdf:type")) continue;
      note_type(triple);
      if (triple.object == known("owl:Annotation"))
        annotations_on_[graph_.object(triple.subject, known("owl:annotatedSource"))].push_back(
            triple.subject);
    }
    for (const Triple& triple : triples) {
      if (is_reification(triple)) annotated.insert(attempt([&] { return reified(triple.subject); }));
    }
    for (const Triple& triple : triples) {
      input_.monitor.tick(4);
      const bool reifies = is_reification(triple);
      const auto read = [&] { return reifies ? reified(triple.subject) : axiom_of(triple); };
      const TermId axiom = attempt(read);
      if (axiom == no_id || (!reifies && annotated.contains(axiom))) continue;
      const bool is_node = triple.predicate == known("rdf:type") && status_[triple.subject] == Status::axiom;
      const std::vector<TermId> annotations =
          is_node ? annotations_of(triple.subject, 0) : std::vector<TermId>();
      input_.add(axiom, annotations, input_.place(triple.offset));
      // What is said of a property that holds both objects and data is said of both.
      const TermId subject =
          reifies ? graph_.object(triple.subject, known("owl:annotatedSource")) : triple.subject;
      if (!is_object_property_axiom(terms_.tag(axiom)) || subject == no_id || !properties_.is_both(subject))
        continue;
      prefers_data_ = true;
      if (const TermId twin = attempt(read); twin != axiom && terms_.tag(twin) != Tag::omitted)
        input_.add(twin, annotations, input_.place(triple.offset));
      prefers_data_ = false;
    }
    for (const Triple& triple : triples) {
      if (triple.predicate != known("rdf:type") || triple.object != known("owl:Ontology")) continue;
      if (triple.subject != input_.document.iri && terms_.is_iri(triple.subject)) continue;
      for (const TermId annotation : annotations_of(triple.subject, 0)) {
        if (!contains(input_.document.annotations, annotation))
          input_.document.annotations.push_back(annotation);
      }
    }
    triples = {};
  }

 private:
  enum class Status : std::uint8_t { unknown, individual, schema, axiom, ignored };

  /// Whether what is said of such a node annotates an axiom, or counts for nothing.
  static bool is_only_annotated(Status status) { return is_one_of(status, Status::axiom, Status::ignored); }

  [[nodiscard]] Tag kind_of(TermId property) const {
    return prefers_data_ && properties_.is_both(property) ? Tag::data_property
                                                          : properties_.kind_of(property);
  }

  void note_standard_words(const Triple& triple) {
    for (const TermId t : {triple.subject, triple.predicate, triple.object}) {
      if (t < known_words.size() || std::exchange(is_seen_.edit(t), 1) != 0 || !terms_.is_iri(t)) continue;
      if (terms_.text(t).substr(0, 20).find("//www.w3.org/") != std::string_view::npos)
        input_.document.standard_uses.emplace(t, input_.place(triple.offset));
    }
  }

  /// What has no type may still stand where only a class, a property or an ontology can.
  void note_schema(const Triple& t) {
    const bool relates_schema = (t.predicate > known("rdf:type") && t.predicate <= known("owl:hasKey")) ||
                                t.predicate == known("owl:imports");
    if (relates_schema || t.predicate == known("rdf:type")) is_used_as_schema_.edit(t.object) = 1;
    if (relates_schema || t.predicate < known("rdf:type")) is_used_as_schema_.edit(t.subject) = 1;
  }

  [[nodiscard]] bool is_schema(TermId node) const {
    if (status_[node] != Status::unknown) return status_[node] == Status::schema;
    return is_used_as_schema_[node] != 0 || properties_.is_schema(node);
  }

  void note_type(const Triple& triple) {
    const TermId type = triple.object;
    Status status = Status::individual;
    if (type == known("owl:Ontology")) {
      status = triple.subject == input_.document.iri || !terms_.is_iri(triple.subject) ? Status::ignored
                                                                                       : Status::schema;
    } else if (type == known("owl:Annotation") || is_swrl(type)) {
      status = local_name(terms_.text(type)) == "Imp" ? Status::axiom : Status::ignored;
    } else if (type == known("owl:Axiom") ||
               (type >= known("owl:AllDifferent") && type <= known("owl:NegativePropertyAssertion"))) {
      status = Status::axiom;
    } else if (type <= known("rdf:Statement") && type != known("owl:NamedIndividual")) {
      status = Status::schema;
    }
    status_.edit(triple.subject) = std::max(status_[triple.subject], status);
  }

  [[nodiscard]] bool is_swrl(TermId t) const {
    return terms_.is_iri(t) && terms_.text(t).starts_with(swrl_space);
  }
  static bool is_reification(const Triple& triple) {
    return triple.predicate == known("rdf:type") && triple.object == known("owl:Axiom");
  }

  TermId omitted(std::string_view why) { return terms_.make(Tag::omitted, {terms_.literal(why)}); }

  template <class Read>
  TermId attempt(Read read) {
    try {
      return read();
    } catch (const SyntaxError& error) {
      return omitted(error.message);
    }
  }

  TermId reified(TermId node) {
    const auto part = [&](TermId predicate, TermId older) {
      return graph_.read('U', std::min(graph_.object(node, predicate), graph_.object(node, older)));
    };
    const TermId axiom = axiom_of({part(known("owl:annotatedSource"), known("rdf:subject")),
                                   part(known("owl:annotatedProperty"), known("rdf:predicate")),
                                   part(known("owl:annotatedTarget"), known("rdf:object"))});
    bool has_label = false;
    graph_.for_triples_of(node,
                          [&](const Triple& t) { has_label |= is_label_property(terms_.text(t.predicate)); });
    return axiom == no_id && has_label ? omitted("fuzzy label on a triple that is no axiom") : axiom;
  }

  std::vector<TermId> annotations_of(TermId node, std::size_t depth) {
    constexpr std::size_t max_depth = 4;
    std::vector<TermId> annotations;
    graph_.for_triples_of(node, [&](const Triple& t) {
      if (t.predicate <= known("owl:versionIRI") || !terms_.is_iri(t.predicate) || is_swrl(t.predicate))
        return;
      std::vector<TermId> parts{t.predicate, t.object};
      const auto notes = annotations_on_.find(node);
      for (std::size_t i = 0; depth < max_depth && notes != annotations_on_.end() && i < notes->second.size();
           ++i) {
        const TermId note = notes->second[i];
        if (graph_.object(note, known("owl:annotatedProperty")) != t.predicate ||
            graph_.object(note, known("owl:annotatedTarget")) != t.object)
          continue;
        for (const TermId inner : annotations_of(note, depth + 1)) parts.push_back(inner);
      }
      annotations.push_back(terms_.make(Tag::annotation, parts));
    });
    return annotations;
  }

  TermId make(Tag tag, std::vector<TermId> nodes) {
    for (std::size_t i = 0; i < nodes.size(); ++i)
      nodes[i] = graph_.read(construct_of(tag).part(i), nodes[i]);
    return terms_.make(tag, nodes);
  }

  /// `no_id` for a triple that is only part of one.
  TermId axiom_of(const Triple& t) {
    const bool is_named = terms_.is_iri(t.subject);
    switch (t.predicate) {
      case known("rdf:type"): return typing(t.subject, t.object);
      case known("rdfs:subClassOf"): return make(Tag::sub_class, {t.subject, t.object});
      case known("owl:equivalentClass"): {
        const bool is_data = graph_.is_data_range(t.subject) || graph_.is_data_range(t.object);
        if (is_data && !is_named) return make(Tag::datatype_definition, {t.object, t.subject});
        return make(is_data ? Tag::datatype_definition : Tag::equivalent_classes, {t.subject, t.object});
      }
      case known("owl:disjointWith"): return make(Tag::disjoint_classes, {t.subject, t.object});
      case known("owl:disjointUnionOf"): {
        std::vector<TermId> parts = graph_.read_list('C', t.object);
        parts.insert(parts.begin(), t.subject);
        return make(Tag::disjoint_union, parts);
      }
      case known("owl:inverseOf"):
        return is_named || graph_.object(t.subject, t.predicate) != t.object
                   ? make(Tag::inverse_properties, {t.subject, t.object})
                   : no_id;
      case known("owl:propertyChainAxiom"):
        return make(Tag::sub_property, {terms_.make(Tag::chain, graph_.read_list('O', t.object)), t.subject});
      case known("owl:hasKey"): return key(t);
      case known("owl:sameAs"): return make(Tag::same, {t.subject, t.object});
      case known("owl:differentFrom"):
        // As a list of one individual twice, it would say nothing.
        return t.subject == t.object ? make(Tag::class_assertion, {known("owl:Nothing"), t.subject})
                                     : make(Tag::different, {t.subject, t.object});
      case known("owl:imports"):
      case known("owl:versionIRI"): return no_id;
      default: break;
    }
    if (t.predicate <= known("rdf:rest")) return is_named ? named_expression(t) : no_id;
    for (const PropertyPredicate& row : property_predicates) {
      if (row.predicate != t.predicate) continue;
      Tag kind = kind_of(t.subject);
      if (properties_.is_both(t.subject) && t.predicate != known("rdfs:domain") &&
          !properties_.is_both(t.object))
        kind = graph_.is_data_range(t.object) || kind_of(t.object) == Tag::data_property
                   ? Tag::data_property
                   : Tag::object_property;
      if (t.predicate == known("owl:propertyDisjointWith") && t.subject == t.object)
        return make(kind == Tag::data_property ? Tag::data_domain : Tag::domain,
                    {t.subject, known("owl:Nothing")});
      const Tag tag =
          row.by_kind.at(static_cast<std::size_t>(kind) - static_cast<std::size_t>(Tag::object_property));
      return tag == Tag::iri ? omitted("equivalence or disjointness of annotation properties")
                             : make(tag, {t.subject, t.object});
    }
    return assertion(t);
  }

  // OWL 1 defines a class by building an expression on its name.
  TermId named_expression(const Triple& t) {
    const bool defines =
        t.predicate == known("owl:onProperty") || t.predicate == known("owl:withRestrictions") ||
        (t.predicate >= known("owl:intersectionOf") && t.predicate <= known("owl:datatypeComplementOf"));
    if (!defines) return no_id;
    if (graph_.is_data_range(t.subject))
      return terms_.make(Tag::datatype_definition, {t.subject, graph_.build_data_range(t.subject)});
    return terms_.make(
        Tag::equivalent_classes,
        {t.subject, graph_.build_class(t.subject, t.predicate == known("owl:onProperty") ? nullptr : &t)});
  }

  TermId key(const Triple& t) {
    std::array<std::vector<TermId>, 2> lists;
    for (const TermId property : graph_.read_list('O', t.object))
      lists.at(kind_of(property) == Tag::data_property ? 1 : 0).push_back(property);
    return make(Tag::key, {t.subject, terms_.make(Tag::object_properties, lists[0]),
                           terms_.make(Tag::data_properties, lists[1])});
  }

  TermId typing(TermId subject, TermId type) {
    if (const std::optional<Tag> kind = declared_by(type))
      return terms_.is_iri(subject) ? terms_.make(Tag::declaration, {terms_.make(*kind, {subject})}) : no_id;
    if (type == known("owl:FunctionalProperty") && kind_of(subject) == Tag::data_property)
      return make(Tag::functional_data, {subject});
    if (type >= known("owl:FunctionalProperty") && type <= known("owl:TransitiveProperty")) {
      if (kind_of(subject) != Tag::object_property)
        return omitted("characteristic that only an object property can have");
      return make(
          static_cast<Tag>(static_cast<TermId>(Tag::functional) + type - known("owl:FunctionalProperty")),
          {subject});
    }
    const auto members = [&](char letter) {
      return graph_.read_list(letter, std::min(graph_.object(subject, known("owl:members")),
                                               graph_.object(subject, known("owl:distinctMembers"))));
    };
    switch (type) {
      case known("owl:AllDifferent"): return terms_.make(Tag::different, members('I'));
      case known("owl:AllDisjointClasses"): return terms_.make(Tag::disjoint_classes, members('C'));
      case known("owl:AllDisjointProperties"): {
        const std::vector<TermId> parts = members('O');
        return terms_.make(!parts.empty() && kind_of(parts[0]) == Tag::data_property
                               ? Tag::disjoint_data_properties
                               : Tag::disjoint_properties,
                           parts);
      }
      case known("owl:NegativePropertyAssertion"): {
        const TermId value = graph_.object(subject, known("owl:targetValue"));
        return make(value == no_id ? Tag::negative_assertion : Tag::negative_data_assertion,
                    {graph_.object(subject, known("owl:assertionProperty")),
                     graph_.object(subject, known("owl:sourceIndividual")),
                     value == no_id ? graph_.object(subject, known("owl:targetIndividual")) : value});
      }
      case known("owl:DeprecatedClass"):
      case known("owl:DeprecatedProperty"):
        return make(Tag::annotation_assertion,
                    {known("owl:deprecated"), subject, terms_.literal("true", known("xsd:boolean"))});
      default: break;
    }
    if (is_swrl(type))
      return local_name(terms_.text(type)) == "Imp" ? read_rdf_rule(graph_, terms_, subject) : no_id;
    return type <= known("rdf:Statement") ? no_id : make(Tag::class_assertion, {type, subject});
  }

  TermId assertion(const Triple& t) {
    const Status status = status_[t.subject];
    const std::string_view iri = terms_.text(t.predicate);
    const bool is_facet = iri.starts_with(standard_prefixes[3].iri) || iri.ends_with("#langRange");
    const bool has_literal = terms_.tag(t.object) == Tag::literal;
    if (is_label_property(iri) && !has_literal)
      return omitted("fuzzy label that is not text; its XML must be escaped");
    if (is_label_property(iri) && !is_only_annotated(status) && !terms_.is_iri(t.subject))
      return omitted("fuzzy label on a blank node that is no owl:Axiom");
    if (is_label_property(iri) && graph_.has_type(t.subject, known("owl:Annotation")))
      return omitted("fuzzy label on an owl:Annotation, where a degree needs an owl:Axiom");
    if (is_only_annotated(status) || is_facet) return no_id;
    bool annotates = !properties_.is(t.predicate, has_literal ? Tag::data_property : Tag::object_property);
    if (!properties_.is_known(t.predicate)) {
      if (is_swrl(t.predicate)) return no_id;
      annotates = is_schema(t.subject) || (!has_literal && status_[t.object] == Status::schema);
    } else if (!properties_.is_declared(t.predicate) && is_schema(t.subject)) {
      annotates = true;
    } else if (annotates && kind_of(t.predicate) != Tag::annotation_property &&
               !input_.kinds.is(t.predicate, Tag::annotation_property)) {
      return omitted(has_literal ? "literal as the value of an object property"
                                 : "individual as the value of a data property");
    }
    return make(annotates     ? Tag::annotation_assertion
                : has_literal ? Tag::data_assertion
                              : Tag::assertion,
                {t.predicate, t.subject, t.object});
  }

  const Input& input_;
  Terms& terms_;
  const PropertyKinds& properties_;
  Graph graph_;
  bool prefers_data_ = false;
  IdMap<std::uint8_t> is_seen_;
  IdMap<std::uint8_t> is_used_as_schema_;
  IdMap<Status> status_;
  std::map<TermId, std::vector<TermId>> annotations_on_;
};

}  // namespace

void read_rdf_header(const Input& input) {
  Document& document = input.document;
  std::vector<const Triple*> ontologies;
  for (const Triple& t : document.triples) {
    if (t.predicate == known("owl:imports") && input.terms.is_iri(t.object))
      document.imports.push_back({t.object, input.place(t.offset)});
    if (t.predicate == known("owl:versionIRI") && input.terms.is_iri(t.object)) document.version = t.object;
    if (t.predicate != known("rdf:type")) continue;
    if (t.object == known("owl:Ontology")) ontologies.push_back(&t);
    if (const std::optional<Tag> kind = declared_by(t.object); kind && input.terms.is_iri(t.subject))
      input.kinds.add(t.subject, *kind);
  }
  if (ontologies.empty()) return;
  // Those that it imports may be typed too.
  std::stable_partition(ontologies.begin(), ontologies.end(), [&](const Triple* t) {
    return std::none_of(document.imports.begin(), document.imports.end(),
                        [&](const Import& other) { return other.iri == t->subject; });
  });
  document.header = input.place(ontologies[0]->offset);
  if (input.terms.is_iri(ontologies[0]->subject)) document.iri = ontologies[0]->subject;
}

void map_triples(const Input& input, const PropertyKinds& properties) { Mapper(input, properties).run(); }

}  // namespace sfumato::owl
