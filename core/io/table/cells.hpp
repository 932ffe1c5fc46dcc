// What a cell says, as spreadsheets write it in any country.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace sfumato::table {

/// Empty, `NA`, `N/A`, `#N/A`, `NaN` or `null`.
bool is_unknown(std::string_view cell);
std::optional<bool> read_truth(std::string_view cell);

/// `mark` is the decimal mark. The other of `.` and `,`, a blank or an apostrophe may part the thousands.
std::optional<double> read_number(std::string_view cell, char mark);

/// Which of the first two numbers of 03/04/2020 is the day.
enum class DateOrder : std::uint8_t { unknown, day_first, month_first };

/// The order, if a date with slashes can be read in only one.
DateOrder order_of(std::string_view cell);
/// As `xsd:date` writes it, or `xsd:dateTime` if it has a time of day. Nothing if it is no date, or needs an
/// order that is unknown.
std::optional<std::string> read_date(std::string_view cell, DateOrder order);

/// In lower case, and with `_` for a blank or `-`.
std::string loosely(std::string_view name);

}  // namespace sfumato::table
