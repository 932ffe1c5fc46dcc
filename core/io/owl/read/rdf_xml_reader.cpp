// RDF/XML as triples. Elements for nodes and for properties alternate.
#include <fmt/format.h>

#include "io/owl/structure/document.hpp"
#include "io/owl/structure/xml.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato::owl {
namespace {

constexpr std::string_view rdf_space = standard_prefixes[1].iri;
constexpr std::string_view xml_space = standard_prefixes[4].iri;

/// The content of parseType="Literal", in a canonical form, so that equal XML gives equal text.
class XmlLiteral {
 public:
  std::string text;

  [[nodiscard]] bool is_inside_element() const { return !open_.empty(); }

  void start(XmlElement element) {
    std::vector<std::string> declared = open_.empty() ? std::vector<std::string>() : open_.back().second;
    const auto qualified = [](const XmlName& name) {
      return name.prefix.empty() ? std::string(name.local) : fmt::format("{}:{}", name.prefix, name.local);
    };
    const auto declare = [&](const XmlName& name) {
      const std::string declaration = fmt::format(" xmlns{}{}=\"{}\"", name.prefix.empty() ? "" : ":",
                                                  name.prefix, xml_escaped(name.space, true));
      if (name.space.empty() || name.space == xml_space || contains(declared, declaration)) return;
      text += declared.emplace_back(declaration);
    };
    std::sort(element.attributes.begin(), element.attributes.end(),
              [](const XmlAttribute& a, const XmlAttribute& b) { return a.name.iri() < b.name.iri(); });
    text += "<" + qualified(element.name);
    declare(element.name);
    for (const XmlAttribute& attribute : element.attributes) declare(attribute.name);
    for (const XmlAttribute& attribute : element.attributes)
      text += fmt::format(" {}=\"{}\"", qualified(attribute.name), xml_escaped(attribute.value, true));
    text += '>';
    open_.emplace_back(qualified(element.name), std::move(declared));
  }

  void end() {
    text += fmt::format("</{}>", open_.back().first);
    open_.pop_back();
  }

 private:
  std::vector<std::pair<std::string, std::vector<std::string>>> open_;  // with the namespaces in force
};

class RdfXmlReader : public XmlListener {
 public:
  explicit RdfXmlReader(const Input& input) : input_(input), terms_(input.terms) {
    scopes_.push_back({input.document.base, ""});
    open_.push_back({Content::roots});
  }

  void declare(std::string_view prefix, std::string_view iri) override {
    input_.document.prefixes.emplace(prefix, iri);
  }

  void start(const XmlElement& element) override {
    if (open_.back().content == Content::xml) return literal_.start(element);
    offset_ = element.place.offset;
    Open open{Content::roots};
    open.offset = offset_;
    open.has_scope = enter_scope(element);
    if (open_.back().content == Content::properties) {
      start_property(element, open);
    } else if (open_.size() > 1 || element.name.space != rdf_space || element.name.local != "RDF") {
      start_node(element, open);
    }
    open_.push_back(open);
  }

  void text(std::string_view piece) override {
    const Open& open = open_.back();
    if (open.content == Content::xml) {
      literal_.text += xml_escaped(piece);
    } else if (open.content == Content::value) {
      text_ += piece;
    } else if (!trimmed(piece).empty()) {
      throw SyntaxError{input_.place(open.offset),
                        fmt::format("this element cannot hold the text '{}'", trimmed(piece).substr(0, 40))};
    }
  }

  void end() override {
    if (literal_.is_inside_element()) return literal_.end();
    const Open open = open_.back();
    open_.pop_back();
    offset_ = open.offset;
    if (open.content == Content::xml) {
      add(open.subject, open.predicate,
          terms_.literal(std::exchange(literal_.text, {}), known("rdf:XMLLiteral")));
    } else if (open.content == Content::value) {
      add(open.subject, open.predicate, literal_of(open.datatype));
    } else if (open.content == Content::collection) {
      add(open.subject, open.predicate, known("rdf:nil"));
    }
    if (open.has_scope) scopes_.pop_back();
  }

 private:
  enum class Content : std::uint8_t { roots, properties, value, nothing, collection, xml };
  struct Open {
    Content content;
    TermId subject = no_id;  ///< in a collection, the last cell
    TermId predicate = no_id;
    TermId datatype = no_id;
    Id offset = 0;
    bool has_scope = false;
  };
  struct Scope {
    std::string base;
    std::string language;
  };

  void add(TermId subject, TermId predicate, TermId object) {
    input_.document.triples.push_back({subject, predicate, object, offset_});
  }
  TermId absolute(std::string_view reference) {
    return terms_.iri(has_scheme(reference)
                          ? reference
                          : std::string_view(buffer_ = resolve(reference, scopes_.back().base)));
  }
  TermId term_of(const XmlName& name) { return terms_.iri(buffer_.assign(name.space).append(name.local)); }

