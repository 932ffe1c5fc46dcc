// The IRIs of RDF and OWL. They are interned first, so their ids are constants.
#pragma once

#include <array>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "base/tables.hpp"

namespace sfumato::owl {

using TermId = Id;

struct StandardPrefix {
  std::string_view name;
  std::string_view iri;
};

inline constexpr std::array<StandardPrefix, 5> standard_prefixes{{
    {"owl", "http://www.w3.org/2002/07/owl#"},
    {"rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"},
    {"rdfs", "http://www.w3.org/2000/01/rdf-schema#"},
    {"xsd", "http://www.w3.org/2001/XMLSchema#"},
    {"xml", "http://www.w3.org/XML/1998/namespace"},
}};

// clang-format off
inline constexpr auto known_words = std::to_array<std::string_view>({
    // The predicates that build expressions come first, and end with rdf:rest.
    "owl:onProperty", "owl:onProperties", "owl:someValuesFrom", "owl:allValuesFrom", "owl:hasValue", "owl:hasSelf",
    "owl:minCardinality", "owl:maxCardinality", "owl:cardinality", "owl:minQualifiedCardinality",
    "owl:maxQualifiedCardinality", "owl:qualifiedCardinality", "owl:onClass", "owl:onDataRange",
    "owl:intersectionOf", "owl:unionOf", "owl:complementOf", "owl:oneOf", "owl:datatypeComplementOf",
    "owl:onDatatype", "owl:withRestrictions", "owl:members", "owl:distinctMembers", "owl:sourceIndividual",
    "owl:assertionProperty", "owl:targetIndividual", "owl:targetValue", "owl:annotatedSource",
    "owl:annotatedProperty", "owl:annotatedTarget", "rdf:subject", "rdf:predicate", "rdf:object", "rdf:first",
    "rdf:rest",
    "rdf:type", "rdfs:subClassOf", "owl:equivalentClass", "owl:disjointWith", "owl:disjointUnionOf",
    "rdfs:subPropertyOf", "owl:equivalentProperty", "owl:propertyDisjointWith", "owl:propertyChainAxiom",
    "rdfs:domain", "rdfs:range", "owl:inverseOf", "owl:hasKey", "owl:sameAs", "owl:differentFrom", "owl:imports",
    "owl:versionIRI",
    // Types, up to rdf:Statement.
    "owl:Class", "rdfs:Class", "rdfs:Datatype", "owl:ObjectProperty", "owl:DatatypeProperty",
    "owl:AnnotationProperty", "owl:OntologyProperty", "owl:NamedIndividual", "owl:FunctionalProperty",
    "owl:InverseFunctionalProperty", "owl:ReflexiveProperty", "owl:IrreflexiveProperty", "owl:SymmetricProperty",
    "owl:AsymmetricProperty", "owl:TransitiveProperty", "owl:AllDifferent", "owl:AllDisjointClasses",
    "owl:AllDisjointProperties", "owl:NegativePropertyAssertion", "owl:DeprecatedClass", "owl:DeprecatedProperty",
    "owl:Ontology", "owl:Restriction", "owl:DataRange", "owl:Axiom", "owl:Annotation", "rdf:Property", "rdf:List",
    "rdf:Statement",
    "owl:Thing", "owl:Nothing", "owl:topObjectProperty", "owl:bottomObjectProperty", "owl:topDataProperty",
    "owl:bottomDataProperty", "owl:deprecated", "rdf:nil", "rdfs:label", "rdfs:Literal", "rdf:PlainLiteral",
    "rdf:langString", "rdf:XMLLiteral", "owl:real", "owl:rational", "xsd:string", "xsd:boolean", "xsd:integer",
    "xsd:decimal", "xsd:float", "xsd:nonNegativeInteger", "xsd:minInclusive", "xsd:minExclusive",
    "xsd:maxInclusive", "xsd:maxExclusive", "xsd:length", "xsd:minLength", "xsd:maxLength", "xsd:pattern", "rdf:langRange",
});
// clang-format on

/// In a constant expression, a word that is not listed does not compile.
consteval TermId known(std::string_view word) {
  for (TermId id = 0; id < known_words.size(); ++id) {
    if (known_words[id] == word) return id;
  }
  throw std::out_of_range("not in the vocabulary");
}

/// The facets from FacetKind::at_least on, in its order.
inline constexpr TermId first_facet = known("xsd:minInclusive");
inline constexpr TermId last_facet = known("rdf:langRange");

/// "xsd:int" from its IRI; nothing for an IRI outside the standard namespaces.
std::optional<std::string> standard_name(std::string_view iri);
std::string standard_iri(std::string_view name);

}  // namespace sfumato::owl
