// Dates and times in cells.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "sfumato/formats.hpp"

namespace sfumato::table {

struct CellDate {
  std::string day;   ///< as `xsd:date` writes it
  std::string time;  ///< as `xsd:time` does; empty if it has none
  bool has_short_year = false;
};

/// The order, if the cell can be read in only one.
DateOrder order_of(std::string_view cell);
/// Nothing if it is no date, or needs an order that is not given.
std::optional<CellDate> read_date(std::string_view cell, DateOrder order);
/// "09:05:00" for 9:05, and "21:05:00" for 9:05 PM. Fractions of a second and a zone stay.
std::optional<std::string> read_time(std::string_view cell);

}  // namespace sfumato::table
