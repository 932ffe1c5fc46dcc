#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace sfumato {

/// A text to read, with the name that messages call it by.
struct Source {
  std::string name;
  std::string text;
};

/// Lines and columns count from 1, and columns count characters. Line 0 means no place.
struct Location {
  std::string file;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

enum class Severity : std::uint8_t { warning, error };

struct Diagnostic {
  Severity severity = Severity::error;
  Location where;
  std::string message;
  std::string line_text;
};

bool has_errors(const std::vector<Diagnostic>& diagnostics);

/// `file:line:column: error: message`, then the line with a caret under the place.
std::string to_string(const Diagnostic& diagnostic);

}  // namespace sfumato
