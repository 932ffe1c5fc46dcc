// Finds the concept names that can be positive at a node, so that realization need not evaluate them all.
#pragma once

#include <optional>
#include <vector>

#include "tableau/forest.hpp"

namespace sfumato {

/// The atoms of the ontology's concept names, in the order of the names. It must have been compiled.
std::vector<ConceptId> stated_concepts(const KnowledgeBase& kb);

/// A defined name is in no label, so it is listed under keys, one of which it needs in order to be positive:
/// primitive names, features and roles.
class NameIndex {
 public:
  NameIndex(const std::vector<ConceptId>& atoms, RuleBase& rules, ResourceMonitor& monitor);

  /// `node` is not a generated one.
  [[nodiscard]] std::vector<ConceptId> candidates(const Forest& forest, NodeId node) const;

 private:
  /// Twice the code of an unknown, or twice that of a role plus one. Nothing if it needs no key.
  using Keys = std::optional<std::vector<Id>>;

  Keys keys_of(Formula f, int depth);
  Keys keys_of_operands(Formula f, int depth);

  RuleBase& rules_;
  IdMap<std::optional<Keys>> keys_;
  IdMap<std::vector<ConceptId>> by_key_;
  std::vector<ConceptId> keyless_;
};

}  // namespace sfumato
