// Repairs some islands with one copy of the TBox. Those of a group share one program, in which only the
// scores differ.
#pragma once

#include "disjunctive/nearest_point.hpp"
#include "services/least_change/blame.hpp"

namespace sfumato {

struct IslandRepair {
  struct Row {
    Id table;
    Id row;
    Origins axioms{};
  };

  Status status = Status::bounds;  ///< `inconsistent` if no change of scores can mend it
  Reason reason = Reason::none;
  std::optional<Rational> distance{};  ///< of its repair, if one has been found
  double at_least = 0;
  Origins cause{};                ///< if it is inconsistent
  std::vector<Row> conflicts{};   ///< if they are asked for
  std::vector<Rational> exact{};  ///< by score, if they are to be confirmed
  /// New degrees that a text can spell, and a double cannot.
  std::vector<std::pair<Score, Rational>> long_degrees{};
};

/// What all threads read, and where each writes the results of its own islands.
struct RepairJob {
  const Scores& scores;
  const FirmOntology& firm;
  std::function<const Rational&(const Score&)> weight_of;
  bool lists_conflicts = false;
  bool keeps_exact = false;
  /// So that the degrees which follow from them fit into doubles.
  bool rounds_scores = false;
  disjunctive::Effort how = disjunctive::Effort::quick;

  std::vector<IslandRepair> islands{};  ///< by island
  /// By table, and by cell or row. A degree is NaN where it stays.
  std::vector<std::vector<double>> degrees{};
  std::vector<std::vector<double>> changes{};

  std::vector<bool> is_text{};  ///< by table

  /// What the repaired table will say. As a fact it claims no more than the model.
  [[nodiscard]] Rational as_written(const Score& score, const Rational& degree) const;
  [[nodiscard]] std::size_t cell_of(const Score& score) const {
    return score.row * (degrees[score.table].size() / changes[score.table].size()) + score.column;
  }
  template <class Visit>
  void for_each_score(Id island, const Visit& visit) const {
    for (const Id member : firm.members(island)) scores.for_each(member, visit);
  }
};

/// Islands with the same signature.
using IslandGroup = std::vector<Id>;

/// It improves on any repair that they have. A stop keeps the islands so far. `citations` gains the axioms
/// that they name.
void repair_islands(RepairJob& job, const std::vector<IslandGroup>& groups, Citations& citations,
                    ResourceMonitor& monitor);

}  // namespace sfumato
