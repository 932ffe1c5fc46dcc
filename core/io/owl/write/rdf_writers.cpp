// Turtle and RDF/XML. Both list the triples by subject, and nest a blank node that is used just once.
#include <fmt/format.h>

#include <map>

#include "io/owl/structure/xml.hpp"
#include "io/owl/write/writers.hpp"

namespace sfumato::owl {
namespace {

class Nesting {
 public:
  Nesting(const Terms& terms, const std::vector<Triple>& triples) : terms_(terms) {
    for (const Triple& triple : triples) {
      std::vector<const Triple*>& own = by_subject_.edit(triple.subject);
      if (own.empty()) subjects_.push_back(triple.subject);
      own.push_back(&triple);
      ++uses_.edit(triple.object);
    }
    std::erase_if(subjects_, [&](TermId subject) { return is_nested(subject); });
  }

  [[nodiscard]] const std::vector<TermId>& roots() const { return subjects_; }
  [[nodiscard]] const std::vector<const Triple*>& triples_of(TermId subject) const {
    return by_subject_[subject];
  }
  [[nodiscard]] bool is_used(TermId node) const { return uses_[node] > 0; }
  /// Anonymous individuals have labels, and may form cycles, so only the nodes of expressions nest.
  [[nodiscard]] bool is_nested(TermId node) const {
    return terms_.tag(node) == Tag::blank && terms_.text(node).empty() && uses_[node] == 1 &&
           is_expression(node);
  }

  /// Nothing unless the node heads a list.
  [[nodiscard]] std::optional<std::vector<TermId>> items(TermId node) const {
    std::vector<TermId> all;
    for (; is_nested(node) && triples_of(node)[0]->predicate == known("rdf:first");
         node = triples_of(node)[1]->object)
      all.push_back(triples_of(node)[0]->object);
    return node == known("rdf:nil") && !all.empty() ? std::optional(all) : std::nullopt;
  }

 private:
  [[nodiscard]] bool is_expression(TermId node) const {
    const auto& own = triples_of(node);
    if (own.empty()) return false;
    const TermId first = own[0]->predicate;
    const TermId kind = own[0]->object;
    if (first == known("rdf:type"))
      return kind == known("owl:Class") || kind == known("owl:Restriction") || kind == known("rdfs:Datatype");
    return first == known("rdf:first") || first == known("owl:inverseOf") ||
           (first >= first_facet && first <= last_facet);
  }

  const Terms& terms_;
  std::vector<TermId> subjects_;
  IdMap<std::vector<const Triple*>> by_subject_;
  IdMap<Id> uses_;
};

class TurtleWriter {
 public:
  TurtleWriter(const Terms& terms, const Document& document, const std::vector<Triple>& triples)
      : terms_(terms), names_(document.prefixes), nesting_(terms, triples) {}

  std::string run(ResourceMonitor& monitor) {
    for (const auto& [name, iri] : names_.prefixes()) text_ += fmt::format("@prefix {}: <{}> .\n", name, iri);
    for (const TermId subject : nesting_.roots()) {
      monitor.tick(4 * nesting_.triples_of(subject).size());
      text_ += '\n';
      terms_.is_iri(subject) || nesting_.is_used(subject) ? write(subject, 0) : void(text_ += "[]");
      write_properties(subject, 1);
      text_ += " .\n";
    }
    return std::move(text_);
  }

 private:
  void write_properties(TermId subject, std::size_t depth) {
    bool is_first = true;
    for (const Triple* triple : nesting_.triples_of(subject)) {
      std::exchange(is_first, false) ? text_ += ' ' : text_.append(" ;\n").append(4 * depth, ' ');
      text_ += triple->predicate == known("rdf:type") ? "a" : names_.write(terms_.text(triple->predicate));
      text_ += ' ';
      write(triple->object, depth);
    }
  }

