// The subset of SPARQL 1.1 that docs/select.md describes. All else is refused by name.
#include <fmt/format.h>

#include "io/owl/structure/vocabulary.hpp"
#include "io/sparql/patterns.hpp"

namespace sfumato::sparql {

namespace {

constexpr auto unsupported_words = std::to_array<std::string_view>(
    {"construct", "describe", "insert", "delete", "from", "optional", "union", "minus", "graph", "service",
     "bind", "values", "group", "having", "offset", "exists", "not", "in", "reduced"});

class Parser {
 public:
  Parser(KnowledgeBase& kb, std::vector<Token> tokens, std::vector<SyntaxError>& warnings)
      : kb_(kb), tokens_(std::move(tokens)), patterns_(kb, query_, warnings) {}

  SelectQuery run() {
    read_prologue();
    query_.is_ask = accept("ask");
    const std::vector<Token> selected = query_.is_ask ? std::vector<Token>() : read_projection();
    accept("where");
    read_group();
    patterns_.roll_up();
    const std::size_t end = at_;
    for (const std::size_t start : filters_) {
      at_ = start;
      query_.filter.parts.push_back(read_primary(0));
    }
    at_ = end;
    for (const Token& token : selected) {
      if (const Id id = variable(token); !contains(query_.selected, id)) query_.selected.push_back(id);
    }
    for (Id id = 0; selected.empty() && !query_.is_ask && id < query_.pattern.variables.size(); ++id) {
      if (!query_.pattern.variables[id].starts_with("_:")) query_.selected.push_back(id);
    }
    read_modifiers();
    if (token().kind != Token::end) unexpected("the end of the query");
    return std::move(query_);
  }

 private:
  [[nodiscard]] const Token& token(std::size_t ahead = 0) const {
    return tokens_[std::min(at_ + ahead, tokens_.size() - 1)];
  }
  [[nodiscard]] bool is(std::string_view word) const {
    return is_one_of(token().kind, Token::word, Token::symbol) && lower_case(token().text) == word;
  }
  bool accept(std::string_view word) {
    const bool is_there = is(word);
    at_ += is_there ? 1 : 0;
    return is_there;
  }
  void expect(std::string_view word) {
    if (!accept(word)) unexpected(fmt::format("'{}'", word));
  }
  const Token& take(Token::Kind kind, std::string_view wanted) {
    if (token().kind != kind) unexpected(wanted);
    return tokens_[at_++];
  }

  [[noreturn]] void refuse(std::string_view what) const {
    throw SyntaxError{token().place, fmt::format("{} is not supported", what)};
  }
  [[noreturn]] void unexpected(std::string_view wanted) const {
    if (token().kind == Token::word && contains(unsupported_words, lower_case(token().text)))
      refuse(with_case(token().text, true));
    if (token().kind == Token::word && token(1).text == "(")
      refuse(fmt::format("the function {}", token().text));
    if (token().kind == Token::end)
      throw SyntaxError{token().place, fmt::format("expected {}, but the query ends", wanted)};
    throw SyntaxError{token().place,
                      fmt::format("expected {}, but found '{}'{}", wanted, token().text,
                                  token().kind == Token::word ? "; a name starts with a colon" : "")};
  }

  void descend(std::size_t depth) const {
    constexpr std::size_t max_depth = 100;
    if (depth > max_depth)
      throw SyntaxError{token().place, fmt::format("brackets nest deeper than {} levels", max_depth)};
  }

  void read_prologue() {
    for (const owl::StandardPrefix& prefix : owl::standard_prefixes)
      prefixes_[std::string(prefix.name) + ":"] = prefix.iri;
    while (is("prefix") || is("base")) {
      if (is("base")) refuse("BASE");
      ++at_;
      const std::string prefix = take(Token::prefixed, "a prefix with its colon").text;
      prefixes_[prefix] = take(Token::iri, "an IRI").text;
    }
  }

  std::vector<Token> read_projection() {
    if (!accept("select")) unexpected("SELECT or ASK");
    accept("distinct");
    std::vector<Token> selected;
    if (accept("*")) return selected;
    do {
      if (is("(")) refuse("an expression or an aggregate after SELECT");
      selected.push_back(take(Token::variable, "a variable or *"));
    } while (token().kind == Token::variable || is("("));
    return selected;
  }

