// The arithmetic along one edge, for each way that a logic joins an edge and a filler.
#pragma once

#include "tableau/labels.hpp"

namespace sfumato {

/// edge ∘ filler, rounded towards `side` if it must be.
Number across(Link link, const Number& edge, const Number& filler, Side side);

/// Modus ponens: from ∀R.C(x) ≥ `universal` and R(x, y) ≥ `edge`, the bound on C(y).
void detach(Store& store, Link link, Term universal, Term edge, Term filler);
/// target ≥ a ⊗ b
void conjoin(Store& store, Logic logic, Term target, Term a, Term b);
/// The edge of `super` is as strong as its inclusion asks, given a path of this degree.
void include(Store& store, Labels& labels, NodeId from, const GradedRole& super, NodeId to, Term path);

}  // namespace sfumato
