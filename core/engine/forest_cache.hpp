// The forests of the ABox's parts that were last used, with all that their searches have learnt.
#pragma once

#include <list>

#include "engine/bound_search.hpp"

namespace sfumato {

class ForestCache {
 public:
  /// Both must outlive it.
  ForestCache(const ABoxPartition& abox, const RuleBase& rules) : abox_(abox), rules_(rules) {}

  /// The forest of these parts, which `search` opens if need be. The reference lasts until the next call.
  /// One that is to get an unnamed element too is kept apart.
  OpenForest& forest_for(const std::vector<Id>& parts, bool has_element, BoundSearch search);
  void clear() { forests_.clear(); }

 private:
  const ABoxPartition& abox_;
  const RuleBase& rules_;
  std::pair<Id, Id> revisions_;  // of the roles and the texts, which a query can change
  std::list<std::pair<std::pair<std::vector<Id>, bool>, OpenForest>> forests_;  // most recently used first
};

}  // namespace sfumato
