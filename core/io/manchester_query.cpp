#include "io/manchester_query.hpp"

#include <fmt/format.h>

#include <set>

#include "base/unicode.hpp"
#include "io/fuzzydl/writer.hpp"
#include "io/owl/read/manchester_expressions.hpp"
#include "io/text/suggestion.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato {
namespace owl {
namespace {

/// `{0}` and `{1}` are the two sides, and `{2}` is the word for their minimum.
struct AxiomForm {
  std::string_view word;
  std::string_view sides;  ///< as in a Construct
  std::string_view query;
  std::string_view statement;
};

constexpr std::array<AxiomForm, 8> axiom_forms{{
    {"SubClassOf", "CC", "(min-subs? {1} {0})", "(implies {0} {1})"},
    {"EquivalentTo", "CC", "(min-sat? (and (implies {0} {1}) (implies {1} {0})))",
     "(equivalent-concepts {0} {1})"},
    {"DisjointWith", "CC", "(min-subs? *bottom* ({2} {0} {1}))", "(disjoint {0} {1})"},
    {"Type", "IC", "(min-instance? {0} {1})", "(instance {0} {1})"},
    {"SameAs", "II", "(min-instance? {0} (one-of {1}))", "(same-as {0} {1})"},
    {"DifferentFrom", "II", "(min-instance? {0} (not (one-of {1})))", "(different-from {0} {1})"},
    {"Domain", "OC", "(min-subs? {1} (some {0} *top*))", "(domain {0} {1})"},
    {"Range", "OC", "(min-subs? (all {0} {1}) *top*)", "(range {0} {1})"},
}};

constexpr std::array typed_spaces{NameSpace::atoms, NameSpace::roles, NameSpace::individuals,
                                  NameSpace::datatypes};

/// The IRI of each term is the name that the knowledge base has for it.
class QueryTranslator {
 public:
  QueryTranslator(const KnowledgeBase& kb, std::string_view text,
                  const std::function<const Annotations&()>& labels, ResourceMonitor& monitor)
      : kb_(kb), labels_(labels), input_{text,
                                         document_,
                                         terms_,
                                         kinds_,
                                         monitor,
                                         [this](std::string_view word, Place at) { return resolve(word, at); }} {}

  Translated run(AxiomAs use) {
    Lexer lexer(input_);
    ManchesterExpressions reader(input_, lexer);
    const TermId left = reader.read('C');
    if (lexer.kind() == Lexer::Kind::end) return {write('C', left), true};
    std::string_view word = lexer.token();
    if (word.ends_with(':')) word.remove_suffix(1);
    const auto* form = std::find_if(axiom_forms.begin(), axiom_forms.end(), [&](const AxiomForm& own) {
      return is_keyword(word == "Types" ? "Type" : word, own.word);
    });
    const bool is_fact = terms_.is_iri(left) && kinds_.is(left, Tag::named_individual) && lexer.is_name();
    if (use == AxiomAs::concept_only || (form == axiom_forms.end() && !is_fact))
      refuse_word(lexer, left, use);
    const std::string text = form == axiom_forms.end() ? fact(left, reader, use) : [&] {
      lexer.advance();
      const std::string first = write(form->sides[0], left);
      return fmt::format(fmt::runtime(use == AxiomAs::query ? form->query : form->statement), first,
                         write(form->sides[1], reader.read(form->sides[1])),
                         kb_.logic == Logic::classical ? "and" : "g-and");
    }();
    if (lexer.kind() != Lexer::Kind::end) lexer.unexpected("and, or, or the end");
    return {text};
  }

 private:
  [[noreturn]] void refuse_word(const Lexer& lexer, TermId before, AxiomAs use) const {
    std::vector<std::string_view> words{"and", "or", "some", "only", "value", "min", "max", "exactly"};
    for (const AxiomForm& form :
         std::span(axiom_forms).first(use == AxiomAs::concept_only ? 0 : axiom_forms.size()))
      words.push_back(form.word);
    std::string hint = suggest(lower_case(lexer.token()), words, 2);
    if (hint.empty() && terms_.is_iri(before) && !kinds_.is_declared(before) && lexer.is_name())
      hint = "; put a label of several words in single quotes";
    throw SyntaxError{
        lexer.place(),
        fmt::format("expected a word such as and, or, some or only, but found '{}'{}", lexer.token(), hint)};
  }

  std::string fact(TermId subject, ManchesterExpressions& reader, AxiomAs use) {
    const TermId property = reader.read('O');
    const std::string from = write('I', subject);
    const std::string role = write('O', property);
    const bool asks = use == AxiomAs::query;
    if (reader.is_data_property(property))
      return fmt::format("({} {} (some {} {}))", asks ? "min-instance?" : "instance", from, role,
                         write('L', reader.read('L')));
    return fmt::format("({} {} {} {})", asks ? "min-related?" : "related", from, write('I', reader.read('I')),
                       role);
  }

