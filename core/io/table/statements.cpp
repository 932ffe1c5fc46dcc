#include "io/table/statements.hpp"

#include <fmt/format.h>

#include "io/table/row_reader.hpp"
#include "io/text/suggestion.hpp"

namespace sfumato::table {

namespace {

/// By its header, exactly or loosely, or else by its new name.
Id find_column(const Layout& layout, const TableStatement::Word& word) {
  const auto find = [&](auto is_it) {
    return static_cast<Id>(std::find_if(layout.columns.begin(), layout.columns.end(), is_it) -
                           layout.columns.begin());
  };
  for (const Id found :
       {find([&](const Column& column) { return column.header == word.text; }),
        find([&](const Column& column) { return column.new_name == word.text; }),
        find([&](const Column& column) { return loosely(column.header) == loosely(word.text); })}) {
    if (found < layout.columns.size()) return found;
  }
  std::vector<std::string_view> headers;
  headers.reserve(layout.columns.size());
  for (const Column& column : layout.columns) headers.emplace_back(column.header);
  throw SyntaxError{word.place,
                    fmt::format("the table '{}' has no column '{}'{}", layout.statement->name.text, word.text,
                                suggest(word.text, headers))};
}

std::vector<Id> find_columns(const Layout& layout, const std::vector<TableStatement::Word>& words) {
  std::vector<Id> columns;
  columns.reserve(words.size());
  for (const TableStatement::Word& word : words) columns.push_back(find_column(layout, word));
  return columns;
}

SyntaxError dangling_link(const KnowledgeBase& kb, const TableStatement::Link& link, Place place,
                          std::vector<Id> keys) {
  const std::size_t edges = keys.size();
  const std::string& first = kb.individuals[keys[0]];
  sort_unique(keys);
  return {place, fmt::format(
                     "{} of the links along '{}' lead{} to no row of '{}': {}{}; the edges stay, and nothing "
                     "else is known of their ends",
                     edges, kb.roles[link.role], edges == 1 ? "s" : "", link.table.text, first,
                     keys.size() == 1 ? "" : fmt::format(" and {} more", keys.size() - 1))};
}

/// The edges of a small table that was read earlier are axioms by now.
void find_edges_into(const KnowledgeBase& kb, Id role, const std::function<void(Id, Place)>& visit) {
  for (const Axiom& assertion : kb.axioms.abox()) {
    if (assertion.kind == AxiomKind::related && assertion.role == Role::named(role))
      visit(assertion.object, assertion.place);
  }
  for (const auto& table : kb.tables) {
    for (const GradedFact& fact : table->facts) {
      if (fact.object != no_id && fact.predicate == role) visit(fact.object, {table->source, fact.offset});
    }
  }
}

}  // namespace

const TableStatement* find_statement(const KnowledgeBase& kb, const std::string& path) {
  if (kb.table_statements.empty()) return nullptr;
  const std::string file = composed(path.substr(path.rfind('/') + 1));
  for (const std::string& name : {file, file.substr(0, file.rfind('.')), stem_of(file)}) {
    if (const TableStatement* exact = kb.table_statement(name)) return exact;
  }
  for (const TableStatement& statement : kb.table_statements) {
    if (loosely(statement.name.text) == loosely(stem_of(file))) return &statement;
  }
  return nullptr;
}

TableOptions options_under(const TableStatement* statement, TableOptions options) {
  if (statement == nullptr) return options;
  if (statement->decimal_mark != DecimalMark::automatic) options.decimal_mark = statement->decimal_mark;
  if (statement->date_order != DateOrder::automatic) options.date_order = statement->date_order;
  return options;
}

bool names_header(const TableStatement& statement, std::string_view header) {
  const auto is_it = [&](const TableStatement::Word& word) { return loosely(word.text) == loosely(header); };
  const auto has_it = [&](const auto& words) { return std::any_of(words.begin(), words.end(), is_it); };
  return has_it(statement.key) || has_it(statement.skipped) ||
         std::any_of(statement.links.begin(), statement.links.end(),
                     [&](const auto& link) { return has_it(link.headers); }) ||
         std::any_of(statement.columns.begin(), statement.columns.end(),
                     [&](const auto& own) { return is_it(own.first); });
}

void apply_statement(Layout& layout) {
  const TableStatement& statement = *layout.statement;
  const std::vector<Column> as_headed = layout.columns;
  for (const auto& [header, name] : statement.columns) {
    Column& column = layout.columns[find_column({.columns = as_headed, .statement = &statement}, header)];
    if (!column.new_name.empty())
      throw SyntaxError{header.place, fmt::format("the column '{}' is renamed twice", header.text)};
    column.new_name = name;
  }
  for (const Id column : find_columns(layout, statement.skipped))
    layout.columns[column].use = Column::skipped;
  layout.key = find_columns(layout, statement.key);
  for (const Id column : layout.key) layout.columns[column].use = Column::individual;
  for (const TableStatement::Link& link : statement.links) {
    const std::vector<Id>& columns = layout.links.emplace_back(find_columns(layout, link.headers));
    if (columns.size() > 1) continue;
    layout.columns[columns[0]].use = Column::link;
    layout.columns[columns[0]].name = link.role;
  }
}

bool name_by_key(std::string_view table, const std::vector<Cell>& cells, const std::vector<Id>& columns,
                 std::string& name) {
  name = table;
  std::string buffer;
  for (const Id& column : columns) {
    if (column >= cells.size() || is_missing_text(cells[column])) return false;
    const std::string_view part = as_name(cells[column].text, buffer);
    name += ':';
    if (columns.size() == 1) {
      name += part;
      continue;
    }
    // Otherwise (a:b, c) and (a, b:c) would be one key.
    for (const char c : as_whole_key(part).value_or(std::string(part))) {
      if (is_one_of(c, ':', '\\') && &column != &columns.back()) name += '\\';
      name += c;
    }
  }
  return true;
}

void refuse_misspelt_table(const KnowledgeBase& kb, const std::vector<Id>& sources) {
  std::vector<std::string> undescribed;
  std::vector<const TableStatement*> used;
  for (const Id source : sources) {
    used.push_back(find_statement(kb, kb.sources.name(source)));
    if (used.back() == nullptr) undescribed.push_back(stem_of(kb.sources.name(source)));
  }
  for (const TableStatement& statement : kb.table_statements) {
    if (statement.has_rows || contains(used, &statement)) continue;
    const std::string hint = suggest(statement.name.text, {undescribed.begin(), undescribed.end()}, 2);
    if (!hint.empty())
      throw SyntaxError{statement.name.place,
                        fmt::format("no table is called '{}'{}", statement.name.text, hint)};
  }
}

Warnings find_dangling_links(const KnowledgeBase& kb, std::size_t fresh, bool is_complete) {
  std::vector<const TableStatement*> described;
  for (const auto& table : std::span(kb.tables).last(fresh))
    described.push_back(find_statement(kb, kb.sources.name(table->source)));
  Warnings warnings;
  for (const TableStatement& statement : kb.table_statements) {
    if (is_complete && !statement.has_rows)
      warnings.push_back(
          {statement.name.place, fmt::format("no table called '{}' was given", statement.name.text)});
    for (const TableStatement::Link& link : statement.links) {
      const TableStatement* target = kb.table_statement(link.table.text);
      if (!statement.has_rows || !target->has_rows ||
          (!contains(described, &statement) && !contains(described, target)))
        continue;
      const std::string prefix = link.table.text + ':';
      std::vector<Id> keys;
      Place first;
      find_edges_into(kb, link.role, [&](Id end, Place place) {
        if (kb.has_row(end) || !kb.individuals[end].starts_with(prefix) ||
            find_statement(kb, kb.sources.name(place.source)) != &statement)
          return;
        if (keys.empty()) first = place;
        keys.push_back(end);
      });
      if (!keys.empty()) warnings.push_back(dangling_link(kb, link, first, std::move(keys)));
    }
  }
  return warnings;
}

}  // namespace sfumato::table
