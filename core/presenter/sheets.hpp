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
/// A column for each variable.
Sheet list_solutions(Reasoner& reasoner, const std::string& query, const Control& control);
/// The papers' program, a line in each row.
Sheet list_program(Reasoner& reasoner, const std::string& query, const Control& control);
/// Of all entities, or of the one with this name.
Sheet list_statements(const Outline& outline, std::string_view name = {});

/// One table of the ontology, with the degree of each row in a concept.
struct TableSheets {
  std::vector<std::string> tables;    ///< all that there are
  std::vector<std::string> concepts;  ///< that are worth choosing, the one that varies most first
  std::string ranked_by;
  Sheet columns;
  Sheet rows;
};
/// Where a name is not among those on offer, the first is taken.
TableSheets list_table(Reasoner& reasoner, const std::string& table, const std::string& ranked_by,
                       const Control& control);

}  // namespace sfumato::presenter
