#include "presenter/conflict.hpp"

#include <fmt/format.h>

namespace sfumato::presenter {

namespace {

constexpr std::size_t most_blamed = 12;

std::vector<Citation> find_conflict(Reasoner& reasoner, Control control) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(1);
  control.deadline = std::min(end, control.deadline.value_or(end));
  const Explanation explanation = reasoner.explain("(sat?)", 1, control);
  if (explanation.justifications.empty()) return {};
  const Justification& conflict = explanation.justifications[0];
  return conflict.is_minimal || conflict.axioms.size() <= most_blamed ? conflict.axioms
                                                                      : std::vector<Citation>();
}

}  // namespace

std::string describe_inconsistency(Reasoner& reasoner, const Control& control, const Ways& ways) {
  const std::vector<Citation> axioms = find_conflict(reasoner, control);
  std::string text =
      axioms.empty()
          ? fmt::format("the ontology is inconsistent; {} finds the axioms to blame", ways.to_blame)
          : fmt::format("the ontology is inconsistent, since {}:",
                        axioms.size() == 1 ? "this cannot hold" : "these cannot all hold");
  for (std::size_t i = 0; i < std::min(axioms.size(), most_blamed); ++i)
    text += fmt::format("\n  {}:{}: {:.200}", axioms[i].source.file, axioms[i].source.line, axioms[i].text);
  if (axioms.size() > most_blamed) text += fmt::format("\n  and {} more", axioms.size() - most_blamed);
  const std::vector<std::string> tables = reasoner.summary().scored_tables;
  const auto is_blamed = [&](const std::string& table) {
    return axioms.empty() || std::any_of(axioms.begin(), axioms.end(),
                                         [&](const Citation& axiom) { return axiom.source.file == table; });
  };
  if (const auto table = std::find_if(tables.begin(), tables.end(), is_blamed); table != tables.end())
    text += fmt::format(
        "\nIf the degrees in {} are estimates, {} finds the nearest that fit, and {}{}lists all rows that do "
        "not.",
        *table, ways.to_repair, ways.to_conflicts, ways.to_conflicts.empty() ? "" : " ");
  return text;
}

}  // namespace sfumato::presenter
