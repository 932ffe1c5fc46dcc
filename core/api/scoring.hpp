// Tables with a row for each individual.
#pragma once

#include "routing/module.hpp"
#include "sfumato/reasoner.hpp"

namespace sfumato::questions {

/// The individuals that may be above 0 in the concept, or all if it is empty; sorted. Nothing if it has
/// errors. Throws Stopped.
std::optional<std::vector<Id>> choose_rows(Module& module, const std::string& of,
                                           std::vector<Diagnostic>& diagnostics, ResourceMonitor& monitor);
/// Their indices: first those without a row, and then each table from top to bottom.
std::vector<std::size_t> order_of_rows(const KnowledgeBase& kb, const std::vector<Id>& individuals);

ScoreTable score(Module& module, const ScoreOptions& options, ResourceMonitor& monitor);

}  // namespace sfumato::questions