  void write_literal(TermId t) {
    const auto [body, language] = written_literal(terms_, t);
    text_ += '"';
    for (const char c : body) {
      if (c == '"' || c == '\\' || c == '\n') {
        text_.append(1, '\\') += c == '\n' ? 'n' : c;
      } else {
        static_cast<unsigned char>(c) < ' ' ? text_ += fmt::format("\\u{:04X}", static_cast<int>(c))
                                            : text_ += c;
      }
    }
    text_ += language.empty() ? "\"" : fmt::format("\"@{}", language);
    if (language.empty() && terms_.datatype(t) != known("xsd:string"))
      text_ += "^^" + names_.write(terms_.text(terms_.datatype(t)));
  }

  void write(TermId t, std::size_t depth) {
    if (terms_.tag(t) == Tag::literal) return write_literal(t);
    if (const std::optional<std::vector<TermId>> items = nesting_.items(t)) {
      text_ += '(';
      for (const TermId item : *items) {
        text_ += ' ';
        write(item, depth);
      }
      text_ += " )";
    } else if (nesting_.is_nested(t)) {
      text_ += '[';
      write_properties(t, depth + 1);
      text_ += " ]";
    } else {
      text_ += terms_.is_iri(t) ? names_.write(terms_.text(t)) : fmt::format("_:n{}", t);
    }
  }

  const Terms& terms_;
  Abbreviations names_;
  Nesting nesting_;
  std::string text_;
};

class RdfXmlWriter {
 public:
  RdfXmlWriter(const Terms& terms, const Document& document, const std::vector<Triple>& triples,
               std::vector<TermId>& unwritten)
      : terms_(terms), names_(document.prefixes), nesting_(terms, triples), unwritten_(unwritten) {}

  std::string run(ResourceMonitor& monitor) {
    text_ = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF";
    for (const auto& [name, iri] : names_.prefixes())
      text_ += fmt::format("\n    xmlns{}{}=\"{}\"", name.empty() ? "" : ":", name, xml_escaped(iri, true));
    text_ += ">\n";
    for (const TermId subject : nesting_.roots()) {
      monitor.tick(4 * nesting_.triples_of(subject).size());
      write_node(subject, 1);
      write_literal_lists();
    }
    return std::move(text_ += "</rdf:RDF>\n");
  }

 private:
  void line(std::size_t depth, const std::string& content) {
    text_.append(2 * depth, ' ').append(content) += '\n';
  }

  [[nodiscard]] std::string reference(TermId node, std::string_view attribute) const {
    if (terms_.is_iri(node))
      return fmt::format(" rdf:{}=\"{}\"", attribute, xml_escaped(clean_iri(terms_.text(node)), true));
    return nesting_.is_nested(node) || !nesting_.is_used(node) ? ""
                                                               : fmt::format(" rdf:nodeID=\"n{}\"", node);
  }

  void write_node(TermId node, std::size_t depth) {
    std::span<const Triple* const> triples = nesting_.triples_of(node);
    const bool is_typed =
        triples[0]->predicate == known("rdf:type") && triples[0]->object <= known("rdf:Statement");
    const std::string_view element = is_typed ? known_words.at(triples[0]->object) : "rdf:Description";
    if (is_typed) triples = triples.subspan(1);
    line(depth, fmt::format("<{}{}{}>", element, reference(node, "about"), triples.empty() ? "/" : ""));
    for (const Triple* triple : triples) write_property(*triple, depth + 1);
    if (!triples.empty()) line(depth, fmt::format("</{}>", element));
  }

  /// The name of an element and the namespace that it must declare; no name if its IRI does not end in one.
  [[nodiscard]] std::pair<std::string, std::string> element_for(TermId predicate) const {
    if (const std::optional<std::string> name = names_.shorten(terms_.text(predicate)))
      return {name->substr(name->starts_with(':') ? 1 : 0), ""};
    const std::string iri = clean_iri(terms_.text(predicate));
    std::size_t cut = iri.find_last_of("~:/?#[]@!$&'()*+,;=%") + 1;
    while (cut < iri.size() && !is_xml_name(std::string_view(iri).substr(cut))) ++cut;
    if (cut == 0 || cut == iri.size()) return {};
    return {"own:" + iri.substr(cut),
            fmt::format(" xmlns:own=\"{}\"", xml_escaped(iri.substr(0, cut), true))};
  }

