// In OWL 2 the operands of an axiom or a connective are a set, and most need two. fuzzyDL has lists, in
// which a repeat counts.
#pragma once

#include "io/owl/structure/terms.hpp"

namespace sfumato::owl {

/// The axiom without the repeats in its own list. Those inside a class expression stay, since under
/// Łukasiewicz's conjunction they count.
TermId without_repeats(Terms& terms, TermId axiom);

/// Axioms that say the same, in which each list is long enough and no operand stands twice. `repeats_count`
/// tells whether A ⊓ A differs from A.
std::vector<TermId> as_legal_axioms(Terms& terms, TermId axiom, bool repeats_count);

}  // namespace sfumato::owl
