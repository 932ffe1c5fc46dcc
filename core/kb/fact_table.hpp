// The facts of a table, kept by column. As axioms they would take thirty times the memory.
#pragma once

#include <cmath>

#include "kb/axioms.hpp"

namespace sfumato {

struct ValueColumn {
  enum class Cells : std::uint8_t {
    numbers,  ///< the nearest doubles
    truth_values,
    strings,   ///< ids among the signature's strings
    literals,  ///< ids of data ranges
  };

  Id feature = no_id;
  Cells holds = Cells::numbers;
  Id index = 0;                 ///< among the table's columns
  std::vector<double> cells{};  ///< by row; NaN where the value is unknown
  /// By row: the number, if it is not the shortest decimal that names its cell; else 0.
  IdMap<Rational> long_numbers{};

  [[nodiscard]] bool is_long(std::size_t row) const { return !long_numbers[static_cast<Id>(row)].is_zero(); }
  [[nodiscard]] Rational number(std::size_t row) const {
    return is_long(row) ? long_numbers[static_cast<Id>(row)] : Rational::decimal_of(cells[row]);
  }
};

/// A membership, or an edge.
struct GradedFact {
  Id subject;
  Id predicate;  ///< a concept, or the name of a role
  Id object;     ///< `no_id` in a membership
  Id offset;     ///< in the source
  Rational degree;
};

struct FactTable {
  Id source = no_id;
  std::vector<Id> individuals;  ///< by row, where there are columns of values
  std::vector<Id> offsets;      ///< of those rows
  std::vector<ValueColumn> columns;
  std::vector<GradedFact> facts;
  std::size_t value_count = 0;

  [[nodiscard]] std::size_t size() const { return value_count + facts.size(); }
  [[nodiscard]] Axiom as_axiom(const GradedFact& fact) const {
    Axiom axiom{.subject = fact.subject,
                .object = fact.object,
                .degree = fact.degree,
                .place = {source, fact.offset}};
    if (fact.object == no_id) {
      axiom.left = fact.predicate;
    } else {
      axiom.kind = AxiomKind::related;
      axiom.role = Role::named(fact.predicate);
    }
    return axiom;
  }
  /// It lies in the row's line, and differs from that of any other cell.
  [[nodiscard]] Place place_of(std::size_t row, const ValueColumn& column) const {
    return {source, offsets[row] + column.index};
  }
};

}  // namespace sfumato
