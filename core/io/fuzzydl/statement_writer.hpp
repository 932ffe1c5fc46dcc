// Writes the statements `table`, `closed` and `define-feature`.
#pragma once

#include "kb/knowledge_base.hpp"

namespace sfumato {

std::string write_table_statement(const KnowledgeBase& kb, const TableStatement& statement);
std::string write_closed(const KnowledgeBase& kb, const ClosedName& closed);
std::string write_computation(const KnowledgeBase& kb, const Computation& computation);
std::string write_definition(const KnowledgeBase& kb, const ComputedFeature& computed);

/// Those of the last two kinds, or all of them, each with its place.
std::vector<std::pair<std::string, Place>> write_closed_world(const KnowledgeBase& kb);
std::vector<std::pair<std::string, Place>> write_statements(const KnowledgeBase& kb);

}  // namespace sfumato
