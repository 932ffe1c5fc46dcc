// Which equivalences may stay whole in Tdef. A defined name takes its body's value, so nothing else
// may constrain it: no second definition, inclusion, crispness, cycle, or disjointness from another.
#pragma once

#include <vector>

#include "absorption/rules.hpp"
#include "absorption/tbox.hpp"
#include "base/resource_monitor.hpp"

namespace sfumato {

/// What the TBox says about names, apart from definitions. Synonyms must have been merged.
class NameUses {
 public:
  NameUses(const RuleContext& context, const std::vector<Item>& disjointness);

  /// Whether the name is crisp or disjoint from itself, which a body would have to obey everywhere.
  [[nodiscard]] bool is_restricted(Id name) const;
  [[nodiscard]] bool is_in_disjointness(Id name) const { return !groups_[name].empty(); }
  /// Takes the one place for a defined name in each of the name's disjointness axioms, if all are free.
  bool claim_disjointness(Id name);

 private:
  const RuleContext& context_;
  IdMap<std::uint8_t> crisp_;
  IdMap<std::vector<Id>> groups_;
  std::vector<bool> claimed_;
};

/// For each pending item, whether it is an equivalence fit for Tdef. With `prefer_triggers`, a name
/// that left sides wait for is not: as a primitive name it is derived, and never guessed.
std::vector<bool> choose_definitions(const RuleContext& context, const std::vector<Item>& pending,
                                     const std::vector<Item>& disjointness, bool prefer_triggers,
                                     ResourceMonitor& monitor);

/// Whether `c` mentions the name, directly or through Tdef.
bool depends_on(const RuleContext& context, ConceptId c, Id name, ResourceMonitor& monitor);

}  // namespace sfumato
