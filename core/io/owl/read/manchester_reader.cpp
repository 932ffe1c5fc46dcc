// The frames of Manchester syntax.
#include "io/owl/read/manchester_expressions.hpp"
#include "io/owl/read/manchester_rules.hpp"

namespace sfumato::owl {
namespace {

constexpr std::array<std::pair<std::string_view, Tag>, 6> frames{{
    {"Class:", Tag::class_name},
    {"ObjectProperty:", Tag::object_property},
    {"DataProperty:", Tag::data_property},
    {"AnnotationProperty:", Tag::annotation_property},
    {"Individual:", Tag::named_individual},
    {"Datatype:", Tag::datatype},
}};

/// A section whose every item makes an axiom with the frame's subject.
struct Section {
  Tag frame;
  std::string_view word;
  Tag axiom;
  bool is_subject_last = false;
};

constexpr std::array<Section, 23> sections{{
    {Tag::class_name, "SubClassOf:", Tag::sub_class},
    {Tag::class_name, "SuperClassOf:", Tag::sub_class, true},
    {Tag::class_name, "EquivalentTo:", Tag::equivalent_classes},
    {Tag::class_name, "DisjointWith:", Tag::disjoint_classes},
    {Tag::class_name, "Individuals:", Tag::class_assertion},
    {Tag::object_property, "Domain:", Tag::domain},
    {Tag::object_property, "Range:", Tag::range},
    {Tag::object_property, "SubPropertyOf:", Tag::sub_property},
    {Tag::object_property, "EquivalentTo:", Tag::equivalent_properties},
    {Tag::object_property, "DisjointWith:", Tag::disjoint_properties},
    {Tag::object_property, "InverseOf:", Tag::inverse_properties},
    {Tag::data_property, "Domain:", Tag::data_domain},
    {Tag::data_property, "Range:", Tag::data_range},
    {Tag::data_property, "SubPropertyOf:", Tag::sub_data_property},
    {Tag::data_property, "EquivalentTo:", Tag::equivalent_data_properties},
    {Tag::data_property, "DisjointWith:", Tag::disjoint_data_properties},
    {Tag::annotation_property, "Domain:", Tag::annotation_domain},
    {Tag::annotation_property, "Range:", Tag::annotation_range},
    {Tag::annotation_property, "SubPropertyOf:", Tag::sub_annotation_property},
    {Tag::named_individual, "Types:", Tag::class_assertion, true},
    {Tag::named_individual, "SameAs:", Tag::same},
    {Tag::named_individual, "DifferentFrom:", Tag::different},
    {Tag::datatype, "EquivalentTo:", Tag::datatype_definition},
}};

/// Axioms outside any frame.
struct Listing {
  std::string_view word;
  Tag axiom;
  Tag for_data;
};

constexpr std::array<Listing, 6> listings{{
    {"EquivalentClasses:", Tag::equivalent_classes, Tag::equivalent_classes},
    {"DisjointClasses:", Tag::disjoint_classes, Tag::disjoint_classes},
    {"EquivalentProperties:", Tag::equivalent_properties, Tag::equivalent_data_properties},
    {"DisjointProperties:", Tag::disjoint_properties, Tag::disjoint_data_properties},
    {"SameIndividual:", Tag::same, Tag::same},
    {"DifferentIndividuals:", Tag::different, Tag::different},
}};

std::optional<Tag> accept_frame(Lexer& lexer) {
  for (const auto& [word, tag] : frames) {
    if (lexer.accept(word)) return tag;
  }
  return std::nullopt;
}

std::optional<Tag> find_characteristic(std::string_view word, Tag frame) {
  const bool is_data = frame == Tag::data_property;
  const std::optional<Tag> tag = find_tag(std::string(word) + (is_data ? "DataProperty" : "ObjectProperty"));
  return tag ? tag : find_tag(std::string(word) + (is_data ? "DATAPROPERTY" : "OBJECTPROPERTY"));
}

class FrameReader {
 public:
  explicit FrameReader(const Input& input)
      : input_(input), terms_(input.terms), lexer_(input), expressions_(input, lexer_) {}

