// A table of CSV as it was read.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace sfumato {

/// How high an individual ranks.
using RowScore = std::function<double(const std::string& individual)>;

struct TableView {
  struct Column {
    std::string header;
    std::string meaning;  ///< such as "the value of price"
  };
  struct Row {
    std::string individual;  ///< that it is about
    std::vector<std::string> cells;
    /// For each cell, what it sorts by if its column has numbers or dates; else NaN.
    std::vector<double> keys{};
  };

  std::string name;
  std::vector<Column> columns;
  std::vector<Row> rows;
  std::size_t row_count = 0;  ///< also those past the limit
};

}  // namespace sfumato
