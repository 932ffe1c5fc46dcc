#pragma once

#include "solver/cdcl/store.hpp"

namespace sfumato {

/// Moves values until `row` holds (unless it is `no_id`), breaking no other row in force,
/// and with `goal` (unless it is `no_id`) as great as those rows allow. If no values will do, it
/// reports the clash to the store and returns false.
///
/// GLPK sees only the rows near `row`, and more of them only while its solution breaks one.
bool optimise_near(Store& store, Id row, Var goal, ResourceMonitor& monitor);

/// Tries to find the store's clash again with no bound that a guess has tightened. A clause that names
/// guesses rules out just those, and a long sum offers exponentially many. False if the clash stays as it is.
bool generalise_clash(Store& store, ResourceMonitor& monitor);

}  // namespace sfumato
