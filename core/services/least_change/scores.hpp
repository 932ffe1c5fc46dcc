// The degrees in tables, taken as estimates; and the ontology without them, which is firm.
#pragma once

#include "base/lists.hpp"
#include "base/resource_monitor.hpp"
#include "normal/dependencies.hpp"

namespace sfumato {

struct Score {
  Id subject;
  Id predicate;  ///< as in GradedFact, like the next
  Id object;
  const Rational* degree;
  Id table;  ///< among `degree_cells`
  Id row;
  Id column;  ///< among that table's columns of degrees
};

class Scores {
 public:
  /// `kb` gains concepts. It must outlive this, and gain no axioms.
  Scores(KnowledgeBase& kb, ResourceMonitor& monitor);

  /// All ids are those of `kb`.
  [[nodiscard]] KnowledgeBase firm() const;
  /// The concept names and roles that have scores.
  [[nodiscard]] const std::vector<Name>& names() const { return names_; }
  /// The two ends of each scored edge.
  [[nodiscard]] std::vector<std::vector<Id>> edges() const;
  [[nodiscard]] Place place_of(const Score& score) const;
  /// It lies between these.
  [[nodiscard]] std::array<Axiom, 2> as_axioms(const Score& score, Rational low, Rational high) const;

  template <class Visit>
  void for_each_in_row(Id table, Id row, Visit visit) const {
    const Table& own = tables_[table];
    const Id width = next_id(own.concepts);
    for (Id column = 0; column < width; ++column) {
      const Rational* degree = own.degrees[std::size_t{row} * width + column];
      if (degree == nullptr) continue;
      const Assertion about = own.assertions.empty()
                                  ? Assertion{own.cells->individuals[row], own.concepts[column], no_id}
                                  : own.assertions[row];
      visit(Score{about.subject, about.predicate, about.object, degree, table, row, column});
    }
  }
  /// Those of which it is the subject, in the order of the tables.
  template <class Visit>
  void for_each(Id individual, Visit visit) const {
    Id table = 0;
    for (const Id row : rows_[individual]) {
      while (row >= tables_[table].end) ++table;
      for_each_in_row(table, row - (table == 0 ? 0 : tables_[table - 1].end), visit);
    }
  }

 private:
  struct Assertion {
    Id subject = no_id;
    Id predicate = no_id;
    Id object = no_id;
  };
  struct Table {
    const DegreeCells* cells;
    Id end;                                  // of its rows, among those of all tables
    std::vector<ConceptId> concepts{};       // by column of degrees
    IdMap<Id> positions{no_id};              // of the table's columns, among those
    std::vector<const Rational*> degrees{};  // by cell; null where there is no score
    std::vector<Assertion> assertions{};     // by row, in a table of assertions
  };

  /// The cell that a fact at this place stands in; `no_id` if it is firm.
  [[nodiscard]] Id cell_of(Place place, Id predicate) const;
  [[nodiscard]] Id cell_of(const Axiom& axiom) const;
  void take(Place place, const Assertion& about, const Rational& degree);
  void add_table(const DegreeCells& cells);

  KnowledgeBase& kb_;
  std::vector<Table> tables_;
  IdMap<Id> table_of_{no_id};  // by source
  mutable Id last_row_ = 0;    // Facts mostly come in order.
  Lists rows_;                 // by individual
  std::vector<Name> names_;
};

}  // namespace sfumato
