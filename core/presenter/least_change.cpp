#include "presenter/least_change.hpp"

#include <fmt/format.h>

#include <cmath>
#include <unordered_map>

#include "io/fuzzydl/form.hpp"
#include "presenter/conflict.hpp"
#include "presenter/messages.hpp"
#include "sfumato/text.hpp"
#include "values/lexical_forms.hpp"

namespace sfumato::presenter {

namespace {

struct AskedMembership {
  std::string individual;
  std::string expression;
};

std::optional<AskedMembership> membership_in(std::string_view query) {
  const Control unlimited;
  Statistics uncounted;
  ResourceMonitor monitor(unlimited, uncounted);
  std::vector<Form> forms;
  std::vector<SyntaxError> errors;
  scan(query, 0, forms, errors, monitor);
  if (!errors.empty() || forms.size() < 4 || !forms[1].is_keyword("min-instance?") || forms[2].is_bracket())
    return std::nullopt;
  const std::string_view rest = query.substr(forms[3].place.offset);
  return AskedMembership{std::string(forms[2].text), std::string(trimmed(rest.substr(0, rest.rfind(')'))))};
}

std::string describe_conflict(const Repair::Conflict& conflict) {
  if (conflict.status == Status::inconsistent)
    return fmt::format("No change of scores can mend {}, since these cannot all hold", conflict.individual);
  if (!conflict.change) return fmt::format("No repair of {} was found in time", conflict.individual);
  return fmt::format("{} changes by {}{}, {}", conflict.individual, format_number(*conflict.change),
                     conflict.status == Status::bounds ? ", or perhaps less" : "",
                     conflict.axioms.empty() ? "to degrees that it can have" : "since it breaks");
}

void mark_cells(const RepairedTable& table, std::uint32_t number, Sheet::Row& row) {
  auto cell = std::partition_point(table.cells.begin(), table.cells.end(),
                                   [&](const RepairedTable::Cell& own) { return own.row < number; });
  for (; cell != table.cells.end() && cell->row == number; ++cell) {
    row.cells[cell->column] = fmt::format("{} → {}", format_number(cell->from, cell->to),
                                          std::isnan(cell->to) ? "?" : format_number(cell->to, cell->from));
    row.keys[cell->column] = cell->to;
    row.marked.push_back(cell->column);
  }
  const double change = table.changes[number];
  row.cells.push_back(std::isnan(change) ? "–" : format_number(change));
  row.keys.push_back(change);
}

}  // namespace

void list_repair(Reasoner& reasoner, std::size_t table, TableSheets& sheets, const Control& control) {
  sheets.is_repaired = true;
  sheets.rows = {sheets.tables[table]};
  const Repair repair = reasoner.repair({.lists_conflicts = true}, control);
  const auto own = std::find_if(repair.tables.begin(), repair.tables.end(),
                                [&](const RepairedTable& one) { return one.name == sheets.rows.title; });
  std::unordered_map<std::uint32_t, std::size_t> rank_of_row;
  std::unordered_map<std::string_view, double> worst;
  for (std::size_t rank = 0; own != repair.tables.end() && rank < repair.conflicts.size(); ++rank) {
    const Repair::Conflict& conflict = repair.conflicts[rank];
    if (conflict.table != static_cast<std::uint32_t>(own - repair.tables.begin())) continue;
    rank_of_row.emplace(conflict.row, rank);
    worst.emplace(conflict.individual, static_cast<double>(repair.conflicts.size() - rank));
  }
  std::vector<TableView> views =
      reasoner.tables(most_listed_rows, control, [&](const std::string& individual) {
        const auto found = worst.find(individual);
        return found == worst.end() ? 0 : found->second;
      });
  if (views.empty() || own == repair.tables.end()) {
    sheets.rows.note =
        repair.status != Status::inconsistent
            ? std::string(messages::stopped.text)
            : "No change of scores helps: " + describe_inconsistency(reasoner, control, asking_why);
    return;
  }
  TableView& view = views[table];
  const auto rank = [&](const TableView::Row& row) {
    const auto found = rank_of_row.find(row.number);
    return found == rank_of_row.end() ? repair.conflicts.size() : found->second;
  };
  std::stable_sort(view.rows.begin(), view.rows.end(),
                   [&](const TableView::Row& a, const TableView::Row& b) { return rank(a) < rank(b); });
  for (const TableView::Column& column : view.columns) sheets.rows.columns.push_back(column.header);
  sheets.rows.columns.push_back(own->change_header);
  for (TableView::Row& read : view.rows) {
    Sheet::Row& row = sheets.rows.rows.emplace_back(Sheet::Row{
        .cells = std::move(read.cells), .keys = std::move(read.keys), .individual = read.individual});
    // Sixteen digits in each column would push the others out of sight.
    for (std::size_t i = 0; i < row.keys.size(); ++i) {
      if (row.keys[i] > 0 && row.keys[i] < 1) row.cells[i] = format_number(row.keys[i]);
    }
    mark_cells(*own, read.number, row);
    if (rank(read) == repair.conflicts.size()) continue;
    row.conflict = describe_conflict(repair.conflicts[rank(read)]);
    row.broken = repair.conflicts[rank(read)].axioms;
  }
  std::string& note = sheets.rows.note = describe(repair) + '.';
  note[0] = static_cast<char>(std::toupper(note[0]));
  if (view.row_count > view.rows.size())
    note += fmt::format(" These are the worst {} rows.", view.rows.size());
  for (const Diagnostic& diagnostic : repair.diagnostics) {
    if (diagnostic.where.line == 0) note += fmt::format(" Note that {}.", diagnostic.message);
  }
  sheets.axioms = {"Broken axioms", {"The axioms that are broken most often", "Rows"}};
  for (const Repair::BrokenAxiom& broken : repair.axioms)
    sheets.axioms.rows.push_back(
        {.cells = {broken.axiom.text, std::to_string(broken.rows)}, .line = broken.axiom.own_line});
}

Conversion repaired_file(Reasoner& reasoner, const std::string& table, const Control& control) {
  Repair repair = reasoner.repair({}, control);
  for (RepairedTable& own : repair.tables) {
    if (own.name == table) return {std::move(own.text), std::move(repair.diagnostics)};
  }
  return {"", {{Severity::error, {}, table + " could not be repaired", {}}}};
}

bool asks_membership(std::string_view query) { return membership_in(query).has_value(); }

Sheet list_what_if(Reasoner& reasoner, const std::string& query, double degree, bool is_at_most,
                   std::string_view vary, const Control& control) {
  const std::optional<AskedMembership> asked = membership_in(query);
  if (!asked) return {"What would it take?", {}, {}, std::string(messages::no_membership.text)};
  WhatIfOptions options{degree, is_at_most};
  while (!vary.empty()) {
    const std::string_view name = vary.substr(0, vary.find(','));
    vary.remove_prefix(std::min(vary.size(), name.size() + 1));
    if (!trimmed(name).empty()) options.vary.emplace_back(trimmed(name));
  }
  const WhatIf found = reasoner.what_if(asked->individual, asked->expression, options, control);
  Sheet sheet{fmt::format("What would it take for {} to be {}?", asked->individual, asked->expression),
              {},
              {},
              has_errors(found.diagnostics) ? first_error(found.diagnostics) : in_words(found)};
  if (!found.changes.empty()) sheet.columns = {"Name", "From", "To"};
  for (const WhatIf::Change& change : found.changes)
    sheet.rows.push_back({.cells = cells_of(change), .marked = {2}});
  return sheet;
}

Sheet list_contrast(Reasoner& reasoner, const std::string& query, std::string other, const Control& control) {
  const std::optional<AskedMembership> asked = membership_in(query);
  if (!asked) return {"Side by side", {}, {}, std::string(messages::no_membership.text)};
  if (other.empty()) {
    const Realization best = reasoner.instances(asked->expression, {2}, control);
    for (const Membership& own : best.memberships) {
      if (other.empty() && best.individuals[own.individual] != asked->individual)
        other = best.individuals[own.individual];
    }
  }
  Sheet sheet{fmt::format("{} beside {}", asked->individual, other.empty() ? "another" : other)};
  if (other.empty()) return {sheet.title, {}, {}, "No other individual has a degree in it. Name one."};
  const Contrast contrast = reasoner.explain_versus(query, other, control);
  sheet.note = contrast.stopped != Reason::none
                   ? fmt::format("This is incomplete: {}.", describe(contrast.stopped))
               : contrast.result.answers.empty() ? first_error(contrast.result.diagnostics)
               : contrast.parts.empty()          ? "The ontology is inconsistent."
                                                 : "Below each part, what differs most comes first.";
  if (!contrast.parts.empty()) sheet.columns = {"Part", contrast.individuals[0], contrast.individuals[1]};
  for (const Contrast::Part& part : contrast.parts) {
    Sheet::Row& row = sheet.rows.emplace_back(Sheet::Row{{""}});
    for (std::uint32_t level = 0; level < part.depth; ++level) row.cells[0] += "\u2003";
    row.cells[0] += part.text;
    for (const std::string& side : part.sides) row.cells.push_back(side.empty() ? "–" : side);
    if (part.difference != 0) row.marked = {part.difference > 0 ? 1U : 2U};
  }
  return sheet;
}

}  // namespace sfumato::presenter
