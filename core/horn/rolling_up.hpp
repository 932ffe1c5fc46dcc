// A rule whose body is a tree of roles says what an inclusion does, but only of named individuals. It is
// rolled up into one (Horrocks and Tessaris, 2000), and then shares the TBox's fixpoint instead of taking
// turns with it.
#pragma once

#include "kb/rules.hpp"

namespace sfumato::horn {

struct SortedRules {
  std::vector<datalog::Rule> rolled_up;
  /// The others, those that read what the others derive, and copies of the inclusions by which they do.
  std::vector<datalog::Rule> joined;
};

SortedRules sort_rules(const KnowledgeBase& kb);

}  // namespace sfumato::horn
