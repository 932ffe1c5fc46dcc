// Dates, times and durations, as XML Schema 1.1 has them (part 2, appendix D.2).
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/rational.hpp"

namespace sfumato {

inline constexpr std::int32_t seconds_in_a_day = 86'400;
/// In minutes, either way from Greenwich.
inline constexpr int widest_zone = 14 * 60;
/// No year is read or computed beyond this, either way.
inline constexpr std::int32_t last_year = 999'999'999;

enum class TimeType : std::uint8_t { date_time, date, year_month, year, time };

struct CivilDate {
  std::int64_t year;
  int month;
  int day;
};

/// Days since 1970. A day past the end of its month counts as the last.
Rational day_of(const CivilDate& date);
CivilDate date_of(const Rational& day);

/// A value of one of the five types. One that lasts, such as a month, stands for its first instant.
struct Moment {
  TimeType type = TimeType::date_time;
  Rational clock;             ///< seconds since 1970 in its own zone; for a time of day, since midnight
  std::optional<int> zone{};  ///< minutes east of Greenwich

  /// The same in UTC. With no zone, it is the clock.
  [[nodiscard]] Rational on_timeline() const { return clock - 60 * zone.value_or(0); }
  [[nodiscard]] Rational day() const { return (clock / seconds_in_a_day).floor(); }
  [[nodiscard]] Rational time_of_day() const { return clock - day() * seconds_in_a_day; }
  /// Whether its year can be written.
  [[nodiscard]] bool is_in_range() const;
};

std::optional<Moment> parse_moment(TimeType type, std::string_view text);
std::string write_moment(const Moment& moment);
/// "Z", "+01:00", or nothing.
std::string write_zone(std::optional<int> zone);

/// Both parts have the same sign.
struct Duration {
  Rational months;
  Rational seconds;
};

std::optional<Duration> parse_duration(std::string_view text);
std::string write_duration(const Duration& duration);

}  // namespace sfumato
