// A table of CSV as it was read.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace sfumato {

/// How high an individual ranks.
using RowScore = std::function<double(const std::string& individual)>;

struct TableView {
  /// Another way to read a column, as an edit of the first text that writes the table's statement.
  struct Choice {
    std::string label;
    std::size_t offset = 0;  ///< in bytes, like the next
    std::size_t length = 0;
    std::string text{};
  };
  struct Column {
    std::string header;
    std::string meaning;            ///< such as "the value of price"
    std::vector<Choice> choices{};  ///< none unless the first text is in the fuzzyDL language
  };
  struct Row {
    std::string individual;  ///< that it is about
    std::vector<std::string> cells;
    /// For each cell, what it sorts by if its column has numbers or dates; else NaN.
    std::vector<double> keys{};
    std::uint32_t number = 0;  ///< among all rows, from 0
  };

  std::string name;
  std::vector<Column> columns;
  std::vector<Row> rows;
  std::size_t row_count = 0;  ///< also those past the limit
};

}  // namespace sfumato
