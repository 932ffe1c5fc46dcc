#pragma once

#include <functional>

#include "query/deduction.hpp"

namespace sfumato {

/// Calls `work` for each index below `count`, roughly in order, and reports how many are done.
///
/// Once that has taken a while, further threads join in. Each has a deduction of its own, from a
/// copy of the knowledge base, so they agree on the concepts that exist now but not on formulas.
void for_each_index(Deduction& deduction, std::size_t count, Watch& watch,
                    const std::function<void(Deduction&, std::size_t, Watch&)>& work);

}  // namespace sfumato
