// Reads CSV and TSV into the facts of a knowledge base; see docs/tables.md.
#pragma once

#include "base/resource_monitor.hpp"
#include "kb/knowledge_base.hpp"
#include "sfumato/formats.hpp"

namespace sfumato {

/// After errors, `kb` is only fit to be thrown away. `is_complete` says that they come with their ontology,
/// so that a table which is not among them is worth a warning.
std::vector<Diagnostic> read_tables(KnowledgeBase& kb, std::vector<Source> sources,
                                    const TableOptions& options, bool is_complete, ResourceMonitor& monitor);

std::vector<Diagnostic> read_table(KnowledgeBase& kb, const Table& table, const TableOptions& options,
                                   ResourceMonitor& monitor);

/// What the individual of a row is called if no column names it. Rows count from 1.
std::string name_of_row(const std::string& path, std::size_t row);

}  // namespace sfumato
