#include "io/owl/read/manchester_expressions.hpp"

#include <fmt/format.h>

#include "base/rational.hpp"

namespace sfumato::owl {
namespace {

struct Quantifier {
  std::string_view word;
  Tag for_objects;
  Tag for_data;
};

constexpr std::array<Quantifier, 7> quantifiers{{
    {"some", Tag::some, Tag::data_some},
    {"only", Tag::all, Tag::data_all},
    {"value", Tag::has_value, Tag::data_has_value},
    {"Self", Tag::has_self, Tag::has_self},
    {"min", Tag::at_least, Tag::data_at_least},
    {"max", Tag::at_most, Tag::data_at_most},
    {"exactly", Tag::exactly, Tag::data_exactly},
}};

const Quantifier* quantifier_at(const Lexer& lexer) {
  const auto* found = std::find_if(quantifiers.begin(), quantifiers.end(),
                                   [&](const Quantifier& q) { return lexer.is(q.word); });
  return found == quantifiers.end() ? nullptr : found;
}

constexpr auto frame_words = std::to_array<std::string_view>(
    {"Prefix:", "Ontology:", "Import:", "Annotations:", "Class:", "ObjectProperty:", "DataProperty:",
     "AnnotationProperty:", "Individual:", "Datatype:", "Rule:", "Domain:", "Range:", "Types:", "Facts:"});

}  // namespace

// A prefix alone is a name, which the OWL API writes when a prefix is the whole IRI.
bool ManchesterExpressions::is_at_keyword() const {
  const std::string_view word = lexer_.token();
  if (lexer_.kind() != Lexer::Kind::word || !word.ends_with(':')) return lexer_.kind() == Lexer::Kind::end;
  return !input_.document.prefixes.contains(word.substr(0, word.size() - 1)) || contains(frame_words, word);
}

bool ManchesterExpressions::is_at_word(std::string_view word) const {
  return lexer_.is(word) && !input_.kinds.is_declared(input_.abbreviated(lexer_.token(), lexer_.place()));
}

bool ManchesterExpressions::is_at_short_datatype() const {
  return is_at_word("integer") || is_at_word("decimal") || is_at_word("float") || is_at_word("string");
}

bool ManchesterExpressions::is_at_literal() const {
  if (lexer_.kind() != Lexer::Kind::word) return lexer_.kind() == Lexer::Kind::string;
  std::string_view word = lexer_.token();
  if (is_one_of(word, "INFf", "-INFf", "NaNf", "Infinityf", "-Infinityf")) return true;
  if (word.ends_with('f') || word.ends_with('F')) word.remove_suffix(1);
  return is_at_word("true") || is_at_word("false") || Rational::parse(word);
}

bool ManchesterExpressions::is_data_property(TermId property) const {
  return property == known("owl:topDataProperty") || property == known("owl:bottomDataProperty") ||
         (input_.kinds.is(property, Tag::data_property) && !input_.kinds.is(property, Tag::object_property));
}

void ManchesterExpressions::descend() {
  if (++depth_ > max_nesting) refuse_nesting(lexer_.place());
}

TermId ManchesterExpressions::read(char letter) {
  if (is_at_keyword()) lexer_.unexpected("a name or an expression");
  switch (letter) {
    case 'C':
    case 'R': return read_union(letter == 'R');
    case 'O': return read_property();
    case 'L': return read_literal();
    case 'V': return is_at_literal() ? read_literal() : lexer_.take_name();
    default: return lexer_.take_name();
  }
}

std::vector<TermId> ManchesterExpressions::read_list(char letter) {
  std::vector<TermId> items{read(letter)};
  while (lexer_.accept(",")) items.push_back(read(letter));
  return items;
}

TermId ManchesterExpressions::read_annotation() {
  descend();
  std::vector<TermId> parts = read_annotations();
  parts.insert(parts.begin(), {read('A'), read('V')});
  --depth_;
  return make(Tag::annotation, parts);
}

std::vector<TermId> ManchesterExpressions::read_annotations() {
  std::vector<TermId> annotations;
  for (bool more = lexer_.accept("Annotations:"); more; more = lexer_.accept(","))
    annotations.push_back(read_annotation());
  return annotations;
}

TermId ManchesterExpressions::read_literal() {
  if (!is_at_literal()) lexer_.unexpected("a literal");
  if (lexer_.kind() == Lexer::Kind::string) return lexer_.take_literal();
  const std::string_view word = lexer_.take(Lexer::Kind::word, "a literal");
  if (to_lower(word.back()) == 'e') return terms_.literal(lower_case(word), known("xsd:boolean"));
  if (word.ends_with("Infinityf")) return terms_.literal(word[0] == '-' ? "-INF" : "INF", known("xsd:float"));
  if (word.ends_with('f') || word.ends_with('F'))
    return terms_.literal(word.substr(0, word.size() - 1), known("xsd:float"));
  return terms_.literal(word, word.find_first_of(".eE") == std::string_view::npos ? known("xsd:integer")
                                                                                  : known("xsd:decimal"));
}

TermId ManchesterExpressions::read_property() {
  if (!lexer_.accept("inverse")) return lexer_.take_name();
  const bool has_brackets = lexer_.accept("(");
  const TermId name = lexer_.take_name();
  if (has_brackets) lexer_.expect(")");
  return make(Tag::inverse_of, {name});
}

TermId ManchesterExpressions::read_union(bool is_data) {
  std::vector<TermId> parts{read_intersection(is_data)};
  while (lexer_.accept("or")) parts.push_back(read_intersection(is_data));
  return parts.size() == 1 ? parts[0] : make(is_data ? Tag::data_or : Tag::union_of, parts);
}

TermId ManchesterExpressions::read_intersection(bool is_data) {
  std::vector<TermId> parts{read_primary(is_data)};
  while (lexer_.accept("and") || lexer_.accept("that")) parts.push_back(read_primary(is_data));
  return parts.size() == 1 ? parts[0] : make(is_data ? Tag::data_and : Tag::intersection, parts);
}

TermId ManchesterExpressions::read_primary(bool is_data) {
  descend();
  TermId result = no_id;
  if (lexer_.accept("not")) {
    result = make(is_data ? Tag::data_not : Tag::complement, {read_primary(is_data)});
  } else if (lexer_.accept("(")) {
    result = read_union(is_data);
    lexer_.expect(")");
  } else if (lexer_.accept("{")) {
    result = make(is_data ? Tag::data_one_of : Tag::one_of, read_list(is_data ? 'L' : 'I'));
    lexer_.expect("}");
  } else if (is_data) {
    result = read_datatype();
  } else if (is_at_word("Thing") || is_at_word("Nothing")) {
    result = lexer_.take(Lexer::Kind::word, "")[0] == 'T' ? known("owl:Thing") : known("owl:Nothing");
  } else {
    result = read('O');
    if (!terms_.is_iri(result) || quantifier_at(lexer_) != nullptr) result = read_restriction(result);
  }
  --depth_;
  return result;
}

TermId ManchesterExpressions::read_datatype() {
  constexpr std::array<std::string_view, 4> signs{">=", ">", "<=", "<"};
  const auto take_standard = [&](std::string_view prefix) {
    return terms_.iri(standard_iri(fmt::format("{}:{}", prefix, lexer_.take(Lexer::Kind::word, "a facet"))));
  };
  std::vector<TermId> parts{is_at_short_datatype() ? take_standard("xsd") : read('T')};
  if (!lexer_.accept("[")) return parts[0];
  do {
    TermId facet = first_facet;
    while (facet < first_facet + signs.size() && !lexer_.accept(signs.at(facet - first_facet))) ++facet;
    if (facet == first_facet + signs.size()) {
      const bool is_short = lexer_.token().find(':') == std::string_view::npos;
      facet = is_short ? take_standard(lexer_.is("langRange") ? "rdf" : "xsd") : lexer_.take_name();
    }
    parts.push_back(make(Tag::facet, {facet, read_literal()}));
  } while (lexer_.accept(","));
  lexer_.expect("]");
  return make(Tag::restricted_datatype, parts);
}

bool ManchesterExpressions::starts_data_range() {
  Lexer ahead = lexer_;
  while (ahead.accept("(") || ahead.accept("{") || ahead.accept("not")) continue;
  const ManchesterExpressions there(input_, ahead);
  if (there.is_at_literal() || there.is_at_short_datatype()) return true;
  return ahead.is_name() && !there.is_at_keyword() && input_.is_datatype(ahead.take_name());
}

TermId ManchesterExpressions::read_restriction(TermId property) {
  const Quantifier* quantifier = quantifier_at(lexer_);
  if (quantifier == nullptr) lexer_.unexpected("some, only, value, Self, min, max or exactly");
  lexer_.advance();
  // The OWL API writes `likes some Self`.
  const bool is_self = quantifier->for_objects == Tag::some && is_at_word("Self");
  if (is_self) lexer_.advance();
  if (is_self || quantifier->for_objects == Tag::has_self) return make(Tag::has_self, {property});
  std::vector<TermId> parts{property};
  const bool counts = is_cardinality(quantifier->for_objects);
  if (counts) {
    const Place place = lexer_.place();
    parts.insert(parts.begin(), read_count(terms_, lexer_.take(Lexer::Kind::word, "a number"), place));
  }
  const bool may_be_data =
      input_.kinds.is(property, Tag::data_property) || !input_.kinds.is(property, Tag::object_property);
  const bool is_data = is_data_property(property) || (may_be_data && starts_data_range());
  const bool has_filler =
      lexer_.is("(") || lexer_.is("{") ||
      (lexer_.is_name() && !is_at_keyword() && !lexer_.is("and") && !lexer_.is("or") && !lexer_.is("that") &&
       !is_at_word("SubClassOf") && !is_at_word("EquivalentTo") && !is_at_word("DisjointWith"));
  if (quantifier->for_objects == Tag::has_value) {
    parts.push_back(read(is_data ? 'L' : 'I'));
  } else if (!counts || has_filler) {
    parts.push_back(read_primary(is_data));
  }
  return make(is_data ? quantifier->for_data : quantifier->for_objects, parts);
}

}  // namespace sfumato::owl
