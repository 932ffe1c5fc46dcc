// Root and derived unsatisfiable classes (Kalyanpur et al., 2005). A class is derived if its justification
// holds a smaller one of another class. Most of those are known by a told path, and need no justification.
#pragma once

#include "services/explanation/justification.hpp"

namespace sfumato {

struct RootClass {
  ConceptId name;
  std::vector<ConceptId> inheritors{};
};

Query satisfiability_of(ConceptId c);
/// What is known of that query for an unsatisfiable concept.
const Finding& never_satisfied();

/// Appends to `roots`, so that a stop keeps those so far.
void find_roots(const KnowledgeBase& kb, const Options& options, const std::vector<ConceptId>& unsatisfiable,
                std::vector<RootClass>& roots, ResourceMonitor& monitor);

}  // namespace sfumato
