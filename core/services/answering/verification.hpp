// Checks of answers by the model checker, which shares no code with the search that found them.
#pragma once

#include "services/answering/model_search.hpp"

namespace sfumato {

/// What the checker makes of a model that the search has drawn.
struct ModelCheck {
  bool is_finite = true;
  bool is_model = false;            ///< of every axiom as it was written
  std::optional<Rational> value{};  ///< of what the query asks about
};

ModelCheck check_model(const KnowledgeBase& kb, const ExtractedModel& found, const Query& query,
                       ResourceMonitor& monitor);

/// Whether the model attains the side of the finding that models give.
Verification verification_of(const Finding& finding, const ModelCheck& check, const Query& query);

/// Whether the closing assertions of the context say what its statements mean. Throws Stopped.
Verification verify_closed_world(ReasoningContext& context, ResourceMonitor& monitor);

/// A verdict for each finding. A stop leaves the rest at `no_model`.
std::vector<Verification> verify(ReasoningContext& context, const Query& query,
                                 const std::vector<Finding>& findings, ResourceMonitor& monitor);

}  // namespace sfumato
