#pragma once

#include <span>
#include <vector>

#include "absorption/rules.hpp"
#include "absorption/tbox.hpp"
#include "base/resource_monitor.hpp"

namespace sfumato {

/// Partitions the TBox of `kb`, which gains concepts and marker names but keeps its axioms.
/// Each step is appended to `steps`, if that is given.
PartitionedTBox absorb(KnowledgeBase& kb, RuleSet rules, ResourceMonitor& monitor,
                       std::vector<Step>* steps = nullptr);

/// Absorbs the TBox up to a step, and there tries each rule of any logic on the inclusion that the step
/// started from.
std::vector<std::pair<const AxiomRule*, Match>> try_rules(KnowledgeBase& kb, RuleSet rules, std::size_t step,
                                                          ResourceMonitor& monitor);

/// The steps that the algorithm takes by itself, between the rules.
struct Move {
  std::string_view id;
  std::string_view statement;
};
std::span<const Move> absorption_moves();

}  // namespace sfumato
