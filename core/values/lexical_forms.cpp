#include "values/lexical_forms.hpp"

#include <fast_float/fast_float.h>

#include <charconv>
#include <cmath>
#include <cstring>

namespace sfumato {
namespace {

constexpr std::string_view base64_digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

template <class Float>
std::optional<double> parse_float(std::string_view text) {
  Float value = 0;
  const char* end = text.data() + text.size();
  if (fast_float::from_chars(text.data(), end, value).ptr != end || text.empty()) return std::nullopt;
  return value;
}

template <class Float, class Bits>
Rational place_of(Float value) {
  const Float size = std::isnan(value) ? std::numeric_limits<Float>::infinity() : std::fabs(value);
  Bits bits = 0;
  std::memcpy(&bits, &size, sizeof bits);
  return {std::isnan(value) ? bits + 1 : std::signbit(value) ? -bits - 1 : bits, 1};
}

template <class Float, class Bits>
double at_place(const Rational& place) {
  // In two halves, as a double cannot hold all the digits.
  const Rational size = place.sign() < 0 ? -place - 1 : place;
  const std::int64_t half = std::int64_t{1} << 32;
  const Rational high = (size / Rational(half, 1)).floor();
  const auto low = static_cast<std::uint64_t>((size - high * Rational(half, 1)).to_double());
  const auto bits = static_cast<Bits>(static_cast<std::uint64_t>(high.to_double()) << 32 | low);
  Float value = 0;
  std::memcpy(&value, &bits, sizeof bits);
  return place.sign() < 0 ? -value : value;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::optional<Rational> parse_decimal(std::string_view text) {
  const std::size_t bar = text.find('/');
  if (bar == std::string_view::npos) return Rational::parse(text);
  const std::optional<Rational> above = Rational::parse(text.substr(0, bar));
  const std::optional<Rational> below = Rational::parse(text.substr(bar + 1));
  return above && below && !below->is_zero() ? std::optional(*above / *below) : std::nullopt;
}

std::string percent_decoded(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned code = 0;
    const char* digits = text.data() + i + 1;
    const bool is_escape = text[i] == '%' && i + 2 < text.size() &&
                           std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
    plain += is_escape ? static_cast<char>(code) : text[i];
    if (is_escape) i += 2;
  }
  return plain;
}

std::optional<Rational> parse_float_place(std::string_view text, bool is_double) {
  if (text.starts_with('+')) text.remove_prefix(1);
  const std::optional<double> value = is_double ? parse_float<double>(text) : parse_float<float>(text);
  return value ? std::optional(place_of_float(*value, is_double)) : std::nullopt;
}

Rational place_of_float(double value, bool is_double) {
  return is_double ? place_of<double, std::int64_t>(value)
                   : place_of<float, std::int32_t>(static_cast<float>(value));
}

double float_at(const Rational& place, bool is_double) {
  return is_double ? at_place<double, std::uint64_t>(place) : at_place<float, std::uint32_t>(place);
}

std::optional<std::vector<std::uint8_t>> parse_hex(std::string_view text) {
  if (text.size() % 2 != 0) return std::nullopt;
  std::vector<std::uint8_t> bytes;
  for (const char* at = text.data(); at != text.data() + text.size(); at += 2) {
    if (std::from_chars(at, at + 2, bytes.emplace_back(), 16).ptr != at + 2) return std::nullopt;
  }
  return bytes;
}

std::optional<std::vector<std::uint8_t>> parse_base64(std::string_view text) {
  std::vector<std::uint8_t> bytes;
  std::size_t bits = 0;
  int count = 0;
  for (const char c : text.substr(0, text.find_last_not_of("= \t\r\n") + 1)) {
    if (c >= 0 && c <= ' ') continue;
    if (base64_digits.find(c) == std::string_view::npos) return std::nullopt;
    bits = bits << 6 | base64_digits.find(c);
    count += 6;
    if (count >= 8) bytes.push_back(static_cast<std::uint8_t>(bits >> (count -= 8)));
  }
  return count == 6 ? std::nullopt : std::optional(std::move(bytes));
}

std::string write_base64(const std::vector<std::uint8_t>& bytes) {
  std::string text;
  for (std::size_t first = 0; first < bytes.size(); first += 3) {
    std::size_t bits = 0;
    for (std::size_t i = first; i < first + 3; ++i) bits = bits << 8 | (i < bytes.size() ? bytes[i] : 0);
    for (std::size_t i = 0; i < 4; ++i)
      text += first + i <= bytes.size() ? base64_digits[bits >> (18 - 6 * i) & 63] : '=';
  }
  return text;
}

}  // namespace sfumato