  void write_property(const Triple& triple, std::size_t depth) {
    auto known_element = elements_.find(triple.predicate);
    if (known_element == elements_.end())
      known_element = elements_.emplace(triple.predicate, element_for(triple.predicate)).first;
    const auto& [element, declaration] = known_element->second;
    if (element.empty()) return unwritten_.push_back(triple.predicate);
    const TermId object = triple.object;
    if (terms_.tag(object) == Tag::literal) {
      const auto [body, language] = written_literal(terms_, object);
      const std::string attribute =
          !language.empty() ? fmt::format(" xml:lang=\"{}\"", xml_escaped(language, true))
          : terms_.datatype(object) == known("xsd:string") ? ""
                                                           : reference(terms_.datatype(object), "datatype");
      return line(depth,
                  fmt::format("<{0}{1}{2}>{3}</{0}>", element, declaration, attribute, xml_escaped(body)));
    }
    if (!nesting_.is_nested(object))
      return line(depth, fmt::format("<{}{}{}/>", element, declaration, reference(object, "resource")));
    write_nested(element, declaration, object, depth);
  }

  void write_nested(const std::string& element, const std::string& declaration, TermId object,
                    std::size_t depth) {
    const std::vector<TermId> items = nesting_.items(object).value_or(std::vector<TermId>());
    const bool has_literals = std::any_of(items.begin(), items.end(),
                                          [&](TermId item) { return terms_.tag(item) == Tag::literal; });
    // A collection cannot hold literals, and nesting their cells would go as deep as the list is long.
    if (has_literals) {
      line(depth, fmt::format("<{}{} rdf:nodeID=\"n{}\"/>", element, declaration, object));
      return literal_lists_.push_back(object);
    }
    line(depth,
         fmt::format("<{}{}{}>", element, declaration, items.empty() ? "" : " rdf:parseType=\"Collection\""));
    if (items.empty()) write_node(object, depth + 1);
    for (const TermId item : items)
      nesting_.is_nested(item)
          ? write_node(item, depth + 1)
          : line(depth + 1, fmt::format("<rdf:Description{}/>", reference(item, "about")));
    line(depth, fmt::format("</{}>", element));
  }

  void write_literal_lists() {
    for (TermId cell : std::exchange(literal_lists_, {})) {
      while (cell != known("rdf:nil")) {
        line(1, fmt::format("<rdf:Description rdf:nodeID=\"n{}\">", cell));
        write_property(*nesting_.triples_of(cell)[0], 2);
        cell = nesting_.triples_of(cell)[1]->object;
        line(2, fmt::format("<rdf:rest{}/>", terms_.is_iri(cell) ? reference(cell, "resource")
                                                                 : fmt::format(" rdf:nodeID=\"n{}\"", cell)));
        line(1, "</rdf:Description>");
      }
    }
  }

  const Terms& terms_;
  Abbreviations names_;
  Nesting nesting_;
  std::vector<TermId>& unwritten_;
  std::map<TermId, std::pair<std::string, std::string>> elements_;
  std::vector<TermId> literal_lists_;
  std::string text_;
};

}  // namespace

std::string write_turtle(const Terms& terms, const Document& document, const std::vector<Triple>& triples,
                         ResourceMonitor& monitor) {
  return TurtleWriter(terms, document, triples).run(monitor);
}

std::string write_rdf_xml(const Terms& terms, const Document& document, const std::vector<Triple>& triples,
                          std::vector<TermId>& unwritten, ResourceMonitor& monitor) {
  return RdfXmlWriter(terms, document, triples, unwritten).run(monitor);
}

}  // namespace sfumato::owl