  void read_group() {
    expect("{");
    while (!accept("}")) {
      if (is("{")) refuse_inner_group();
      if (accept("filter")) {
        skip_filter();
      } else {
        const bool has_properties = is("[") && token(1).text != "]";
        const PatternTerm subject = read_node(0);
        if (!has_properties || !(is(".") || is("}") || is("filter"))) read_properties(subject, 0);
        if (!is(".") && !is("}") && !is("filter")) unexpected("'.', ';' or '}'");
      }
      accept(".");
    }
  }

  [[noreturn]] void refuse_inner_group() {
    if (lower_case(token(1).text) == "select") refuse("a subquery");
    const std::size_t start = at_;
    while (token().kind != Token::end && !is("union")) ++at_;
    if (is("union")) refuse("UNION");
    at_ = start;
    refuse("a group within a group");
  }

  /// It is read once the patterns have said what each variable stands for.
  void skip_filter() {
    if (token().kind == Token::prefixed) refuse(fmt::format("the function {}", token().text));
    filters_.push_back(at_);
    expect("(");
    for (int depth = 1; depth > 0; ++at_) {
      if (token().kind == Token::end) unexpected("')'");
      depth += is("(") ? 1 : is(")") ? -1 : 0;
    }
  }

  void read_properties(const PatternTerm& subject, std::size_t depth) {
    do {
      if (is("^") || is("!") || is("(")) refuse("a property path");
      const PatternTerm predicate =
          token().kind == Token::word && token().text == "a"
              ? PatternTerm{{Token::iri, owl::standard_iri("rdf:type"), tokens_[at_++].place}}
              : read_term("a property");
      if (is("/") || is("|") || is("*") || is("+") || is("?")) refuse("a property path");
      do patterns_.add(subject, predicate, read_node(depth));
      while (accept(","));
      if (!is(";")) return;
      while (accept(";")) continue;
    } while (!is(".") && !is("}") && !is("]") && !is("filter"));
  }

  PatternTerm read_node(std::size_t depth) {
    if (is("(")) refuse("a collection");
    if (!is("[")) return read_term("a variable, a name or a literal");
    descend(depth);
    // A label cannot hold a blank, so this one is like no other.
    PatternTerm blank{{Token::blank, fmt::format("_: {}", at_), tokens_[at_].place}};
    ++at_;
    query_.pattern.variable(blank.token.text);
    if (!is("]")) read_properties(blank, depth + 1);
    expect("]");
    return blank;
  }

  PatternTerm read_name() {
    Token name = tokens_[at_++];
    if (name.kind == Token::iri) return {name};
    const std::size_t colon = name.text.find(':');
    const std::string local = name.text.substr(colon + 1);
    const auto space = prefixes_.find(name.text.substr(0, colon + 1));
    if (space == prefixes_.end() && colon > 0)
      throw SyntaxError{name.place,
                        fmt::format("the prefix '{}' is not declared", name.text.substr(0, colon + 1))};
    return {{Token::iri, (space == prefixes_.end() ? "" : space->second) + local, name.place},
            colon == 0 ? local : ""};
  }

  PatternTerm read_term(std::string_view wanted) {
    const Token own = token();
    if (is_one_of(own.kind, Token::iri, Token::prefixed)) return read_name();
    const bool is_truth = is("true") || is("false");
    if (!is_truth && !is_one_of(own.kind, Token::variable, Token::blank, Token::number, Token::string))
      unexpected(wanted);
    ++at_;
    if (is_one_of(own.kind, Token::variable, Token::blank)) return {own};
    DataRange range{is_truth                                            ? "xsd:boolean"
                    : own.kind == Token::string                         ? "xsd:string"
                    : own.text.find_first_of("eE") != std::string::npos ? "xsd:double"
                                                                        : "xsd:decimal",
                    {{FacetKind::equal, is_truth ? lower_case(own.text) : own.text}}};
    if (own.kind == Token::string && token().kind == Token::language) {
      range = {"rdf:PlainLiteral", {{FacetKind::equal, own.text + "@" + tokens_[at_++].text}}};
    } else if (own.kind == Token::string && accept("^^")) {
      if (!is_one_of(token().kind, Token::iri, Token::prefixed)) unexpected("a datatype");
      const std::string iri = read_name().token.text;
      range.datatype = owl::standard_name(iri).value_or(fmt::format("<{}>", iri));
    }
    try {
      const ConceptId literal = kb_.intern(range);
      if (!value_in(kb_, literal))
        throw BadDataRange{fmt::format("\"{}\" as a value of {}", own.text, range.datatype)};
      return {own, "", literal};
    } catch (const BadDataRange& error) {
      throw SyntaxError{own.place, "cannot take " + error.message};
    }
  }

