// One query: check consistency, turn the query into a goal, maximise that, and read the answer off its
// bounds.
#pragma once

#include <optional>
#include <vector>

#include "engine/reasoning_context.hpp"
#include "sfumato/answer.hpp"

namespace sfumato {

/// An answer in fractions. A missing end is infinite.
struct Finding {
  Status status = Status::bounds;
  std::optional<Rational> lower;
  std::optional<Rational> upper;
  Reason reason = Reason::none;
  Id individual = no_id;  ///< in a row of all-instances?
};

/// One finding, or one for each individual. A stop gives the bounds reached.
std::vector<Finding> answer(ReasoningContext& context, const Query& query, ResourceMonitor& monitor);

/// The answer is this plus the supremum of the query's goal, or for a minimum, this minus it.
Rational offset_of(const Query& query);

/// What can be said with no reasoning at all.
Finding trivial_bounds(const Query& query, Reason reason);

}  // namespace sfumato
