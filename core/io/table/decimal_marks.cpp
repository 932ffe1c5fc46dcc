#include "io/table/decimal_marks.hpp"

#include <fmt/format.h>

namespace sfumato::table {

namespace {

bool holds_numbers(const Column& column) {
  return is_one_of(column.use, Column::degree_in, Column::degree, Column::lower_bound) ||
         (column.use == Column::value && column.type == Column::number);
}

char mark_shown_by(std::string_view cell) {
  if (cell.find_first_of(".,") == std::string_view::npos) return 0;
  const bool fits_point = read_number(cell, '.').has_value();
  return fits_point == read_number(cell, ',').has_value() ? '\0' : fits_point ? '.' : ',';
}

}  // namespace

char DecimalMarks::choose(Id column, const Cell& cell, Warnings& warnings, ResourceMonitor& monitor) {
  const std::vector<Column>& columns = layout_.columns;
  while (shown_[column] == 0 && ahead_.next()) {
    monitor.tick(columns.size());
    for (std::size_t i = 0; i < std::min(ahead_.cells().size(), columns.size()); ++i) {
      if (shown_[i] == 0 && holds_numbers(columns[i])) shown_[i] = mark_shown_by(ahead_.cells()[i].text);
    }
  }
  if (shown_[column] != 0) return shown_[column];

  // A new column may hold anything, such as versions, so it counts only where no known one shows a mark.
  const auto witness_for = [&](char mark, bool is_guessed) -> const Column* {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (shown_[i] == mark && holds_numbers(columns[i]) && columns[i].is_guessed == is_guessed)
        return &columns[i];
    }
    return nullptr;
  };
  const bool has_known = witness_for('.', false) != nullptr || witness_for(',', false) != nullptr;
  const Column* point = witness_for('.', !has_known);
  const Column* comma = witness_for(',', !has_known);
  // Where commas part the cells the mark is mostly a point, and where semicolons do, a comma.
  const char delimiter = ahead_.delimiter();
  if (comma == nullptr && delimiter == ',') return '.';
  if (comma != nullptr && point == nullptr && delimiter != ',') return ',';
  const bool is_weak = !has_known && !columns[column].is_guessed && delimiter == ';';
  if (delimiter != ',' && ((point == nullptr) == (comma == nullptr) || is_weak))
    throw bad_cell(columns[column], cell,
                   "is ambiguous: no cell of the column shows whether the decimal mark is a point or a "
                   "comma; say which, as with --decimal-mark comma");
  const Column& witness = point != nullptr ? *point : *comma;
  warnings.push_back(bad_cell(columns[column], cell,
                              fmt::format("is ambiguous, and is read with a decimal {0} as the column '{1}' "
                                          "has; if that is wrong, use --decimal-mark",
                                          point != nullptr ? "point" : "comma", witness.header)));
  return point != nullptr ? '.' : ',';
}

}  // namespace sfumato::table
