// Whether 1.200 is a thousand and two hundred. The column's own cells decide if any can be read in only one
// way. Failing that, the other columns and the delimiter may, but not in silence where they could contradict
// it.
#pragma once

#include "base/resource_monitor.hpp"
#include "io/table/layout.hpp"

namespace sfumato::table {

class DecimalMarks {
 public:
  /// `layout` must outlive it. `records` stand on the header.
  DecimalMarks(const Layout& layout, const Records& records)
      : layout_(layout), ahead_(records.rest()), shown_(layout.columns.size()) {}

  /// For a column in which this cell has two readings. Throws SyntaxError.
  char choose(Id column, const Cell& cell, Warnings& warnings, ResourceMonitor& monitor);

 private:
  const Layout& layout_;
  Records ahead_;
  std::vector<char> shown_;  // by column, in the rows so far; 0 for no mark
};

}  // namespace sfumato::table