  [[nodiscard]] bool has(NameSpace space, std::string_view name) const {
    const Id id = kb_.names(space).find(name);
    return space == NameSpace::datatypes ? id != no_id || kb_.named_ranges.contains(name)
                                         : id != no_id && kb_.names(space).is_stated(id);
  }

  /// The names that a word may stand for: its own, else by label, else by the IRI or its end.
  [[nodiscard]] std::set<std::string> names_for(std::string_view word) const {
    const bool is_quoted = word.starts_with('\'');
    const bool is_iri = word.starts_with('<');
    const std::string bare = composed(is_quoted || is_iri ? word.substr(1, word.size() - 2) : word);
    const auto is_name = [&](std::string_view name) {
      return std::any_of(typed_spaces.begin(), typed_spaces.end(),
                         [&](NameSpace space) { return has(space, name); });
    };
    if (is_name(bare)) return {bare};
    if (standard_iri(bare) != bare ||
        is_one_of(word, "Thing", "Nothing", "integer", "decimal", "float", "string", "true", "false"))
      return {};
    std::set<std::string> found;
    for (const auto& [name, annotation] : labels_()) {
      if (annotation.label == bare) found.insert(name);
    }
    if (!found.empty() || is_quoted) return found;
    const std::string end = bare.substr(bare.find(':') + 1);
    // The OBO Foundry writes GO:0008150 for an IRI that ends in GO_0008150.
    std::string joined = bare;
    std::replace(joined.begin(), joined.end(), ':', '_');
    if (!is_iri && is_name(end)) return {end};
    for (const NameSpace space : typed_spaces) {
      for (Id id = 0; id < kb_.names(space).size(); ++id) {
        const std::string* iri = kb_.iri_of(space, id);
        if (iri != nullptr && (is_iri ? *iri == bare : is_one_of(local_name(*iri), end, joined)))
          found.insert(kb_.names(space)[id]);
      }
    }
    return found;
  }

  TermId resolve(std::string_view word, Place at) {
    const std::set<std::string> names = names_for(word);
    if (names.size() > 1)
      throw SyntaxError{at,
                        fmt::format("{} stands for {}; write one of these", word, fmt::join(names, " and "))};
    const bool is_enclosed = word.starts_with('\'') || word.starts_with('<');
    const std::string name = !names.empty() ? *names.begin()
                             : is_enclosed  ? std::string(word.substr(1, word.size() - 2))
                                            : standard_iri(word);
    const TermId term = terms_.iri(name);
    places_.try_emplace(term, at);
    if (has(NameSpace::atoms, name)) kinds_.add(term, Tag::class_name);
    if (has(NameSpace::individuals, name)) kinds_.add(term, Tag::named_individual);
    if (has(NameSpace::datatypes, name)) kinds_.add(term, Tag::datatype);
    if (has(NameSpace::roles, name))
      kinds_.add(term, kb_.role_info[kb_.roles.find(name)].is_concrete() ? Tag::data_property
                                                                         : Tag::object_property);
    return term;
  }

  std::string name(TermId t, NameSpace space) {
    constexpr std::array nouns{"a class", "a property", "an individual", "a datatype"};
    const std::string_view noun = nouns.at(static_cast<std::size_t>(space));
    if (!terms_.is_iri(t)) throw SyntaxError{{0, 0}, fmt::format("expected the name of {} here", noun)};
    const std::string_view text = terms_.text(t);
    if (has(space, text)) return write_name(text);
    for (const NameSpace other : typed_spaces) {
      if (has(other, text))
        throw SyntaxError{places_[t], fmt::format("'{}' is {}, and {} must stand here", text,
                                                  nouns.at(static_cast<std::size_t>(other)), noun)};
    }
    std::vector<std::string_view> known;
    for (const Id id : kb_.names(space).stated()) known.emplace_back(kb_.names(space)[id]);
    for (const auto& [own, annotation] : labels_()) {
      if (has(space, own) && !annotation.label.empty()) known.emplace_back(annotation.label);
    }
    throw SyntaxError{places_[t], fmt::format("the ontology has no {} '{}'{}",
                                              noun.substr(noun.find(' ') + 1), text, suggest(text, known))};
  }

  std::string data_range(TermId datatype, std::vector<Facet> facets) {
    const std::optional<std::string> standard = standard_name(terms_.text(datatype));
    if (!standard && facets.empty()) return name(datatype, NameSpace::datatypes);
    // A word such as `integer` was looked up as a name before it was taken for the datatype.
    const Place place =
        places_[places_.contains(datatype) ? datatype : terms_.iri(local_name(terms_.text(datatype)))];
    if (!standard) throw SyntaxError{place, "only a datatype such as integer or xsd:date can take facets"};
    DataRange range{*standard, std::move(facets)};
    try {
      Texts scratch;
      find_intervals(range, scratch, true);
    } catch (const BadDataRange& error) {
      throw SyntaxError{place, fmt::format("cannot take the {}", error.message)};
    }
    return write_data_range(range);
  }

