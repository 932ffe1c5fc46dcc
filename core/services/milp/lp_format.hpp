#pragma once

#include <functional>

#include "services/milp/program.hpp"

namespace sfumato::milp {

/// The program in CPLEX LP format, with its first column as the objective. `heading` becomes a comment, and
/// so does what `cite` says of the axiom of each run of rows.
std::string write_lp(const PlainProgram& program, bool maximises, const std::vector<std::string>& heading,
                     const std::function<std::string(Place)>& cite);

}  // namespace sfumato::milp
