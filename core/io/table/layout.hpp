// What a table's header says: its shape, and what each column holds.
#pragma once

#include "io/table/cells.hpp"
#include "io/table/records.hpp"
#include "io/table/vocabulary.hpp"
#include "sfumato/formats.hpp"

namespace sfumato::table {

struct Column {
  enum Use : std::uint8_t {
    ignored,
    individual,
    value,
    degree_in,
    neighbour,
    concept_names,
    role_name,
    object,
    degree,
    lower_bound
  };
  /// For a value.
  enum Type : std::uint8_t { number, truth, string, date, literal };

  std::string header;
  Place place;
  Use use = ignored;
  Id name = no_id;  ///< of the feature, concept or role; `no_id` for a feature that is new
  Type type = number;
  bool is_guessed = false;  ///< The ontology gives no type, so it is the first that all cells fit.
  std::string datatype{};   ///< for an OWL data property
  DateOrder date_order = DateOrder::unknown;
};

struct Layout {
  enum Shape : std::uint8_t { memberships, edges, individuals };

  Shape shape = individuals;
  std::vector<Column> columns;
  char decimal_mark = 0;  ///< 0 if no cell tells
};

/// Moves `records` past the header and any title above it, and finds the shape. Throws SyntaxError.
Layout read_columns(Records& records, const Vocabulary& vocabulary, const TableOptions& options);
/// Finds the feature, concept or role of each column in a table of individuals. Throws SyntaxError.
void match_columns(Layout& layout, const Records& records, const KnowledgeBase& kb,
                   const Vocabulary& vocabulary, const TableOptions& options);
/// Both steps.
Layout read_header(Records& records, const KnowledgeBase& kb, const Vocabulary& vocabulary,
                   const TableOptions& options);

/// From the first number in the rows that can be read in only one way.
char find_decimal_mark(Records records, const Layout& layout);

}  // namespace sfumato::table
