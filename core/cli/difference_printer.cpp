#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/output.hpp"

namespace sfumato::cli {
namespace {

std::string signed_text(const Difference::Statement& statement) {
  return fmt::format("{} {}", statement.is_added ? '+' : '-', statement.axiom.text);
}

void print_difference_table(std::ostream& out, Format format, const Difference& difference) {
  print_row(out, format, {"kind", "subject", "concept", "old", "new", "axioms"});
  for (const auto& [is_added, axiom] : difference.statements)
    print_row(out, format, {is_added ? "added" : "removed", "", "", "", "", axiom.text});
  for (const Difference::Change& change : difference.changes) {
    std::vector<std::string_view> causes;
    causes.reserve(change.causes.size());
    for (const std::uint32_t cause : change.causes)
      causes.emplace_back(difference.statements[cause].axiom.text);
    print_row(out, format,
              {std::string(name_of(change.kind)), change.subject, change.name, full_digits(change.before),
               full_digits(change.after), fmt::format("{}", fmt::join(causes, " "))});
  }
}

}  // namespace

void print_difference(std::ostream& out, Format format, const Difference& difference) {
  if (format == Format::json) return print_json(out, as_json(difference));
  if (is_table(format)) return print_difference_table(out, format, difference);
  for (const Difference::Statement& statement : difference.statements) {
    const Location& source = statement.axiom.source;
    out << signed_text(statement)
        << (source.line == 0 ? "" : fmt::format("   {}:{}", source.file, source.line)) << '\n';
  }
  for (const auto& [causes, changes] : group_by_causes(difference)) {
    out << (causes.empty() ? "\nWith no cause named:\n" : "\nBecause of\n");
    for (const std::uint32_t cause : causes) out << signed_text(difference.statements[cause]) << '\n';
    constexpr std::size_t widest = 60;
    std::size_t width = 0;
    for (const Difference::Change* change : changes)
      width = std::clamp(width_of(describe(*change)), width, widest);
    for (const Difference::Change* change : changes)
      out << fmt::format("    {}  {} → {}\n", padded(describe(*change), width), describe(change->before),
                         describe(change->after));
  }
  out << (difference.empty() ? "" : "\n") << "In all: " << describe(difference) << ".\n";
}

}  // namespace sfumato::cli
