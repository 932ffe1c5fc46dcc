// What every family of tableau rules works on.
#pragma once

#include "tableau/labels.hpp"

namespace sfumato {

struct ForestParts {
  RuleBase& rules;
  Store& store;
  CompletionGraph& graph;
  Labels& labels;
};

}  // namespace sfumato
