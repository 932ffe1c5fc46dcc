// What the readers of all syntaxes share.
#pragma once

#include <string>

#include "kb/sources.hpp"

namespace sfumato {

/// Later stages recurse on concepts, and browsers allow only a few thousand frames.
inline constexpr std::size_t max_nesting = 256;

/// Thrown for bad input, and also collected as a warning. It never leaves the library.
struct SyntaxError {
  Place place;
  std::string message;
};

}  // namespace sfumato
