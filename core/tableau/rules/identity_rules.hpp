// Merging of named nodes, where names need not be unique.
//
// An assertion is no witness that could be bound again, so here the label is copied, under the merge's
// literal. Both nodes stay, and only the earlier one is expanded further.
#pragma once

#include <unordered_map>

#include "tableau/rules/forest_parts.hpp"

namespace sfumato {

class IdentityRules : private ForestParts {
 public:
  explicit IdentityRules(const ForestParts& parts) : ForestParts(parts) {}

  /// Copies all that each merged node has into its target, and keeps different individuals apart. False if
  /// nothing was left to do.
  bool settle(const std::vector<NodeId>& merged);

 private:
  /// How much of its lists a named node has copied into one that it may be.
  struct MergeCursor {
    Id unknowns = 0;
    Id label = 0;
    Id arcs = 0;
    bool has_name = false;
    bool operator==(const MergeCursor&) const = default;
  };

  bool copy_into_target(NodeId id, std::size_t index);
  bool follow_merges(NodeId id);

  std::unordered_map<Var, MergeCursor> cursors_;  // by merge
};

}  // namespace sfumato
