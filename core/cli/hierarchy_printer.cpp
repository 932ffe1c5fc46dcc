// What classify, instances and realize print.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/output.hpp"

namespace sfumato::cli {
namespace {

/// Columns of names, and then a degree.
class GradedRows {
 public:
  GradedRows(std::ostream& out, Format format, Cells columns, std::string_view between)
      : out_(out), format_(format), between_(between) {
    columns.insert(columns.end(), {"degree", "lower", "upper"});
    if (is_table(format)) print_row(out, format, columns);
  }

  void print(Cells cells, const Degree& degree) {
    if (!is_table(format_)) {
      out_ << fmt::format("{}  {}\n", fmt::join(cells, between_), describe(degree));
      return;
    }
    const std::string lower = degree.lower == 1 ? "1" : fmt::format("{}", degree.lower);
    cells.insert(cells.end(), {degree.is_exact() ? lower : "", lower,
                               degree.is_exact() ? lower : fmt::format("{}", degree.upper)});
    print_row(out_, format_, cells);
  }

 private:
  std::ostream& out_;
  Format format_;
  std::string_view between_;
};

}  // namespace

void print_hierarchy(std::ostream& out, Format format, const Hierarchy& hierarchy) {
  if (format == Format::json) return print_json(out, as_json(hierarchy));
  GradedRows rows(out, format, {"sub", "super"}, " ⊑ ");
  for (const Subsumption& edge : hierarchy.edges)
    rows.print({hierarchy.concepts[edge.sub], hierarchy.concepts[edge.super]}, edge.degree);
}

void print_memberships(std::ostream& out, Format format, const Realization& realization,
                       bool names_concepts) {
  if (format == Format::json) return print_json(out, as_json(realization));
  GradedRows rows(out, format, names_concepts ? Cells{"individual", "concept"} : Cells{"individual"}, "  ");
  constexpr std::size_t widest = 40;
  std::array<std::size_t, 2> widths{};
  for (const Membership& m : realization.memberships) {
    if (is_table(format)) break;
    widths[0] = std::clamp(width_of(realization.individuals[m.individual]), widths[0], widest);
    widths[1] = std::clamp(width_of(realization.concepts[m.concept_index]), widths[1], widest);
  }
  for (const Membership& m : realization.memberships) {
    Cells cells{padded(realization.individuals[m.individual], widths[0])};
    if (names_concepts) cells.push_back(padded(realization.concepts[m.concept_index], widths[1]));
    rows.print(std::move(cells), m.degree);
  }
}

}  // namespace sfumato::cli
