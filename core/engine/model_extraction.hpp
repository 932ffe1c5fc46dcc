// A finite interpretation read off a complete forest, as in the soundness proof of a tableau: blocked nodes
// give way to their blockers, roles are closed under the RBox, and defined names take the values of their
// bodies.
#pragma once

#include <vector>

#include "semantics/model.hpp"
#include "tableau/tableau.hpp"

namespace sfumato {

/// A real number small enough to stand for ε in the store's present solution.
Rational choose_epsilon(const Store& store);

struct ExtractedModel {
  /// If it is not finite, this is the forest with each blocked node replaced by its blocker, where
  /// the model itself has a fresh copy, perhaps with stretched values.
  Model model;
  bool is_finite = true;
  std::vector<NodeId> node_of;  ///< by element
  Id anonymous = no_id;         ///< the element that the query is about
};

/// The model that `tableau` has just found.
ExtractedModel extract_model(Tableau& tableau, ResourceMonitor& monitor);

}  // namespace sfumato
