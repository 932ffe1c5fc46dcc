#include "values/calendar.hpp"

#include <fmt/format.h>

#include <charconv>
#include <chrono>

#include "base/tables.hpp"

namespace sfumato {
namespace {

// The calendar repeats after so long, which carries the standard library's beyond its years.
constexpr std::int64_t years_in_a_cycle = 400;
constexpr std::int64_t days_in_a_cycle = 146'097;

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

std::optional<Rational> take_day(std::string_view& text, TimeType type) {
  const std::int64_t sign = take_sign(text, '-') ? -1 : 1;
  const std::optional<int> year = take_digits(text, 0);
  const std::optional<int> month = type == TimeType::year ? 1 : take_field(text, '-');
  const std::optional<int> day =
      is_one_of(type, TimeType::year, TimeType::year_month) ? 1 : take_field(text, '-');
  if (!year || !month || !day || *year > last_year || *month < 1 || *month > 12 || *day < 1)
    return std::nullopt;
  Rational count = day_of({sign * *year, *month, *day});
  return *day <= 28 || date_of(count).day == *day ? std::optional(std::move(count)) : std::nullopt;
}

/// Seconds since midnight, up to the next.
std::optional<Rational> take_time(std::string_view& text) {
  const std::optional<int> hours = take_digits(text, 2);
  const std::optional<int> minutes = take_field(text, ':');
  if (!hours || !minutes || *minutes > 59 || !take_sign(text, ':')) return std::nullopt;
  const std::size_t length = std::min(text.find_first_not_of("0123456789."), text.size());
  const std::optional<Rational> seconds = Rational::parse(text.substr(0, length));
  if (!seconds || *seconds >= 60) return std::nullopt;
  text.remove_prefix(length);
  Rational all = *seconds + (*hours * 3600 + *minutes * 60);
  return all <= seconds_in_a_day ? std::optional(std::move(all)) : std::nullopt;
}

std::optional<int> parse_zone(std::string_view text) {
  if (text == "Z") return 0;
  const int sign = text.starts_with('-') ? -1 : 1;
  const std::optional<int> hours = take_field(text, sign < 0 ? '-' : '+');
  const std::optional<int> minutes = take_field(text, ':');
  if (!hours || !minutes || !text.empty() || *minutes > 59 || *hours * 60 + *minutes > widest_zone)
    return std::nullopt;
  return sign * (*hours * 60 + *minutes);
}

std::string write_time(const Rational& seconds) {
  const auto minutes = static_cast<int>((seconds / 60).floor().to_double());
  const Rational rest = seconds - 60 * minutes;
  return fmt::format("{:02}:{:02}:{}{}", minutes / 60, minutes % 60, rest < 10 ? "0" : "", rest.all_digits());
}

}  // namespace

Rational day_of(const CivilDate& date) {
  using namespace std::chrono;
  const year_month month = year(static_cast<int>(date.year % years_in_a_cycle)) / date.month;
  const sys_days days(month / std::min(day(static_cast<unsigned>(date.day)), (month / last).day()));
  return {date.year / years_in_a_cycle * days_in_a_cycle + days.time_since_epoch().count(), 1};
}

CivilDate date_of(const Rational& day) {
  using namespace std::chrono;
  const auto count = static_cast<std::int64_t>(std::clamp(day.floor().to_double(), -1e15, 1e15));
  const year_month_day date{sys_days(days(count % days_in_a_cycle))};
  return {count / days_in_a_cycle * years_in_a_cycle + static_cast<int>(date.year()),
          static_cast<int>(static_cast<unsigned>(date.month())),
          static_cast<int>(static_cast<unsigned>(date.day()))};
}

bool Moment::is_in_range() const {
  return type == TimeType::time ? day().is_zero() : std::abs(date_of(day()).year) <= last_year;
}

std::optional<Moment> parse_moment(TimeType type, std::string_view text) {
  const std::optional<Rational> day = type == TimeType::time ? 0 : take_day(text, type);
  if (!day || (type == TimeType::date_time && !take_sign(text, 'T'))) return std::nullopt;
  const std::optional<Rational> time =
      is_one_of(type, TimeType::date_time, TimeType::time) ? take_time(text) : 0;
  if (!time) return std::nullopt;
  Moment moment{type, *day * seconds_in_a_day + *time, text.empty() ? std::nullopt : parse_zone(text)};
  if (type == TimeType::time) moment.clock = moment.time_of_day();
  return (text.empty() || moment.zone) && moment.is_in_range() ? std::optional(std::move(moment))
                                                               : std::nullopt;
}

std::string write_zone(std::optional<int> zone) {
  if (zone.value_or(0) == 0) return zone ? "Z" : "";
  return fmt::format("{}{:02}:{:02}", *zone < 0 ? '-' : '+', std::abs(*zone) / 60, std::abs(*zone) % 60);
}

std::string write_moment(const Moment& moment) {
  if (moment.type == TimeType::time) return write_time(moment.time_of_day()) + write_zone(moment.zone);
  const CivilDate date = date_of(moment.day());
  std::string text = fmt::format("{}{:04}", date.year < 0 ? "-" : "", std::abs(date.year));
  if (moment.type != TimeType::year) text += fmt::format("-{:02}", date.month);
  if (is_one_of(moment.type, TimeType::date, TimeType::date_time)) text += fmt::format("-{:02}", date.day);
  if (moment.type == TimeType::date_time) text += 'T' + write_time(moment.time_of_day());
  return text + write_zone(moment.zone);
}

std::optional<Duration> parse_duration(std::string_view text) {
  const int sign = take_sign(text, '-') ? -1 : 1;
  if (!take_sign(text, 'P') || text.empty() || text.ends_with('T')) return std::nullopt;
  const auto take = [&](char unit, std::int32_t size) -> Rational {
    const std::size_t length = text.find_first_not_of(unit == 'S' ? "0123456789." : "0123456789");
    const std::optional<Rational> count =
        length < text.size() && text[length] == unit ? Rational::parse(text.substr(0, length)) : std::nullopt;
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

std::string write_duration(const Duration& duration) {
  Rational months = duration.months.abs();
  Rational seconds = duration.seconds.abs();
  if (months.is_zero() && seconds.is_zero()) return "PT0S";
  std::string text = (duration.months + duration.seconds).sign() < 0 ? "-P" : "P";
  const auto put = [&](Rational& rest, std::int32_t size, char unit) {
    const Rational count = size == 1 ? rest : (rest / size).floor();
    rest -= count * size;
    if (!count.is_zero()) text += count.all_digits() + unit;
  };
  put(months, 12, 'Y');
  put(months, 1, 'M');
  put(seconds, seconds_in_a_day, 'D');
  if (!seconds.is_zero()) text += 'T';
  for (const auto& [unit, size] : {std::pair('H', 3600), {'M', 60}, {'S', 1}}) put(seconds, size, unit);
  return text;
}

}  // namespace sfumato
