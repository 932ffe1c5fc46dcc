// Which records of a table are its header and its rows. Reports put titles above them, and totals and notes
// below.
#pragma once

#include <functional>

#include "io/table/records.hpp"

namespace sfumato::table {

using Warnings = std::vector<SyntaxError>;

/// Moves `records` onto the header. `is_known` says whether a word means anything as a column's name.
void find_header(Records& records, const std::function<bool(std::string_view)>& is_known, Warnings& warnings);

/// The records below a header that are rows of data.
class Rows {
 public:
  /// `records` stand on the header. `name_column` is the one that names the rows, or `no_id`.
  Rows(const Records& records, Id name_column);

  /// Throws SyntaxError.
  bool next();
  [[nodiscard]] const std::vector<Cell>& cells() const { return records_.cells(); }
  [[nodiscard]] Records& records() { return records_; }
  [[nodiscard]] const Records& records() const { return records_; }
  /// Of the records so far that were passed over, or perhaps should have been.
  [[nodiscard]] const Warnings& warnings() const { return warnings_; }

 private:
  /// Of one column, read with each decimal mark.
  struct Sum {
    std::array<double, 2> values{};
    std::size_t count = 0;
  };

  [[nodiscard]] bool repeats_header() const;
  [[nodiscard]] bool starts_notes() const;
  bool is_total();
  [[nodiscard]] bool matches(const std::vector<Sum>& sums) const;

  Records records_;
  Records summed_;  // up to the last total
  std::vector<std::string> header_;
  Id name_column_;
  std::vector<Sum> sums_;
  bool followed_gap_ = false;  // the last row
  Warnings warnings_;
};

}  // namespace sfumato::table
