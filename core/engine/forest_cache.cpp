#include "engine/forest_cache.hpp"

namespace sfumato {

OpenForest& ForestCache::forest_for(const std::vector<Id>& parts, bool has_element, BoundSearch search) {
  std::pair key(parts, has_element);
  const std::pair revisions(rules_.roles.revision(), rules_.kb.texts.revision());
  if (std::exchange(revisions_, revisions) != revisions) forests_.clear();
  const auto known =
      std::find_if(forests_.begin(), forests_.end(), [&](const auto& entry) { return entry.first == key; });
  if (known != forests_.end()) {
    forests_.splice(forests_.begin(), forests_, known);
  } else {
    if (forests_.size() == effort::cached_forests) forests_.pop_back();
    forests_.emplace_front(std::move(key), search.open(abox_.join(parts)));
  }
  return forests_.front().second;
}

}  // namespace sfumato