  [[nodiscard]] Id variable(const Token& name) const {
    const std::vector<std::string>& names = query_.pattern.variables;
    const auto found = std::find(names.begin(), names.end(), name.text);
    if (found == names.end())
      throw SyntaxError{name.place, fmt::format("no pattern has the variable ?{}", name.text)};
    return static_cast<Id>(found - names.begin());
  }

  Condition::Operand read_operand() {
    if (token().kind == Token::prefixed && token(1).text == "(")
      refuse(fmt::format("the function {}", token().text));
    if (token().kind == Token::blank) unexpected("a variable, a name or a literal");
    const PatternTerm term = read_term("a variable, a name or a literal");
    if (is("+") || is("-") || is("*") || is("/") || token().kind == Token::number)
      refuse("arithmetic in a FILTER");
    if (term.token.kind != Token::variable) return patterns_.constant(term);
    return {{variable(term.token)}, query_.pattern.value_variables()[variable(term.token)]};
  }

  Condition read_primary(std::size_t depth) {
    descend(depth);
    if (accept("!")) {
      return {
          Condition::negation,
          {is("(") || is("!") ? read_primary(depth + 1) : Condition{Condition::truth, {}, {read_operand()}}}};
    }
    if (accept("(")) {
      Condition options{Condition::any};
      do {
        Condition& parts = options.parts.emplace_back();
        do parts.parts.push_back(read_primary(depth + 1));
        while (accept("&&"));
      } while (accept("||"));
      expect(")");
      if (depth > 0 && token().kind == Token::symbol && !is(")") && !is("&&") && !is("||"))
        refuse("an expression in brackets as an operand");
      return options;
    }
    Condition comparison{Condition::truth, {}, {read_operand()}};
    constexpr std::array<std::string_view, 6> signs{"=", "!=", "<", "<=", ">", ">="};
    const auto* sign =
        std::find_if(signs.begin(), signs.end(), [&](std::string_view own) { return is(own); });
    if (is(")") || is("&&") || is("||")) return comparison;
    if (sign == signs.end()) unexpected("=, !=, <, <=, > or >=");
    comparison.kind = Condition::comparison;
    comparison.comparator = static_cast<Comparator>(sign - signs.begin());
    comparison.warning = kb_.sources.diagnose(Severity::warning, tokens_[at_++].place, "");
    comparison.operands[1] = read_operand();
    return comparison;
  }

  void read_order_key() {
    const bool is_descending = is("desc");
    const bool has_brackets = accept("desc") || accept("asc");
    if (has_brackets) expect("(");
    const Token& name = take(Token::variable, "a variable");
    query_.order.push_back(
        {name.text == "degree" && !contains(query_.pattern.variables, name.text) ? no_id : variable(name),
         is_descending});
    if (has_brackets) expect(")");
  }

  void read_modifiers() {
    if (accept("order")) {
      expect("by");
      do read_order_key();
      while (token().kind == Token::variable || is("desc") || is("asc"));
    }
    if (!accept("limit")) return;
    const std::optional<Rational> count =
        token().kind == Token::number ? Rational::parse(token().text) : std::nullopt;
    if (!count || !count->is_integer() || count->sign() < 0) unexpected("a whole number");
    query_.limit = static_cast<std::size_t>(std::min(count->to_double(), 4e9));
    ++at_;
  }

  KnowledgeBase& kb_;
  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  SelectQuery query_;
  PatternBuilder patterns_;
  std::map<std::string, std::string> prefixes_;
  std::vector<std::size_t> filters_;
};

}  // namespace

SelectReading read_select(KnowledgeBase& kb, std::string text) {
  const Id source = kb.sources.add({"query", std::move(text)});
  SelectReading reading;
  std::vector<SyntaxError> warnings;
  try {
    reading.query = Parser(kb, scan_sparql(kb.sources.text(source), source), warnings).run();
  } catch (SyntaxError& error) {
    reading.diagnostics.push_back(
        kb.sources.diagnose(Severity::error, error.place, std::move(error.message)));
  }
  for (SyntaxError& warning : warnings)
    reading.diagnostics.insert(
        reading.diagnostics.end() - (reading.query ? 0 : 1),
        kb.sources.diagnose(Severity::warning, warning.place, std::move(warning.message)));
  kb.sources.drop_last();
  return reading;
}

}  // namespace sfumato::sparql
