#include "kb/lexical_forms.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <charconv>
#include <chrono>
#include <cmath>
#include <cstring>

namespace sfumato {
namespace {

bool take_sign(std::string_view& text, char sign) {
  if (!text.starts_with(sign)) return false;
  text.remove_prefix(1);
  return true;
}

/// `count` digits, or with 0, as many as there are.
std::optional<int> take_digits(std::string_view& text, std::size_t count) {
  const std::size_t length = std::min(text.find_first_not_of("0123456789"), text.size());
  int value = 0;
  if (length == 0 || (count != 0 && length != count) ||
      std::from_chars(text.data(), text.data() + length, value).ec != std::errc())
    return std::nullopt;
  text.remove_prefix(length);
  return value;
}

std::optional<int> take_field(std::string_view& text, char separator) {
  return take_sign(text, separator) ? take_digits(text, 2) : std::nullopt;
}

std::optional<Rational> take_day(std::string_view& text) {
  constexpr int last_year = 32'000;
  const int sign = take_sign(text, '-') ? -1 : 1;
  const std::optional<int> year = take_digits(text, 0);
  const std::optional<int> month = take_field(text, '-');
  const std::optional<int> day = take_field(text, '-');
  if (!year || !month || !day || *year > last_year) return std::nullopt;
  const std::chrono::year_month_day date = std::chrono::year(sign * *year) / *month / *day;
  if (!date.ok()) return std::nullopt;
  return Rational(std::chrono::sys_days(date).time_since_epoch().count(), 1);
}

/// In minutes east of Greenwich.
std::optional<int> parse_zone(std::string_view text) {
  if (text.empty() || text == "Z") return 0;
  const int sign = text[0] == '-' ? -1 : 1;
  const std::optional<int> hours = take_field(text, sign < 0 ? '-' : '+');
  const std::optional<int> minutes = take_field(text, ':');
  if (!hours || !minutes || !text.empty() || *minutes > 59 || *hours * 60 + *minutes > 14 * 60)
    return std::nullopt;
  return sign * (*hours * 60 + *minutes);
}

template <class Float, class Bits>
std::optional<Rational> place_of(std::string_view text) {
  Float value = 0;
  const char* end = text.data() + text.size();
  if (fast_float::from_chars(text.data(), end, value).ptr != end || text.empty()) return std::nullopt;
  const Float size = std::isnan(value) ? std::numeric_limits<Float>::infinity() : std::fabs(value);
  Bits bits = 0;
  std::memcpy(&bits, &size, sizeof bits);
  if (std::isnan(value)) return Rational(bits + 1, 1);
  return Rational(std::signbit(value) ? -bits - 1 : bits, 1);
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
  constexpr std::size_t max_length = 400;
  if (text.size() > max_length) return std::nullopt;
  if (const std::size_t bar = text.find('/'); bar != std::string_view::npos) {
    const std::optional<Rational> above = parse_decimal(text.substr(0, bar));
    const std::optional<Rational> below = parse_decimal(text.substr(bar + 1));
    return above && below && !below->is_zero() ? std::optional(*above / *below) : std::nullopt;
  }
  if (text.find_first_of("eE") != std::string_view::npos) return Rational::parse(text);
  const bool is_negative = take_sign(text, '-');
  if (!is_negative) take_sign(text, '+');
  const std::size_t point = text.find('.');
  if (text.empty() || text == ".") return std::nullopt;
  Rational digits;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (i == point) continue;
    if (text[i] < '0' || text[i] > '9') return std::nullopt;
    digits = digits * 10 + (text[i] - '0');
  }
  if (point != std::string_view::npos)
    digits = digits / Rational::power_of_ten(static_cast<int>(text.size() - point - 1));
  return is_negative ? -digits : digits;
}

bool is_decimal(const Rational& number) {
  Rational rest = number.denominator();
  for (const std::int32_t prime : {2, 5}) {
    while ((rest / prime).is_integer()) rest = rest / prime;
  }
  return rest.is_one();
}

std::string write_decimal(const Rational& number) {
  constexpr std::size_t max_places = 400;
  Rational rest = number.abs();
  std::size_t places = 0;
  for (; !rest.is_integer(); ++places, rest *= 10) {
    if (places == max_places)
      return write_decimal(number * number.denominator()) + "/" + write_decimal(number.denominator());
  }
  std::string text;
  for (std::size_t i = 0; !rest.is_zero() || i <= places; ++i) {
    if (i == places && i > 0) text += '.';
    const Rational tens = (rest / 10).floor();
    text += static_cast<char>('0' + static_cast<int>((rest - tens * 10).to_double()));
    rest = tens;
  }
  if (number.sign() < 0) text += '-';
  return {text.rbegin(), text.rend()};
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
  take_sign(text, '+');
  return is_double ? place_of<double, std::int64_t>(text) : place_of<float, std::int32_t>(text);
}

double float_at(const Rational& place, bool is_double) {
  return is_double ? at_place<double, std::uint64_t>(place) : at_place<float, std::uint32_t>(place);
}

std::optional<Instant> parse_instant(std::string_view text) {
  const std::optional<Rational> day = take_day(text);
  const std::optional<int> hours = take_field(text, 'T');
  const std::optional<int> minutes = take_field(text, ':');
  if (!day || !hours || !minutes || !take_sign(text, ':')) return std::nullopt;
  const std::size_t length = std::min(text.find_first_not_of("0123456789."), text.size());
  const std::optional<Rational> seconds = parse_decimal(text.substr(0, length));
  const std::optional<int> zone = parse_zone(text.substr(length));
  if (!seconds || !zone || *hours > 24 || *minutes > 59 || *seconds >= 60) return std::nullopt;
  return Instant{*day * seconds_in_a_day + (*hours * 3600 + (*minutes - *zone) * 60) + *seconds,
                 length < text.size() ? zone : std::nullopt};
}

std::optional<Rational> parse_time(std::string_view text) {
  if (text.starts_with("24:00:00")) return parse_time(fmt::format("00{}", text.substr(2)));
  const std::optional<Instant> instant = parse_instant(fmt::format("1970-01-01T{}", text));
  return instant ? std::optional(instant->seconds) : std::nullopt;
}

std::optional<Rational> parse_year(std::string_view text) {
  const int sign = take_sign(text, '-') ? -1 : 1;
  const std::optional<int> year = take_digits(text, 0);
  return year && parse_zone(text) ? std::optional(Rational(sign * *year)) : std::nullopt;
}

std::optional<Rational> parse_month(std::string_view text) {
  const int sign = take_sign(text, '-') ? -1 : 1;
  const std::optional<int> year = take_digits(text, 0);
  const std::optional<int> month = take_field(text, '-');
  if (!year || !month || *month < 1 || *month > 12 || !parse_zone(text)) return std::nullopt;
  return Rational(sign * *year) * 12 + (*month - 1);
}

std::optional<Duration> parse_duration(std::string_view text) {
  const int sign = take_sign(text, '-') ? -1 : 1;
  if (!take_sign(text, 'P') || text.empty() || text.ends_with('T')) return std::nullopt;
  const auto take = [&](char unit, std::int32_t size) -> Rational {
    const std::size_t length = text.find_first_not_of(unit == 'S' ? "0123456789." : "0123456789");
    const std::optional<Rational> count =
        length < text.size() && text[length] == unit ? parse_decimal(text.substr(0, length)) : std::nullopt;
    if (count) text.remove_prefix(length + 1);
    return count.value_or(0) * size * sign;
  };
  Duration duration{take('Y', 12), 0};
  duration.months += take('M', 1);
  duration.seconds += take('D', seconds_in_a_day);
  if (take_sign(text, 'T')) {
    for (const auto& [unit, size] : {std::pair('H', 3600), {'M', 60}, {'S', 1}})
      duration.seconds += take(unit, size);
  }
  return text.empty() ? std::optional(duration) : std::nullopt;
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
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::vector<std::uint8_t> bytes;
  std::size_t bits = 0;
  int count = 0;
  for (const char c : text.substr(0, text.find_last_not_of("= \t\r\n") + 1)) {
    if (c >= 0 && c <= ' ') continue;
    if (digits.find(c) == std::string_view::npos) return std::nullopt;
    bits = bits << 6 | digits.find(c);
    count += 6;
    if (count >= 8) bytes.push_back(static_cast<std::uint8_t>(bits >> (count -= 8)));
  }
  return count == 6 ? std::nullopt : std::optional(std::move(bytes));
}

std::optional<Rational> parse_day(std::string_view text) {
  std::optional<Rational> day = take_day(text);
  return parse_zone(text) ? day : std::nullopt;
}

std::string write_day(const Rational& day) {
  constexpr double last_day = 1e7;
  const auto count = static_cast<int>(std::clamp(day.floor().to_double(), -last_day, last_day));
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(count))};
  return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                     static_cast<unsigned>(date.day()));
}

std::string write_instant(const Rational& instant) {
  const Rational day = (instant / seconds_in_a_day).floor();
  const auto seconds = static_cast<int>((instant - day * seconds_in_a_day).to_double());
  return fmt::format("{}T{:02}:{:02}:{:02}", write_day(day), seconds / 3600, seconds / 60 % 60, seconds % 60);
}

}  // namespace sfumato
