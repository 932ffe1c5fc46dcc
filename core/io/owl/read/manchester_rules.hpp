// Rules as the OWL API writes them in Manchester syntax: A(?x), r(?x, ?y) -> B(?y).
#pragma once

#include "io/owl/read/manchester_expressions.hpp"

namespace sfumato::owl {

/// What follows `Rule:` and its annotations. Throws SyntaxError.
TermId read_manchester_rule(const Input& input, Lexer& lexer, ManchesterExpressions& expressions);

}  // namespace sfumato::owl
