#include "io/owl/read/manchester_rules.hpp"

#include <fmt/format.h>
#include "values/built_ins.hpp"

namespace sfumato::owl {

namespace {

class ManchesterRuleReader {
 public:
  ManchesterRuleReader(const Input& input, Lexer& lexer, ManchesterExpressions& expressions)
      : input_(input), terms_(input.terms), lexer_(lexer), expressions_(expressions) {}

  TermId read() {
    const TermId body = read_atoms(Tag::body);
    lexer_.expect("-");
    lexer_.expect(">");
    return terms_.make(Tag::rule, {body, read_atoms(Tag::head)}, lexer_.place());
  }

 private:
  TermId read_atoms(Tag tag) {
    std::vector<TermId> atoms;
    for (bool has_more = !lexer_.is("-") && !expressions_.is_at_keyword(); has_more;
         has_more = lexer_.accept(",") || lexer_.accept("^"))
      atoms.push_back(read_atom());
    return terms_.make(tag, atoms, lexer_.place());
  }

  TermId read_argument() {
    if (lexer_.accept("?")) return terms_.make(Tag::variable, {lexer_.take_name()});
    if (lexer_.kind() != Lexer::Kind::word || lexer_.token()[0] != '?') return expressions_.read('V');
    return terms_.make(
        Tag::variable,
        {terms_.iri(fmt::format("{}{}", variable_space, lexer_.take(Lexer::Kind::word, "").substr(1)))});
  }

  TermId read_predicate() {
    if (lexer_.is("inverse")) {
      const Place place = lexer_.place();
      const TermId property = expressions_.read('O');
      if (lexer_.is("(")) return property;
      lexer_.go_back_to(place);
    }
    for (const auto& [prefix, space] : {std::pair("swrlb", swrlb_space), {"swrlm", swrlm_space}}) {
      if (lexer_.token().starts_with(fmt::format("{}:", prefix)) &&
          !input_.document.prefixes.contains(prefix))
        return terms_.iri(fmt::format("{}{}", space, lexer_.take(Lexer::Kind::word, "").substr(6)));
    }
    return expressions_.read(expressions_.starts_data_range() ? 'R' : 'C');
  }

  TermId read_atom() {
    const Place place = lexer_.place();
    const bool is_same = lexer_.accept("SameAs") || lexer_.accept("sameAs");
    const bool is_different = !is_same && (lexer_.accept("DifferentFrom") || lexer_.accept("differentFrom"));
    std::vector<TermId> parts;
    if (!is_same && !is_different) parts.push_back(read_predicate());
    lexer_.expect("(");
    do parts.push_back(read_argument());
    while (lexer_.accept(","));
    lexer_.expect(")");
    if (is_same || is_different)
      return terms_.make(is_same ? Tag::same_atom : Tag::different_atom, parts, place);
    const TermId predicate = parts[0];
    const bool is_built_in =
        terms_.is_iri(predicate) && (terms_.text(predicate).starts_with(swrlb_space) ||
                                     terms_.text(predicate).starts_with(swrlm_space) || parts.size() > 3);
    const bool is_data =
        parts.size() == 2 ? is_data_range(terms_.tag(predicate)) || input_.is_datatype(predicate)
                          : expressions_.is_data_property(predicate) || terms_.tag(parts[2]) == Tag::literal;
    return terms_.make(is_built_in         ? Tag::built_in_atom
                       : parts.size() == 2 ? (is_data ? Tag::data_range_atom : Tag::class_atom)
                                           : (is_data ? Tag::data_atom : Tag::object_atom),
                       parts, place);
  }

  const Input& input_;
  Terms& terms_;
  Lexer& lexer_;
  ManchesterExpressions& expressions_;
};

}  // namespace

TermId read_manchester_rule(const Input& input, Lexer& lexer, ManchesterExpressions& expressions) {
  return ManchesterRuleReader(input, lexer, expressions).read();
}

}  // namespace sfumato::owl
