// A repair as the tables that came, and in words.
#include <fmt/compile.h>
#include <fmt/format.h>

#include <cmath>

#include "io/table/vocabulary.hpp"
#include "sfumato/text.hpp"
#include "view/views.hpp"

namespace sfumato {

namespace {

constexpr std::size_t most_named_rows = 100;

/// One that reading the table again takes for no name of the ontology.
std::string name_change_column(const KnowledgeBase& kb, const std::vector<std::string>& headers) {
  const table::Vocabulary vocabulary(kb);
  std::string name = "change";
  for (int suffix = 2; vocabulary.find(name).kind != table::Word::unknown || contains(headers, name);
       ++suffix)
    name = fmt::format("change_{}", suffix);
  return name;
}

class TableWriter {
 public:
  TableWriter(char delimiter, std::string& text) : delimiter_(delimiter), text_(text) {}

  void add_text(const table::Cell& cell) {
    const auto is_plain = [](char c) {
      return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '.' || c == '_';
    };
    // Quotes tell the text NA from a missing cell.
    const bool keeps_quotes = cell.is_quoted && !cell.text.empty();
    if (!keeps_quotes && std::all_of(cell.text.begin(), cell.text.end(), is_plain)) {
      (text_ += cell.text) += delimiter_;
      return;
    }
    const std::string safe = csv_cell(std::string(cell.text));
    const bool needs_quotes =
        keeps_quotes || cell.text.find_first_of(std::array{delimiter_, '"', '\r', '\n', '\0'}.data()) !=
                            std::string_view::npos;
    const bool has_quotes = safe.starts_with('"');
    // A decimal comma needs none between semicolons or tabs.
    const bool drops_quotes = has_quotes && !needs_quotes && delimiter_ != ',';
    text_ += drops_quotes                  ? safe.substr(1, safe.size() - 2)
             : needs_quotes && !has_quotes ? '"' + safe + '"'
                                           : safe;
    text_ += delimiter_;
  }

  void add_number(double number, bool has_comma) {
    add_digits(std::isnan(number) ? "" : fmt::format(FMT_COMPILE("{}"), number), has_comma);
  }

  void add_digits(std::string digits, bool has_comma) {
    if (has_comma) std::replace(digits.begin(), digits.end(), '.', ',');
    add_text({digits, 0});
  }

  void end_row() { text_.back() = '\n'; }

