// Reads files of any syntax into one knowledge base.
#pragma once

#include "base/resource_monitor.hpp"
#include "kb/knowledge_base.hpp"
#include "sfumato/formats.hpp"

namespace sfumato {

/// As `read`, for sources that may be packed, in other encodings, or in OWL.
std::vector<Diagnostic> load(KnowledgeBase& kb, std::vector<Source> sources, const Options& options,
                             const Folders& folders, ResourceMonitor& monitor,
                             const TableOptions& table_options = {});

std::vector<Diagnostic> load(KnowledgeBase& kb, const Table& table, const TableOptions& options,
                             ResourceMonitor& monitor);

/// Omissions by cause, with their counts and first places: "2 × SWRL rule (a.owl:10, 24)".
std::string summarise_omissions(const Sources& sources, std::span<const Omission> omissions);

}  // namespace sfumato
