#include "io/owl/read/library.hpp"

namespace sfumato::owl {
namespace {

std::string_view without_separator(std::string_view iri) {
  return iri.substr(0, iri.find_last_not_of("#/") + 1);
}

}  // namespace

Document& Library::open(const Sources& sources, Id source) {
  Document& document = documents.emplace_back();
  const std::string& name = sources.name(source);
  document.source = source;
  document.syntax = syntax_of(sources.text(source));
  document.base = "file:///" + percent_encoded(name.substr(name.rfind('/') + 1), "-._~");
  document.header = {source, 0};
  if (documents.size() == 1) terms.expect(sources.text(source).size());
  const Input input{sources.text(source), document, terms, kinds, monitor_};
  switch (document.syntax) {
    case Syntax::functional: read_functional(input); break;
    case Syntax::owl_xml: read_owl_xml(input); break;
    case Syntax::manchester: scan_manchester(input); break;
    default:
      document.syntax == Syntax::turtle ? read_turtle(input) : read_rdf_xml(input);
      read_rdf_header(input);
  }
  return document;
}

void Library::finish(const Sources& sources) {
  for (Document& document : documents) {
    const Input input{sources.text(document.source), document, terms, kinds, monitor_};
    if (document.syntax == Syntax::manchester) read_manchester(input);
    if (!document.triples.empty()) map_triples(input);
  }
}

const Document* Library::find(TermId iri) const {
  for (const Document& document : documents) {
    for (const TermId own : {document.iri, document.version}) {
      if (own != no_id && without_separator(terms.text(own)) == without_separator(terms.text(iri)))
        return &document;
    }
  }
  return nullptr;
}

}  // namespace sfumato::owl
