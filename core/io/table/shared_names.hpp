// Rows with one name are one individual. That is seldom meant within a table, or for the numbers of two
// tables.
#pragma once

#include "io/table/layout.hpp"

namespace sfumato::table {

/// Enters the rows of a table of individuals in `kb.row_of`, and warns of those that are there already.
Warnings note_rows(KnowledgeBase& kb, const FactTable& table, const Layout& layout);

}  // namespace sfumato::table
