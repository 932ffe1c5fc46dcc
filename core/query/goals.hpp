// Queries as goals to be maximised. An infimum is 1 minus the supremum of the complement.
#pragma once

#include <optional>

#include "query/deduction.hpp"

namespace sfumato {

Mentions mentions_of(const KnowledgeBase& kb, const Query& query);

/// The degrees that the supremum of the query's goal must be among, if that is known.
std::vector<Rational> candidates_for(const Deduction& deduction, const Query& query, const Goal& goal);

/// For a query on a degree or on variables; for a defuzzification, its first step. With `may_cut`,
/// the goal is only fit for a search among `candidates_for`.
Goal goal_of(Deduction& deduction, const Query& query, bool may_cut);

/// "The feature has a value within the k1 and k2 of the datatypes that the concept applies to it."
Formula defuzzification_window(Deduction& deduction, const Query& query);

/// The second step of a defuzzification: the feature, or minus it, where the first goal reaches `height`.
Goal extreme_of_maxima(Deduction& deduction, const Query& query, const Goal& first, const Rational& height, bool largest);

}  // namespace sfumato
