#include "io/table/layout.hpp"

#include <fmt/format.h>
#include <set>

#include "io/table/statements.hpp"
#include "kb/rules.hpp"

namespace sfumato::table {

namespace {

constexpr std::array<std::string_view, 3> id_headers{"id", "individual", "name"};

/// Enough rows to tell how a table is laid out.
constexpr int sampled_rows = 1000;

template <class Test>
bool do_all_rows(Records records, Test test) {
  int count = 0;
  for (; count < sampled_rows && records.next(); ++count) {
    if (!test(records.cells())) return false;
  }
  return count > 0;
}

/// R's write.table gives the names of the rows no header. A decimal comma also makes one cell too many, but
/// then the first is not in quotes, and an id or a number.
bool lacks_first_header(const Records& records) {
  const std::vector<Cell>& header = records.cells();
  const bool has_id = std::any_of(header.begin(), header.end(),
                                  [](const Cell& cell) { return contains(id_headers, loosely(cell.text)); });
  bool has_last = false;
  return do_all_rows(
             records.rest(),
             [&](const std::vector<Cell>& cells) {
               has_last |= !cells.back().is_empty();
               const bool is_name = records.delimiter() != ',' || (cells[0].is_quoted && header[0].is_quoted);
               return cells.size() == header.size() + 1 && !cells[0].is_empty() &&
                      (has_id ? is_name && cells[0].is_quoted : is_name || !is_integer(cells[0].text));
             }) &&
         has_last;
}

/// A first column with no header has the rows' names, unless it only counts them.
bool has_row_names(const Records& records) {
  return do_all_rows(records.rest(), [](const std::vector<Cell>& cells) { return !cells[0].is_empty(); }) &&
         !do_all_rows(records.rest(),
                      [](const std::vector<Cell>& cells) { return is_integer(cells[0].text); });
}

/// What a header stands for, if the user has said so.
std::string_view word_of(const Column& column, const TableOptions& options) {
  if (!column.new_name.empty()) return column.new_name;
  for (const auto& [header, name] : options.columns) {
    if (loosely(header) == loosely(column.header)) return name;
  }
  return unguarded(column.header);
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

bool is_read_by_a_rule(const KnowledgeBase& kb, Id feature) {
  for (const datalog::Rule& rule : datalog::rules_of(kb)) {
    for (const datalog::Atom& atom : rule.body) {
      if (atom.kind == datalog::AtomKind::value && atom.role.name() == feature) return true;
    }
  }
  return false;
}

bool is_operand(const KnowledgeBase& kb, Id feature) {
  bool is = false;
  for (const ComputedFeature& computed : kb.closed_world.features)
    Computation::walk(computed.body, [&](const Computation& part) { is |= part.feature == feature; });
  return is;
}

/// The type of a column of values, as far as the ontology tells it.
void choose_type(Column& column, const KnowledgeBase& kb) {
  const Id feature = column.name;
  const ValueType type = feature == no_id ? ValueType::undeclared : kb.role_info[feature].type;
  const std::string datatype = feature == no_id ? "" : datatype_of(kb, feature);
  if (type == ValueType::literal && datatype != any_date) column.datatype = datatype;
  column.is_operand = feature != no_id && is_operand(kb, feature);
  // A feature with no declared type holds numbers if a datatype applies to it, but a rule takes any value.
  column.is_guessed = type == ValueType::undeclared ? datatype.empty() || is_read_by_a_rule(kb, feature)
                                                    : type == ValueType::literal && datatype.empty();
  column.type = type == ValueType::string                                         ? Column::string
                : type == ValueType::boolean || column.datatype == "xsd:boolean"  ? Column::truth
                : column.datatype.starts_with("xsd:date") || datatype == any_date ? Column::date
                : column.datatype.empty() || is_numeric_datatype(column.datatype) ? Column::number
                                                                                  : Column::literal;
}

void match(Column& column, const KnowledgeBase& kb, const Vocabulary& vocabulary, const TableOptions& options,
           const TableStatement* statement) {
  const std::string_view text = word_of(column, options);
  Word word = vocabulary.find(text);
  // All rows are in the table's own concept, so a column of that name says something else.
  if (word.kind == Word::concept_name && statement != nullptr && word.id == statement->concept_name)
    word = {};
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
  if (word.kind == Word::unknown && text != unguarded(column.header) && column.new_name.empty())
    throw SyntaxError{column.place,
                      fmt::format("'{}' is to stand for '{}', which the ontology does not have{}",
                                  column.header, text, vocabulary.hint(text))};
  column.use = word.kind == Word::concept_name ? Column::degree_in
               : word.kind == Word::role       ? Column::neighbour
                                               : Column::value;
  if (column.use == Column::value) choose_type(column, kb);
}

}  // namespace

Layout read_columns(Records& records, const TableStatement* statement, const Vocabulary& vocabulary,
                    const TableOptions& options) {
  Layout layout;
  layout.statement = statement;
  const auto is_known = [&](std::string_view text) {
    const std::string word = loosely(text);
    const auto is_matched = [&](const auto& column) { return loosely(column.first) == word; };
    return contains(id_headers, word) ||
           is_one_of(word, "subject", "role", "object", "concept", "degree", "type", "class") ||
           (!word.empty() && text == options.id_column) || vocabulary.find(text).kind != Word::unknown ||
           std::any_of(options.columns.begin(), options.columns.end(), is_matched) ||
           (statement != nullptr && names_header(*statement, text));
  };
  records.table() != nullptr ? void(records.next()) : find_header(records, is_known, layout.warnings);
  if (records.table() == nullptr && lacks_first_header(records))
    layout.columns.push_back({"", records.place(records.cells()[0])});
  std::set<std::string_view> seen;
  for (const Cell& cell : records.cells()) {
    if (!cell.text.empty() && !seen.insert(cell.text).second)
      throw SyntaxError{records.place(cell), fmt::format("the header '{}' stands twice", cell.text)};
    layout.columns.push_back({std::string(cell.text), records.place(cell)});
  }
  if (statement != nullptr) {
    apply_statement(layout);
    return layout;
  }
  choose_shape(layout, options);
  if (layout.name_column() == no_id && layout.columns[0].header.empty() && has_row_names(records))
    layout.columns[0].use = Column::individual;
  return layout;
}

void match_columns(Layout& layout, const Records& records, const KnowledgeBase& kb,
                   const Vocabulary& vocabulary, const TableOptions& options) {
  if (layout.shape != Layout::individuals) return;
  for (std::size_t i = 0; i < layout.columns.size(); ++i) {
    Column& column = layout.columns[i];
    if (is_one_of(column.use, Column::individual, Column::link, Column::skipped) || column.header.empty())
      continue;
    match(column, kb, vocabulary, options, layout.statement);
    if (records.table() == nullptr || !column.is_guessed) continue;
    // A program's column knows its own type: "007" is no number.
    const TableColumn::Kind kind = records.table()->columns[i].kind;
    if (is_one_of(kind, TableColumn::Kind::texts, TableColumn::Kind::truth_values))
      column.type = kind == TableColumn::Kind::texts ? Column::date : Column::truth;
  }
}

Layout read_header(Records& records, const KnowledgeBase& kb, const Vocabulary& vocabulary,
                   const TableOptions& options) {
  Layout layout =
      read_columns(records, find_statement(kb, kb.sources.name(records.source())), vocabulary, options);
  match_columns(layout, records, kb, vocabulary, options);
  return layout;
}

Id Layout::name_column() const {
  if (!key.empty()) return key[0];
  const auto found = std::find_if(columns.begin(), columns.end(),
                                  [](const Column& column) { return column.use == Column::individual; });
  return found == columns.end() ? no_id : static_cast<Id>(found - columns.begin());
}

SyntaxError bad_cell(const Column& column, const Cell& cell, std::string_view why) {
  constexpr std::size_t longest = 60;
  return {{column.place.source, cell.offset},
          fmt::format("in the column '{}', '{:.{}}' {}", column.header,
                      cell.number ? fmt::format("{}", *cell.number) : std::string(cell.text), longest, why)};
}

}  // namespace sfumato::table
