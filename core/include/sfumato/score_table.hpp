// Degrees in a table with a row for each individual, made to be joined back to the data that they came from.
#pragma once

#include "sfumato/hierarchy.hpp"

namespace sfumato {

struct ScoreOptions {
  std::vector<std::string> concepts{};  ///< names; by default, all
  std::string individual{};             ///< by default, all
  std::string of{};                     ///< A concept or a table, to list only its instances or its rows.
  bool keeps_columns = false;           ///< of the tables that came as text
  bool adds_possible = false;           ///< the greatest degree, beside each least one
};

struct ScoreTable {
  /// A row of a table that came as columns. The program still has its cells, so they are not kept.
  struct Origin {
    std::uint32_t table;  ///< among the calls of `add_table` that succeeded
    std::uint32_t row;
  };

  /// With `of` or kept columns, its individuals come in the order of the tables.
  Realization least;
  /// Empty unless asked for. For one individual after another, the greatest degree in each concept.
  std::vector<Degree> possible{};
  bool has_possible = false;

  // These three are set if columns are kept.
  std::vector<std::optional<Origin>> origins{};  ///< by individual
  std::vector<std::string> kept_headers{};
  std::vector<std::vector<std::string>> kept_cells{};  ///< by individual; one may stop short of the headers

  /// "individual", the kept ones, and then one or two for each concept. No two are the same.
  [[nodiscard]] std::vector<std::string> headers() const;
  /// Each individual's index, with the degrees of the last columns.
  void for_each_row(const std::function<void(std::uint32_t, const std::vector<Degree>&)>& visit) const;
  /// The same as the cells of all columns.
  void for_each_row(std::string (*write)(const Degree&),
                    const std::function<void(const std::vector<std::string>&)>& visit) const;
  [[nodiscard]] std::string csv() const;
};

}  // namespace sfumato
