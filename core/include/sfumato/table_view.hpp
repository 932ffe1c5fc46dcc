// A table of CSV as it was read.
#pragma once

#include <string>
#include <vector>

namespace sfumato {

struct TableView {
  struct Column {
    std::string header;
    std::string meaning;  ///< such as "the value of price"
  };
  struct Row {
    std::string individual;  ///< that it is about
    std::vector<std::string> cells;
  };

  std::string name;
  std::vector<Column> columns;
  std::vector<Row> rows;
  std::size_t row_count = 0;  ///< also those past the limit
};

}  // namespace sfumato
