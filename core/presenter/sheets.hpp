// Tables that both front ends show in the same way: comparisons, and closer looks.
#pragma once

#include "presenter/partitions.hpp"
#include "sfumato/reasoner.hpp"

namespace sfumato::presenter {

struct Sheet {
  struct Row {
    std::vector<std::string> cells;
    std::optional<Degree> degree{};            ///< of its last cell, to be drawn as a bar
    std::string query{};                       ///< that "why?" asks
    std::uint32_t line = 0;                    ///< of the statement that it is about
    std::vector<double> keys{};                ///< that its first cells sort by, where they are not NaN
    std::string individual{};                  ///< that it is about
    std::vector<TableView::Choice> choices{};  ///< to take the place of its last cell
    std::vector<std::uint32_t> marked{};       ///< the cells that a repair changed
    std::string conflict{};                    ///< "sofa changes by 0.2, since it breaks"
    std::vector<std::uint32_t> broken{};       ///< those axioms, as rows of `TableSheets::axioms`
    std::optional<Fix> fix{};                  ///< that "Apply" makes
    bool weakens = false;
  };

  std::string title;
  std::vector<std::string> columns{};
  std::vector<Row> rows{};
  std::string note{};
};

/// The answers under each of the five logics. None takes more than a few seconds; its cells are then bounds.
Sheet compare_logics(const Inputs& inputs, Options options, const std::vector<std::string>& queries,
                     const Control& control);
/// What absorption buys: the general axioms, nodes and branches that a query takes under each set of rules.
Sheet compare_rule_sets(const Inputs& inputs, Options options, const std::string& query,
                        const Control& control);
/// The axioms that the rule would give, or why it may not be applied.
std::string outcome_of(const RuleTrial& trial);
Sheet list_trials(const std::vector<RuleTrial>& trials);
/// The problems, each with its fixes below it. Without rows if there is none; the note sums them up.
Sheet list_problems(const CheckReport& report);
/// What has changed since `older` stood in the place of the first of the inputs.
Sheet compare_versions(Reasoner& reasoner, Inputs inputs, const Options& options, Source older,
                       const Control& control);
/// A column for each variable; for a class expression, its relatives.
Sheet list_solutions(Reasoner& reasoner, const std::string& query, const Control& control);
/// The papers' program, a line in each row.
Sheet list_program(Reasoner& reasoner, const std::string& query, const Control& control);
/// Of all entities, or of the one with this name.
Sheet list_statements(const Outline& outline, std::string_view name = {});

/// No sheet is longer.
inline constexpr std::size_t most_listed_rows = 50'000;
/// Empty if there is none.
std::string first_error(const std::vector<Diagnostic>& diagnostics);

/// One table of the ontology, with the degree of each row in a concept.
struct TableSheets {
  std::vector<std::string> tables;    ///< all that there are
  std::vector<std::string> concepts;  ///< that are worth choosing, the one that varies most first
  std::string ranked_by;
  Sheet columns;
  Sheet rows;
  bool has_scores = false;
  /// If so, `rows` are the repaired ones, worst first, and this has the axioms that they break.
  bool is_repaired = false;
  Sheet axioms{};
};
/// Where a name is not among those on offer, the first is taken. By default it `repairs` a table of scores if
/// the ontology is inconsistent.
TableSheets list_table(Reasoner& reasoner, const std::string& table, const std::string& ranked_by,
                       const Control& control, std::optional<bool> repairs = std::nullopt);

}  // namespace sfumato::presenter
