// Least models under DL-safe rules, by semi-naive evaluation (Bancilhon, 1986) over the least model of the
// other axioms. What the rules derive becomes assertions, and the two take turns until neither has more.
// Names that rules, keys or functional roles make one are merged between the turns.
//
// All that is derived holds in every model. Where a candidate agrees with the least model on all that
// the bodies read, it satisfies the rules too.
#pragma once

#include "horn/least_models.hpp"

namespace sfumato::horn {

/// `kb` gains the concepts of computed values. Throws Unsupported.
std::unique_ptr<LeastModels> close_under_rules(KnowledgeBase& kb, const Approximated& approximated,
                                               EdgeCache& edges, unsigned threads, ResourceMonitor& monitor);

}  // namespace sfumato::horn
