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

class HeaderReader {
 public:
  HeaderReader(const KnowledgeBase& kb, const Vocabulary& vocabulary, const TableOptions& options)
      : kb_(kb), vocabulary_(vocabulary), options_(options) {}

  Layout read(const Records& records) {
    std::set<std::string_view> seen;
    for (const Cell& cell : records.cells()) {
      if (!cell.text.empty() && !seen.insert(cell.text).second)
        throw SyntaxError{records.place(cell), fmt::format("the header '{}' stands twice", cell.text)};
      layout_.columns.push_back({std::string(cell.text), records.place(cell)});
    }
    if (has("individual") && has("concept"))
      return take(Layout::memberships,
                  {{"individual", Column::individual}, {"concept", Column::concept_names}});
    if (has("subject") && has("role") && has("object"))
      return take(Layout::edges,
                  {{"subject", Column::individual}, {"role", Column::role_name}, {"object", Column::object}});
    Column* id = options_.id_column.empty() ? nullptr : find(options_.id_column);
    for (const std::string_view header : id_headers) id = id != nullptr ? id : find(header);
    if (id != nullptr) id->use = Column::individual;
    for (Column& column : layout_.columns) {
      if (&column != id && !column.header.empty()) match(column);
    }
    return std::move(layout_);
  }

 private:
  /// What a header stands for, if the user has said so.
  [[nodiscard]] std::string_view word_of(const Column& column) const {
    for (const auto& [header, name] : options_.columns) {
      if (loosely(header) == loosely(column.header)) return name;
    }
    return column.header;
  }

  Column* find(std::string_view header) {
    const auto found =
        std::find_if(layout_.columns.begin(), layout_.columns.end(),
                     [&](const Column& column) { return loosely(word_of(column)) == loosely(header); });
    return found == layout_.columns.end() ? nullptr : &*found;
  }
  bool has(std::string_view header) { return find(header) != nullptr; }

  Layout take(Layout::Shape shape, std::vector<std::pair<std::string_view, Column::Use>> uses) {
    uses.insert(uses.end(), {{"degree", Column::degree}, {"lower", Column::lower_bound}});
    for (const auto& [header, use] : uses) {
      if (Column* column = find(header)) column->use = use;
    }
    layout_.shape = shape;
    return std::move(layout_);
  }

  void match(Column& column) {
    const std::string_view text = word_of(column);
    const Word word = vocabulary_.find(text);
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
                                    column.header, text, vocabulary_.hint(text))};
    column.use = word.kind == Word::concept_name ? Column::degree_in
                 : word.kind == Word::role       ? Column::neighbour
                                                 : Column::value;
    if (column.use != Column::value) return;
    const ValueType type = word.id == no_id ? ValueType::undeclared : kb_.role_info[word.id].type;
    if (type == ValueType::literal) column.datatype = datatype_of(kb_, word.id);
    column.is_guessed = word.id == no_id || (type == ValueType::literal && column.datatype.empty());
    column.type = type == ValueType::string                                         ? Column::string
                  : type == ValueType::boolean || column.datatype == "xsd:boolean"  ? Column::truth
                  : column.datatype.starts_with("xsd:date")                         ? Column::date
                  : column.datatype.empty() || is_numeric_datatype(column.datatype) ? Column::number
                                                                                    : Column::literal;
  }

  const KnowledgeBase& kb_;
  const Vocabulary& vocabulary_;
  const TableOptions& options_;
  Layout layout_;
};

}  // namespace

Layout read_header(Records& records, const KnowledgeBase& kb, const Vocabulary& vocabulary,
                   const TableOptions& options) {
  const Table* typed = records.table();
  typed != nullptr ? void(records.next()) : find_header(records, vocabulary, options);
  Layout layout = HeaderReader(kb, vocabulary, options).read(records);
  // A program's column knows its own type: "007" is no number.
  for (std::size_t i = 0; typed != nullptr && i < layout.columns.size(); ++i) {
    const TableColumn::Kind kind = typed->columns[i].kind;
    if (layout.columns[i].is_guessed && kind != TableColumn::Kind::numbers)
      layout.columns[i].type = kind == TableColumn::Kind::texts ? Column::date : Column::truth;
  }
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
