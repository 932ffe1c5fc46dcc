#include "engine/classical_successors.hpp"

namespace sfumato {

bool ClassicalSuccessors::covers(Formula existential, std::size_t forest_size, ResourceMonitor& monitor) {
  // It is filled once a forest has cost about as much as that would.
  if (!is_filled_ && 100 + 4 * forest_size > kb_.concepts.size()) fill(monitor);
  const ConceptId c = rules_.lowering.origin(existential);
  return is_filled_ && c != no_id && is_covered_[c] != 0;
}

void ClassicalSuccessors::fill(ResourceMonitor& monitor) {
  std::vector<ConceptId> existentials;
  for (ConceptId c = 0; c < kb_.concepts.size(); ++c) {
    if (is_some(kb_.concepts.op(c)) && !kb_.concepts.is_value_restriction(c)) existentials.push_back(c);
  }
  Saturation saturation(kb_, rules_.roles, existentials, Saturation::Aim::models, monitor);
  requirements_.clear();
  const Concepts& made = saturation.concepts();
  Lowering& lowering = rules_.lowering;
  for (const auto& [individual, c] : saturation.requirements()) {
    // The only concepts of its own that saturation asks for are universal restrictions on transitive roles.
    requirements_.push_back(
        {individual, c < kb_.concepts.size()
                         ? lowering.lower(c)
                         : lowering.quantifier(made.op(c), made.role(c), lowering.lower(made.operand(c)))});
  }
  for (const ConceptId c : existentials) is_covered_.edit(c) = saturation.has_detached_successor(c) ? 1 : 0;
  is_filled_ = true;
}

}  // namespace sfumato
