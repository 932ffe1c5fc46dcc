#include <fmt/format.h>

#include "io/table/layout.hpp"
#include "io/table/table_reader.hpp"
#include "view/views.hpp"

namespace sfumato {

namespace {

std::string_view kind_of_values(ValueType type) {
  return type == ValueType::real      ? "numbers"
         : type == ValueType::literal ? "dates"
         : type == ValueType::boolean ? "truth values"
                                      : "texts";
}

std::string meaning_of(const KnowledgeBase& kb, const table::Column& column) {
  using table::Column;
  const std::string name = column.name == no_id              ? column.header
                           : column.use == Column::degree_in ? kb.atoms[column.name]
                                                             : kb.roles[column.name];
  switch (column.use) {
    case Column::individual: return "the name of the individual";
    case Column::value:
      if (column.name == no_id) return "a new feature, which the ontology does not mention";
      return kb.role_info[column.name].is_from_table
                 ? fmt::format("a new feature of {}, which the ontology does not declare",
                               kind_of_values(kb.role_info[column.name].type))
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
    const Id named = layout.name_column();
    std::string buffer;
    for (table::Rows rows = layout.rows(records); rows.next();) {
      monitor.tick();
      if (++view.row_count > most_rows) continue;
      TableView::Row& row = view.rows.emplace_back();
      for (const table::Cell& cell : rows.cells()) row.cells.emplace_back(cell.text);
      row.cells.resize(layout.columns.size());
      row.individual =
          named == no_id ? name_of_row(view.name, view.row_count) : table::as_name(row.cells[named], buffer);
      if (!kb.individuals.states(row.individual))
        row.individual = table::as_whole_key(row.individual).value_or(row.individual);
    }
  }
  return views;
}

}  // namespace sfumato
