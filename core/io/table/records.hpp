// The records of a table: of CSV (RFC 4180), with any delimiter and any line end, or of a program's columns.
// The CSV libraries at hand either lack line breaks within cells or do not say where a cell stands, which
// every message needs.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "io/text/syntax_error.hpp"
#include "sfumato/formats.hpp"

namespace sfumato::table {

struct Cell {
  std::string_view text;  ///< without its quotes and the blanks around it
  Id offset;
  std::optional<double> number{};  ///< in place of the text, where numbers are kept
  bool is_quoted = false;          ///< or a text in a program's column

  [[nodiscard]] bool is_empty() const { return text.empty() && !number; }
};

class Records {
 public:
  Records(std::string_view text, Id source, char delimiter, std::size_t start)
      : text_(text), source_(source), delimiter_(delimiter), at_(start) {}
  /// The table must outlive it.
  Records(const Table& table, Id source) : table_(&table), source_(source) {}

  /// Moves to the next record that is not empty; false at the end. Throws SyntaxError.
  bool next();
  /// They last until the next call.
  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }
  [[nodiscard]] Place place(const Cell& cell) const { return {source_, cell.offset}; }
  [[nodiscard]] Id source() const { return source_; }
  /// Whether an empty record lies between this one and the last.
  [[nodiscard]] bool follows_gap() const { return follows_gap_; }
  /// A line end if there is only one column.
  [[nodiscard]] char delimiter() const { return delimiter_; }
  [[nodiscard]] std::size_t position() const { return at_; }
  /// Another reader, which goes on from here.
  [[nodiscard]] Records rest() const;
  [[nodiscard]] std::size_t length() const {
    return table_ != nullptr ? table_->columns[0].size() + 1 : text_.size();
  }
  /// Null for CSV.
  [[nodiscard]] const Table* table() const { return table_; }
  /// From now on, the numbers in a program's column are not written out.
  void keep_numbers(Id column) { keeps_numbers_.edit(column) = 1; }

 private:
  /// Nothing, and no move, if the quote that starts this cell is just a character of it.
  std::optional<std::string_view> quoted();
  std::optional<std::string_view> quoted_with_backslashes(std::size_t start);
  [[nodiscard]] bool is_at_end_of_cell() const;
  void skip_blanks();
  bool next_row();

  const Table* table_ = nullptr;
  IdMap<std::uint8_t> keeps_numbers_;
  std::string_view text_;
  Id source_;
  char delimiter_ = ',';
  std::size_t at_ = 0;
  bool follows_gap_ = false;
  std::vector<Cell> cells_;
  std::deque<std::string> unescaped_;
};

/// Takes the delimiter from Excel's `sep=` line, or else the one that gives most records one width.
Records open_records(std::string_view text, Id source);

}  // namespace sfumato::table
