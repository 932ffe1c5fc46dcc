// The user's statements, and small knowledge bases made of some of them.
#pragma once

#include <vector>

#include "kb/knowledge_base.hpp"
#include "sfumato/explanation.hpp"

namespace sfumato {

/// What was written in one place: axioms, or the numeric range of a feature.
struct Premise {
  Place place;
  std::vector<const Axiom*> axioms{};
  Id feature = no_id;
};

/// In the order of the text. `kb` must outlive them.
std::vector<Premise> premises_of(const KnowledgeBase& kb);

/// Not for one that closing has added.
Citation cite(const KnowledgeBase& kb, const Premise& premise);

/// Some premises and a query, with the names renumbered, so that reasoning costs only what they need.
/// A feature whose range is not among them takes any number.
struct Subontology {
  Subontology(const KnowledgeBase& whole, const std::vector<const Premise*>& premises, Query asked,
              bool keeps_individuals);

  KnowledgeBase kb;
  Query query;
};

}  // namespace sfumato