  void scan() {
    input_.document.imports = read_header();
    while (lexer_.kind() != Lexer::Kind::end) {
      const std::optional<Tag> frame = accept_frame(lexer_);
      if (!frame) lexer_.advance();
      if (frame && lexer_.is_name()) input_.kinds.add(lexer_.take_name(), *frame);
    }
  }

  void run() {
    read_header();
    while (lexer_.kind() != Lexer::Kind::end) {
      const Place place = lexer_.place();
      if (const std::optional<Tag> frame = accept_frame(lexer_)) {
        read_frame(*frame, place);
      } else if (lexer_.accept("Rule:")) {
        read_rule(place);
      } else {
        read_listing(place);
      }
    }
  }

 private:
  /// Returns the imports.
  std::vector<Import> read_header() {
    std::vector<Import> imports;
    Document& document = input_.document;
    document.annotations.clear();
    while (lexer_.accept("Prefix:")) {
      const std::string_view name = lexer_.take(Lexer::Kind::word, "a prefix");
      document.prefixes[std::string(name.substr(0, name.find(':')))] =
          lexer_.take(Lexer::Kind::iri, "an IRI");
    }
    document.header = lexer_.place();
    if (!lexer_.accept("Ontology:")) return imports;
    if (!expressions_.is_at_keyword()) document.iri = lexer_.take_name();
    if (!expressions_.is_at_keyword()) document.version = lexer_.take_name();
    while (lexer_.is("Import:") || lexer_.is("Annotations:")) {
      const Place place = lexer_.place();
      if (lexer_.accept("Import:")) imports.push_back({lexer_.take_name(), place});
      for (const TermId annotation : expressions_.read_annotations())
        document.annotations.push_back(annotation);
    }
    return imports;
  }

  void read_rule(Place place) {
    const Place start = lexer_.place();
    try {
      std::vector<TermId> annotations = expressions_.read_annotations();
      const TermId rule = read_manchester_rule(input_, lexer_, expressions_);
      if (!expressions_.is_at_keyword()) lexer_.unexpected("the end of the rule");
      input_.add(rule, annotations, place);
    } catch (const SyntaxError& error) {
      lexer_.go_back_to(start);
      while (!expressions_.is_at_keyword() || lexer_.is("Annotations:")) lexer_.advance();
      input_.add(unreadable_rule(terms_, error), {}, place);
    }
  }

  void read_listing(Place place) {
    const auto* listing =
        std::find_if(listings.begin(), listings.end(), [&](const Listing& l) { return lexer_.is(l.word); });
    if (listing == listings.end()) lexer_.unexpected("a frame such as 'Class:', or a section of this one");
    lexer_.advance();
    const std::vector<TermId> annotations = expressions_.read_annotations();
    const std::vector<TermId> parts = expressions_.read_list(construct_of(listing->axiom).part(0));
    const bool is_data =
        std::any_of(parts.begin(), parts.end(), [&](TermId t) { return expressions_.is_data_property(t); });
    input_.add(terms_.make(is_data ? listing->for_data : listing->axiom, parts, place), annotations, place);
  }

  void read_frame(Tag frame, Place place) {
    const TermId subject = expressions_.read(frame == Tag::class_name        ? 'C'
                                             : frame == Tag::object_property ? 'O'
                                                                             : 'U');
    if (terms_.is_iri(subject))
      input_.add(terms_.make(Tag::declaration, {terms_.make(frame, {subject})}), {}, place);
    while (read_section(frame, subject)) continue;
  }

  template <class Read>
  bool read_items(std::string_view word, Read read_axiom) {
    if (!lexer_.accept(word)) return false;
    do {
      const Place place = lexer_.place();
      const std::vector<TermId> annotations = expressions_.read_annotations();
      const auto [tag, parts] = read_axiom();
      input_.add(terms_.make(tag, parts, place), annotations, place);
    } while (lexer_.accept(","));
    return true;
  }

  using Parts = std::pair<Tag, std::vector<TermId>>;

