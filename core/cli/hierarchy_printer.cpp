// What classify, query, instances, realize, defuzzify and select print.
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

  GradedRows(const GradedRows&) = delete;
  GradedRows& operator=(const GradedRows&) = delete;
  ~GradedRows() { out_ << buffer_; }

  void add_name(std::string_view name, std::size_t width = 0) {
    if (!is_first_) buffer_ += is_table(format_) ? separator() : between_;
    is_first_ = false;
    is_table(format_) ? append_cell(buffer_, format_, name)
                      : void(buffer_.append(name).append(width - std::min(width, width_of(name)), ' '));
  }

  void finish_row(const Degree& degree) {
    // In a ranking, equal degrees follow one another.
    if (ending_.empty() || degree.lower != last_.lower || degree.upper != last_.upper) {
      const std::string lower = is_table(format_) ? fmt::format("{}", degree.lower) : "";
      ending_ = !is_table(format_)
                    ? "  " + describe(degree) + '\n'
                    : fmt::format("{0}{1}{0}{2}{0}{3}\n", separator(), degree.is_exact() ? lower : "", lower,
                                  degree.is_exact() ? lower : fmt::format("{}", degree.upper));
      last_ = degree;
    }
    // The row of ASK has only its degree.
    buffer_.append(ending_, !is_first_ ? 0 : is_table(format_) ? 1 : 2);
    is_first_ = true;
    if (buffer_.size() < 1 << 16) return;
    out_ << buffer_;
    buffer_.clear();
  }

 private:
  [[nodiscard]] std::string_view separator() const { return format_ == Format::csv ? "," : "\t"; }

  std::ostream& out_;
  Format format_;
  std::string_view between_;
  std::string buffer_;
  bool is_first_ = true;
  Degree last_;
  std::string ending_;
};

constexpr std::size_t widest_name = 40;

/// `list_rows` is given a function to call with the cells of each row. For reading, they are aligned.
template <class ListRows>
void print_columns_of(std::ostream& out, Format format, const Cells& headers, const ListRows& list_rows) {
  constexpr std::size_t degree_width = 8;
  std::vector<std::size_t> widths(headers.size(), degree_width);
  const auto measure = [&](const Cells& cells) {
    for (std::size_t i = 0; i < cells.size(); ++i)
      widths[i] = std::max(widths[i], std::min(width_of(cells[i]), widest_name));
  };
  const auto print = [&](const Cells& cells) {
    if (is_table(format)) return print_row(out, format, cells);
    std::string line;
    for (std::size_t i = 0; i < cells.size(); ++i) line.append(padded(cells[i], widths[i])) += "  ";
    out << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
  };
  measure(headers);
  if (!is_table(format)) list_rows(measure);
  print(headers);
  list_rows(print);
}

}  // namespace

void print_hierarchy(std::ostream& out, Format format, const Hierarchy& hierarchy) {
  if (format == Format::json) return print_json(out, as_json(hierarchy));
  GradedRows rows(out, format, {"sub", "super"}, " ⊑ ");
  for (const Subsumption& edge : hierarchy.edges) {
    rows.add_name(hierarchy.concepts[edge.sub]);
    rows.add_name(hierarchy.concepts[edge.super]);
    rows.finish_row(edge.degree);
  }
}

void print_class_query(std::ostream& out, Format format, const ClassQuery& found) {
  if (format == Format::json) return print_json(out, as_json(found));
  constexpr std::size_t widest = 60;
  std::size_t width = 0;
  for (const ClassQuery::Row& row : found.rows) width = std::clamp(width_of(row.name), width, widest);
  GradedRows rows(out, format, {"relation", "name"}, "  ");
  for (const ClassQuery::Row& row : found.rows) {
    rows.add_name(name_of(row.relation), name_of(ClassQuery::Relation::equivalent).size());
    rows.add_name(row.name, width);
    rows.finish_row(row.degree);
  }
}

void print_memberships(std::ostream& out, Format format, const Realization& realization,
                       bool names_concepts) {
  if (format == Format::json) return print_json(out, as_json(realization));
  GradedRows rows(out, format, names_concepts ? Cells{"individual", "concept"} : Cells{"individual"}, "  ");

  std::array<std::size_t, 2> widths{};
  for (const Membership& m : realization.memberships) {
    if (is_table(format)) break;
    widths[0] = std::clamp(width_of(realization.individuals[m.individual]), widths[0], widest_name);
    widths[1] = std::clamp(width_of(realization.concepts[m.concept_index]), widths[1], widest_name);
  }
  for (const Membership& m : realization.memberships) {
    rows.add_name(realization.individuals[m.individual], widths[0]);
    if (names_concepts) rows.add_name(realization.concepts[m.concept_index], widths[1]);
    rows.finish_row(m.degree);
  }
}

void print_selection(std::ostream& out, Format format, const Selection& selection) {
  if (format == Format::json) return print_json(out, as_json(selection));
  std::vector<std::size_t> widths;
  for (const std::string& variable : selection.variables) widths.push_back(1 + width_of(variable));
  for (const Selection::Row& row : selection.rows) {
    for (std::size_t i = 0; !is_table(format) && i < widths.size(); ++i)
      widths[i] = std::max(widths[i], std::min(width_of(selection.values[row.values[i]].text), widest_name));
  }
  if (!is_table(format) && !selection.rows.empty() && !widths.empty()) {
    for (std::size_t i = 0; i < widths.size(); ++i)
      out << padded("?" + selection.variables[i], widths[i]) << "  ";
    out << "degree\n";
  }
  GradedRows rows(out, format, selection.variables, "  ");
  for (const Selection::Row& row : selection.rows) {
    for (std::size_t i = 0; i < widths.size(); ++i)
      rows.add_name(selection.values[row.values[i]].text, widths[i]);
    rows.finish_row(row.degree);
  }
}

void print_wide(std::ostream& out, Format format, const ScoreTable& table) {
  if (format == Format::json) return print_json(out, as_json(table));
  if (table.least.status == Status::inconsistent) return;
  print_columns_of(out, format, table.headers(), [&](const auto& visit) {
    table.for_each_row(is_table(format) ? full_digits : static_cast<std::string (*)(const Degree&)>(describe),
                       visit);
  });
}

void print_defuzzification(std::ostream& out, Format format, const Defuzzification& found) {
  if (format == Format::json) return print_json(out, as_json(found));
  if (found.status == Status::inconsistent) return;
  print_columns_of(out, format, defuzzification_columns(), [&](const auto& visit) {
    const auto brief = [](const std::optional<double>& number) {
      return number ? format_number(*number) : "";
    };
    for (const Defuzzification::Row& row : found.rows)
      visit(is_table(format) ? cells_of(row)
                             : Cells{row.individual, brief(row.value), brief(row.height), row.reason});
  });
}

}  // namespace sfumato::cli
