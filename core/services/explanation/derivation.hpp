#pragma once

#include "services/answering/answering.hpp"
#include "services/explanation/bound_table.hpp"
#include "services/explanation/premises.hpp"

namespace sfumato {

/// Steps from the module's axioms to the side of the finding that refutations give, the conclusion last.
/// It tries straight ahead, then by contradiction, then by cases. Empty if none of those gets there.
///
/// A graded subsumption is worked out at an element where it is weakest, whose subsumee has `worst_case`.
std::vector<Inference> derive(const Subontology& module, const Finding& finding, const Rational& worst_case,
                              ResourceMonitor& monitor);

}  // namespace sfumato
