#pragma once

#include "solver/lp/basis.hpp"

namespace sfumato {

/// Has GLPK go on from the basis in floating point, over the unknowns met so far, and takes over the basis
/// that it ends at. That is only advice: the values are worked out exactly, and `goal` is lowered only as far
/// as they prove.
void start_from_glpk(Basis& basis, Id goal, ResourceMonitor& monitor);

}  // namespace sfumato
