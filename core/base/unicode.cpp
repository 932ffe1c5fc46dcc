#include "base/unicode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include "base/tables.hpp"

namespace sfumato {

namespace {

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

}  // namespace

std::u32string code_points(std::string_view text) {
  std::u32string codes;
  while (!text.empty()) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length = utf8proc_iterate(bytes_of(text), std::ssize(text), &code);
    codes += length > 0 ? static_cast<char32_t>(code) : U'\uFFFD';
    text.remove_prefix(length > 0 ? static_cast<std::size_t>(length) : 1);
  }
  return codes;
}

void append_utf8(std::string& text, char32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  text.append(bytes.begin(),
              bytes.begin() + utf8proc_encode_char(static_cast<utf8proc_int32_t>(code), bytes.data()));
}

std::string utf8_of(std::u32string_view codes) {
  std::string text;
  for (const char32_t code : codes) append_utf8(text, code);
  return text;
}

std::size_t count_characters(std::string_view text) {
  return static_cast<std::size_t>(
      std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; }));
}

bool may_need_composing(std::string_view text) {
  return std::any_of(text.begin(), text.end(), [](unsigned char byte) { return byte >= 0xCC; });
}

namespace {

std::string mapped(std::string_view text, int options) {
  utf8proc_uint8_t* result = nullptr;
  const utf8proc_ssize_t length =
      utf8proc_map(bytes_of(text), std::ssize(text), &result,
                   static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | options));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(result, std::free);
  if (length == UTF8PROC_ERROR_NOMEM) throw std::bad_alloc();
  return length < 0 ? std::string(text) : std::string(result, result + length);
}

char32_t simply_mapped(char32_t code, bool is_upper) {
  return static_cast<char32_t>(
      (is_upper ? utf8proc_toupper : utf8proc_tolower)(static_cast<utf8proc_int32_t>(code)));
}

// utf8proc has only the mappings to one character. Those to several are the capitals of the case folding.
std::u32string capitals_of(char32_t code) {
  std::array<utf8proc_int32_t, 4> folded{};
  int unused = 0;
  const utf8proc_ssize_t count = utf8proc_decompose_char(static_cast<utf8proc_int32_t>(code), folded.data(),
                                                         folded.size(), UTF8PROC_CASEFOLD, &unused);
  if (count < 2 || category_of(code) == "Lu") return {simply_mapped(code, true)};
  std::u32string capitals(folded.begin(), folded.begin() + count);
  for (char32_t& one : capitals) one = simply_mapped(one, true);
  return capitals;
}

/// Whether a cased letter comes first, past any marks and apostrophes (Unicode, section 3.13).
template <class Iterator>
bool leads_to_letter(Iterator first, Iterator last) {
  const Iterator found = std::find_if_not(first, last, [](char32_t code) {
    return is_one_of(category_of(code), "Mn", "Me", "Cf", "Lm", "Sk") ||
           contains(std::u32string_view(U"'.:·‘’"), code);
  });
  return found != last && is_one_of(category_of(*found), "Lu", "Ll", "Lt");
}

}  // namespace

std::string composed(std::string_view text) {
  return may_need_composing(text) ? mapped(text, 0) : std::string(text);
}

std::string case_folded(std::string_view text) { return text.empty() ? "" : mapped(text, UTF8PROC_CASEFOLD); }

std::string with_case(std::string_view text, bool is_upper) {
  const std::u32string codes = code_points(text);
  std::u32string result;
  for (auto at = codes.begin(); at != codes.end(); ++at) {
    if (is_upper) {
      result += capitals_of(*at);
    } else if (*at == U'İ') {
      result += U"i\u0307";
    } else if (*at == U'Σ' && leads_to_letter(std::make_reverse_iterator(at), codes.rend()) &&
               !leads_to_letter(at + 1, codes.end())) {
      result += U'ς';
    } else {
      result += simply_mapped(*at, false);
    }
  }
  return utf8_of(result);
}

bool has_other_case(char32_t code) {
  return simply_mapped(code, true) != code || simply_mapped(code, false) != code;
}

std::string_view category_of(char32_t code) {
  return utf8proc_category_string(static_cast<utf8proc_int32_t>(code));
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  std::transform(result.begin(), result.end(), result.begin(), to_lower);
  return result;
}

}  // namespace sfumato
