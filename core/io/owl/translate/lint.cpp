#include "io/owl/translate/lint.hpp"

#include <fmt/format.h>

#include "io/owl/translate/translation.hpp"
#include "io/text/suggestion.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato::owl {
namespace {

// Words of the standards that have no part in reasoning.
constexpr auto idle_words = std::to_array<std::string_view>(
    {"rdfs:comment", "rdfs:seeAlso", "rdfs:isDefinedBy", "rdfs:Resource", "rdfs:member", "rdfs:Container",
     "rdfs:ContainerMembershipProperty", "owl:versionInfo", "owl:priorVersion", "owl:backwardCompatibleWith",
     "owl:incompatibleWith", "rdf:value", "rdf:Bag", "rdf:Seq", "rdf:Alt", "rdf:HTML", "rdf:JSON"});

/// What is wrong with the IRI, if it lies in a namespace of RDF or OWL.
std::string misspelling_in(std::string_view iri) {
  constexpr std::string_view secure = "https://www.w3.org/";
  const bool is_secure = iri.starts_with(secure);
  if (!is_secure && !iri.starts_with("http://www.w3.org/")) return "";
  const std::string word =
      standard_name(is_secure ? fmt::format("http{}", iri.substr(5)) : std::string(iri)).value_or("");
  const std::string_view local = std::string_view(word).substr(word.find(':') + 1);
  if (local.empty()) return "";
  if (is_secure) return fmt::format("<{}> is not {}, whose IRI starts with http:", iri, word);
  if (word.starts_with('x') || word.starts_with("rdf:_") || contains(idle_words, std::string_view(word)))
    return "";
  std::vector<std::string_view> words(known_words.begin(), known_words.end());
  words.insert(words.end(), idle_words.begin(), idle_words.end());
  return fmt::format("{} is no word of RDF or OWL, so it has no special meaning{}", word,
                     suggest(word, words));
}

bool mentions(const Terms& terms, TermId t, TermId iri) {
  if (t == iri || (terms.tag(t) == Tag::literal && terms.datatype(t) == iri)) return true;
  return std::any_of(terms.parts(t).begin(), terms.parts(t).end(),
                     [&](TermId part) { return mentions(terms, part, iri); });
}

/// The first triple or axiom with the IRI, or else the header.
Place first_use(const Library& library, TermId iri) {
  for (const Document& document : library.documents) {
    if (const auto use = document.standard_uses.find(iri); use != document.standard_uses.end())
      return use->second;
    for (const Statement& statement : document.statements) {
      if (mentions(library.terms, statement.axiom, iri) ||
          (statement.annotations != no_id && mentions(library.terms, statement.annotations, iri)))
        return statement.place;
    }
  }
  return library.documents[0].header;
}

/// The word itself. A triple of Turtle is placed where it ends, and all else where it starts.
Place first_mention(const Library& library, const Sources& sources, TermId iri) {
  Place place = first_use(library, iri);
  const std::string_view text = sources.text(place.source);
  const std::string_view name = local_name(library.terms.text(iri));
  const bool looks_back = syntax_of(text) == Syntax::turtle;
  const auto next = [&](std::size_t from) {
    return looks_back ? text.rfind(name, from) : text.find(name, from);
  };
  for (std::size_t at = next(place.offset); at != std::string_view::npos && at > 0;
       at = next(looks_back ? at - 1 : at + 1)) {
    const bool is_whole = at + name.size() == text.size() ||
                          std::isalnum(static_cast<unsigned char>(text[at + name.size()])) == 0;
    if (is_whole && is_one_of(text[at - 1], ':', '#', ';', '<')) return {place.source, static_cast<Id>(at)};
  }
  return place;
}

}  // namespace

std::vector<SyntaxError> lint(const Library& library, const Sources& sources) {
  constexpr std::size_t most = 20;
  const Terms& terms = library.terms;
  std::vector<SyntaxError> warnings;
  for (TermId t = known_words.size(); t < terms.size() && warnings.size() < most; ++t) {
    if (std::string fault = terms.is_iri(t) ? misspelling_in(terms.text(t)) : ""; !fault.empty())
      warnings.push_back({first_mention(library, sources, t), std::move(fault)});
  }
  const auto check = [&](TermId property, TermId value, Place place) {
    if (terms.tag(value) == Tag::literal && trimmed(terms.text(value)).starts_with("<fuzzyOwl2") &&
        !is_fuzzy_label(terms, property, value) && warnings.size() < most)
      warnings.push_back(
          {place, fmt::format("this has no effect as a value of '{}'; it takes a property named fuzzyLabel",
                              local_name(terms.text(property)))});
  };
  for (const Document& document : library.documents) {
    for (const TermId annotation : document.annotations)
      check(terms.part(annotation), terms.part(annotation, 1), document.header);
    for (const Statement& statement : document.statements) {
      if (terms.tag(statement.axiom) == Tag::annotation_assertion)
        check(terms.part(statement.axiom), terms.part(statement.axiom, 2), statement.place);
      if (statement.annotations == no_id) continue;
      for (const TermId annotation : terms.parts(statement.annotations))
        check(terms.part(annotation), terms.part(annotation, 1), statement.place);
    }
  }
  return warnings;
}

}  // namespace sfumato::owl
