// The degrees nearest to the scores in tables that the ontology allows; see docs/repair.md.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "sfumato/explanation.hpp"

namespace sfumato {

struct RepairOptions {
  /// What a change costs in a column, or in the scores of a concept or role; by default, 1.
  std::vector<std::pair<std::string, double>> weights{};
  bool lists_conflicts = false;
  char delimiter = 0;  ///< of the repaired texts; by default, each table's own
};

/// Rows and columns count from 0, and the header is no row.
struct RepairedTable {
  struct Cell {
    std::uint32_t row;
    std::uint32_t column;
    double from;
    double to;  ///< NaN if it was left empty, since a stop came before any repair of its row
  };

  struct Column {
    std::string header;
    std::vector<double> degrees;  ///< by row; NaN where there is none
  };

  std::string name;
  /// If it came as columns: its place among the calls of `add_table` that succeeded. It then has no text,
  /// but its columns of degrees as they are now.
  std::optional<std::uint32_t> origin{};
  std::vector<Column> columns{};
  std::string text{};             ///< the table as it came, with the repaired degrees and a last column
  std::string change_header{};    ///< of that column: "change", unless that name is taken
  std::vector<double> changes{};  ///< by row; NaN where it was not repaired
  std::vector<Cell> cells{};      ///< those that changed, in order
  /// By index into `cells`: the digits in `text`, where they are more than a double holds.
  std::map<std::size_t, std::string> long_degrees{};
};

struct Repair {
  /// A row that contradicts the ontology.
  struct Conflict {
    std::string individual;
    Location source;                     ///< of the row, or else of a fact that it stands for
    std::optional<std::uint32_t> table;  ///< Nothing if the individual has no scores.
    std::uint32_t row = 0;
    /// `inconsistent` if no change of scores can mend it, and `bounds` if a smaller change might.
    Status status = Status::exact;
    std::optional<double> change{};
    double at_least = 0;  ///< The least change of it and the rows linked to it is no smaller.
    /// Among `axioms`. There are none if its scores only have to be rounded, as in classical logic.
    std::vector<std::uint32_t> axioms{};
  };
  struct BrokenAxiom {
    Citation axiom;
    std::size_t rows = 0;
  };

  /// `inconsistent` if some row cannot be mended. If the axioms have no model even without facts, there are
  /// no tables either.
  Status status = Status::bounds;
  Reason reason = Reason::none;  ///< why some row's change may not be the least
  std::vector<RepairedTable> tables{};
  double change = 0;    ///< of all rows
  double at_least = 0;  ///< No repair changes less.
  std::size_t rows = 0;
  std::size_t changed_rows = 0;
  /// Worst first. Unless they are asked for, only those that were not repaired exactly.
  std::vector<Conflict> conflicts{};
  std::vector<BrokenAxiom> axioms{};  ///< those that most rows break first
  std::vector<Diagnostic> diagnostics{};
  std::size_t left_out = 0;  ///< as in Answer
};

/// "12 of 40 rows changed, by 3.5 in all"
std::string describe(const Repair& repair);
/// The axioms that a row breaks, or why it has none.
std::string describe_cause(const Repair& repair, const Repair::Conflict& conflict);
/// The header, and a conflict as text.
std::vector<std::string> conflict_columns();
std::vector<std::string> cells_of(const Repair& repair, const Repair::Conflict& conflict);

}  // namespace sfumato
