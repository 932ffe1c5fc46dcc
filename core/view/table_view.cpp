#include <fmt/format.h>

#include "io/table/layout.hpp"
#include "io/table/table_reader.hpp"
#include "view/views.hpp"

namespace sfumato {

namespace {

std::string meaning_of(const KnowledgeBase& kb, const table::Column& column) {
  using table::Column;
  const std::string name = column.name == no_id              ? column.header
                           : column.use == Column::degree_in ? kb.atoms[column.name]
                                                             : kb.roles[column.name];
  switch (column.use) {
    case Column::individual: return "the name of the individual";
    case Column::value:
      return column.name == no_id || kb.role_info[column.name].is_from_table
                 ? "a new feature, which the ontology does not mention"
                 : "the value of the feature " + name;
    case Column::degree_in: return "the degree in the concept " + name;
    case Column::neighbour: return "the neighbour along the role " + name;
    case Column::concept_names: return "concepts that it is in";
    case Column::role_name: return "the role of the edge";
    case Column::object: return "where the edge leads";
    case Column::degree:
    case Column::lower_bound: return "the least degree";
    default: return "not read";
  }
}

}  // namespace

std::vector<TableView> view_tables(const KnowledgeBase& kb, const TableOptions& options,
                                   std::size_t most_rows, ResourceMonitor& monitor) {
  std::vector<TableView> views;
  for (Id source = 0; source < kb.sources.size(); ++source) {
    // Its first records are enough to tell.
    if (!is_table({kb.sources.name(source), std::string(kb.sources.text(source).substr(0, 1 << 16))}))
      continue;
    table::Records records = table::open_records(kb.sources.text(source), source);
    if (!records.rest().next()) continue;
    TableView& view = views.emplace_back(TableView{kb.sources.name(source), {}, {}});
    const table::Layout layout = table::read_header(records, kb, table::Vocabulary(kb), options);
    for (const table::Column& column : layout.columns)
      view.columns.push_back({column.header, meaning_of(kb, column)});
    const auto named =
        std::find_if(layout.columns.begin(), layout.columns.end(),
                     [](const table::Column& column) { return column.use == table::Column::individual; });
    std::string buffer;
    while (records.next()) {
      monitor.tick();
      if (++view.row_count > most_rows) continue;
      TableView::Row& row = view.rows.emplace_back();
      for (const table::Cell& cell : records.cells()) row.cells.emplace_back(cell.text);
      row.cells.resize(layout.columns.size());
      row.individual =
          named == layout.columns.end()
              ? name_of_row(view.name, view.row_count)
              : table::as_name(row.cells[static_cast<std::size_t>(named - layout.columns.begin())], buffer);
    }
  }
  return views;
}

}  // namespace sfumato
