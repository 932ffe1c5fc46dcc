// Turns the cells of one column into values. Where the ontology gives no type, it is the first of numbers,
// dates and texts that all cells fit.
#pragma once

#include <map>

#include "io/table/dates.hpp"
#include "io/table/decimal_marks.hpp"

namespace sfumato::table {

/// A cell has shown that its column must be read in another way, from the first row on.
struct ReadAgain {};

/// What the readers of a table's columns share.
struct TableContext {
  KnowledgeBase& kb;
  const TableOptions& options;
  const Records& header;
  ResourceMonitor& monitor;
  DecimalMarks marks;
};

class ValueReader {
 public:
  /// Both references must outlive it.
  ValueReader(TableContext& context, Column& column, Id index);

  [[nodiscard]] Id index() const { return index_; }
  /// Starts again, with no cells.
  void restart(std::size_t expected_rows);
  /// These two throw SyntaxError and ReadAgain.
  void add(const Cell& cell);
  void finish();
  [[nodiscard]] ValueColumn& values() { return values_; }
  [[nodiscard]] std::size_t count() const { return count_; }

  /// Of a new column: "numbers", or "texts (as 'n.d.' on line 5 is no number)" if most cells are numbers or
  /// dates.
  [[nodiscard]] std::string describe_type() const;
  [[nodiscard]] bool is_nearly_typed() const;
  [[nodiscard]] Warnings warnings() const;

 private:
  [[noreturn]] void refuse(const Cell& cell, std::string_view why);
  double read(const Cell& cell);
  std::optional<Numeral> numeral(const Cell& cell);
  double number(const Cell& cell);
  void check_range(const Cell& cell, const Numeral& number);
  double date(const Cell& cell);
  [[nodiscard]] DateOrder find_date_order() const;
  double text(const Cell& cell);
  double literal(const Cell& cell, const std::string& datatype, std::string text);
  /// Only the first of each kind is kept.
  void warn(std::string_view kind, const Cell& cell, std::string_view why);

  TableContext& context_;
  KnowledgeBase& kb_;
  Column& column_;
  Id index_;
  RoleInfo declared_;
  double low_ = declared_.low.to_double();
  double high_ = declared_.high.to_double();

  ValueColumn values_;
  std::size_t count_ = 0;
  char mark_ = 0;  // until a cell needs one
  std::string_view currency_;
  DateOrder order_ = DateOrder::automatic;
  bool has_times_ = false;
  bool has_wordy_gaps_ = false;  // that would be texts among texts
  bool has_only_countries_ = true;
  std::string misfit_;  // the first cell that was no number, or no date
  std::map<std::string_view, SyntaxError> warnings_;
};

/// A degree from 0 to 1, or 0 if it is missing. Throws SyntaxError.
Rational read_degree(const Column& column, const Cell& cell);

}  // namespace sfumato::table
