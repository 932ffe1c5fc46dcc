// The rules for data values. A value is a slot of its node, and no node of its own; a data role with several
// values has slots for each restriction on it. See normal/data_lowering.cpp.
#pragma once

#include "tableau/rules/forest_parts.hpp"

namespace sfumato {

class DataRules : private ForestParts {
 public:
  explicit DataRules(const ForestParts& parts) : ForestParts(parts) {}

  /// For a slot that has a value: domains, ranges, super-roles and disjointness.
  void expand_value(NodeId node, Slot slot, Var var);
  /// For a restriction on a role with several values, or its complement.
  void expand_values(NodeId node, Formula f, Var var);

 private:
  void limit_value(NodeId node, Var limit, Slot slot);
};

}  // namespace sfumato
