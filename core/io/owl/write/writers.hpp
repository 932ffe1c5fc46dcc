// Writes a document in each syntax.
#pragma once

#include "io/owl/structure/document.hpp"

namespace sfumato::owl {

/// The prefixes that a document is written with.
class Abbreviations {
 public:
  explicit Abbreviations(const Prefixes& declared);

  [[nodiscard]] const Prefixes& prefixes() const { return prefixes_; }
  /// `prefix:name`, if every syntax would take that.
  [[nodiscard]] std::optional<std::string> shorten(std::string_view iri) const;
  /// That, or the whole IRI in angle brackets.
  [[nodiscard]] std::string write(std::string_view iri) const;

 private:
  Prefixes prefixes_;
  std::map<std::string, std::string, std::less<>> by_namespace_;
};

/// An IRI without the characters that no syntax allows in one.
std::string clean_iri(std::string_view iri);
/// Its text and language. What is no language tag stays in the text, as rdf:PlainLiteral allows.
std::pair<std::string_view, std::string_view> written_literal(const Terms& terms, TermId literal);

std::string write_functional(const Terms& terms, const Document& document, ResourceMonitor& monitor);
std::string write_owl_xml(const Terms& terms, const Document& document, ResourceMonitor& monitor);

/// The triples that say the same (W3C, "Mapping to RDF Graphs", section 2).
std::vector<Triple> to_triples(Terms& terms, const Document& document, ResourceMonitor& monitor);
std::string write_turtle(const Terms& terms, const Document& document, const std::vector<Triple>& triples,
                         ResourceMonitor& monitor);
/// A triple whose predicate XML has no name for goes to `unwritten`.
std::string write_rdf_xml(const Terms& terms, const Document& document, const std::vector<Triple>& triples,
                          std::vector<TermId>& unwritten, ResourceMonitor& monitor);

}  // namespace sfumato::owl
