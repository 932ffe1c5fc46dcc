// The labels and comments of OWL entities. Reasoning has no use for them, so they are read only when asked
// for.

#include "io/owl/read/library.hpp"
#include "view/views.hpp"

namespace sfumato {

Annotations view_annotations(const KnowledgeBase& kb, ResourceMonitor& monitor) {
  owl::Library library(monitor);
  for (const OwlSource& source : kb.owl_sources) library.open(kb.sources, source.source, source.location);
  library.finish(kb.sources);
  const owl::Terms& terms = library.terms;
  std::map<std::string_view, Annotation> by_iri;
  std::set<owl::TermId> labelled;  // by rdfs:label
  for (const owl::Document& document : library.documents) {
    for (const owl::Statement& statement : document.statements) {
      monitor.tick();
      const auto parts = terms.parts(statement.axiom);
      if (terms.tag(statement.axiom) != owl::Tag::annotation_assertion ||
          terms.tag(parts[2]) != owl::Tag::literal)
        continue;
      const std::string_view property = terms.text(parts[0]);
      const bool is_fallback = property == "http://www.w3.org/2004/02/skos/core#prefLabel";
      const bool is_label = is_fallback || parts[0] == owl::known("rdfs:label");
      if (!is_label && !is_one_of(property, "http://www.w3.org/2000/01/rdf-schema#comment",
                                  "http://purl.obolibrary.org/obo/IAO_0000115",
                                  "http://www.w3.org/2004/02/skos/core#definition"))
        continue;
      const auto [text, language] = terms.untagged(parts[2]);
      if (is_fallback && labelled.contains(parts[1])) continue;
      if (is_label && !is_fallback) labelled.insert(parts[1]);
      Annotation& annotation = by_iri[terms.text(parts[1])];
      std::string& field = is_label ? annotation.label : annotation.comment;
      if (field.empty() || language.empty() || language.starts_with("en")) field = text;
    }
  }
  Annotations annotations;
  for (const NameSpace space :
       {NameSpace::atoms, NameSpace::roles, NameSpace::individuals, NameSpace::datatypes}) {
    for (const Id id : kb.names(space).stated()) {
      const std::string* iri = kb.iri_of(space, id);
      if (iri != nullptr && by_iri.contains(*iri)) annotations.emplace(kb.names(space)[id], by_iri[*iri]);
    }
  }
  return annotations;
}

}  // namespace sfumato
