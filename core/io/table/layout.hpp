// What a table's header says: its shape, and what each column holds.
#pragma once

#include "io/table/cells.hpp"
#include "io/table/rows.hpp"
#include "io/table/vocabulary.hpp"
#include "sfumato/formats.hpp"

namespace sfumato::table {

struct Column {
  enum Use : std::uint8_t {
    ignored,
    skipped,
    individual,
    value,
    degree_in,
    neighbour,
    link,  ///< read through `Layout::links`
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
  bool is_operand = false;  ///< A feature is computed from it, so it holds no texts.
  std::string new_name{};   ///< that the table's statement gives it
};

struct Layout {
  enum Shape : std::uint8_t { memberships, edges, individuals };

  Shape shape = individuals;
  std::vector<Column> columns;
  Warnings warnings{};
  const TableStatement* statement = nullptr;  ///< If there is one, it gives the next two.
  std::vector<Id> key{};
  std::vector<std::vector<Id>> links{};  ///< the columns of each of its links

  /// The column that names the rows' individuals, or `no_id`.
  [[nodiscard]] Id name_column() const;
  /// `records` stand on the header.
  [[nodiscard]] Rows rows(const Records& records) const {
    return {records, shape == individuals ? name_column() : no_id};
  }
};

/// Moves `records` onto the header, past any title, and finds the shape. Throws SyntaxError.
Layout read_columns(Records& records, const TableStatement* statement, const Vocabulary& vocabulary,
                    const TableOptions& options);
/// Finds the feature, concept or role of each column in a table of individuals. Throws SyntaxError.
void match_columns(Layout& layout, const Records& records, const KnowledgeBase& kb,
                   const Vocabulary& vocabulary, const TableOptions& options);
/// Both steps.
Layout read_header(Records& records, const KnowledgeBase& kb, const Vocabulary& vocabulary,
                   const TableOptions& options);

/// The error for a cell, which `why` follows: "is no number".
SyntaxError bad_cell(const Column& column, const Cell& cell, std::string_view why);

}  // namespace sfumato::table
