// Product logic's rows, a·b ≥ c and a·b ≤ c, which no linear program can hold.
//
// Propagation multiplies and divides their bounds, which settles most of them. One that is still broken is
// solved or refuted in logarithms, if the rows around it only multiply. Otherwise it is replaced by its
// envelope over the present bounds (McCormick), and at last has a factor split at a value. At that value it
// is linear, and beside it its envelope is tighter.
#pragma once

#include <map>

#include "solver/cdcl/store.hpp"

namespace sfumato {

/// Two rows that follow from a product row and the bounds of its factors, and equal it where a factor is at a
/// bound.
std::array<Inequality, 2> envelope(const Store& store, const Row& row);

/// Whether both factors are known to more digits than any answer has. If the row is still broken, it seems to
/// hold only at a root, which is no fraction, and splitting would go on for ever.
bool is_past_splitting(const Store& store, const Row& row);

/// The places at which factors have been split. A split holds in any case, so it serves every later search.
class Splits {
 public:
  /// The branch to take next for a broken row; nothing if a new split must be propagated first.
  std::optional<Literal> next_branch(Store& store, const Row& row);

 private:
  std::map<std::pair<Var, Rational>, Id> choices_;
};

/// Moves one variable of a broken product row as far as the row needs, or its bound allows. False if it
/// cannot move.
bool move_to_meet(Store& store, const Row& row, const Coefficient& moved);

}  // namespace sfumato
