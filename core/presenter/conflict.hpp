// What to say when an ontology is inconsistent.
#pragma once

#include "sfumato/reasoner.hpp"

namespace sfumato::presenter {

/// "the ontology is inconsistent", and then a line for each axiom or row to blame. If they take more than a
/// moment to find, it says that `way` finds them.
std::string describe_inconsistency(Reasoner& reasoner, const Control& control, std::string_view way);

/// For the page and the app.
inline constexpr std::string_view asking_why = "“why?” beside any answer";

}  // namespace sfumato::presenter
