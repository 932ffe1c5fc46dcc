#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "kb/knowledge_base.hpp"
#include "sfumato/absorption.hpp"

namespace sfumato {

/// An axiom on its way through absorption. Its `place` is that of the statement it comes from.
struct Item {
  Axiom axiom;
  Id id = no_id;
  Partition partition = Partition::pending;
  std::vector<Id> triggers;  ///< in Tinc: further names that must be positive
  bool is_guarded = false;   ///< Its right side is 1 everywhere, and its left only says where to check that.
};

struct Step {
  std::string_view rule;
  std::vector<Item> before;
  std::vector<Item> after;
};

/// A TBox whose only axioms that bear on every element are those in Tg.
///
/// With synonyms merged: Tdef is acyclic and defines a name once; no name in it is crisp or heads or
/// triggers an axiom of Tinc; and an axiom of Tdisj has at most one of its names.
struct PartitionedTBox {
  /// Indexed by Partition, the new assertions last.
  std::array<std::vector<Item>, partition_count + 1> parts;
  std::vector<std::string> why_general;  ///< beside Tg
  UnionFind synonyms;
  bool was_lazy_unfoldable = false;

  std::vector<Item>& operator[](Partition partition) { return parts.at(static_cast<std::size_t>(partition)); }
  const std::vector<Item>& operator[](Partition partition) const {
    return parts.at(static_cast<std::size_t>(partition));
  }
};

}  // namespace sfumato
