// Repairs, what it would take, and two individuals side by side, as both front ends show them.
#pragma once

#include "presenter/sheets.hpp"

namespace sfumato::presenter {

/// Fills in the rows of the table with this index, and the axioms that they break.
void list_repair(Reasoner& reasoner, std::size_t table, TableSheets& sheets, const Control& control);
/// The repaired text of that table, with the warnings.
Conversion repaired_file(Reasoner& reasoner, const std::string& table, const Control& control);

/// Whether it asks for an individual's least degree, as the next two need.
bool asks_membership(std::string_view query);
/// `vary` are names, with commas between them.
Sheet list_what_if(Reasoner& reasoner, const std::string& query, double degree, bool is_at_most,
                   std::string_view vary, const Control& control);
/// By default, the other is the best one.
Sheet list_contrast(Reasoner& reasoner, const std::string& query, std::string other, const Control& control);

}  // namespace sfumato::presenter