  std::string restricted_range(TermId t) {
    std::vector<Facet> facets;
    for (const TermId facet : terms_.parts(t).subspan(1)) {
      const TermId kind = terms_.part(facet);
      if (kind < first_facet || kind > last_facet)
        throw SyntaxError{{0, 0}, fmt::format("there is no facet '{}'", local_name(terms_.text(kind)))};
      facets.push_back({static_cast<FacetKind>(kind - first_facet + 1),
                        std::string(terms_.untagged(terms_.part(facet, 1)).first)});
    }
    return data_range(terms_.part(t), std::move(facets));
  }

  std::string leaf(char letter, TermId t) {
    if (terms_.tag(t) == Tag::number) return std::string(terms_.text(t));
    if (terms_.tag(t) == Tag::literal)
      return data_range(terms_.datatype(t), {{FacetKind::equal, std::string(terms_.text(t))}});
    if (letter == 'C' && t == known("owl:Thing")) return "*top*";
    if (letter == 'C' && t == known("owl:Nothing")) return "*bottom*";
    if (letter == 'O' && t == known("owl:topObjectProperty")) return "*top*";
    return letter == 'R' ? data_range(t, {})
                         : name(t, letter == 'C'   ? NameSpace::atoms
                                   : letter == 'I' ? NameSpace::individuals
                                                   : NameSpace::roles);
  }

  std::string write(char letter, TermId t) {
    const Tag tag = terms_.tag(t);
    if (is_leaf(tag) || letter == 'I' || (letter == 'O' && tag != Tag::inverse_of)) return leaf(letter, t);
    if (tag == Tag::restricted_datatype) return restricted_range(t);
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < terms_.parts(t).size(); ++i)
      parts.push_back(write(construct_of(tag).part(i), terms_.part(t, i)));
    if (is_cardinality(tag) && parts.size() == 2)
      parts.emplace_back(is_data_restriction(tag) ? "(rdfs:Literal)" : "*top*");
    const auto call = [&](std::string_view head) {
      return fmt::format("({} {})", head, fmt::join(parts, " "));
    };
    switch (tag) {
      case Tag::inverse_of: return call("inv");
      case Tag::intersection:
      case Tag::data_and: return call("and");
      case Tag::union_of:
      case Tag::data_or:
      case Tag::data_one_of: return parts.size() == 1 ? parts[0] : call("or");
      case Tag::complement:
      case Tag::data_not: return call("not");
      case Tag::one_of: return call("one-of");
      case Tag::all:
      case Tag::data_all: return call("all");
      case Tag::has_value: return call("b-some");
      case Tag::has_self: return call("self");
      case Tag::at_least:
      case Tag::data_at_least: return call("at-least");
      case Tag::at_most:
      case Tag::data_at_most: return call("at-most");
      case Tag::exactly:
      case Tag::data_exactly: return fmt::format("(and {} {})", call("at-least"), call("at-most"));
      default: return call("some");
    }
  }

  const KnowledgeBase& kb_;
  const std::function<const Annotations&()>& labels_;
  Document document_{.source = 0, .syntax = Syntax::manchester};
  Terms terms_;
  Kinds kinds_;
  Input input_;
  std::map<TermId, Place> places_;  // where each name first stands
};

}  // namespace
}  // namespace owl

bool looks_like_manchester(std::string_view text) {
  constexpr auto infixes = std::to_array<std::string_view>(
      {"and", "or", "that", "some", "only", "value", "min", "max", "exactly", "Self", "inverse"});
  constexpr std::string_view gaps = " \t\r\n()";
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos || text[first] == '"') return false;
  // The language has one word here, or a bracket.
  if (text[first] != '(') return text.find_first_of(" \t\n'{<:", first) <= text.find_last_not_of(gaps);
  for (std::size_t at = text.find_first_not_of(gaps); at != std::string_view::npos;) {
    const std::size_t end = text.find_first_of(gaps, at);
    const std::string_view word = text.substr(at, end - at);
    const bool is_head = text[text.find_last_not_of(" \t\r\n", at - 1)] == '(';
    if (is_head && word.ends_with('?')) return false;
    if (word[0] == '\'' || (!is_head && contains(infixes, word)) || word.starts_with("SubClassOf"))
      return true;
    at = text.find_first_not_of(gaps, end);
  }
  return false;
}

Translated translate_manchester(const KnowledgeBase& kb, std::string_view text, AxiomAs use,
                                const std::function<const Annotations&()>& labels, ResourceMonitor& monitor) {
  try {
    return owl::QueryTranslator(kb, text, labels, monitor).run(use);
  } catch (SyntaxError& error) {
    Sources typed;
    typed.add({use == AxiomAs::statement ? "retract" : "query", std::string(text)});
    if (use == AxiomAs::statement && error.message.starts_with("expected"))
      error.message += "; write an axiom of another kind, or one with a degree, in the fuzzyDL language";
    const Place place{0, error.place.offset};
    return {.errors = {typed.diagnose(Severity::error, place, std::move(error.message))}};
  }
}

}  // namespace sfumato
