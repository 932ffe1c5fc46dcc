#include "io/table/shared_names.hpp"

#include <fmt/format.h>

#include "io/table/statements.hpp"
#include "kb/literals.hpp"

namespace sfumato::table {

namespace {

/// Says what the one individual cannot have; empty if the rows agree on all that has only one value.
std::string find_conflict(const KnowledgeBase& kb, const FactTable& table, const Layout& layout,
                          const std::vector<bool>& has_one_value, std::size_t first, std::size_t second) {
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    const ValueColumn& column = table.columns[i];
    if (!has_one_value[i] || std::isnan(column.cells[first]) || std::isnan(column.cells[second])) continue;
    const std::array values{value_in(kb, column, first), value_in(kb, column, second)};
    if (values[0] != values[1])
      return fmt::format(", which cannot have both {} and {} in the column '{}'", values[0].lexical_form(),
                         values[1].lexical_form(), layout.columns[column.index].header);
  }
  return "";
}

}  // namespace

Warnings note_rows(KnowledgeBase& kb, const FactTable& table, const Layout& layout) {
  struct Repeat {
    std::size_t count = 0;
    std::size_t row = 0;
    Place earlier{};
  };
  Repeat within;
  Repeat across;
  std::string conflict;
  std::vector<bool> has_one_value;
  for (const ValueColumn& column : table.columns)
    has_one_value.push_back(kb.has_one_value(Role::named(column.feature)));
  for (std::size_t row = 0; row < table.individuals.size(); ++row) {
    const Id individual = table.individuals[row];
    const Place earlier = std::exchange(kb.row_of.edit(individual), {table.source, table.offsets[row]});
    if (earlier.source == no_id) continue;
    if (layout.statement != nullptr &&
        find_statement(kb, kb.sources.name(earlier.source)) == layout.statement) {
      const Place place = kb.row_of[individual];
      throw SyntaxError{place, fmt::format("the key of this row is repeated: {} is {} too",
                                           kb.sources.cite(earlier, place), kb.individuals[individual])};
    }
    const bool is_within = earlier.source == table.source;
    if (!is_within && layout.name_column() != no_id && !is_integer(kb.individuals[individual])) continue;
    Repeat& repeat = is_within ? within : across;
    if (repeat.count++ == 0) repeat = {1, row, earlier};
    if (!is_within || !conflict.empty()) continue;
    const auto first =
        std::lower_bound(table.offsets.begin(), table.offsets.end(), earlier.offset) - table.offsets.begin();
    conflict = find_conflict(kb, table, layout, has_one_value, static_cast<std::size_t>(first), row);
    if (!conflict.empty()) repeat = {repeat.count, row, earlier};
  }

  Warnings warnings;
  for (const Repeat* repeat : {&within, &across}) {
    if (repeat->count == 0) continue;
    const Place place{table.source, table.offsets[repeat->row]};
    const std::string others =
        repeat->count == 1 ? "" : fmt::format(" ({} rows repeat a name)", repeat->count);
    const std::string both = fmt::format(
        "line {}{} and {} are both called '{}'{}, so they are one individual", kb.sources.line_of(place),
        repeat == &across ? " of " + kb.sources.name(table.source) : "",
        kb.sources.cite(repeat->earlier, place), kb.individuals[table.individuals[repeat->row]], others);
    warnings.push_back(
        {place,
         repeat == &within
             ? fmt::format("{}{}; if they are not, name the rows by another column, as with --id", both,
                           conflict)
             : fmt::format(
                   "{}; if they are not, describe each by a table statement, which gives its rows a prefix",
                   both)});
  }
  return warnings;
}

}  // namespace sfumato::table
