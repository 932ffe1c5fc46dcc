// Files that people take for ontologies that can be read. Each function says what the file is and what to do
// with it, or nothing.
#pragma once

#include <string>
#include <string_view>

namespace sfumato {

std::string describe_foreign_bytes(std::string_view bytes);
std::string describe_foreign_text(std::string_view text);

}  // namespace sfumato
