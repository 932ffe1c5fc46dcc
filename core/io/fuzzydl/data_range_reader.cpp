#include "io/fuzzydl/keywords.hpp"
#include "io/fuzzydl/reading.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato {
ConceptId read_data_range(Reading& reading, const Form& head, Cursor& facets) {
  const bool is_own =
      head.text == own_datatype_word && !facets.done() && facets.peek().kind == FormKind::string;
  if (!is_own && !contains(datatype_words(), head.text)) return no_id;
  DataRange range{is_own ? fmt::format("<{}>", percent_decoded(facets.take("an IRI").text))
                         : std::string(head.text)};
  while (!facets.done()) {
    const Form& word = facets.take("a facet");
    const auto* known = std::find(facet_words.begin(), facet_words.end(), lower_case(word.text));
    if (known == facet_words.end())
      unexpected(word, "=, >=, >, <=, <, length, min-length, max-length, pattern or lang-range");
    const Form& value = facets.take("a value");
    if (!value.is_word() && value.kind != FormKind::number) unexpected(value, "a value");
    // A string cannot hold a quote or a line end, so these are written as in a URL.
    range.facets.push_back(
        {static_cast<FacetKind>(known - facet_words.begin()), percent_decoded(value.text)});
  }
  try {
    return reading.kb.intern(std::move(range));
  } catch (const BadDataRange& error) {
    fail(head, "cannot take the {}", error.message);
  }
}

}  // namespace sfumato
