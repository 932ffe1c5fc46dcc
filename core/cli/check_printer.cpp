#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/output.hpp"

namespace sfumato::cli {

void print_check(std::ostream& out, Format format, const CheckReport& report) {
  if (format == Format::json) return print_json(out, as_json(report));
  if (format == Format::markdown) return void(out << as_markdown(report));
  if (is_table(format)) print_row(out, format, {"kind", "subject", "root", "file", "line", "message"});
  for (const Problem& problem : report.problems) {
    if (!is_table(format)) {
      std::vector<Line> lines = as_tree(problem);
      if (problem.where.line > 0 && problem.justification.axioms.empty())
        lines[0].text += fmt::format("   {}:{}", problem.where.file, problem.where.line);
      print_tree(out, lines);
      continue;
    }
    const std::string kind(problem_kinds.at(static_cast<std::size_t>(problem.kind)).name);
    print_row(
        out, format,
        {kind, problem.subject, "", problem.where.file, std::to_string(problem.where.line), problem.message});
    for (const std::string& name : problem.inheritors)
      print_row(out, format, {kind, name, problem.subject, "", "", ""});
  }
  if (!is_table(format))
    out << (report.problems.empty() ? "" : "\n") << "Found " << describe(report) << ".\n";
}

}  // namespace sfumato::cli
