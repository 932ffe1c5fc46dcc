#include "io/table/dates.hpp"

#include <fmt/format.h>

#include "base/tables.hpp"
#include "base/unicode.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato::table {

namespace {

template <class Test>
std::string_view take_while(std::string_view& text, Test belongs) {
  const std::string_view run = text.substr(
      0, static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), belongs) - text.begin()));
  text.remove_prefix(run.size());
  return run;
}

bool take_character(std::string_view& text, char c) {
  if (!text.starts_with(c)) return false;
  text.remove_prefix(1);
  return true;
}

int number_of(std::string_view digits) {
  int number = 0;
  for (const char c : digits) number = 10 * number + c - '0';
  return number;
}

/// From 1, for its English name or the start of that; else 0.
int month_called(std::string_view word) {
  constexpr std::array<std::string_view, 12> names{"january",   "february", "march",    "april",
                                                   "may",       "june",     "july",     "august",
                                                   "september", "october",  "november", "december"};
  const auto* found = std::find_if(names.begin(), names.end(), [&](std::string_view name) {
    return word.size() >= 3 && name.starts_with(lower_case(word));
  });
  return found == names.end() ? 0 : static_cast<int>(found - names.begin()) + 1;
}

struct DateParts {
  std::array<int, 3> numbers{};
  std::array<std::size_t, 3> widths{};
  std::optional<std::size_t> named_month{};  ///< which of the three it is
  char separator = 0;
  std::string_view rest{};

  [[nodiscard]] bool starts_with_year() const { return widths[0] == 4; }
};

std::optional<DateParts> split_date(std::string_view cell) {
  DateParts date;
  for (std::size_t i = 0; i < 3; ++i) {
    const std::string_view gap =
        take_while(cell, [&](char c) { return i > 0 && is_one_of(c, '-', '/', '.', ' ', ','); });
    if (i == 1 && !gap.empty()) date.separator = gap[0];
    if (i > 0 && (gap.empty() || gap.size() > 2 || (!date.named_month && gap[0] != date.separator)))
      return std::nullopt;
    const std::string_view word = take_while(cell, is_ascii_letter);
    const std::string_view digits = word.empty() ? take_while(cell, is_digit) : "";
    if (!word.empty() && (i == 2 || std::exchange(date.named_month, i))) return std::nullopt;
    if (digits.size() > 4 || digits.size() == 3 || (digits.empty() && month_called(word) == 0))
      return std::nullopt;
    date.numbers.at(i) = word.empty() ? number_of(digits) : month_called(word);
    date.widths.at(i) = digits.size();
  }
  date.rest = cell;
  if (date.widths[1] == 4 || (!date.named_month && !is_one_of(date.separator, '-', '/', '.')))
    return std::nullopt;
  if (date.starts_with_year() || date.widths[2] == 4)
    return date.widths[0] != date.widths[2] ? std::optional(date) : std::nullopt;
  // With a short year, 20-01-31 could start or end with it, and 1.2.10 is more likely a version.
  const bool is_plain = date.named_month || date.separator == '/' ||
                        (date.separator == '.' && date.widths[0] == 2 && date.widths[1] == 2);
  return is_plain && date.widths[2] == 2 ? std::optional(date) : std::nullopt;
}

DateOrder order_in(const DateParts& date) {
  if (date.named_month) return *date.named_month == 0 ? DateOrder::month_first : DateOrder::day_first;
  if (date.numbers[0] > 12) return DateOrder::day_first;
  if (date.numbers[1] > 12) return DateOrder::month_first;
  return date.separator == '.' ? DateOrder::day_first : DateOrder::automatic;
}

/// Databases leave out the minutes or the colon.
std::optional<std::string> read_zone(std::string_view text) {
  if (is_one_of(text, "", "Z", "UTC", "GMT")) return text.empty() ? "" : "Z";
  const char sign = text[0];
  text.remove_prefix(1);
  std::string digits(take_while(text, is_digit));
  if (take_character(text, ':')) digits += take_while(text, is_digit);
  if (!is_one_of(sign, '+', '-') || !text.empty() || (digits.size() != 2 && digits.size() != 4))
    return std::nullopt;
  return fmt::format("{}{}:{:0>2}", sign, digits.substr(0, 2), digits.substr(2));
}

}  // namespace

DateOrder order_of(std::string_view cell) {
  const std::optional<DateParts> date = split_date(cell);
  return !date || date->starts_with_year() || date->named_month ? DateOrder::automatic : order_in(*date);
}

std::optional<CellDate> read_date(std::string_view cell, DateOrder order) {
  std::optional<DateParts> date = split_date(cell);
  if (!date) return std::nullopt;
  auto& [year, month, day] = date->numbers;
  if (!date->starts_with_year()) {
    if (date->named_month) order = order_in(*date);
    if (order == DateOrder::automatic && year != month) return std::nullopt;
    if (order == DateOrder::month_first) std::swap(year, month);
    std::swap(year, day);
  }
  const bool has_short_year = !date->starts_with_year() && date->widths[2] == 2;
  // Where Excel and LibreOffice draw the line.
  if (has_short_year) year += year < 30 ? 2000 : 1900;
  std::string_view rest = date->rest;
  take_character(rest, ',');
  const std::optional<std::string> time = rest.empty()                   ? ""
                                          : is_one_of(rest[0], ' ', 'T') ? read_time(trimmed(rest.substr(1)))
                                                                         : std::nullopt;
  if (!time) return std::nullopt;
  return CellDate{fmt::format("{:04}-{:02}-{:02}", year, month, day), *time, has_short_year};
}

std::optional<std::string> read_time(std::string_view cell) {
  const std::string_view hours = take_while(cell, is_digit);
  const std::string_view minutes = take_character(cell, ':') ? take_while(cell, is_digit) : "";
  const std::string_view seconds = take_character(cell, ':') ? take_while(cell, is_digit) : "00";
  if (hours.empty() || hours.size() > 2 || minutes.size() != 2 || seconds.size() != 2) return std::nullopt;
  const std::string_view fraction =
      take_character(cell, '.') || take_character(cell, ',') ? take_while(cell, is_digit) : "";
  cell = trimmed(cell.starts_with("\u202F") ? cell.substr(3) : cell);
  int hour = number_of(hours);
  if (const std::string half = lower_case(cell.substr(0, 2)); half == "am" || half == "pm") {
    hour = hour % 12 + (half == "pm" ? 12 : 0);
    cell = trimmed(cell.substr(2));
  }
  const std::optional<std::string> zone = read_zone(cell);
  if (!zone) return std::nullopt;
  return fmt::format("{:02}:{}:{}{}{}{}", hour, minutes, seconds, fraction.empty() ? "" : ".", fraction,
                     *zone);
}

}  // namespace sfumato::table
