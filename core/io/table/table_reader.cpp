#include "io/table/table_reader.hpp"

#include <fmt/format.h>

#include "io/table/row_reader.hpp"
#include "io/table/statements.hpp"
#include "io/text/suggestion.hpp"
#include "sfumato/formats.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato {

namespace table {
namespace {

/// A table whose header has been read.
struct OpenTable {
  Layout layout;
  Records header;
};

void add_tables(KnowledgeBase& kb, std::vector<ReadTable> tables, bool is_complete,
                std::vector<Diagnostic>& diagnostics) {
  const auto warn = [&](Warnings warnings) {
    for (SyntaxError& warning : warnings)
      diagnostics.push_back(
          kb.sources.diagnose(Severity::warning, warning.place, std::move(warning.message)));
  };
  for (ReadTable& table : tables) {
    warn(std::move(table.warnings));
    add_table(kb, std::move(table));
  }
  warn(find_dangling_links(kb, tables.size(), is_complete));
}

/// The options that name a header which no table has.
void refuse_unused(const TableOptions& options, const std::vector<std::string>& headers, Place place) {
  std::vector<std::string> named;
  named.reserve(options.columns.size() + 1);
  for (const auto& column : options.columns) named.push_back(column.first);
  if (!options.id_column.empty()) named.push_back(options.id_column);
  for (const std::string& header : named) {
    if (std::none_of(headers.begin(), headers.end(),
                     [&](const std::string& own) { return loosely(own) == loosely(header); }))
      throw SyntaxError{place, fmt::format("no table has a column '{}'{}", header,
                                           suggest(header, {headers.begin(), headers.end()}))};
  }
}

}  // namespace
}  // namespace table

bool is_table(const Source& source) {
  std::string name = table::loosely(source.name);
  if (name.ends_with(".gz")) name.resize(name.size() - 3);
  if (name.ends_with(".csv") || name.ends_with(".tsv") || name.ends_with(".tab")) return true;
  if (name.ends_with(".fdl")) return false;
  // The first line of any other syntax is a comment, or has a bracket or a colon before any delimiter.
  const std::string_view text = source.text;
  const std::size_t start = std::min(text.size(), text.find_first_not_of(" \r\n"));
  const std::string_view first = text.substr(start, text.find_first_of("\r\n", start) - start);
  const std::size_t delimiter = first.find_first_of(",;\t");
  return delimiter != std::string_view::npos && first.find_first_of("(<:") > delimiter &&
         first.find_first_not_of('\t') != std::string_view::npos &&
         !contains(std::string_view("(%#<@{[/"), first[first.find_first_not_of('\t')]) &&
         text.substr(0, 4096).find("\n(") == std::string_view::npos;
}

std::vector<Diagnostic> read_tables(KnowledgeBase& kb, std::vector<Source> sources,
                                    const TableOptions& options, bool is_complete, ResourceMonitor& monitor) {
  if (sources.empty()) return {};
  std::vector<Diagnostic> diagnostics;
  const table::Vocabulary first_names(kb);
  std::deque<table::OpenTable> tables;
  std::vector<std::string> headers;
  std::vector<Id> ids;
  const auto guard = [&](auto work) {
    try {
      work();
    } catch (SyntaxError& error) {
      diagnostics.push_back(kb.sources.diagnose(Severity::error, error.place, std::move(error.message)));
    }
  };
  for (Source& source : sources) {
    const Id id = ids.emplace_back(kb.sources.add(std::move(source)));
    guard([&] {
      const std::string_view text = kb.sources.text(id);
      if (kb.sources.line_count(id) > 2 * max_table_rows ||
          (kb.sources.line_count(id) > max_table_rows + 100 && text.find('"') == std::string_view::npos))
        table::refuse_size({id, 0});
      table::Records records = table::open_records(text, id);
      if (!records.rest().next()) return;
      table::Layout layout =
          table::read_columns(records, table::find_statement(kb, kb.sources.name(id)), first_names, options);
      tables.push_back({std::move(layout), std::move(records)});
      for (const table::Column& column : tables.back().layout.columns) headers.push_back(column.header);
    });
  }
  if (!tables.empty() && diagnostics.empty())
    guard([&] { table::refuse_unused(options, headers, {tables[0].layout.columns[0].place.source, 0}); });
  guard([&] { table::refuse_misspelt_table(kb, ids); });
  // Tables that name roles and concepts in their cells go first, so that the others' headers find them.
  std::stable_partition(tables.begin(), tables.end(), [](const table::OpenTable& open) {
    return open.layout.shape != table::Layout::individuals;
  });
  std::vector<table::ReadTable> read;
  for (table::OpenTable& open : tables) {
    guard([&] {
      const table::Vocabulary vocabulary(kb);
      table::match_columns(open.layout, open.header, kb, vocabulary, options);
      read.push_back(table::read_rows(kb, std::move(open.layout), open.header, vocabulary, options, monitor));
    });
  }
  if (diagnostics.empty()) table::add_tables(kb, std::move(read), is_complete, diagnostics);
  return diagnostics;
}

std::vector<Diagnostic> read_table(KnowledgeBase& kb, const Table& table, const TableOptions& options,
                                   ResourceMonitor& monitor) {
  const Id source = kb.sources.add_grid(table.name, next_id(table.columns));
  std::vector<Diagnostic> diagnostics;
  try {
    std::vector<std::string> headers;
    for (const TableColumn& column : table.columns) {
      const Place place{source, next_id(headers)};
      if (trimmed(headers.emplace_back(column.header)).empty())
        throw SyntaxError{place, "this column has no header"};
      if (column.size() != table.columns[0].size())
        throw SyntaxError{place, fmt::format("the column '{}' has {} cells, and the first has {}",
                                             column.header, column.size(), table.columns[0].size())};
      if (column.size() > max_table_rows || column.size() * table.columns.size() > max_table_cells)
        table::refuse_size(place);
    }
    if (headers.empty()) throw SyntaxError{{source, 0}, "the table has no columns"};
    table::refuse_unused(options, headers, {source, 0});
    const table::Vocabulary vocabulary(kb);
    table::Records records(table, source);
    table::Layout layout = table::read_header(records, kb, vocabulary, options);
    std::vector<table::ReadTable> read;
    read.push_back(table::read_rows(kb, std::move(layout), records, vocabulary, options, monitor));
    table::add_tables(kb, std::move(read), false, diagnostics);
  } catch (SyntaxError& error) {
    diagnostics.push_back(kb.sources.diagnose(Severity::error, error.place, std::move(error.message)));
  }
  return diagnostics;
}

std::string name_of_row(const std::string& path, std::size_t row) {
  return table::row_name(table::stem_of(path), row);
}

}  // namespace sfumato
