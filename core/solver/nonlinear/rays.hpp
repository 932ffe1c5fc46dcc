// A degree that tends to 1 without reaching it is an unbounded ray in logarithms.
#pragma once

#include "solver/cdcl/store.hpp"

namespace sfumato {

/// Seeks powers of t by which the terms of a solution can be multiplied, for any t between 0 and 1, so that
/// the goal tends to 1. If there are such, it takes so small a t that no smaller one could change the sign of
/// a polynomial in up to `factors` values.
bool move_along_ray(Store& store, Var goal, std::size_t factors, ResourceMonitor& monitor);

}  // namespace sfumato
