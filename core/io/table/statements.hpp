// How a `table` statement bears on its source: which columns it names, and what rows are called.
#pragma once

#include "io/table/layout.hpp"

namespace sfumato::table {

/// The one that describes the source of this name, or null.
const TableStatement* find_statement(const KnowledgeBase& kb, const std::string& path);
/// The options, with what the statement says of them.
TableOptions options_under(const TableStatement* statement, TableOptions options);
bool names_header(const TableStatement& statement, std::string_view header);
/// Marks the columns that the statement of the layout names. Throws SyntaxError.
void apply_statement(Layout& layout);

/// "orders:17", or with several columns "weather:EWR:2013-01-01". False if one of their cells is missing.
bool name_by_key(std::string_view table, const std::vector<Cell>& cells, const std::vector<Id>& columns,
                 std::string& name);

/// Throws SyntaxError for a statement whose name is all but that of one of these sources, which has none.
void refuse_misspelt_table(const KnowledgeBase& kb, const std::vector<Id>& sources);
/// One for each link that leads to keys with no row. `fresh` are the tables that have just been added, and
/// `is_complete` says that no others are to come.
Warnings find_dangling_links(const KnowledgeBase& kb, std::size_t fresh, bool is_complete);

}  // namespace sfumato::table
