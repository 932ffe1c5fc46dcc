#include "io/owl/structure/document.hpp"

#include <fmt/format.h>

#include "io/owl/structure/operand_sets.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato::owl {

TermId Input::abbreviated(std::string_view name, Place at) const {
  if (resolve) return resolve(name, at);
  const std::size_t colon = name.find(':');
  const std::string_view prefix = colon == std::string_view::npos ? "" : name.substr(0, colon);
  const std::string_view rest = name.substr(colon == std::string_view::npos ? 0 : colon + 1);
  if (prefix == "_") return terms.blank(rest, document.source);
  if (const auto declared = document.prefixes.find(prefix); declared != document.prefixes.end()) {
    fmt::memory_buffer iri;
    iri.append(declared->second);
    iri.append(rest);
    return terms.iri({iri.data(), iri.size()});
  }
  if (prefix.empty()) {
    const std::string own(document.iri == no_id ? document.base : terms.text(document.iri));
    return terms.iri(fmt::format("{}{}{}", own, own.ends_with('#') || own.ends_with('/') ? "" : "#", rest));
  }
  const std::string standard = standard_iri(name);
  if (standard == name) throw SyntaxError{at, fmt::format("the prefix '{}:' is not declared", prefix)};
  return terms.iri(standard);
}

void Input::add(TermId axiom, std::span<const TermId> annotations, Place at) const {
  if (terms.tag(axiom) == Tag::declaration)
    kinds.add(terms.part(terms.part(axiom)), terms.tag(terms.part(axiom)));
  document.statements.push_back({without_repeats(terms, axiom),
                                 annotations.empty() ? no_id : terms.make(Tag::annotations, annotations, at),
                                 at});
}

bool Input::is_datatype(TermId iri) const {
  if (!terms.is_iri(iri)) return false;
  if (iri < known_words.size()) return iri >= known("rdfs:Literal") && iri < first_facet;
  return kinds.is(iri, Tag::datatype) || terms.text(iri).starts_with(standard_prefixes[3].iri);
}

TermId read_count(Terms& terms, std::string_view text, Place place) {
  constexpr std::int32_t greatest = 2'000'000'000;
  const std::optional<Rational> count = parse_decimal(trimmed(text));
  if (!count || !count->is_integer() || count->sign() < 0)
    throw SyntaxError{place, fmt::format("a cardinality must be a whole number, and not '{}'", text)};
  return terms.number(static_cast<Id>(std::min(*count, Rational(greatest)).to_double()));
}

TermId unreadable_rule(Terms& terms, const SyntaxError& error) {
  return terms.make(Tag::omitted,
                    {terms.literal(fmt::format("SWRL rule that cannot be read: {}", error.message))});
}

}  // namespace sfumato::owl
