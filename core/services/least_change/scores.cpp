#include "services/least_change/scores.hpp"

#include <set>

namespace sfumato {

namespace {

const Rational zero_score;

}  // namespace

Scores::Scores(KnowledgeBase& kb, ResourceMonitor& monitor) : kb_(kb) {
  for (const auto& cells : kb.degree_cells) add_table(*cells);
  for (const Axiom& axiom : kb.axioms.abox()) {
    if (cell_of(axiom) != no_id)
      take(axiom.place, {axiom.subject, axiom.object == no_id ? axiom.left : axiom.role.name(), axiom.object},
           axiom.degree);
  }
  for (const auto& table : kb.tables) {
    monitor.tick(table->facts.size());
    for (const GradedFact& fact : table->facts)
      take({table->source, fact.offset}, {fact.subject, fact.predicate, fact.object}, fact.degree);
  }
  rows_ = Lists(kb.individuals.size(), [&](auto add) {
    Id number = 0;
    for (const Table& table : tables_) {
      for (Id row = 0; number < table.end; ++row, ++number) {
        const Id subject =
            table.assertions.empty() ? table.cells->individuals[row] : table.assertions[row].subject;
        if (subject != no_id) add(subject, number);
      }
    }
  });
  std::set<std::pair<NameSpace, Id>> names;
  for (const Table& table : tables_) {
    for (const DegreeCells::Column& column : table.cells->columns)
      names.emplace(NameSpace::atoms, column.concept_name);
    for (const Assertion& about : table.assertions) {
      if (about.subject == no_id) continue;
      about.object == no_id ? names.emplace(NameSpace::atoms, kb.concepts.ref(about.predicate))
                            : names.emplace(NameSpace::roles, about.predicate);
    }
  }
  for (const auto& [space, id] : names) {
    if (id != no_id) names_.push_back({space, id});
  }
}

void Scores::add_table(const DegreeCells& cells) {
  const Id rows = next_id(cells.offsets);
  table_of_.edit(cells.source) = next_id(tables_);
  tables_.push_back({&cells, rows + (tables_.empty() ? 0 : tables_.back().end)});
  Table& table = tables_.back();
  for (const DegreeCells::Column& column : cells.columns) {
    table.positions.edit(column.index) = next_id(table.concepts);
    table.concepts.push_back(cells.lists_assertions() ? no_id : kb_.concepts.atom(column.concept_name));
  }
  table.degrees.resize(cells.columns.size() * rows);
  for (std::size_t cell = 0; cell < cells.is_zero.size(); ++cell) {
    if (cells.is_zero[cell] && cells.individuals[cell / cells.columns.size()] != no_id)
      table.degrees[cell] = &zero_score;
  }
  if (cells.lists_assertions()) table.assertions.resize(rows);
  for (const GradedFact& fact : cells.zeros)
    take({cells.source, fact.offset}, {fact.subject, fact.predicate, fact.object}, zero_score);
}

Id Scores::cell_of(Place place, Id predicate) const {
  if (place.source == no_id || table_of_[place.source] == no_id) return no_id;
  const Table& table = tables_[table_of_[place.source]];
  const std::vector<Id>& offsets = table.cells->offsets;
  const bool is_in_last = last_row_ + 1 < offsets.size() && offsets[last_row_] <= place.offset &&
                          place.offset < offsets[last_row_ + 1];
  if (!is_in_last)
    last_row_ =
        static_cast<Id>(std::upper_bound(offsets.begin(), offsets.end(), place.offset) - offsets.begin()) - 1;
  if (table.cells->lists_assertions()) return last_row_;
  const Id column = table.positions[place.offset - offsets[last_row_]];
  return column != no_id && table.concepts[column] == predicate ? last_row_ * next_id(table.concepts) + column
                                                                : no_id;
}

Id Scores::cell_of(const Axiom& axiom) const {
  return asserts_degree(axiom.kind) && !axiom.is_closing ? cell_of(axiom.place, axiom.left) : no_id;
}

void Scores::take(Place place, const Assertion& about, const Rational& degree) {
  const Id cell = cell_of(place, about.object == no_id ? about.predicate : no_id);
  if (cell == no_id) return;
  Table& table = tables_[table_of_[place.source]];
  table.degrees[cell] = &degree;
  if (!table.assertions.empty()) table.assertions[cell] = about;
}

KnowledgeBase Scores::firm() const {
  KnowledgeBase firm = kb_;
  firm.degree_cells.clear();
  firm.closed_world.reopen();
  firm.axioms.erase_if([&](const Axiom& axiom) { return axiom.is_closing || cell_of(axiom) != no_id; });
  for (std::shared_ptr<const FactTable>& table : firm.tables) {
    if (table_of_[table->source] == no_id) continue;
    FactTable rest{table->source, table->individuals, table->offsets, table->columns, {}, table->value_count};
    for (const GradedFact& fact : table->facts) {
      if (cell_of({table->source, fact.offset}, fact.object == no_id ? fact.predicate : no_id) == no_id)
        rest.facts.push_back(fact);
    }
    table = std::make_shared<const FactTable>(std::move(rest));
  }
  return firm;
}

std::vector<std::vector<Id>> Scores::edges() const {
  std::vector<std::vector<Id>> ends;
  for (const Table& table : tables_) {
    for (const Assertion& about : table.assertions) {
      if (about.object != no_id) ends.push_back({about.subject, about.object});
    }
  }
  return ends;
}

Place Scores::place_of(const Score& score) const {
  const DegreeCells& cells = *tables_[score.table].cells;
  return {cells.source,
          cells.offsets[score.row] + (cells.lists_assertions() ? 0 : cells.columns[score.column].index)};
}

std::array<Axiom, 2> Scores::as_axioms(const Score& score, Rational low, Rational high) const {
  const Place place = place_of(score);
  std::array<Axiom, 2> both;
  both.fill(FactTable{place.source}.as_axiom(
      {score.subject, score.predicate, score.object, place.offset, std::move(low)}));
  both[1].relation = Relation::at_most;
  both[1].degree = std::move(high);
  return both;
}

}  // namespace sfumato
