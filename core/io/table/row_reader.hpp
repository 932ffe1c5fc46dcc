// Turns the rows below a header into a table of facts.
#pragma once

#include "base/resource_monitor.hpp"
#include "io/table/layout.hpp"

namespace sfumato::table {

/// Adds the table to `kb`, with any new features, and returns the warnings. Throws SyntaxError.
std::vector<SyntaxError> read_rows(KnowledgeBase& kb, Layout layout, const Records& body,
                                   const Vocabulary& vocabulary, ResourceMonitor& monitor);

[[noreturn]] void refuse_size(Place place);

/// "hotels" for "data/hotels.csv.gz".
std::string stem_of(const std::string& path);
std::string row_name(std::string_view stem, std::size_t row);

}  // namespace sfumato::table
