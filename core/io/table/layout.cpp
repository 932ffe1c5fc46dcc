#include "io/table/layout.hpp"

#include <fmt/format.h>
#include <set>

namespace sfumato::table {

namespace {

constexpr std::array<std::string_view, 3> id_headers{"id", "individual", "name"};

std::size_t filled_cells(const Records& records) {
  return static_cast<std::size_t>(std::count_if(records.cells().begin(), records.cells().end(),
                                                [](const Cell& cell) { return !cell.text.empty(); }));
}

/// A title is a record with fewer cells than the one that the table starts with, and no word that is known.
void find_header(Records& records, const Vocabulary& vocabulary, const TableOptions& options) {
  constexpr std::size_t longest_title = 20;
  const auto is_known = [&](const Cell& cell) {
    const std::string word = loosely(cell.text);
    return contains(id_headers, word) || word == "subject" ||
           (!word.empty() && cell.text == options.id_column) ||
           vocabulary.find(cell.text).kind != Word::unknown;
  };
  std::size_t widest = 0;
  Records ahead = records.rest();
  for (std::size_t i = 0; i < longest_title && ahead.next(); ++i)
    widest = std::max(widest, filled_cells(ahead));
  while (records.next()) {
    const std::vector<Cell>& cells = records.cells();
    const std::size_t filled = filled_cells(records);
    if (filled == widest || (cells.size() >= widest && filled + 1 == widest && cells[0].text.empty())) return;
    if (filled > 1 && (std::any_of(cells.begin(), cells.end(), is_known) ||
                       (cells.size() >= widest && 2 * filled > widest)))
      return;
  }
}

/// What a header stands for, if the user has said so.
std::string_view word_of(const Column& column, const TableOptions& options) {
  for (const auto& [header, name] : options.columns) {
    if (loosely(header) == loosely(column.header)) return name;
  }
  return column.header;
}

/// From the headers that have a fixed meaning.
void choose_shape(Layout& layout, const TableOptions& options) {
  const auto find = [&](std::string_view header) {
    const auto found = std::find_if(layout.columns.begin(), layout.columns.end(), [&](const Column& column) {
      return loosely(word_of(column, options)) == loosely(header);
    });
    return found == layout.columns.end() ? nullptr : &*found;
  };
  const auto has = [&](std::string_view header) { return find(header) != nullptr; };
  const auto take = [&](Layout::Shape shape, std::vector<std::pair<std::string_view, Column::Use>> uses) {
    uses.insert(uses.end(), {{"degree", Column::degree}, {"lower", Column::lower_bound}});
    for (const auto& [header, use] : uses) {
      if (Column* column = find(header)) column->use = use;
    }
    layout.shape = shape;
  };
  if (has("individual") && has("concept"))
    return take(Layout::memberships,
                {{"individual", Column::individual}, {"concept", Column::concept_names}});
  if (has("subject") && has("role") && has("object"))
    return take(Layout::edges,
                {{"subject", Column::individual}, {"role", Column::role_name}, {"object", Column::object}});
  Column* id = options.id_column.empty() ? nullptr : find(options.id_column);
  for (const std::string_view header : id_headers) id = id != nullptr ? id : find(header);
  if (id != nullptr) id->use = Column::individual;
}

void match(Column& column, const KnowledgeBase& kb, const Vocabulary& vocabulary,
           const TableOptions& options) {
  const std::string_view text = word_of(column, options);
  const Word word = vocabulary.find(text);
  column.name = word.id;
  if (word.kind == Word::ambiguous)
    throw SyntaxError{
        column.place,
        fmt::format("the header '{}' fits several names of the ontology; spell it as one of them",
                    column.header)};
  if (word.kind == Word::unknown && is_one_of(loosely(text), "type", "class")) {
    column.use = Column::concept_names;
    return;
  }
  if (word.kind == Word::unknown && text != column.header)
    throw SyntaxError{column.place,
                      fmt::format("'{}' is to stand for '{}', which the ontology does not have{}",
                                  column.header, text, vocabulary.hint(text))};
  column.use = word.kind == Word::concept_name ? Column::degree_in
               : word.kind == Word::role       ? Column::neighbour
                                               : Column::value;
  if (column.use != Column::value) return;
  const ValueType type = word.id == no_id ? ValueType::undeclared : kb.role_info[word.id].type;
  if (type == ValueType::literal) column.datatype = datatype_of(kb, word.id);
  column.is_guessed = word.id == no_id || (type == ValueType::literal && column.datatype.empty());
  column.type = type == ValueType::string                                         ? Column::string
                : type == ValueType::boolean || column.datatype == "xsd:boolean"  ? Column::truth
                : column.datatype.starts_with("xsd:date")                         ? Column::date
                : column.datatype.empty() || is_numeric_datatype(column.datatype) ? Column::number
                                                                                  : Column::literal;
}

}  // namespace

Layout read_columns(Records& records, const Vocabulary& vocabulary, const TableOptions& options) {
  records.table() != nullptr ? void(records.next()) : find_header(records, vocabulary, options);
  Layout layout;
  std::set<std::string_view> seen;
  for (const Cell& cell : records.cells()) {
    if (!cell.text.empty() && !seen.insert(cell.text).second)
      throw SyntaxError{records.place(cell), fmt::format("the header '{}' stands twice", cell.text)};
    layout.columns.push_back({std::string(cell.text), records.place(cell)});
  }
  choose_shape(layout, options);
  return layout;
}

void match_columns(Layout& layout, const Records& records, const KnowledgeBase& kb,
                   const Vocabulary& vocabulary, const TableOptions& options) {
  if (layout.shape != Layout::individuals) return;
  for (std::size_t i = 0; i < layout.columns.size(); ++i) {
    Column& column = layout.columns[i];
    if (column.use == Column::individual || column.header.empty()) continue;
    match(column, kb, vocabulary, options);
    if (records.table() == nullptr || !column.is_guessed) continue;
    // A program's column knows its own type: "007" is no number.
    const TableColumn::Kind kind = records.table()->columns[i].kind;
    if (kind != TableColumn::Kind::numbers)
      column.type = kind == TableColumn::Kind::texts ? Column::date : Column::truth;
  }
}

Layout read_header(Records& records, const KnowledgeBase& kb, const Vocabulary& vocabulary,
                   const TableOptions& options) {
  Layout layout = read_columns(records, vocabulary, options);
  match_columns(layout, records, kb, vocabulary, options);
  return layout;
}

char find_decimal_mark(Records records, const Layout& layout) {
  if (records.table() != nullptr) return '.';
  const auto holds_numbers = [](const Column& column) {
    return is_one_of(column.use, Column::degree_in, Column::degree, Column::lower_bound) ||
           (column.use == Column::value && column.type == Column::number);
  };
  char of_new_columns = 0;
  // A column that the ontology knows to be numeric is the better witness, so one is waited for a little.
  for (int patience = 100; patience > 0 && records.next(); patience -= of_new_columns == 0 ? 0 : 1) {
    for (std::size_t i = 0; i < std::min(records.cells().size(), layout.columns.size()); ++i) {
      const std::string_view cell = records.cells()[i].text;
      if (!holds_numbers(layout.columns[i]) ||
          std::none_of(cell.begin(), cell.end(), [](char c) { return c == '.' || c == ','; }))
        continue;
      const bool fits_point = read_number(cell, '.').has_value();
      if (fits_point == read_number(cell, ',').has_value()) continue;
      if (!layout.columns[i].is_guessed) return fits_point ? '.' : ',';
      if (of_new_columns == 0) of_new_columns = fits_point ? '.' : ',';
    }
  }
  return of_new_columns == 0 && records.delimiter() == ',' ? '.' : of_new_columns;
}

}  // namespace sfumato::table
