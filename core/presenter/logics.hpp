// The same questions, answered under each of the five logics.
#pragma once

#include "sfumato/reasoner.hpp"

namespace sfumato::presenter {

struct LogicColumn {
  std::string title;
  std::vector<std::string> cells{};  ///< one for each query
  std::string failure{};             ///< why the text cannot be read in this logic, and the cells are dashes
};

/// Reads the sources afresh for each. No logic takes more than a few seconds; its cells are then bounds.
std::vector<LogicColumn> compare_logics(const std::vector<Source>& sources, const Folders& folders,
                                        Options options, const std::vector<std::string>& queries,
                                        Control control, const TableOptions& tables = {});

}  // namespace sfumato::presenter
