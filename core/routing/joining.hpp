// One list from two: the snapshot's rows for the untouched individuals, and a part's for the others.
#pragma once

#include "routing/edits.hpp"
#include "sfumato/reasoner.hpp"

namespace sfumato {

Realization joined(const Realization& shared, const Realization& own, const Edits& edits);
Result joined(const Result& shared, Result own, const Edits& edits);

}  // namespace sfumato
