// Rows that only multiply are linear in the logarithms of their terms. A logarithm is no fraction, so the
// linear program only suggests which rows clash, or which are tight. Their constants are then multiplied out
// exactly.
//
// A ⊕ is not linear there. To find a solution it is replaced by its tangent, again and again, as in Newton's
// method.
#pragma once

#include "solver/cdcl/store.hpp"

namespace sfumato {

struct LogarithmicVerdict {
  bool is_solved = false;             ///< If so, the values have been moved.
  bool is_refuted = false;            ///< If so, the clash has been reported.
  std::optional<Literal> decision{};  ///< that a refutation needs first

  [[nodiscard]] bool is_progress() const { return is_solved || is_refuted || decision; }
};

/// Seeks values that mend a broken product row and break no other, with the goal as great as it can then be.
LogarithmicVerdict solve_in_logarithms(Store& store, Id row, Var goal, ResourceMonitor& monitor);
/// Leaves out the rows of other kinds. If the rest clash, it reports that.
bool is_refuted_in_logarithms(Store& store, Id row, ResourceMonitor& monitor);

}  // namespace sfumato
