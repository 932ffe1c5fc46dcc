// A built-in is false of a value of the wrong type, so a column of such values would score 0 in silence.
#pragma once

#include "io/table/layout.hpp"
#include "kb/fact_table.hpp"

namespace sfumato::table {

/// One warning for each column that a rule or a datatype takes for values of another type.
Warnings find_unfit_columns(const KnowledgeBase& kb, const FactTable& table, const Layout& layout);

}  // namespace sfumato::table
