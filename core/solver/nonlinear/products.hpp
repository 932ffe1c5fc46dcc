// Product logic's rows, a·b ≥ c and a·b ≤ c, which no linear program can hold.
//
// Propagation multiplies and divides their bounds, which settles most of them. One that is still broken
// is replaced by its envelope over the present bounds (McCormick), refuted in logarithms if it can be, and
// otherwise has a factor split at a value. At that value it is linear, and beside it its envelope is tighter.
#pragma once

#include <map>

#include "solver/cdcl/store.hpp"

namespace sfumato {

/// Two rows that follow from a product row and the bounds of its factors, and equal it where a factor is at a
/// bound.
std::array<Inequality, 2> envelope(const Store& store, const Row& row);

/// What the rows near a product row that only multiply have to say.
struct LogarithmicVerdict {
  bool is_refuted = false;  ///< If so, the clash has been reported.
  bool is_whole = true;     ///< whether no other kind of row is near
  /// For each factor, a value of its variable near which those rows have a solution.
  std::array<std::optional<Rational>, 2> advice{};
};
LogarithmicVerdict solve_in_logarithms(Store& store, Id row, ResourceMonitor& monitor);

/// Whether both factors are known to more digits than any answer has. If the row is still broken, it seems to
/// hold only at a root, which is no fraction, and splitting would go on for ever.
bool is_past_splitting(const Store& store, const Row& row);

/// The places at which factors have been split. A split holds in any case, so it serves every later search.
class Splits {
 public:
  /// The branch to take next for a broken row; nothing if a new split must be propagated first.
  std::optional<Literal> next_branch(Store& store, const Row& row, const LogarithmicVerdict& verdict);

 private:
  std::map<std::pair<Var, Rational>, Id> choices_;
};

/// A trial value can double its digits with each product too. A very long one goes a little further instead.
Number shortened(Number value, Side towards);

}  // namespace sfumato
