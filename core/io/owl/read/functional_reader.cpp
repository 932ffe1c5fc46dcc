// OWL 2 functional syntax, which spells the terms out.
#include <fmt/format.h>

#include "io/owl/read/lexer.hpp"
#include "io/text/suggestion.hpp"

namespace sfumato::owl {
namespace {

class FunctionalReader {
 public:
  explicit FunctionalReader(const Input& input) : input_(input), terms_(input.terms), lexer_(input) {}

  void run() {
    Document& document = input_.document;
    while (lexer_.accept("Prefix")) {
      lexer_.expect("(");
      const std::string_view name = lexer_.take(Lexer::Kind::word, "a prefix");
      lexer_.expect("=");
      document.prefixes[std::string(name.substr(0, name.find(':')))] =
          lexer_.take(Lexer::Kind::iri, "an IRI");
      lexer_.expect(")");
    }
    document.header = lexer_.place();
    lexer_.expect("Ontology");
    lexer_.expect("(");
    if (is_at_name()) document.iri = lexer_.take_name();
    if (is_at_name()) document.version = lexer_.take_name();
    while (!lexer_.accept(")")) read_entry();
    if (lexer_.kind() != Lexer::Kind::end)
      lexer_.unexpected("the end of the file, since the ontology is closed");
  }

 private:
  [[nodiscard]] bool is_at_name() const {
    return lexer_.kind() == Lexer::Kind::iri ||
           (lexer_.kind() == Lexer::Kind::word && lexer_.token().find(':') != std::string_view::npos);
  }

  void read_entry() {
    const Place place = lexer_.place();
    if (lexer_.accept("Import")) {
      lexer_.expect("(");
      input_.document.imports.push_back({lexer_.take_name(), place});
      return lexer_.expect(")");
    }
    if (lexer_.is("DLSafeRule")) return read_rule(place);
    if (lexer_.kind() != Lexer::Kind::word || is_at_name()) lexer_.unexpected("an axiom or ')'");
    std::vector<TermId> annotations;
    const TermId entry = read_construct(0, annotations);
    if (terms_.tag(entry) == Tag::annotation) return input_.document.annotations.push_back(entry);
    if (!is_axiom(terms_.tag(entry)))
      throw SyntaxError{place, fmt::format("{} is no axiom", construct_of(terms_.tag(entry)).word)};
    input_.add(entry, annotations, place);
  }

  void read_rule(Place place) {
    try {
      std::vector<TermId> annotations;
      const TermId rule = read_construct(0, annotations);
      input_.add(rule, annotations, place);
    } catch (const SyntaxError& error) {
      lexer_.go_back_to(place);
      skip_construct();
      input_.add(unreadable_rule(terms_, error), {}, place);
    }
  }

  void skip_construct() {
    lexer_.advance();
    lexer_.expect("(");
    for (std::size_t depth = 1; depth > 0; lexer_.advance()) {
      if (lexer_.kind() == Lexer::Kind::end) lexer_.unexpected("')'");
      depth += lexer_.is("(") ? 1 : lexer_.is(")") ? -1 : 0;
    }
  }

  Tag read_tag() {
    const std::optional<Tag> tag = find_tag(lexer_.token());
    if (!tag) {
      std::vector<std::string_view> words;
      for (auto i = static_cast<Id>(Tag::class_name); i < static_cast<Id>(Tag::omitted); ++i)
        words.push_back(construct_of(static_cast<Tag>(i)).word);
      throw SyntaxError{lexer_.place(), fmt::format("'{}' is no keyword of OWL 2, and a name needs a ':'{}",
                                                    lexer_.token(), suggest(lexer_.token(), words))};
    }
    lexer_.advance();
    return *tag;
  }

  TermId read_construct(std::size_t depth, std::vector<TermId>& annotations) {
    const Place place = lexer_.place();
    if (depth == max_nesting) refuse_nesting(place);
    const Tag tag = read_tag();
    lexer_.expect("(");
    while ((is_axiom(tag) || tag == Tag::annotation) && lexer_.is("Annotation"))
      annotations.push_back(read_part(depth));
    std::vector<TermId> parts;
    while (!lexer_.accept(")")) {
      if (tag == Tag::key && !parts.empty()) {
        parts.push_back(read_list(parts.size() == 1 ? Tag::object_properties : Tag::data_properties, depth));
      } else if (tag == Tag::restricted_datatype && !parts.empty()) {
        parts.push_back(terms_.make(Tag::facet, {lexer_.take_name(), lexer_.take_literal()}, place));
      } else {
        parts.push_back(read_part(depth));
      }
      if (is_axiom(terms_.tag(parts.back())))
        throw SyntaxError{place, "this is never closed: a ')' is missing"};
    }
    if (tag == Tag::annotation) parts.insert(parts.end(), annotations.begin(), annotations.end());
    return terms_.make(tag, parts, place);
  }

  TermId read_list(Tag tag, std::size_t depth) {
    const Place place = lexer_.place();
    lexer_.expect("(");
    std::vector<TermId> parts;
    while (!lexer_.accept(")")) parts.push_back(read_part(depth));
    return terms_.make(tag, parts, place);
  }

  TermId read_part(std::size_t depth) {
    if (lexer_.kind() == Lexer::Kind::string) return lexer_.take_literal();
    if (is_at_name()) return lexer_.take_name();
    if (lexer_.kind() != Lexer::Kind::word) lexer_.unexpected("a name, an expression or ')'");
    const Place place = lexer_.place();
    if (std::isdigit(static_cast<unsigned char>(lexer_.token()[0])) != 0)
      return read_count(terms_, lexer_.take(Lexer::Kind::word, "a number"), place);
    std::vector<TermId> annotations;
    return read_construct(depth + 1, annotations);
  }

  const Input& input_;
  Terms& terms_;
  Lexer lexer_;
};

}  // namespace

void read_functional(const Input& input) { FunctionalReader(input).run(); }

}  // namespace sfumato::owl
