#include "presenter/conflict.hpp"

#include <fmt/format.h>

namespace sfumato::presenter {

namespace {

std::vector<std::string> find_conflict(Reasoner& reasoner, Control control) {
  constexpr std::size_t most_listed = 12;
  const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(1);
  control.deadline = std::min(end, control.deadline.value_or(end));
  const Explanation explanation = reasoner.explain("(sat?)", 1, control);
  if (explanation.justifications.empty()) return {};
  const Justification& conflict = explanation.justifications[0];
  if (!conflict.is_minimal && conflict.axioms.size() > most_listed) return {};
  std::vector<std::string> lines;
  for (const Citation& axiom : conflict.axioms) {
    if (lines.size() == most_listed) break;
    lines.push_back(fmt::format("{}:{}: {:.200}", axiom.source.file, axiom.source.line, axiom.text));
  }
  if (conflict.axioms.size() > most_listed)
    lines.push_back(fmt::format("and {} more", conflict.axioms.size() - most_listed));
  return lines;
}

}  // namespace

std::string describe_inconsistency(Reasoner& reasoner, const Control& control, std::string_view way) {
  const std::vector<std::string> lines = find_conflict(reasoner, control);
  if (lines.empty()) return fmt::format("the ontology is inconsistent; {} finds the axioms to blame", way);
  return fmt::format("the ontology is inconsistent, since {}:\n  {}",
                     lines.size() == 1 ? "this cannot hold" : "these cannot all hold",
                     fmt::join(lines, "\n  "));
}

}  // namespace sfumato::presenter
