#pragma once

#include "io/owl/read/library.hpp"

namespace sfumato::owl {

/// What RDF allows, but hardly anyone means: misspelt words of OWL, and labels that do not count as such.
std::vector<SyntaxError> lint(const Library& library, const Sources& sources);

}  // namespace sfumato::owl
