#include "io/owl/structure/terms.hpp"

#include <fmt/format.h>

#include <unordered_map>

#include "io/text/syntax_error.hpp"

namespace sfumato::owl {
namespace {

constexpr std::array<Construct, static_cast<std::size_t>(Tag::omitted) + 1> constructs{{
    {},
    {},
    {},
    {},
    {"Class", "U", 1},
    {"Datatype", "U", 1},
    {"ObjectProperty", "U", 1},
    {"DataProperty", "U", 1},
    {"AnnotationProperty", "U", 1},
    {"NamedIndividual", "U", 1},
    {"ObjectInverseOf", "O", 1},
    {"ObjectPropertyChain", "O", 1, true},
    {"", "O", 0, true},
    {"", "D", 0, true},
    {"FacetRestriction", "UL", 2},
    {"Annotation", "AVa", 2, true},
    {"", "a", 0, true},
    {"DataIntersectionOf", "R", 0, true},
    {"DataUnionOf", "R", 0, true},
    {"DataComplementOf", "R", 1},
    {"DataOneOf", "L", 0, true},
    {"DatatypeRestriction", "TF", 1, true},
    {"ObjectIntersectionOf", "C", 0, true},
    {"ObjectUnionOf", "C", 0, true},
    {"ObjectComplementOf", "C", 1},
    {"ObjectOneOf", "I", 0, true},
    {"ObjectSomeValuesFrom", "OC", 2},
    {"ObjectAllValuesFrom", "OC", 2},
    {"ObjectHasValue", "OI", 2},
    {"ObjectHasSelf", "O", 1},
    {"ObjectMinCardinality", "NOC", 2},
    {"ObjectMaxCardinality", "NOC", 2},
    {"ObjectExactCardinality", "NOC", 2},
    {"DataSomeValuesFrom", "DR", 2},
    {"DataAllValuesFrom", "DR", 2},
    {"DataHasValue", "DL", 2},
    {"DataMinCardinality", "NDR", 2},
    {"DataMaxCardinality", "NDR", 2},
    {"DataExactCardinality", "NDR", 2},
    {"Variable", "U", 1},
    {"ClassAtom", "Ci", 2},
    {"ObjectPropertyAtom", "Oii", 3},
    {"DataPropertyAtom", "Div", 3},
    {"SameIndividualAtom", "ii", 2},
    {"DifferentIndividualsAtom", "ii", 2},
    {"DataRangeAtom", "Rv", 2},
    {"BuiltInAtom", "Uv", 1, true},
    {"Body", "m", 0, true},
    {"Head", "m", 0, true},
    {"Declaration", "E", 1},
    {"SubClassOf", "CC", 2},
    {"EquivalentClasses", "C", 1, true},
    {"DisjointClasses", "C", 1, true},
    {"DisjointUnion", "C", 2, true},
    {"SubObjectPropertyOf", "HO", 2},
    {"EquivalentObjectProperties", "O", 1, true},
    {"DisjointObjectProperties", "O", 1, true},
    {"InverseObjectProperties", "OO", 2},
    {"ObjectPropertyDomain", "OC", 2},
    {"ObjectPropertyRange", "OC", 2},
    {"FunctionalObjectProperty", "O", 1},
    {"InverseFunctionalObjectProperty", "O", 1},
    {"ReflexiveObjectProperty", "O", 1},
    {"IrreflexiveObjectProperty", "O", 1},
    {"SymmetricObjectProperty", "O", 1},
    {"AsymmetricObjectProperty", "O", 1},
    {"TransitiveObjectProperty", "O", 1},
    {"SubDataPropertyOf", "DD", 2},
    {"EquivalentDataProperties", "D", 1, true},
    {"DisjointDataProperties", "D", 1, true},
    {"DataPropertyDomain", "DC", 2},
    {"DataPropertyRange", "DR", 2},
    {"FunctionalDataProperty", "D", 1},
    {"DatatypeDefinition", "TR", 2},
    {"HasKey", "Cod", 3},
    {"SameIndividual", "I", 1, true},
    {"DifferentIndividuals", "I", 1, true},
    {"ClassAssertion", "CI", 2},
    {"ObjectPropertyAssertion", "OII", 3},
    {"NegativeObjectPropertyAssertion", "OII", 3},
    {"DataPropertyAssertion", "DIL", 3},
    {"NegativeDataPropertyAssertion", "DIL", 3},
    {"AnnotationAssertion", "ASV", 3},
    {"SubAnnotationPropertyOf", "AA", 2},
    {"AnnotationPropertyDomain", "AU", 2},
    {"AnnotationPropertyRange", "AU", 2},
    {"DLSafeRule", "bh", 2},
    {"", "L", 1},
}};

struct Expectation {
  char letter;
  std::string_view what;
  bool (*fits)(Tag);
  bool takes_iri;
};

template <Tag... tags>
constexpr bool is(Tag tag) {
  return is_one_of(tag, tags...);
}

constexpr std::array<Expectation, 23> expectations{{
    {'C', "a class", is_class_expression, true},
    {'O', "an object property", is<Tag::inverse_of>, true},
    {'I', "an individual", is<Tag::blank>, true},
    {'L', "a literal", is<Tag::literal>, false},
    {'D', "a data property", is<Tag::iri>, true},
    {'R', "a data range", is_data_range, true},
    {'T', "a datatype", is<Tag::iri>, true},
    {'A', "an annotation property", is<Tag::iri>, true},
    {'U', "an IRI", is<Tag::iri>, true},
    {'N', "a number", is<Tag::number>, false},
    {'V', "an IRI or a literal", is<Tag::blank, Tag::literal>, true},
    {'S', "an IRI", is<Tag::blank>, true},
    {'E', "an entity", is_entity, false},
    {'H', "an object property or a chain", is<Tag::inverse_of, Tag::chain>, true},
    {'F', "a facet", is<Tag::facet>, false},
    {'i', "an individual or a variable", is<Tag::blank, Tag::variable>, true},
    {'v', "a literal or a variable", is<Tag::literal, Tag::variable>, false},
    {'m', "an atom", is_rule_atom, false},
    {'b', "a body", is<Tag::body>, false},
    {'h', "a head", is<Tag::head>, false},
    {'a', "an annotation", is<Tag::annotation>, false},
    {'o', "a list of object properties", is<Tag::object_properties>, false},
    {'d', "a list of data properties", is<Tag::data_properties>, false},
}};

const Expectation& expectation_at(char letter) {
  return *std::find_if(expectations.begin(), expectations.end(),
                       [&](const Expectation& e) { return e.letter == letter; });
}

std::uint64_t hash_of(Tag tag, std::string_view text, Id extra) {
  return mix(std::hash<std::string_view>()(text), pair_key(static_cast<Id>(tag), extra));
}

}  // namespace

const Construct& construct_of(Tag tag) { return constructs[static_cast<std::size_t>(tag)]; }

bool is_keyword(std::string_view token, std::string_view keyword) {
  const auto is_capital_of = [](char big, char small) {
    return big == (small >= 'a' && small <= 'z' ? small - 'a' + 'A' : small);
  };
  return token == keyword ||
         std::equal(token.begin(), token.end(), keyword.begin(), keyword.end(), is_capital_of);
}

std::optional<Tag> find_tag(std::string_view word) {
  static const auto tags = [] {
    std::unordered_map<std::string_view, Tag> all;
    for (std::size_t i = 0; i < constructs.size(); ++i) all[constructs[i].word] = static_cast<Tag>(i);
    all.erase("");
    return all;
  }();
  const auto found = tags.find(word);
  if (found != tags.end()) return found->second;
  for (const auto& [keyword, tag] : tags) {
    if (is_keyword(word, keyword)) return tag;
  }
  return std::nullopt;
}

std::optional<Tag> entity_at(char letter) {
  switch (letter) {
    case 'C': return Tag::class_name;
    case 'H':
    case 'O': return Tag::object_property;
    case 'D': return Tag::data_property;
    case 'R':
    case 'T': return Tag::datatype;
    case 'A': return Tag::annotation_property;
    case 'i':
    case 'I': return Tag::named_individual;
    default: return std::nullopt;
  }
}

void refuse_nesting(Place place) {
  throw SyntaxError{place, fmt::format("expressions nest deeper than {} levels", max_nesting)};
}

Terms::Terms() {
  for (const std::string_view word : known_words) iri(standard_iri(word));
}

TermId Terms::find(Tag tag, std::string_view text, Id extra) const {
  return texts_.find(hash_of(tag, text, extra), [&](TermId t) {
    return nodes_[t].tag == tag && nodes_[t].extra == extra && this->text(t) == text;
  });
}

TermId Terms::intern(Tag tag, std::string_view text, Id extra) {
  constexpr std::size_t page_size = 1 << 16;
  if (const TermId old = find(tag, text, extra); old != no_id) return old;
  if (pages_.empty() || pages_.back().size() + text.size() > pages_.back().capacity())
    pages_.emplace_back().reserve(std::max(page_size, text.size()));
  std::string& page = pages_.back().append(text);
  texts_.insert(hash_of(tag, text, extra), size());
  nodes_.push_back({tag, 0, 1, next_id(text), extra, page.data() + page.size() - text.size()});
  return size() - 1;
}

void Terms::expect(std::size_t bytes) {
  nodes_.reserve(nodes_.size() + bytes / 16);
  parts_.reserve(parts_.size() + bytes / 16);
}

TermId Terms::fresh_blank() {
  nodes_.push_back({Tag::blank, 0, 1, 0, no_id});
  return size() - 1;
}

TermId Terms::literal(std::string_view text, TermId datatype) {
  if (datatype == known("rdf:PlainLiteral") &&
      (text.ends_with('@') || text.find('@') == std::string_view::npos))
    return literal(text.substr(0, text.rfind('@')));
  return intern(Tag::literal, text, datatype);
}

TermId Terms::tagged(std::string_view text, std::string_view language) {
  return language.empty() ? literal(text)
                          : literal(fmt::format("{}@{}", text, language), known("rdf:PlainLiteral"));
}

std::pair<std::string_view, std::string_view> Terms::untagged(TermId literal) const {
  const std::string_view all = text(literal);
  if (datatype(literal) != known("rdf:PlainLiteral") || all.find('@') == std::string_view::npos)
    return {all, {}};
  return {all.substr(0, all.rfind('@')), all.substr(all.rfind('@') + 1)};
}

void Terms::check(Tag tag, std::span<const TermId> parts, Place place) const {
  const Construct& construct = construct_of(tag);
  const std::string_view word = construct.word.empty() ? "this list" : construct.word;
  if (parts.size() < construct.least)
    throw SyntaxError{place,
                      fmt::format("{} lacks {}", word, expectation_at(construct.part(parts.size())).what)};
  if (!construct.is_open && parts.size() > construct.parts.size())
    throw SyntaxError{
        place, fmt::format("{} has {} parts, and takes only {}", word, parts.size(), construct.parts.size())};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Expectation& wanted = expectation_at(construct.part(i));
    const Tag found = this->tag(parts[i]);
    if (found == Tag::iri ? !wanted.takes_iri : !wanted.fits(found))
      throw SyntaxError{place, fmt::format("part {} of {} must be {}", i + 1, word, wanted.what)};
  }
}

