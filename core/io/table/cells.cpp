#include "io/table/cells.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>
#include <array>
#include <cmath>

#include "base/tables.hpp"
#include "base/unicode.hpp"

namespace sfumato::table {

namespace {

bool is_word(std::string_view cell, std::initializer_list<std::string_view> words) {
  return std::any_of(words.begin(), words.end(), [&](std::string_view word) {
    return std::equal(cell.begin(), cell.end(), word.begin(), word.end(),
                      [](char a, char b) { return to_lower(a) == b; });
  });
}

std::optional<double> read_plain(std::string_view text, char mark) {
  double value = 0;
  const char* end = text.data() + text.size();
  const auto read = fast_float::from_chars_advanced(
      text.data(), end, value, fast_float::parse_options(fast_float::chars_format::general, mark));
  return read.ec == std::errc() && read.ptr == end && std::isfinite(value) ? std::optional(value)
                                                                           : std::nullopt;
}

bool take(std::string_view& text, std::string_view start) {
  if (!text.starts_with(start)) return false;
  text.remove_prefix(start.size());
  return true;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(
      0, static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), is_digit) - text.begin()));
  text.remove_prefix(digits.size());
  return digits;
}

int number_of(std::string_view digits) {
  int number = 0;
  for (const char c : digits) number = 10 * number + c - '0';
  return number;
}

struct DateParts {
  std::array<std::string_view, 3> numbers{};
  char separator = 0;
  std::string_view rest{};
};

std::optional<DateParts> split_date(std::string_view cell) {
  DateParts date;
  for (std::size_t i = 0; i < 3; ++i) {
    if (i == 1 && !cell.empty()) date.separator = cell[0];
    if (i > 0 && (!is_one_of(date.separator, '-', '/', '.') || !take(cell, {&date.separator, 1})))
      return std::nullopt;
    date.numbers.at(i) = take_digits(cell);
    if (date.numbers.at(i).empty() || date.numbers.at(i).size() > 4) return std::nullopt;
  }
  date.rest = cell;
  return (date.numbers[0].size() == 4) != (date.numbers[2].size() == 4) ? std::optional(date) : std::nullopt;
}

/// "T09:05:00" for " 9:05", and "T21:05:00" for " 9:05 PM". Fractions of a second and a zone stay.
std::optional<std::string> read_time(std::string_view text) {
  if (!take(text, " ") && !take(text, "T")) return std::nullopt;
  const std::string_view hours = take_digits(text);
  const std::string_view minutes = take(text, ":") ? take_digits(text) : "";
  const std::string_view seconds = take(text, ":") ? take_digits(text) : "00";
  if (hours.empty() || hours.size() > 2 || minutes.size() != 2 || seconds.size() != 2) return std::nullopt;
  int hour = number_of(hours);
  if (is_word(text, {" am", " pm"})) hour = hour % 12 + (is_word(std::exchange(text, ""), {" pm"}) ? 12 : 0);
  return fmt::format("T{:02}:{}:{}{}", hour, minutes, seconds, text);
}

}  // namespace

bool is_unknown(std::string_view cell) {
  return cell.empty() ||
         (cell.size() <= 4 && !is_digit(cell[0]) && is_word(cell, {"na", "n/a", "#n/a", "nan", "null"}));
}

std::optional<bool> read_truth(std::string_view cell) {
  if (is_word(cell, {"yes", "true", "x", "1"})) return true;
  return is_word(cell, {"no", "false", "0"}) ? std::optional(false) : std::nullopt;
}

std::optional<double> read_number(std::string_view cell, char mark) {
  if (const std::optional<double> plain = read_plain(cell, mark)) return plain;
  std::string digits = take(cell, "-") || take(cell, "−") ? "-" : "";
  if (digits.empty()) take(cell, "+");
  const std::string_view first = take_digits(cell);
  digits += first;
  for (const std::string_view separator : {mark == '.' ? "," : ".", " ", "\u00A0", "\u202F", "'", "’"}) {
    if (!cell.starts_with(separator)) continue;
    if (first.empty() || first.size() > 3 || first[0] == '0') return std::nullopt;
    while (take(cell, separator)) {
      const std::string_view group = take_digits(cell);
      if (group.size() != 3) return std::nullopt;
      digits += group;
    }
    break;
  }
  return cell.starts_with('-') ? std::nullopt : read_plain(digits.append(cell), mark);
}

DateOrder order_of(std::string_view cell) {
  const std::optional<DateParts> date = split_date(cell);
  if (!date || date->numbers[0].size() == 4) return DateOrder::unknown;
  if (date->separator == '.' || number_of(date->numbers[0]) > 12) return DateOrder::day_first;
  return number_of(date->numbers[1]) > 12 ? DateOrder::month_first : DateOrder::unknown;
}

std::optional<std::string> read_date(std::string_view cell, DateOrder order) {
  std::optional<DateParts> date = split_date(cell);
  if (!date) return std::nullopt;
  auto& [year, month, day] = date->numbers;
  if (year.size() != 4) {
    if (order == DateOrder::unknown && number_of(year) != number_of(month)) return std::nullopt;
    if (order == DateOrder::month_first) std::swap(year, month);
    std::swap(year, day);
  }
  const std::optional<std::string> time = date->rest.empty() ? "" : read_time(date->rest);
  if (!time) return std::nullopt;
  return fmt::format("{}-{:0>2}-{:0>2}{}", year, month, day, *time);
}

std::string loosely(std::string_view name) {
  std::string key = case_folded(trimmed(name));
  std::replace_if(
      key.begin(), key.end(), [](char c) { return is_one_of(c, ' ', '-', '\n', '\r'); }, '_');
  return key;
}

}  // namespace sfumato::table