  TermId literal_of(TermId datatype) {
    const std::string& language = scopes_.back().language;
    if (is_one_of(datatype, known("rdf:PlainLiteral"), known("rdf:langString")) && language.empty()) {
      // Its text should end in @ and the language, but tools also write an e-mail address so.
      const std::size_t at = text_.rfind('@');
      const bool has_tag = at != std::string::npos &&
                           lower_case(text_).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-",
                                                               at + 1) == std::string::npos;
      return has_tag ? terms_.literal(text_, known("rdf:PlainLiteral")) : terms_.literal(text_);
    }
    const bool is_plain = is_one_of(datatype, no_id, known("rdf:PlainLiteral"), known("rdf:langString"));
    return is_plain ? terms_.tagged(text_, language) : terms_.literal(text_, datatype);
  }

  bool enter_scope(const XmlElement& element) {
    bool has_scope = false;
    for (const XmlAttribute& attribute : element.attributes) {
      if (attribute.name.space != xml_space) continue;
      if (!std::exchange(has_scope, true)) scopes_.push_back(scopes_.back());
      if (attribute.name.local == "base") scopes_.back().base = resolve(attribute.value, scopes_.back().base);
      if (attribute.name.local == "lang") scopes_.back().language = attribute.value;
    }
    return has_scope;
  }

  // Old files write RDF's own attributes without a prefix.
  static bool is_rdf(const XmlName& name) { return name.space.empty() || name.space == rdf_space; }
  static const std::string_view* find_rdf(const XmlElement& element, std::string_view local) {
    for (const XmlAttribute& attribute : element.attributes) {
      if (attribute.name.local == local && is_rdf(attribute.name)) return &attribute.value;
    }
    return nullptr;
  }

  static bool is_property(const XmlName& name) {
    return name.space != xml_space && (!is_rdf(name) || name.local == "type" || name.local == "value");
  }

  void add_attributes(const XmlElement& element, TermId subject) {
    for (const XmlAttribute& attribute : element.attributes) {
      if (!is_property(attribute.name)) continue;
      const TermId predicate =
          is_rdf(attribute.name) ? term_of({rdf_space, attribute.name.local}) : term_of(attribute.name);
      add(subject, predicate,
          predicate == known("rdf:type") ? absolute(attribute.value)
                                         : terms_.tagged(attribute.value, scopes_.back().language));
    }
  }

  /// The node that an attribute names, or `no_id`.
  TermId node_of(const XmlElement& element, std::string_view attribute) {
    if (const std::string_view* reference = find_rdf(element, attribute)) return absolute(*reference);
    const std::string_view* label = find_rdf(element, "nodeID");
    return label == nullptr ? no_id : terms_.blank(*label, input_.document.source);
  }

  void start_node(const XmlElement& element, Open& open) {
    TermId node = node_of(element, "about");
    if (const std::string_view* id = find_rdf(element, "ID")) node = absolute("#" + std::string(*id));
    if (node == no_id) node = terms_.fresh_blank();
    Open& parent = open_.back();
    if (parent.content == Content::collection) {
      const TermId cell = terms_.fresh_blank();
      add(std::exchange(parent.subject, cell), std::exchange(parent.predicate, known("rdf:rest")), cell);
      add(cell, known("rdf:first"), node);
    } else if (parent.content == Content::value && trimmed(text_).empty()) {
      input_.document.triples.push_back({parent.subject, parent.predicate, node, parent.offset});
      parent.content = Content::nothing;
    } else if (parent.content != Content::roots) {
      throw SyntaxError{element.place, "the property around this element already has its value"};
    }
    if (element.name.space.empty())
      throw SyntaxError{element.place, fmt::format("the element '{}' has no namespace, so this is not RDF",
                                                   element.name.local)};
    if (element.name.local != "Description" || element.name.space != rdf_space)
      add(node, known("rdf:type"), term_of(element.name));
    add_attributes(element, node);
    open.content = Content::properties;
    open.subject = node;
  }

  void start_property(const XmlElement& element, Open& open) {
    open.subject = open_.back().subject;
    open.predicate = term_of(element.name);
    const std::string_view* parse_type = find_rdf(element, "parseType");
    if (parse_type != nullptr && *parse_type != "Resource") {
      open.content = *parse_type == "Collection" ? Content::collection : Content::xml;
      return;
    }
    TermId object = node_of(element, "resource");
    const auto is_said_of_object = [](const XmlAttribute& attribute) { return is_property(attribute.name); };
    if (object == no_id &&
        (parse_type != nullptr ||
         std::any_of(element.attributes.begin(), element.attributes.end(), is_said_of_object)))
      object = terms_.fresh_blank();
    if (object == no_id) {
      const std::string_view* datatype = find_rdf(element, "datatype");
      open.datatype = datatype == nullptr ? no_id : absolute(*datatype);
      open.content = Content::value;
      return text_.clear();
    }
    add(open.subject, open.predicate, object);
    add_attributes(element, object);
    open.content = parse_type == nullptr ? Content::nothing : Content::properties;
    open.subject = object;
  }

  const Input& input_;
  Terms& terms_;
  std::vector<Open> open_;
  std::vector<Scope> scopes_;
  XmlLiteral literal_;
  std::string text_;
  std::string buffer_;
  Id offset_ = 0;
};

}  // namespace

void read_rdf_xml(const Input& input) {
  RdfXmlReader reader(input);
  parse_xml(input.text, input.document.source, reader, input.monitor);
}

}  // namespace sfumato::owl