TermId Terms::make(Tag tag, std::span<const TermId> parts, Place place) {
  // RDF can share a part, so that a short text stands for a huge expression.
  constexpr std::uint64_t max_weight = 10'000'000;
  std::uint64_t hash = static_cast<Id>(tag);
  for (const TermId part : parts) hash = mix(hash + 1, part);
  const TermId old = table_.find(hash, [&](TermId t) {
    return nodes_[t].tag == tag && nodes_[t].extra == parts.size() &&
           std::equal(parts.begin(), parts.end(), this->parts(t).begin());
  });
  if (old != no_id) return old;

  check(tag, parts, place);
  std::uint16_t depth = 0;
  std::uint64_t weight = 1;
  for (const TermId part : parts) {
    depth = std::max(depth, nodes_[part].depth);
    weight += nodes_[part].weight;
  }
  if (depth == max_nesting) refuse_nesting(place);
  if (weight > max_weight)
    throw SyntaxError{place, fmt::format("this expression has more than {} parts", max_weight)};
  table_.insert(hash, size());
  nodes_.push_back({tag, ++depth, static_cast<Id>(weight), next_id(parts_), next_id(parts)});
  parts_.insert(parts_.end(), parts.begin(), parts.end());
  return size() - 1;
}

std::optional<std::string> standard_name(std::string_view iri) {
  for (const StandardPrefix& prefix : standard_prefixes) {
    if (iri.starts_with(prefix.iri)) return fmt::format("{}:{}", prefix.name, iri.substr(prefix.iri.size()));
  }
  return std::nullopt;
}

std::string standard_iri(std::string_view name) {
  const std::size_t colon = name.find(':');
  for (const StandardPrefix& prefix : standard_prefixes) {
    if (name.substr(0, colon) == prefix.name) return fmt::format("{}{}", prefix.iri, name.substr(colon + 1));
  }
  return std::string(name);
}

}  // namespace sfumato::owl
