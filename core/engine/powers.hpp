// In Product logic, raising the degrees of some names to one power turns a model into another, provided that
// the axioms on those names have no constant but 0 and 1 and no operator that adds (Hájek, 1998,
// section 4.1). A degree strictly between 0 and 1 can then be pushed as near to either as one likes, so the
// least and the greatest degree are 0 or 1. That settles limits which no search for models would reach.
#pragma once

#include "normal/rule_base.hpp"

namespace sfumato {

class PowerInvariance {
 public:
  explicit PowerInvariance(const KnowledgeBase& kb);

  /// Whether the supremum of the formula is sure to be 0 or 1.
  [[nodiscard]] bool is_two_valued(const RuleBase& rules, Formula goal, bool with_abox) const;

 private:
  /// Names are numbered so that concepts and roles share one range.
  [[nodiscard]] Id group_of(Id name) const { return name < groups_.size() ? groups_[name] : name; }

  std::vector<Id> groups_;             // of the names that axioms link
  IdMap<std::uint8_t> fixed_by_tbox_;  // by group: an axiom there does not survive a power
  IdMap<std::uint8_t> fixed_by_abox_;
};

}  // namespace sfumato
