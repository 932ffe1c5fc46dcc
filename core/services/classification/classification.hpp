// Graded classification: the degree of A ⊑ B for every two concept names.
//
// Saturation settles most names outright. For each of the rest, told inclusions and the names already
// classified give lower bounds, every model that is found gives upper bounds on all pairs at once,
// and only a pair whose bounds still differ is asked as a query.
#pragma once

#include <vector>

#include "engine/reasoning_context.hpp"

namespace sfumato {

struct Subsumer {
  Id index;  ///< into `Classification::concepts`
  Rational lower;
  Rational upper;
};

struct Classification {
  static constexpr Id top = 0;
  static constexpr Id bottom = 1;

  std::vector<ConceptId> concepts;  ///< ⊤, ⊥, and the names in order
  /// For each concept, sorted, without ⊤ and itself. A concept that is not listed subsumes it just
  /// as far as ⊥ does, and ⊥ is listed unless that is 0.
  std::vector<std::vector<Subsumer>> subsumers;
  bool is_inconsistent = false;
  Reason reason = Reason::none;  ///< why some bounds differ
};

/// A stop gives the bounds reached.
Classification classify(ReasoningContext& context, ResourceMonitor& monitor);

/// Drops the exact edges that a path implies. Equivalent concepts keep edges to and from the first of them.
void keep_direct_edges(Classification& classification, Logic logic);
/// Lists every concept that ⊥ stood for.
void spell_out_pairs(Classification& classification);

}  // namespace sfumato
