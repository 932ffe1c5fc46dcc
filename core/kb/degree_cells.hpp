// Where the degrees of a table stand. As facts they are lower bounds, so a 0 says nothing and is not kept.
// But `repair` takes them as scores, and then a 0 is as good as any.
#pragma once

#include "kb/fact_table.hpp"

namespace sfumato {

struct DegreeCells {
  struct Column {
    Id index;  ///< among the table's columns
    std::string header;
    Id concept_name;  ///< `no_id` in a table with a row for each assertion
  };

  Id source = no_id;
  std::vector<Column> columns{};
  std::vector<Id> offsets{};  ///< by row
  /// These two are for a table of individuals: by row, and by cell. A row that was forgotten has `no_id`.
  std::vector<Id> individuals{};
  std::vector<bool> is_zero{};
  /// For a table of assertions: its rows of degree 0.
  std::vector<GradedFact> zeros{};

  [[nodiscard]] bool lists_assertions() const { return columns[0].concept_name == no_id; }
};

}  // namespace sfumato
