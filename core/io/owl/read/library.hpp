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
  std::vector<Import> missing;

  /// The two steps of reading. They throw SyntaxError.
  Document& open(const Sources& sources, Id source, std::string location);
  void finish(const Sources& sources);

  /// The document with this ontology IRI, version IRI or alias, or null.
  Document* find(TermId iri);

 private:
  ResourceMonitor& monitor_;
};

/// Adds to the message who imported the file, if anyone did.
SyntaxError in_import(SyntaxError error, Place importer, const Sources& sources);

}  // namespace sfumato::owl
