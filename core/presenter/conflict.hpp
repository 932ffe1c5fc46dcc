// What to say when an ontology is inconsistent.
#pragma once

#include "sfumato/reasoner.hpp"

namespace sfumato::presenter {

/// How a front end's user gets further.
struct Ways {
  std::string_view to_blame;
  std::string_view to_repair;
  std::string_view to_conflicts;
};

/// "the ontology is inconsistent", and then a line for each axiom or row to blame. If they take more than a
/// moment to find, it says how to find them. Where the degrees of a table may be the cause, it points to
/// repair.
std::string describe_inconsistency(Reasoner& reasoner, const Control& control, const Ways& ways);

/// For the page and the app.
inline constexpr Ways asking_why{"“why?” beside any answer", "“Repair” in the Data view", ""};

}  // namespace sfumato::presenter
