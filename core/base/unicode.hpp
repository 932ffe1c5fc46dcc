// Characters beyond ASCII, from utf8proc. All texts are UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace sfumato {

/// A byte that is no part of a character counts as U+FFFD.
std::u32string code_points(std::string_view text);
void append_utf8(std::string& text, char32_t code);
std::string utf8_of(std::u32string_view codes);
std::size_t count_characters(std::string_view text);

/// Whether composing could change the text. No character below U+0300 combines with another.
bool may_need_composing(std::string_view text);
/// In Normalization Form C, where é is one character and not e with an accent.
std::string composed(std::string_view text);
/// The same, with differences of case removed.
std::string case_folded(std::string_view text);

/// In capitals, or in small letters, by Unicode's full mappings: ß becomes SS.
std::string with_case(std::string_view text, bool is_upper);
/// Whether it has a mapping to another case.
bool has_other_case(char32_t code);
/// The general category, such as "Lu".
std::string_view category_of(char32_t code);

/// These four know only ASCII.
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_ascii_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
std::string lower_case(std::string_view text);

}  // namespace sfumato
