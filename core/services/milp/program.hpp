// A mixed integer linear program in the making, and the connectives of fuzzy logic as its rows.
//
// The encodings are those of Straccia and Bobillo (2007), after Hähnle: a degree x is kept at or below a
// connective of other degrees, and a binary column chooses among the connective's linear pieces.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/rational.hpp"
#include "kb/sources.hpp"

namespace sfumato::milp {

/// Thrown with the reason why no finite program is exact.
struct Refusal {
  std::string why;
  Place axiom{};
};

/// constant + Σ factor · column
struct Sum {
  Sum(Rational number = 0) : constant(std::move(number)) {}  // NOLINT(google-explicit-constructor)
  Sum(std::int32_t number) : constant(number) {}             // NOLINT(google-explicit-constructor)

  Rational constant;
  std::map<Id, Rational> factors;

  Sum& add(const Rational& factor, const Sum& other);
  friend Sum operator+(Sum a, const Sum& b) { return std::move(a.add(1, b)); }
  friend Sum operator-(Sum a, const Sum& b) { return std::move(a.add(-1, b)); }
  friend Sum operator*(const Rational& factor, const Sum& a) { return std::move(Sum().add(factor, a)); }
};

struct Column {
  enum Meaning : std::uint8_t { degree, data_value, variable };

  std::string name;  ///< empty for one that only serves an encoding
  std::optional<Rational> low = 0;
  std::optional<Rational> high = 1;
  bool is_integer = false;
  Meaning meaning = degree;

  [[nodiscard]] bool is_binary() const { return is_integer && low == 0 && high == 1; }
};

/// sum ≥ 0, or > 0.
struct Row {
  Sum sum;
  bool is_strict = false;
  Id guard = no_id;  ///< a binary column; the row holds only where that is 1
  Place axiom{};
};

/// The least value that the bounds of the columns allow; nothing if there is none.
std::optional<Rational> least(const Sum& sum, const std::vector<Column>& columns);

class Program {
 public:
  std::vector<Column> columns;
  std::vector<Row> rows;
  Place axiom{};  ///< that new rows come from

  Sum add(Column column);
  Sum add_binary() { return add({.is_integer = true}); }
  void require(Sum sum, bool is_strict = false) { add_row({std::move(sum), is_strict}); }
  /// `binary` is a constant, or one column.
  void require_if(const Sum& binary, Sum sum, bool is_strict = false);

  /// x ≤ max(0, sum)
  void limit_by_sum(const Sum& x, const Sum& sum);
  /// x ≤ the k-th greatest of the degrees
  void limit_by_rank(const Sum& x, Id k, const std::vector<Sum>& degrees);

  /// These three give a new degree, which can be as great as their name says and no greater.
  Sum clamped(const Sum& sum);
  Sum rank(Id k, const std::vector<Sum>& degrees);
  Sum test(Sum sum, bool is_strict = false);

 private:
  void add_row(Row row);
  [[nodiscard]] bool is_two_valued(const Sum& degree) const;
};

/// A program without guards and strict rows.
struct PlainProgram {
  std::vector<Column> columns;
  std::vector<Row> rows;
  Id epsilon = no_id;              ///< the column that stands for "a little", if a strict row needs it
  bool strains_tolerance = false;  ///< A constant is so great that a solver's rounding may matter.
};

/// Replaces each guard by a constant just great enough to switch its row off ("big M"). Throws Refusal.
PlainProgram linearise(Program program);

}  // namespace sfumato::milp
