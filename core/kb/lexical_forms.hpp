// XML Schema's ways to write numbers, dates and bytes. Each gives nothing for a text that is not one.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/rational.hpp"

namespace sfumato {

/// Without the white space around it.
std::string_view trimmed(std::string_view text);

/// Exact to the last digit. It may have an exponent, as files do, or be a quotient.
std::optional<Rational> parse_decimal(std::string_view text);

/// Whether its decimal digits end.
bool is_decimal(const Rational& number);
/// With no exponent; as a quotient if it has no last digit.
std::string write_decimal(const Rational& number);

/// With each %XX as the byte that it stands for.
std::string percent_decoded(std::string_view text);

/// Its place in the order of all floats or doubles: +0 is 0, −0 is −1, and NaN follows infinity.
std::optional<Rational> parse_float_place(std::string_view text, bool is_double);
double float_at(const Rational& place, bool is_double);

inline constexpr std::int32_t seconds_in_a_day = 86'400;

struct Instant {
  Rational seconds;         ///< since 1970; in UTC if it has a zone
  std::optional<int> zone;  ///< minutes east of Greenwich
};
std::optional<Instant> parse_instant(std::string_view text);
/// Seconds since midnight; in UTC if it has a zone.
std::optional<Rational> parse_time(std::string_view text);
/// Days since 1970, months since the year 0, and the year. A zone is ignored.
std::optional<Rational> parse_day(std::string_view text);
std::optional<Rational> parse_month(std::string_view text);
std::optional<Rational> parse_year(std::string_view text);

struct Duration {
  Rational months;
  Rational seconds;
};
std::optional<Duration> parse_duration(std::string_view text);

std::optional<std::vector<std::uint8_t>> parse_hex(std::string_view text);
std::optional<std::vector<std::uint8_t>> parse_base64(std::string_view text);

std::string write_day(const Rational& day);
std::string write_instant(const Rational& instant);

}  // namespace sfumato
