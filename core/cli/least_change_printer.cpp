#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/output.hpp"

namespace sfumato::cli {
namespace {

constexpr std::size_t most_axioms = 10;

/// Each column but the last is padded to its widest cell.
void print_aligned(std::ostream& out, const std::vector<Cells>& rows) {
  constexpr std::size_t widest = 64;
  std::vector<std::size_t> widths(rows.empty() ? 0 : rows[0].size());
  for (const Cells& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::clamp(width_of(row[i]), widths[i], widest);
  }
  for (const Cells& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) line += padded(row[i], widths[i]) + "  ";
    out << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
  }
}

std::string place_of(const Location& source) {
  return source.line == 0 ? "" : fmt::format("{}:{}", source.file, source.line);
}

}  // namespace

void print_conflicts(std::ostream& out, Format format, Repair repair, std::size_t most) {
  repair.conflicts.resize(std::min(most, repair.conflicts.size()));
  if (format == Format::json) {
    for (RepairedTable& table : repair.tables) table = {table.name};
    return print_json(out, as_json(repair));
  }
  if (is_table(format)) {
    print_row(out, format, conflict_columns());
    for (const Repair::Conflict& conflict : repair.conflicts)
      print_row(out, format, cells_of(repair, conflict));
    return;
  }
  if (repair.conflicts.empty()) return;
  std::vector<Cells> rows{{"individual", "change", "row", "breaks"}};
  for (Repair::Conflict& conflict : repair.conflicts) {
    const std::size_t more = conflict.axioms.size() - std::min(conflict.axioms.size(), most_axioms);
    conflict.axioms.resize(conflict.axioms.size() - more);
    rows.push_back({conflict.individual,
                    conflict.change                           ? format_number(*conflict.change)
                    : conflict.status == Status::inconsistent ? "none helps"
                                                              : "not found",
                    place_of(conflict.source),
                    describe_cause(repair, conflict) + (more > 0 ? fmt::format(" and {} more", more) : "")});
  }
  print_aligned(out, rows);
  if (repair.axioms.empty()) return;
  rows = {{"rows", "place", "axiom"}};
  for (const Repair::BrokenAxiom& broken :
       std::span(repair.axioms).first(std::min(most_axioms, repair.axioms.size())))
    rows.push_back({std::to_string(broken.rows), place_of(broken.axiom.source), broken.axiom.text});
  out << "\nThe axioms that are broken most often:\n";
  print_aligned(out, rows);
  if (repair.axioms.size() > most_axioms)
    out << fmt::format("and {} more\n", repair.axioms.size() - most_axioms);
}

void print_what_if(std::ostream& out, Format format, const WhatIf& found) {
  if (format == Format::json) return print_json(out, as_json(found));
  std::vector<Cells> rows{what_if_columns()};
  for (const WhatIf::Change& change : found.changes) rows.push_back(cells_of(change));
  if (is_table(format)) {
    for (const Cells& row : rows) print_row(out, format, row);
    return;
  }
  if (!found.changes.empty()) print_aligned(out, rows);
  out << (found.changes.empty() ? "" : "\n") << in_words(found) << '\n';
}

void print_contrasts(std::ostream& out, Format format, const std::vector<Contrast>& contrasts) {
  Json all = Json::array();
  if (is_table(format))
    print_row(out, format, {"query", "depth", "part", "first", "second", "difference", "axiom"});
  for (const Contrast& contrast : contrasts) {
    if (format == Format::json) {
      all.push_back(as_json(contrast));
      continue;
    }
    std::vector<Cells> rows{{"", contrast.individuals[0], contrast.individuals[1], ""}};
    for (const Contrast::Part& part : contrast.parts) {
      const auto shown = [](const std::string& side) { return side.empty() ? "–" : side; };
      rows.push_back({std::string(std::size_t{2} * part.depth, ' ') + part.text, shown(part.sides[0]),
                      shown(part.sides[1]), part.axiom ? place_of(part.axiom->source) : ""});
      if (is_table(format))
        print_row(out, format,
                  {contrast.result.answers[0].query, std::to_string(part.depth), part.text, part.sides[0],
                   part.sides[1], fmt::format("{}", part.difference), part.axiom ? part.axiom->text : ""});
    }
    if (is_table(format)) continue;
    out << (&contrast == contrasts.data() ? "" : "\n");
    print_aligned(out, rows);
    if (contrast.stopped != Reason::none) out << "This is incomplete: " << describe(contrast.stopped) << '\n';
  }
  if (format == Format::json) print_json(out, {{"contrasts", std::move(all)}});
}

}  // namespace sfumato::cli
