// From the repairs of islands to those of tables and rows.
#pragma once

#include "services/least_change/island_repair.hpp"
#include "sfumato/repair.hpp"

namespace sfumato {

/// It takes the degrees and changes out of `job`.
Repair report_repair(const KnowledgeBase& kb, RepairJob& job, const std::vector<Id>& islands,
                     const Citations& citations);

}  // namespace sfumato
