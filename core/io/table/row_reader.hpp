// Turns the rows below a header into a table of facts.
#pragma once

#include "base/resource_monitor.hpp"
#include "io/table/layout.hpp"

namespace sfumato::table {

/// A table's facts, some of which may still wait for an individual.
struct ReadTable {
  /// A key such as 2.0. It stands for the individual 2, unless some row turns out to be called just so.
  struct FloatKey {
    std::size_t fact;
    bool is_object;
    std::string text;
    std::string prefix{};     ///< of the table that it links to
    bool is_of_zero = false;  ///< `fact` counts among the zeros.
  };

  FactTable facts;
  DegreeCells degrees{};
  std::vector<FloatKey> float_keys{};
  Warnings warnings{};
};

/// Adds any new names to `kb`. `records` stand on the header. Throws SyntaxError.
ReadTable read_rows(KnowledgeBase& kb, Layout layout, const Records& records, const Vocabulary& vocabulary,
                    const TableOptions& options, ResourceMonitor& monitor);
/// Once all tables have been read.
void add_table(KnowledgeBase& kb, ReadTable table);

[[noreturn]] void refuse_size(Place place);

/// "hotels" for "data/hotels.csv.gz".
std::string stem_of(const std::string& path);
std::string row_name(std::string_view stem, std::size_t row);

}  // namespace sfumato::table
