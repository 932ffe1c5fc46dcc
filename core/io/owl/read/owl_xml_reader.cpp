// OWL/XML, which has an element for each term.
#include <fmt/format.h>

#include "io/owl/structure/document.hpp"
#include "io/owl/structure/xml.hpp"
#include "kb/lexical_forms.hpp"

namespace sfumato::owl {
namespace {

class OwlXmlReader : public XmlListener {
 public:
  explicit OwlXmlReader(const Input& input) : input_(input), terms_(input.terms), document_(input.document) {}

  void start(const XmlElement& element) override {
    const std::string_view word = element.name.local;
    if (skipped_depth_ > 0 || word == "DLSafeRule") {
      if (skipped_depth_++ == 0)
        input_.add(terms_.make(Tag::omitted, {terms_.literal(swrl_rule)}), {}, element.place);
      return;
    }
    if (open_.size() > max_nesting)
      throw SyntaxError{element.place, fmt::format("expressions nest deeper than {} levels", max_nesting)};
    text_.clear();
    Open open{Role::none, Tag::iri, parts_.size(), element.place};
    if (open_.empty()) {
      start_ontology(element);
    } else if (const std::optional<Tag> tag = find_tag(word)) {
      open.role = Role::construct;
      open.tag = *tag;
      start_construct(element, open);
    } else {
      open.role = start_leaf(element);
    }
    open_.push_back(open);
  }

  void text(std::string_view piece) override {
    if (!open_.empty() && holds_text(open_.back().role)) text_ += piece;
  }

  void end() override {
    if (skipped_depth_ > 0) {
      --skipped_depth_;
      return;
    }
    const Open open = open_.back();
    open_.pop_back();
    switch (open.role) {
      case Role::construct: return end_construct(open);
      case Role::literal:
        return parts_.push_back(language_.empty() ? terms_.literal(text_, datatype_)
                                                  : terms_.tagged(text_, language_));
      case Role::iri: return parts_.push_back(absolute(trimmed(text_)));
      case Role::abbreviated_iri: return parts_.push_back(input_.abbreviated(trimmed(text_), open.place));
      case Role::import: return document_.imports.push_back({absolute(trimmed(text_)), open.place});
      default: return;
    }
  }

 private:
  enum class Role : std::uint8_t { none, construct, literal, iri, abbreviated_iri, import };
  static bool holds_text(Role role) { return role != Role::none && role != Role::construct; }
  struct Open {
    Role role;
    Tag tag;
    std::size_t first_part;
    Place place;
  };

  // The OWL API writes an IRI relative by cutting the base off, whatever follows it.
  TermId absolute(std::string_view reference) {
    const bool is_cut_off = document_.base.ends_with('#') && !reference.starts_with('#') &&
                            reference.find(':') == std::string_view::npos;
    return terms_.iri(is_cut_off ? document_.base + std::string(reference)
                                 : resolve(reference, document_.base));
  }

  static std::string_view required(const XmlElement& element, std::string_view attribute) {
    const std::string_view* value = element.find(attribute);
    if (value == nullptr)
      throw SyntaxError{element.place,
                        fmt::format("{} lacks its attribute '{}'", element.name.local, attribute)};
    return *value;
  }

  void start_ontology(const XmlElement& element) {
    document_.header = element.place;
    for (const std::string_view name : {"ontologyIRI", "base"}) {
      if (const std::string_view* iri = element.find(name)) document_.base = resolve(*iri, document_.base);
    }
    if (const std::string_view* iri = element.find("ontologyIRI")) document_.iri = terms_.iri(*iri);
    if (const std::string_view* iri = element.find("versionIRI")) document_.version = terms_.iri(*iri);
  }

  void start_construct(const XmlElement& element, Open& open) {
    if (is_entity(open.tag)) {
      const std::string_view* short_form = element.find("abbreviatedIRI");
      parts_.push_back(short_form != nullptr ? input_.abbreviated(*short_form, open.place)
                                             : absolute(required(element, "IRI")));
      if (open_.back().tag == Tag::key && open.tag == Tag::data_property)
        key_data_.push_back(parts_.size() - 1);
      if (open_.back().tag != Tag::declaration) open.role = Role::none;
    } else if (open.tag == Tag::facet) {
      parts_.push_back(terms_.iri(standard_iri(required(element, "facet"))));
    } else if (construct_of(open.tag).part(0) == 'N') {
      parts_.push_back(read_count(terms_, required(element, "cardinality"), open.place));
    }
  }

  Role start_leaf(const XmlElement& element) {
    const std::string_view word = element.name.local;
    if (word == "IRI") return Role::iri;
    if (word == "AbbreviatedIRI") return Role::abbreviated_iri;
    if (word == "Import") return Role::import;
    if (word == "Literal") {
      const std::string_view* datatype = element.find("datatypeIRI");
      const std::string_view* language = element.find("lang");
      datatype_ = datatype == nullptr ? known("xsd:string") : absolute(standard_iri(*datatype));
      // Here the language has an attribute, so an @ in the text is just that.
      if (datatype_ == known("rdf:PlainLiteral")) datatype_ = known("xsd:string");
      language_ = language == nullptr ? "" : *language;
      return Role::literal;
    }
    if (word == "AnonymousIndividual") {
      parts_.push_back(terms_.blank(required(element, "nodeID"), document_.source));
    } else if (word == "Prefix") {
      const std::string_view name = required(element, "name");
      document_.prefixes[std::string(name.substr(0, name.find(':')))] = required(element, "IRI");
    } else {
      throw SyntaxError{element.place, fmt::format("OWL/XML has no element '{}'", word)};
    }
    return Role::none;
  }

  void end_construct(const Open& open) {
    std::vector<TermId> annotations;
    std::vector<TermId> parts;
    std::array<std::vector<TermId>, 2> key_lists;
    for (std::size_t i = open.first_part; i < parts_.size(); ++i) {
      const bool annotates =
          terms_.tag(parts_[i]) == Tag::annotation && (is_axiom(open.tag) || open.tag == Tag::annotation);
      const bool is_in_key = open.tag == Tag::key && !parts.empty();
      (annotates   ? annotations
       : is_in_key ? key_lists.at(contains(key_data_, i) ? 1 : 0)
                   : parts)
          .push_back(parts_[i]);
    }
    parts_.resize(open.first_part);
    if (open.tag == Tag::annotation) parts.insert(parts.end(), annotations.begin(), annotations.end());
    if (open.tag == Tag::key) {
      parts.push_back(terms_.make(Tag::object_properties, key_lists[0], open.place));
      parts.push_back(terms_.make(Tag::data_properties, key_lists[1], open.place));
      key_data_.clear();
    }
    const TermId term = terms_.make(open.tag, parts, open.place);
    if (open_.size() > 1) return parts_.push_back(term);
    if (open.tag == Tag::annotation) return document_.annotations.push_back(term);
    if (!is_axiom(open.tag))
      throw SyntaxError{open.place, fmt::format("{} is no axiom", construct_of(open.tag).word)};
    input_.add(term, annotations, open.place);
  }

  const Input& input_;
  Terms& terms_;
  Document& document_;
  std::vector<Open> open_;
  std::vector<TermId> parts_;
  std::vector<std::size_t> key_data_;  // which of the parts are data properties of a key
  std::string text_;
  std::string language_;
  TermId datatype_ = no_id;
  std::size_t skipped_depth_ = 0;
};

}  // namespace

void read_owl_xml(const Input& input) {
  OwlXmlReader reader(input);
  parse_xml(input.text, input.document.source, reader, input.monitor);
}

}  // namespace sfumato::owl
