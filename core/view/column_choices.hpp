// The other ways to read a column, each with the `table` statement that says so.
#pragma once

#include "io/table/layout.hpp"
#include "sfumato/table_view.hpp"

namespace sfumato {

struct NamedLayout {
  std::string path;
  const table::Layout* layout;
};

/// For a column of `tables[index]`.
std::vector<TableView::Choice> column_choices(const KnowledgeBase& kb, const std::vector<NamedLayout>& tables,
                                              std::size_t index, Id column, bool could_be_key);

}  // namespace sfumato
