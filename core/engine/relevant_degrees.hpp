// Where degrees are only ever compared and complemented, a best bound is one of those that the
// ontology mentions: any other value can be moved, with all that is ordered like it, as far as the
// next of them. FiRE's bound search and DeLorean's reduction both rest on this.
#pragma once

#include <vector>

#include "base/resource_monitor.hpp"
#include "kb/knowledge_base.hpp"

namespace sfumato {

/// Whether `c` does no arithmetic on degrees, and brings none but these.
bool only_compares(const KnowledgeBase& kb, ConceptId c, const std::vector<Rational>& degrees);

/// Whether a model stays one when all degrees from some threshold up are raised to 1. Gödel's own operators
/// commute with that, so a counterexample to a subsumption can then be sought where the subconcept is 1.
bool survives_raising(const KnowledgeBase& kb);
bool survives_raising(const KnowledgeBase& kb, ConceptId c);

/// Those of a finite truth space.
std::vector<Rational> all_degrees(Id steps);

/// 0, 1/2, 1 and every degree of an axiom with its complement, rising; empty if `kb` does arithmetic.
/// In a finite truth space they are all its degrees.
std::vector<Rational> relevant_degrees(const KnowledgeBase& kb, ResourceMonitor& monitor);

}  // namespace sfumato
