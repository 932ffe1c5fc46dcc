// What word processors and web pages put where a blank or a quote was typed.
#pragma once

#include <string>
#include <string_view>

#include "base/unicode.hpp"

namespace sfumato {

/// Whether the byte belongs to a character beyond ASCII. Scanners ask this first, since few do.
constexpr bool is_wide(char byte) { return (byte & 0x80) != 0; }

/// Of the blank beyond ASCII that starts the text, such as a no-break space; else 0.
std::size_t wide_blank_length(std::string_view text);
/// The same for a double quote, straight or curly.
std::size_t quote_length(std::string_view text);

/// With all such blanks, and curly quotes of both kinds, made plain.
std::string straightened(std::string_view text);

}  // namespace sfumato
