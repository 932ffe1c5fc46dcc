// The tokens of SPARQL 1.1 (W3C, section 19.8).
#pragma once

#include <string>

#include "io/text/syntax_error.hpp"

namespace sfumato::sparql {

struct Token {
  enum Kind : std::uint8_t { end, word, prefixed, iri, variable, blank, string, number, language, symbol };

  Kind kind = end;
  std::string text;  ///< without the marks of its kind, and with escapes replaced
  Place place;
};

/// The last is `end`. Throws SyntaxError.
std::vector<Token> scan_sparql(std::string_view text, Id source);

}  // namespace sfumato::sparql
