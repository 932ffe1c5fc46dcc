// What a cell says, as spreadsheets, R, pandas and databases write it in any country.
#pragma once

#include "base/rational.hpp"
#include "io/table/records.hpp"

namespace sfumato::table {

/// Among texts and names: empty, or such as `NA` and `NULL` without quotes.
bool is_missing_text(const Cell& cell);
/// Elsewhere, also such as `-`, `?`, `None` and `#DIV/0!`.
bool is_missing(const Cell& cell);

std::optional<bool> read_truth(std::string_view cell);

struct Numeral {
  double nearest = 0;
  Rational exact{};         ///< 0 if it is the shortest decimal of `nearest`
  std::string_view unit{};  ///< a currency, or % if it has been divided by 100

  [[nodiscard]] Rational value() const { return exact.is_zero() ? Rational::decimal_of(nearest) : exact; }
};

/// `mark` is the decimal mark. The other of `.` and `,`, a blank or an apostrophe may part the thousands.
std::optional<Numeral> read_number(std::string_view cell, char mark);
/// Digits that would lose something as a number, such as 01234 or +4930123456.
bool is_code(std::string_view cell);
/// "2" for 2.0 and "100000" for 1e+05, as pandas and R write keys that they hold as floats.
std::optional<std::string> as_whole_key(std::string_view cell);
bool is_integer(std::string_view cell);

/// Such as "Total" or "Summe".
bool is_word_for_total(std::string_view cell);

/// Without the `'` that only kept a spreadsheet from running it.
std::string_view unguarded(std::string_view text);
/// The same in lower case, and with `_` for a blank or `-`.
std::string loosely(std::string_view name);

}  // namespace sfumato::table
