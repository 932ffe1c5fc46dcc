#include "io/owl/read/library.hpp"

#include <fmt/format.h>

#include "io/owl/read/rdf_graph.hpp"

namespace sfumato::owl {

Document& Library::open(const Sources& sources, Id source, std::string location) {
  Document& document = documents.emplace_back();

  document.source = source;
  document.syntax = syntax_of(sources.text(source));
  document.base = document.location = std::move(location);
  document.header = {source, 0};
  if (documents.size() == 1) terms.expect(sources.text(source).size());
  const Input input{sources.text(source), document, terms, kinds, monitor_};
  switch (document.syntax) {
    case Syntax::functional: read_functional(input); break;
    case Syntax::owl_xml: read_owl_xml(input); break;
    case Syntax::manchester: scan_manchester(input); break;
    default: try { document.syntax == Syntax::turtle ? read_turtle(input) : read_rdf_xml(input);
      } catch (const SyntaxError&) {
        read_rdf_header(input);  // which tells whether the broken file is one that is imported
        throw;
      }
      read_rdf_header(input);
  }
  for (Import& import : document.imports)
    import.iri = terms.iri(resolve(as_relative(terms.text(import.iri)), document.base));
  return document;
}

void Library::finish(const Sources& sources) {
  const auto input_of = [&](Document& document) {
    return Input{sources.text(document.source), document, terms, kinds, monitor_};
  };
  const auto is_rdf = [](const Document& document) { return !document.triples.empty(); };
  for (Document& document : documents) {
    try {
      if (document.syntax == Syntax::manchester) read_manchester(input_of(document));
    } catch (const SyntaxError& error) {
      throw in_import(error, document.importer, sources);
    }
  }
  if (std::none_of(documents.begin(), documents.end(), is_rdf)) return;

  PropertyKinds properties(terms, kinds);
  for (Document& document : documents) {
    if (is_rdf(document)) Graph(input_of(document), properties).note_axioms(properties);
    for (const Statement& statement : document.statements) {
      terms.for_each_entity(statement.axiom, [&](Tag kind, TermId iri) {
        if (is_one_of(kind, Tag::object_property, Tag::data_property)) properties.suggest(iri, kind);
      });
    }
  }
  for (const Document& document : documents) {
    for (const Triple& triple : document.triples) properties.note_value(triple);
  }
  properties.follow_ties();
  for (Document& document : documents) {
    try {
      if (is_rdf(document)) map_triples(input_of(document), properties);
    } catch (const SyntaxError& error) {
      throw in_import(error, document.importer, sources);
    }
  }
}

SyntaxError in_import(SyntaxError error, Place importer, const Sources& sources) {
  if (importer.source != no_id)
    error.message += fmt::format("; this file is imported at {}:{}", sources.name(importer.source),
                                 sources.line_of(importer));
  return error;
}

Document* Library::find(TermId iri) {
  for (Document& document : documents) {
    if (contains(document.aliases, iri)) return &document;
    for (const TermId own : {document.iri, document.version}) {
      if (own != no_id && without_separator(terms.text(own)) == without_separator(terms.text(iri)))
        return &document;
    }
  }
  return nullptr;
}

}  // namespace sfumato::owl
