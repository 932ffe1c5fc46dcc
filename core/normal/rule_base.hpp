#pragma once

#include <map>
#include <optional>
#include <vector>

#include "kb/rules.hpp"
#include "normal/lowering.hpp"

namespace sfumato {

/// A formula, with the place of the axiom that it comes from.
struct Stated {
  Formula formula;
  Place place{};
};

/// One thread's formulas for the shared TBox. An axiom becomes a formula only when a forest first needs it,
/// so a question costs little of a large ontology, and a further thread starts at once.
class RuleBase {
 public:
  /// Both arguments must outlive it.
  RuleBase(const KnowledgeBase& knowledge_base, const CompiledTBox& compiled);

  const KnowledgeBase& kb;
  const CompiledTBox& tbox;
  /// `kb` again, to gain the concepts of the values that rules compute. With rules, only one thread reasons.
  KnowledgeBase* growing_kb = nullptr;
  WrittenValues written_values{kb};
  /// The last that a forest had to give up on.
  std::optional<datalog::UnfinishedRule> unfinished_rule;
  Formulas formulas;
  RoleHierarchy roles;
  Lowering lowering;

  /// The two-valued formula that an axiom of Tinc holds.
  Stated unfold(Id unfolding);

  /// What the source of an edge has at least the edge's degree in. A range is the domain of the inverse.
  std::vector<Stated> domains(Role role);
  /// Two-valued formulas that hold wherever the slot has a value.
  std::vector<Stated> consequences_of_value(Slot slot);
  /// Two-valued formulas that hold at every element.
  const std::vector<Stated>& general();

 private:
  IdMap<Formula> unfolded_;
  IdMap<std::optional<std::vector<Stated>>> domains_;
  std::map<std::pair<Id, ConceptId>, bool> needs_paths_;  // by role and range
  std::optional<std::vector<Stated>> general_;
};

}  // namespace sfumato