 private:
  char delimiter_;
  std::string& text_;
};

void write_table(const KnowledgeBase& kb, const DegreeCells& degrees, char delimiter, RepairedTable& repaired,
                 ResourceMonitor& monitor) {
  const OpenedTable opened = open_table(kb, degrees.source);
  const char own = opened.header.delimiter();
  if (delimiter == 0) delimiter = own == '\n' ? ',' : own;
  repaired.text.reserve(kb.sources.text(degrees.source).size() + 12 * repaired.changes.size());
  TableWriter writer(delimiter, repaired.text);
  std::vector<std::string> headers;
  for (const table::Column& column : opened.layout.columns)
    writer.add_text({headers.emplace_back(column.header), 0});
  writer.add_text({repaired.change_header = name_change_column(kb, headers), 0});
  writer.end_row();
  auto changed = repaired.cells.begin();
  bool has_commas = false;
  Id row = 0;
  for (table::Rows rows = opened.layout.rows(opened.header); rows.next(); ++row) {
    monitor.tick();
    const std::vector<table::Cell>& cells = rows.cells();
    for (std::size_t i = 0; own != ',' && !has_commas && i < degrees.columns.size(); ++i)
      has_commas = contains(cells[degrees.columns[i].index].text, ',');
    for (Id column = 0; column < headers.size(); ++column) {
      const bool has_changed =
          changed != repaired.cells.end() && changed->row == row && changed->column == column;
      if (!has_changed) {
        writer.add_text(column < cells.size() ? cells[column] : table::Cell{"", 0});
        continue;
      }
      const auto digits =
          repaired.long_degrees.find(static_cast<std::size_t>(changed - repaired.cells.begin()));
      digits == repaired.long_degrees.end() ? writer.add_number(changed->to, has_commas)
                                            : writer.add_digits(digits->second, has_commas);
      ++changed;
    }
    writer.add_number(repaired.changes.at(row), has_commas);
    writer.end_row();
  }
}

void warn_of_rows(const KnowledgeBase& kb, Repair& repair) {
  std::size_t count = 0;
  for (const Repair::Conflict& conflict : repair.conflicts) {
    if (conflict.status == Status::exact || ++count > most_named_rows) continue;
    std::string message =
        conflict.status == Status::inconsistent
            ? fmt::format("no change of scores can mend '{}': {}", conflict.individual,
                          describe_cause(repair, conflict))
        : conflict.change
            ? fmt::format(
                  "'{}' changed by {}, and a smaller change may do, but none below {} for it and its linked "
                  "rows",
                  conflict.individual, format_number(*conflict.change), format_number(conflict.at_least))
            : fmt::format("no repair of '{}' was found, so its scores are left empty", conflict.individual);
    repair.diagnostics.push_back({Severity::warning, conflict.source, std::move(message), {}});
  }
  const auto is_graded = [](const RepairedTable& table) {
    return std::any_of(table.cells.begin(), table.cells.end(),
                       [](const RepairedTable::Cell& cell) { return cell.from > 0 && cell.from < 1; });
  };
  if (kb.logic == Logic::classical && std::any_of(repair.tables.begin(), repair.tables.end(), is_graded))
    repair.diagnostics.insert(
        repair.diagnostics.begin(),
        {Severity::warning,
         {},
         "the ontology is classical, so each score becomes 0 or 1; to keep degrees, choose "
         "another logic, such as lukasiewicz",
         {}});
}

}  // namespace

void view_repair(const KnowledgeBase& kb, char delimiter, Repair& repair, ResourceMonitor& monitor) {
  const IdMap<Id> origins = number_program_tables(kb);
  for (std::size_t i = 0; i < repair.tables.size(); ++i) {
    const DegreeCells& degrees = *kb.degree_cells[i];
    RepairedTable& table = repair.tables[i];
    if (origins[degrees.source] == no_id) {
      write_table(kb, degrees, delimiter, table, monitor);
    } else {
      table.origin = origins[degrees.source];
      table.change_header = name_change_column(kb, {});
    }
  }
  warn_of_rows(kb, repair);
}

std::string describe(const Repair& repair) {
  const auto beyond =
      std::count_if(repair.conflicts.begin(), repair.conflicts.end(),
                    [](const Repair::Conflict& row) { return row.status == Status::inconsistent; });
  std::string text =
      repair.changed_rows == 0
          ? (repair.status == Status::exact ? "no row contradicts the ontology" : "no row changed")
          : fmt::format("{} of {} row{} changed, by {} in all", repair.changed_rows, repair.rows,
                        repair.rows == 1 ? "" : "s", format_number(repair.change));
  if (repair.reason != Reason::none)
    text += fmt::format(
        "; the least change is {} or more ({})", format_number(repair.at_least),
        repair.reason == Reason::no_convergence ? "the search did not finish" : describe(repair.reason));
  if (beyond > 0) text += fmt::format("; {} cannot be mended", beyond);
  return text;
}

std::string describe_cause(const Repair& repair, const Repair::Conflict& conflict) {
  std::vector<std::string_view> texts;
  texts.reserve(conflict.axioms.size());
  for (const std::uint32_t axiom : conflict.axioms) texts.emplace_back(repair.axioms[axiom].axiom.text);
  if (!texts.empty()) return fmt::format("{}", fmt::join(texts, " "));
  return conflict.status == Status::exact
             ? "no axiom: its scores are only rounded to degrees that they can have"
             : "the cause was not found";
}

std::vector<std::string> conflict_columns() {
  return {"individual", "change", "status", "axioms", "file", "line"};
}

std::vector<std::string> cells_of(const Repair& repair, const Repair::Conflict& conflict) {
  return {conflict.individual,
          conflict.change ? fmt::format("{}", *conflict.change) : "",
          std::string(name_of(conflict.status)),
          conflict.axioms.empty() ? "" : describe_cause(repair, conflict),
          conflict.source.file,
          conflict.source.line == 0 ? "" : std::to_string(conflict.source.line)};
}

}  // namespace sfumato
