#include <fmt/format.h>

#include <cmath>
#include <deque>
#include <unordered_set>

#include "io/table/dates.hpp"
#include "io/table/decimal_marks.hpp"
#include "io/table/statements.hpp"
#include "io/table/table_reader.hpp"
#include "view/column_choices.hpp"
#include "view/views.hpp"

namespace sfumato {

namespace {

std::string_view kind_of_values(ValueType type) {
  return type == ValueType::real      ? "numbers"
         : type == ValueType::literal ? "dates"
         : type == ValueType::boolean ? "truth values"
                                      : "texts";
}

std::string use_of(const KnowledgeBase& kb, const table::Column& column) {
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
    case Column::link: return "the link along the role " + name;
    case Column::concept_names: return "concepts that it is in";
    case Column::role_name: return "the role of the edge";
    case Column::object: return "where the edge leads";
    case Column::degree:
    case Column::lower_bound: return "the least degree";
    default: return "not read";
  }
}

std::string meaning_of(const KnowledgeBase& kb, const table::Layout& layout, Id index) {
  const table::Column& column = layout.columns[index];
  std::vector<std::string> parts;
  if (contains(layout.key, index)) parts.emplace_back(layout.key.size() == 1 ? "the key" : "part of the key");
  if (parts.empty() || column.use != table::Column::individual) parts.push_back(use_of(kb, column));
  for (std::size_t i = 0; i < layout.links.size(); ++i) {
    const std::string& target = layout.statement->links[i].table.text;
    if (layout.links[i] == std::vector{index}) parts.back() += " to " + target;
    if (layout.links[i].size() > 1 && contains(layout.links[i], index))
      parts.push_back("part of the link to " + target);
  }
  return fmt::format("{}", fmt::join(parts, ", and "));
}

/// Rows count from 1.
std::string individual_of(const KnowledgeBase& kb, const OpenedTable& opened,
                          const std::vector<table::Cell>& cells, std::size_t row) {
  const table::Layout& layout = opened.layout;
  const Id named = layout.name_column();
  const std::string prefix = layout.statement == nullptr ? "" : layout.statement->name.text + ':';
  if (named >= cells.size())
    return prefix.empty() ? name_of_row(kb.sources.name(opened.header.source()), row)
                          : prefix + std::to_string(row);
  std::string name;
  if (layout.key.size() > 1 && table::name_by_key(layout.statement->name.text, cells, layout.key, name))
    return name;
  const std::string own(table::as_name(cells[named].text, name));
  return prefix + (kb.individuals.states(prefix + own) ? own : table::as_whole_key(own).value_or(own));
}

/// By column: whether no cell is missing, and no two are the same.
std::vector<bool> find_possible_keys(const OpenedTable& opened, ResourceMonitor& monitor) {
  std::vector<bool> is_possible(opened.layout.columns.size(), true);
  std::vector<std::unordered_set<std::string>> seen(is_possible.size());
  for (table::Rows rows = opened.layout.rows(opened.header); contains(is_possible, true) && rows.next();) {
    monitor.tick();
    for (std::size_t i = 0; i < is_possible.size(); ++i)
      is_possible[i] = is_possible[i] && i < rows.cells().size() &&
                       !table::is_missing_text(rows.cells()[i]) &&
                       seen[i].emplace(rows.cells()[i].text).second;
  }
  return is_possible;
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

OpenedTable open_table(const KnowledgeBase& kb, Id source) {
  table::Records records = table::open_records(kb.sources.text(source), source);
  table::Layout layout = table::read_header(records, kb, table::Vocabulary(kb), kb.table_options.at(source));
  return {std::move(records), std::move(layout)};
}

IdMap<Id> number_program_tables(const KnowledgeBase& kb) {
  IdMap<Id> numbers(no_id);
  Id count = 0;
  for (const auto& entry : kb.table_options) {
    if (kb.sources.text(entry.first).empty()) numbers.edit(entry.first) = count++;
  }
  return numbers;
}

std::vector<TableView> view_tables(const KnowledgeBase& kb, std::size_t most_rows, const RowScore& score,
                                   ResourceMonitor& monitor) {
  std::vector<TableView> views;
  std::deque<OpenedTable> all;
  std::vector<NamedLayout> layouts;
  for (const auto& entry : kb.table_options) {
    if (!kb.sources.text(entry.first).empty())
      layouts.push_back(
          {kb.sources.name(entry.first), &all.emplace_back(open_table(kb, entry.first)).layout});
  }
  for (const OpenedTable& opened : all) {
    const Id source = opened.header.source();
    const TableOptions& options = kb.table_options.at(source);
    const table::Layout& layout = opened.layout;
    const table::Records& records = opened.header;
    TableView& view = views.emplace_back(TableView{kb.sources.name(source), {}, {}});
    const std::vector<bool> could_be_key =
        most_rows > 0 ? find_possible_keys(opened, monitor) : std::vector<bool>(layout.columns.size());
    for (Id i = 0; i < layout.columns.size(); ++i)
      view.columns.push_back({layout.columns[i].header, meaning_of(kb, layout, i),
                              column_choices(kb, layouts, views.size() - 1, i, could_be_key[i])});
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
      std::string individual = individual_of(kb, opened, rows.cells(), view.row_count);
      const double rank = score ? score(individual) : 0;
      if (rank <= least) continue;
      TableView::Row& row = best.emplace_back(rank, TableView::Row{std::move(individual), {}}).second;
      row.number = static_cast<std::uint32_t>(view.row_count - 1);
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

std::optional<std::vector<Id>> rows_of_table(const KnowledgeBase& kb, const std::string& name) {
  std::vector<Id> found;
  bool is_known = false;
  for (const auto& entry : kb.table_options) {
    const Id source = entry.first;
    if (kb.sources.name(source) != name && !kb.sources.name(source).ends_with('/' + name)) continue;
    is_known = true;
    if (kb.sources.text(source).empty()) {
      for (const Id individual : kb.individuals.stated()) {
        if (kb.row_of[individual].source == source) found.push_back(individual);
      }
      continue;
    }
    const OpenedTable opened = open_table(kb, source);
    std::size_t count = 0;
    for (table::Rows rows = opened.layout.rows(opened.header); rows.next();)
      found.push_back(kb.individuals.find(individual_of(kb, opened, rows.cells(), ++count)));
  }
  std::erase_if(found,
                [&](Id individual) { return individual == no_id || !kb.individuals.is_stated(individual); });
  sort_unique(found);
  return is_known ? std::optional(std::move(found)) : std::nullopt;
}

void keep_columns(const KnowledgeBase& kb, ScoreTable& scores) {
  const std::vector<std::string>& names = scores.least.individuals;
  scores.origins.resize(names.size());
  scores.kept_cells.resize(names.size());
  IdMap<Id> index_of(no_id);
  const IdMap<Id> program_table_of = number_program_tables(kb);
  for (Id i = 0; i < names.size(); ++i) {
    const Id individual = kb.individuals.find(names[i]);
    index_of.edit(individual) = i;
    const Place row = kb.row_of[individual];
    if (program_table_of[row.source] != no_id)
      scores.origins[i] = {program_table_of[row.source], kb.sources.line_of(row) - 2};
  }
  // Several tables may each give an individual some columns.
  for (const auto& entry : kb.table_options) {
    if (kb.sources.text(entry.first).empty()) continue;
    const OpenedTable opened = open_table(kb, entry.first);
    if (opened.layout.shape != table::Layout::individuals) continue;
    const std::vector<table::Column>& columns = opened.layout.columns;
    std::vector<std::size_t> places;
    std::size_t count = 0;
    for (table::Rows rows = opened.layout.rows(opened.header); rows.next();) {
      const Id index = index_of[kb.individuals.find(individual_of(kb, opened, rows.cells(), ++count))];
      if (index == no_id) continue;
      for (std::vector<std::string>& headers = scores.kept_headers; places.size() < columns.size();) {
        const std::string& header = columns[places.size()].header;
        places.push_back(
            static_cast<std::size_t>(std::find(headers.begin(), headers.end(), header) - headers.begin()));
        if (places.back() == headers.size()) headers.push_back(header);
      }
      std::vector<std::string>& cells = scores.kept_cells[index];
      cells.resize(scores.kept_headers.size());
      for (std::size_t i = 0; i < std::min(places.size(), rows.cells().size()); ++i)
        cells[places[i]] = table::unguarded(rows.cells()[i].text);
    }
  }
}

}  // namespace sfumato
