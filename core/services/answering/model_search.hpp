// Searches that are run for what they show: a model to draw or to check, or the constraints of a refutation.
#pragma once

#include <functional>
#include <optional>

#include "engine/model_extraction.hpp"
#include "services/answering/answering.hpp"

namespace sfumato {

/// The whole ABox, with the individuals that only the query names.
Scope whole_scope(const ReasoningContext& context, const Query& query);

/// Searches afresh, over the whole ABox, for the model in which the query's value is most extreme.
/// `look` sees each better model with its forest, or the last forest that was tried if there is none.
/// A stop ends the search and keeps the best model so far.
std::optional<ExtractedModel> examine(ReasoningContext& context, const Query& query, ResourceMonitor& monitor,
                                      const std::function<void(Tableau&, const ExtractedModel*)>& look = {});

/// What a search that tries to pass the query's answer runs into.
struct Refutation {
  OpenForest forest;
  std::set<Id> rows{};
  std::size_t clashes = 0;
};
/// A stop keeps what was met so far.
Refutation trace_refutation(ReasoningContext& context, const Query& query, const Finding& finding,
                            ResourceMonitor& monitor);

/// What the query asks about, evaluated in the model, if it is a degree, a value or an expression.
std::optional<Rational> value_in(const KnowledgeBase& kb, const ExtractedModel& found, const Query& query,
                                 ResourceMonitor& monitor);

}  // namespace sfumato
