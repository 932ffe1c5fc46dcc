// Functional syntax and OWL/XML, which both follow the terms.
#include <fmt/format.h>

#include "io/owl/structure/xml.hpp"
#include "io/owl/write/writers.hpp"

namespace sfumato::owl {
namespace {

/// The parts of a term as they are written: an annotation's own annotations come first.
std::vector<std::pair<TermId, char>> written_parts(const Terms& terms, TermId t, TermId annotations) {
  std::vector<std::pair<TermId, char>> parts;
  if (annotations != no_id) {
    for (const TermId annotation : terms.parts(annotations)) parts.emplace_back(annotation, 'a');
  }
  for (std::size_t i = 0; i < terms.parts(t).size(); ++i)
    parts.emplace_back(terms.part(t, i), construct_of(terms.tag(t)).part(i));
  std::stable_partition(parts.begin(), parts.end(), [](const auto& part) { return part.second == 'a'; });
  return parts;
}

class FunctionalWriter {
 public:
  FunctionalWriter(const Terms& terms, const Document& document)
      : terms_(terms), document_(document), names_(document.prefixes) {}

  std::string run(ResourceMonitor& monitor) {
    for (const auto& [name, iri] : names_.prefixes()) text_ += fmt::format("Prefix({}:=<{}>)\n", name, iri);
    text_ += "\nOntology(";
    for (const TermId iri : {document_.iri, document_.version}) {
      if (iri != no_id) text_ += fmt::format("<{}>\n", clean_iri(terms_.text(iri)));
    }
    for (const Import& import : document_.imports)
      text_ += fmt::format("Import(<{}>)\n", clean_iri(terms_.text(import.iri)));
    for (const TermId annotation : document_.annotations) write_line({annotation});
    for (const Statement& statement : document_.statements) {
      monitor.tick(4);
      write_line(statement);
    }
    return std::move(text_ += ")\n");
  }

 private:
  void write_line(const Statement& statement) {
    write(statement.axiom, statement.annotations);
    text_ += '\n';
  }

  void write_literal(TermId t) {
    const auto [body, language] = written_literal(terms_, t);
    text_ += '"';
    for (const char c : body) text_.append(c == '"' || c == '\\' ? 1 : 0, '\\') += c;
    text_ += '"';
    if (!language.empty()) {
      text_ += fmt::format("@{}", language);
    } else if (terms_.datatype(t) != known("xsd:string")) {
      text_ += "^^" + names_.write(terms_.text(terms_.datatype(t)));
    }
  }

  void write(TermId t, TermId annotations = no_id) {
    const Tag tag = terms_.tag(t);
    if (tag == Tag::literal) return write_literal(t);
    if (is_leaf(tag)) {
      text_ += tag == Tag::iri     ? names_.write(terms_.text(t))
               : tag == Tag::blank ? fmt::format("_:n{}", t)
                                   : std::string(terms_.text(t));
      return;
    }
    if (tag != Tag::facet) text_.append(construct_of(tag).word) += '(';
    bool is_first = true;
    for (const auto& part : written_parts(terms_, t, annotations)) {
      if (!std::exchange(is_first, false)) text_ += ' ';
      write(part.first);
    }
    if (tag != Tag::facet) text_ += ')';
  }

  const Terms& terms_;
  const Document& document_;
  Abbreviations names_;
  std::string text_;
};

class OwlXmlWriter {
 public:
  OwlXmlWriter(const Terms& terms, const Document& document) : terms_(terms), document_(document) {}

  std::string run(ResourceMonitor& monitor) {
    text_ = fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Ontology xmlns=\"{}\"",
                        standard_prefixes[0].iri);
    if (document_.iri != no_id) text_ += fmt::format(" ontologyIRI=\"{}\"", iri(document_.iri));
    if (document_.version != no_id) text_ += fmt::format(" versionIRI=\"{}\"", iri(document_.version));
    text_ += ">\n";
    const Abbreviations names(document_.prefixes);
    for (const auto& [name, space] : names.prefixes())
      text_ += fmt::format("  <Prefix name=\"{}\" IRI=\"{}\"/>\n", name, xml_escaped(space, true));
    for (const Import& import : document_.imports)
      text_ += fmt::format("  <Import>{}</Import>\n", iri(import.iri));
    for (const TermId annotation : document_.annotations) write(annotation, 'a', 1);
    for (const Statement& statement : document_.statements) {
      monitor.tick(4);
      write(statement.axiom, ' ', 1, statement.annotations);
    }
    return std::move(text_ += "</Ontology>\n");
  }

 private:
  [[nodiscard]] std::string iri(TermId t) const { return xml_escaped(clean_iri(terms_.text(t)), true); }

  [[nodiscard]] std::string leaf(TermId t, char letter) const {
    const Tag tag = terms_.tag(t);
    if (tag == Tag::blank) return fmt::format("<AnonymousIndividual nodeID=\"n{}\"/>", t);
    if (is_entity(tag) || tag == Tag::variable)
      return fmt::format("<{} IRI=\"{}\"/>", construct_of(tag).word, iri(terms_.part(t)));
    if (tag == Tag::iri) {
      const std::optional<Tag> kind = entity_at(letter);
      return kind ? fmt::format("<{} IRI=\"{}\"/>", construct_of(*kind).word, iri(t))
                  : fmt::format("<IRI>{}</IRI>", iri(t));
    }
    const auto [body, language] = written_literal(terms_, t);
    const std::string attribute = !language.empty()
                                      ? fmt::format(" xml:lang=\"{}\"", xml_escaped(language, true))
                                  : terms_.datatype(t) == known("xsd:string")
                                      ? ""
                                      : fmt::format(" datatypeIRI=\"{}\"", iri(terms_.datatype(t)));
    return fmt::format("<Literal{}>{}</Literal>", attribute, xml_escaped(body));
  }

  void write(TermId t, char letter, std::size_t depth, TermId annotations = no_id) {
    const Tag tag = terms_.tag(t);
    if (is_leaf(tag) || is_entity(tag) || tag == Tag::variable) {
      text_.append(2 * depth, ' ').append(leaf(t, letter)) += '\n';
      return;
    }
    auto parts = written_parts(terms_, t, annotations);
    const std::string_view word = construct_of(tag).word;
    std::string attribute;
    if (tag == Tag::facet || tag == Tag::built_in_atom || construct_of(tag).part(0) == 'N') {
      attribute = fmt::format(" {}=\"{}\"",
                              tag == Tag::facet           ? "facet"
                              : tag == Tag::built_in_atom ? "IRI"
                                                          : "cardinality",
                              iri(parts[0].first));
      parts.erase(parts.begin());
    }
    if (!word.empty()) text_.append(2 * depth, ' ') += fmt::format("<{}{}>\n", word, attribute);
    for (const auto& part : parts) write(part.first, part.second, word.empty() ? depth : depth + 1);
    if (!word.empty()) text_.append(2 * depth, ' ') += fmt::format("</{}>\n", word);
  }

  const Terms& terms_;
  const Document& document_;
  std::string text_;
};

}  // namespace

std::string write_functional(const Terms& terms, const Document& document, ResourceMonitor& monitor) {
  return FunctionalWriter(terms, document).run(monitor);
}
std::string write_owl_xml(const Terms& terms, const Document& document, ResourceMonitor& monitor) {
  return OwlXmlWriter(terms, document).run(monitor);
}

}  // namespace sfumato::owl
