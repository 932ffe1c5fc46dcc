// Queries as goals to be maximised. An infimum is 1 minus the supremum of the complement.
#pragma once

#include <optional>

#include "engine/reasoning_context.hpp"

namespace sfumato {

Mentions mentions_of(const KnowledgeBase& kb, const Query& query);

/// Whether neither the ontology nor the query does arithmetic on degrees.
bool is_order_query(const ReasoningContext& context, const Query& query);

/// For a query on a degree or on variables; for a defuzzification, its first step. With `may_cut`,
/// the goal is only fit for a search among the relevant degrees.
Goal goal_of(ReasoningContext& context, const Query& query, bool may_cut);

/// "The feature has a value within the k1 and k2 of a datatype that the concept applies to it."
Formula defuzzification_window(ReasoningContext& context, const Query& query);

/// The second step of a defuzzification: the feature, or minus it, where the first goal reaches `height`.
Goal extreme_of_maxima(ReasoningContext& context, const Query& query, const Goal& first,
                       const Rational& height, bool largest);

}  // namespace sfumato
