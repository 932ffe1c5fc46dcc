// Chooses the forest and the kind of search for one goal.
#pragma once

#include "engine/reasoning_context.hpp"

namespace sfumato {

/// Forests for goals at any element. They may be kept for like goals, which then find much expanded and
/// learnt.
struct ElementForests {
  OpenForest without_abox;
  OpenForest with_abox;
};

/// Narrows `supremum`, looking only at the parts of the ABox that the goal can reach. `only_compares` says
/// that the goal does no arithmetic on degrees. `kept` is only for goals that mention nothing.
void maximise(ReasoningContext& context, const Goal& goal, const Mentions& mentions, bool only_compares,
              Supremum& supremum, ResourceMonitor& monitor, const SearchHooks& hooks = {},
              ElementForests* kept = nullptr);

}  // namespace sfumato
