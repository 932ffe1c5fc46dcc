// Splits CSV into records (RFC 4180), with any delimiter and any line end. The libraries at hand either lack
// line breaks within cells or do not say where a cell stands, which every message needs.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "io/text/syntax_error.hpp"

namespace sfumato::table {

struct Cell {
  std::string_view text;  ///< without its quotes and the blanks around it
  Id offset;
};

class Records {
 public:
  Records(std::string_view text, Id source, char delimiter, std::size_t start)
      : text_(text), source_(source), delimiter_(delimiter), at_(start) {}

  /// Moves to the next record that is not empty; false at the end. Throws SyntaxError.
  bool next();
  /// They last until the next call.
  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }
  [[nodiscard]] Place place(const Cell& cell) const { return {source_, cell.offset}; }
  [[nodiscard]] char delimiter() const { return delimiter_; }
  [[nodiscard]] std::size_t position() const { return at_; }
  /// Another reader, which goes on from here.
  [[nodiscard]] Records rest() const { return {text_, source_, delimiter_, at_}; }

 private:
  std::string_view quoted();

  std::string_view text_;
  Id source_;
  char delimiter_;
  std::size_t at_;
  std::vector<Cell> cells_;
  std::deque<std::string> unescaped_;
};

/// Takes the delimiter from Excel's `sep=` line, or else the one that gives most records one width.
Records open_records(std::string_view text, Id source);

}  // namespace sfumato::table