  bool read_section(Tag frame, TermId subject) {
    for (const Section& section : sections) {
      const auto read_pair = [&]() -> Parts {
        const TermId item =
            expressions_.read(construct_of(section.axiom).part(section.is_subject_last ? 0 : 1));
        return {section.axiom,
                section.is_subject_last ? std::vector{item, subject} : std::vector{subject, item}};
      };
      if (section.frame == frame && read_items(section.word, read_pair)) return true;
    }
    const auto read_annotation = [&]() -> Parts {
      return {Tag::annotation_assertion, {expressions_.read('A'), subject, expressions_.read('V')}};
    };
    const auto read_union = [&]() -> Parts {
      std::vector<TermId> parts = expressions_.read_list('C');
      parts.insert(parts.begin(), subject);
      return {Tag::disjoint_union, parts};
    };
    return read_items("Annotations:", read_annotation) || read_items("DisjointUnionOf:", read_union) ||
           read_items("Characteristics:",
                      [&] {
                        return Parts{read_characteristic(frame), {subject}};
                      }) ||
           read_items("SubPropertyChain:", [&] { return read_chain(subject); }) ||
           read_items("HasKey:", [&] { return read_key(subject); }) ||
           read_items("Facts:", [&] { return read_fact(subject); });
  }

  Tag read_characteristic(Tag frame) {
    const std::optional<Tag> tag = find_characteristic(lexer_.token(), frame);
    if (!tag || !is_axiom(*tag)) lexer_.unexpected("a characteristic such as Functional");
    lexer_.advance();
    return *tag;
  }

  Parts read_chain(TermId subject) {
    std::vector<TermId> chain{expressions_.read('O')};
    while (lexer_.accept("o")) chain.push_back(expressions_.read('O'));
    return {Tag::sub_property, {terms_.make(Tag::chain, chain, lexer_.place()), subject}};
  }

  Parts read_key(TermId subject) {
    std::array<std::vector<TermId>, 2> lists;
    do {
      const TermId property = expressions_.read('O');
      lists.at(expressions_.is_data_property(property) ? 1 : 0).push_back(property);
    } while (lexer_.accept(",") || !expressions_.is_at_keyword());
    return {Tag::key,
            {subject, terms_.make(Tag::object_properties, lists[0], lexer_.place()),
             terms_.make(Tag::data_properties, lists[1], lexer_.place())}};
  }

  Parts read_fact(TermId subject) {
    const bool is_denied = lexer_.accept("not");
    if (lexer_.is_name() && Rational::parse(lexer_.token()))
      lexer_.unexpected("a property (a number takes a decimal point, and no comma)");
    const TermId property = expressions_.read('O');
    if (expressions_.is_at_literal())
      return {is_denied ? Tag::negative_data_assertion : Tag::data_assertion,
              {property, subject, expressions_.read('L')}};
    return {is_denied ? Tag::negative_assertion : Tag::assertion,
            {property, subject, expressions_.read('I')}};
  }

  const Input& input_;
  Terms& terms_;
  Lexer lexer_;
  ManchesterExpressions expressions_;
};

}  // namespace

void scan_manchester(const Input& input) { FrameReader(input).scan(); }

// `age min 1` can be read only once `age 5` has shown what an undeclared property is.
void read_manchester(const Input& input) {
  FrameReader(input).run();
  Kinds used;
  std::vector<TermId> found;
  for (const Statement& statement : input.document.statements) {
    input.terms.for_each_entity(statement.axiom, [&](Tag kind, TermId iri) {
      if (kind == Tag::data_property && !input.kinds.is_declared(iri) && !used.is(iri, kind))
        found.push_back(iri);
      used.add(iri, kind);
    });
  }
  if (std::none_of(found.begin(), found.end(),
                   [&](TermId iri) { return used.is(iri, Tag::object_property); }))
    return;
  for (const TermId iri : found) input.kinds.add(iri, Tag::data_property);
  input.document.statements.clear();
  FrameReader(input).run();
}

}  // namespace sfumato::owl
