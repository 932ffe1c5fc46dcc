#include <fmt/format.h>

#include <cmath>

#include "io/table/dates.hpp"
#include "io/table/decimal_marks.hpp"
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
      return kb.role_info[column.name].is_inferred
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

/// Sets the keys of a column if `key_of` has one for each cell that is not missing.
template <class KeyOf>
bool set_keys(std::vector<TableView::Row>& rows, Id column, KeyOf key_of) {
  std::vector<double> keys;
  for (const TableView::Row& row : rows) {
    const std::optional<double> key =
        table::is_missing({row.cells[column]}) ? NAN : key_of(row.cells[column]);
    if (!key) return false;
    keys.push_back(*key);
  }
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i].keys[column] = keys[i];
  return true;
}

void add_keys(std::vector<TableView::Row>& rows, Id column, const TableOptions& options,
              table::DecimalMarks& marks, ResourceMonitor& monitor) {
  char mark = options.decimal_mark == DecimalMark::automatic ? '\0'
              : options.decimal_mark == DecimalMark::comma   ? ','
                                                             : '.';
  const auto number_in = [&](std::string_view cell) -> std::optional<double> {
    const std::optional<table::Numeral> point = table::read_number(cell, '.');
    const std::optional<table::Numeral> comma = table::read_number(cell, ',');
    if (!point || !comma || point->nearest == comma->nearest)
      return point ? std::optional(point->nearest) : comma ? std::optional(comma->nearest) : std::nullopt;
    table::Warnings given_before;
    try {
      if (mark == 0) mark = marks.choose(column, {cell}, given_before, monitor);
    } catch (const SyntaxError&) {
      return std::nullopt;
    }
    return (mark == '.' ? point : comma)->nearest;
  };
  if (set_keys(rows, column, number_in)) return;
  DateOrder order = options.date_order;
  for (std::size_t i = 0; i < rows.size() && order == DateOrder::automatic; ++i)
    order = table::order_of(rows[i].cells[column]);
  set_keys(rows, column, [&](std::string_view cell) -> std::optional<double> {
    const std::optional<table::CellDate> date = table::read_date(cell, order);
    const std::optional<Moment> moment =
        date ? parse_moment(TimeType::date_time,
                            date->day + 'T' + (date->time.empty() ? "00:00:00" : date->time))
             : std::nullopt;
    return moment ? std::optional(moment->on_timeline().to_double()) : std::nullopt;
  });
}

}  // namespace

std::vector<TableView> view_tables(const KnowledgeBase& kb, const TableOptions& options,
                                   std::size_t most_rows, const RowScore& score, ResourceMonitor& monitor) {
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
    std::vector<std::pair<double, TableView::Row>> best;
    double least = -HUGE_VAL;
    const auto keep_best = [&] {
      std::stable_sort(best.begin(), best.end(),
                       [](const auto& a, const auto& b) { return a.first > b.first; });
      if (best.size() < most_rows) return;
      best.resize(most_rows);
      least = best.empty() ? HUGE_VAL : best.back().first;
    };
    for (table::Rows rows = layout.rows(records); rows.next();) {
      monitor.tick();
      ++view.row_count;
      std::string individual = named >= rows.cells().size()
                                   ? name_of_row(view.name, view.row_count)
                                   : std::string(table::as_name(rows.cells()[named].text, buffer));
      if (!kb.individuals.states(individual))
        individual = table::as_whole_key(individual).value_or(individual);
      const double rank = score ? score(individual) : 0;
      if (rank <= least) continue;
      TableView::Row& row = best.emplace_back(rank, TableView::Row{std::move(individual), {}}).second;
      for (const table::Cell& cell : rows.cells()) row.cells.emplace_back(cell.text);
      row.cells.resize(layout.columns.size());
      row.keys.resize(layout.columns.size(), NAN);
      if (best.size() / 2 >= most_rows) keep_best();
    }
    keep_best();
    for (auto& entry : best) view.rows.push_back(std::move(entry.second));
    table::DecimalMarks marks(layout, records);
    for (Id column = 0; column < layout.columns.size(); ++column) {
      monitor.tick(view.rows.size());
      add_keys(view.rows, column, options, marks, monitor);
    }
  }
  return views;
}

}  // namespace sfumato
