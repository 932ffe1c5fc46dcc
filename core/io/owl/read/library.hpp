// The OWL documents of one ontology: those given, and those that they import.
#pragma once

#include <deque>

#include "io/owl/structure/document.hpp"

namespace sfumato::owl {

class Library {
 public:
  explicit Library(ResourceMonitor& monitor) : monitor_(monitor) {}

  Terms terms;
  Kinds kinds;
  std::deque<Document> documents;

  /// The two steps of reading. They throw SyntaxError.
  Document& open(const Sources& sources, Id source);
  void finish(const Sources& sources);

  /// The document with this ontology or version IRI, or null.
  [[nodiscard]] const Document* find(TermId iri) const;

 private:
  ResourceMonitor& monitor_;
};

bool is_catalog(std::string_view text);

/// Opens what the documents import, from `catalogs`, from a catalog-v001.xml beside the importer, or from
/// any file there. Each import that is not found is a warning. Nothing comes from the network.
void follow_imports(Library& library, Sources& sources, const std::vector<Id>& catalogs,
                    const Folders& folders, std::vector<Diagnostic>& diagnostics, ResourceMonitor& monitor);

}  // namespace sfumato::owl
