#include "io/text/typography.hpp"

#include <initializer_list>

namespace sfumato {
namespace {

std::size_t length_of_any(std::string_view text, std::initializer_list<std::string_view> characters) {
  for (const std::string_view character : characters) {
    if (text.starts_with(character)) return character.size();
  }
  return 0;
}

bool starts_wide(std::string_view text) { return !text.empty() && is_wide(text[0]); }

}  // namespace

std::size_t wide_blank_length(std::string_view text) {
  // The last is the byte-order mark of a file that was joined to another.
  return starts_wide(text) ? length_of_any(text, {"\u00A0", "\u2002", "\u2003", "\u2007", "\u2009", "\u200B",
                                                  "\u202F", "\u3000", "\uFEFF"})
                           : 0;
}

std::size_t quote_length(std::string_view text) {
  return starts_wide(text) ? length_of_any(text, {"“", "”", "„"}) : text.starts_with('"') ? 1 : 0;
}

std::string straightened(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  while (!text.empty()) {
    const std::size_t blank = wide_blank_length(text);
    const std::size_t quote = quote_length(text);
    const std::size_t apostrophe = starts_wide(text) ? length_of_any(text, {"‘", "’"}) : 0;
    plain += blank > 0 ? ' ' : quote > 0 ? '"' : apostrophe > 0 ? '\'' : text[0];
    text.remove_prefix(std::max<std::size_t>(1, blank + quote + apostrophe));
  }
  return plain;
}

}  // namespace sfumato
