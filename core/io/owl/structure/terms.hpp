// OWL 2's structural specification as interned terms. Every syntax is read into them and written
// from them, and equal expressions have equal ids.
#pragma once

#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/owl/structure/iri.hpp"
#include "io/owl/structure/tags.hpp"
#include "io/owl/structure/vocabulary.hpp"
#include "kb/sources.hpp"

namespace sfumato::owl {

/// A letter for each part: Class expression, Object property expression, Data property, data Range,
/// daTatype, Annotation property, Individual, Literal, Number, Value or Subject of an annotation, any
/// IRI (U), Entity, cHain or property, Facet, and in lower case annotation and the two lists of a key.
/// In a rule: individual or value, which may be variables, atoM, body and head.
struct Construct {
  std::string_view word;
  std::string_view parts;  ///< The last may be repeated or left out.
  std::uint8_t least = 0;
  bool is_open = false;

  [[nodiscard]] char part(std::size_t i) const { return parts[std::min(i, parts.size() - 1)]; }
};

const Construct& construct_of(Tag tag);
/// Whether the token is the keyword, as it is spelt or in capitals.
bool is_keyword(std::string_view token, std::string_view keyword);
std::optional<Tag> find_tag(std::string_view word);

/// The kind of entity that an IRI is where this letter stands, if that tells.
std::optional<Tag> entity_at(char letter);

/// Throws the SyntaxError for an expression beyond `max_nesting`.
[[noreturn]] void refuse_nesting(Place place);

class Terms {
 public:
  Terms();

  /// Makes room for what a text of this size may bring. Room that is never touched costs nothing.
  void expect(std::size_t bytes);

  TermId iri(std::string_view text) { return intern(Tag::iri, text, no_id); }
  /// Labels mean nothing outside their document.
  TermId blank(std::string_view label, Id document) { return intern(Tag::blank, label, document); }
  TermId fresh_blank();
  /// A tagged string is an rdf:PlainLiteral whose text ends in @ and the language.
  TermId literal(std::string_view text, TermId datatype);
  TermId literal(std::string_view text) { return literal(text, known("xsd:string")); }
  TermId tagged(std::string_view text, std::string_view language);
  TermId number(Id value) { return intern(Tag::number, std::to_string(value), value); }
  /// Throws a SyntaxError at `place` if the parts do not fit, or are too many or too deep.
  TermId make(Tag tag, std::span<const TermId> parts, Place place = {});
  TermId make(Tag tag, std::initializer_list<TermId> parts, Place place = {}) {
    return make(tag, std::span(parts.begin(), parts.size()), place);
  }

  [[nodiscard]] TermId find_iri(std::string_view text) const { return find(Tag::iri, text, no_id); }
  [[nodiscard]] Tag tag(TermId t) const { return nodes_[t].tag; }
  [[nodiscard]] bool is_iri(TermId t) const { return tag(t) == Tag::iri; }
  [[nodiscard]] std::string_view text(TermId t) const { return {nodes_[t].text, nodes_[t].first}; }
  [[nodiscard]] TermId datatype(TermId literal) const { return nodes_[literal].extra; }
  [[nodiscard]] Id value(TermId number) const { return nodes_[number].extra; }
  /// The text of a literal, and its language or nothing.
  [[nodiscard]] std::pair<std::string_view, std::string_view> untagged(TermId literal) const;
  /// Valid until the next term is made.
  [[nodiscard]] std::span<const TermId> parts(TermId t) const {
    return is_leaf(tag(t)) ? std::span<const TermId>()
                           : std::span(parts_).subspan(nodes_[t].first, nodes_[t].extra);
  }
  [[nodiscard]] TermId part(TermId t, std::size_t i = 0) const { return parts(t)[i]; }
  [[nodiscard]] Id size() const { return next_id(nodes_); }

  /// Calls `visit` with the kind and the IRI of each entity in `t`, and with its anonymous individuals.
  template <class Visit>
  void for_each_entity(TermId t, Visit visit) const {
    const Construct& construct = construct_of(tag(t));
    for (std::size_t i = 0; i < parts(t).size(); ++i) {
      const TermId inner = part(t, i);
      const std::optional<Tag> kind = is_entity(tag(t)) ? tag(t) : entity_at(construct.part(i));
      if (!is_leaf(tag(inner))) for_each_entity(inner, visit);
      if (is_name(tag(inner)) && kind) visit(*kind, inner);
    }
  }

 private:
  struct Node {
    Tag tag;
    std::uint16_t depth;
    Id weight;  // its size if nothing were shared
    Id first;   // part, or the length of the text
    Id extra;   // number of parts, datatype, value or document
    const char* text = nullptr;
  };

  [[nodiscard]] TermId find(Tag tag, std::string_view text, Id extra) const;
  TermId intern(Tag tag, std::string_view text, Id extra);
  void check(Tag tag, std::span<const TermId> parts, Place place) const;

  std::vector<Node> nodes_;
  std::vector<TermId> parts_;
  std::deque<std::string> pages_;
  InternTable texts_;
  InternTable table_;
};

}  // namespace sfumato::owl
