// The cache of satisfiable successors. Saturation builds one classical model for each existential
// restriction, and a classical model is one in every logic. Where that successor neither looks back at its
// parent nor is looked at by it, a forest need not expand it.
#pragma once

#include "saturation/saturation.hpp"
#include "tableau/completion_check.hpp"

namespace sfumato {

class ClassicalSuccessors : public SuccessorCache {
 public:
  explicit ClassicalSuccessors(RuleBase& rules) : kb_(rules.kb), rules_(rules) {}

  bool covers(Formula existential, std::size_t forest_size, ResourceMonitor& monitor) override;
  [[nodiscard]] const std::vector<Requirement>& requirements() const override { return requirements_; }

 private:
  void fill(ResourceMonitor& monitor);

  const KnowledgeBase& kb_;
  RuleBase& rules_;
  bool is_filled_ = false;
  IdMap<std::uint8_t> is_covered_;  // by concept
  std::vector<Requirement> requirements_;
};

}  // namespace sfumato
