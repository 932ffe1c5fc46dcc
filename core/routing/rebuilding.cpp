// A snapshot and its edits as one knowledge base. Only what is still used is copied, so memory does not grow
// with the number of changes.
#include <cmath>

#include "routing/edits.hpp"

namespace sfumato {

class Edits::Rebuilder {
 public:
  /// `gone` are the individuals of the snapshot to leave out.
  Rebuilder(const Edits& edits, const std::set<Id>& gone)
      : edits_(edits), base_(edits.snapshot().kb()), gone_(gone) {}

  KnowledgeBase run() && {
    kb_.strings = base_.strings;
    kb_.owl_sources = base_.owl_sources;
    kb_.iris = base_.iris;
    kb_.forgotten_iris = base_.forgotten_iris;
    kb_.retracted_places = base_.retracted_places;
    kb_.retracted_places.insert(edits_.retracted_places_.begin(), edits_.retracted_places_.end());
    number_individuals();
    for (const auto& [name, entry] : edits_.entries_) {
      if (!entry.facts) continue;
      Copier copier = Copier::between(*entry.facts, kb_);
      std::vector<Axiom>& own = revised_[entry.rank];
      for (const Axiom& axiom : entry.facts->axioms) own.push_back(copier.copy(axiom));
      if (entry.rank < is_revised_.size()) is_revised_[entry.rank] = true;
    }
    for (const auto& table : base_.tables) copy(*table);
    for (const auto& cells : base_.degree_cells) copy(*cells);
    copy_axioms();
    kb_.closed_world = copier_.copy(base_.closed_world);
    for (const Query& query : base_.queries) kb_.queries.push_back(copier_.copy(query));
    for (const Show& show : base_.shows) copy(show);
    return std::move(kb_);
  }

 private:
  void number_individuals() {
    kb_.individuals = gone_.empty() ? base_.individuals : Names();
    IdMap<std::string>& iris = kb_.iris.at(static_cast<std::size_t>(NameSpace::individuals)) = {};
    for (Id id = 0; id < base_.individuals.size(); ++id) {
      const std::string* iri = base_.iri_of(NameSpace::individuals, id);
      const bool is_gone = gone_.contains(id);
      if (iri != nullptr && (is_gone || is_forgotten(id))) kb_.forgotten_iris.insert(*iri);
      ids_.push_back(gone_.empty() ? id : is_gone ? no_id : kb_.individuals.intern(base_.individuals[id]));
      if (is_gone) continue;
      if (iri != nullptr && !is_forgotten(id)) iris.edit(ids_[id]) = *iri;
      if (base_.has_row(id) && !is_forgotten(id)) kb_.row_of.edit(ids_[id]) = base_.row_of[id];
      kb_.individuals.mark_stated(ids_[id], base_.individuals.is_stated(id));
    }
    // In touched components, the others become stated again where something names them.
    for (const Id component : edits_.touched_) {
      for (const Id id : edits_.snapshot().components().members(component)) {
        if (ids_[id] != no_id)
          kb_.individuals.mark_stated(ids_[id], edits_.is_declared(base_.individuals[id]));
      }
    }
    kb_.hub = base_.hub == no_id ? no_id : ids_[base_.hub];
    std::map<std::uint64_t, std::string> newcomers;
    for (const auto& [name, entry] : edits_.entries_) {
      if (entry.rank >= ids_.size()) newcomers.emplace(entry.rank, name);
    }
    for (const auto& newcomer : newcomers) kb_.individuals.intern(newcomer.second);
  }

  [[nodiscard]] bool is_forgotten(Id individual) const { return edits_.forgotten_.contains(individual); }

  void add_revised(std::uint64_t rank) {
    for (Axiom& axiom : std::exchange(revised_[rank], {})) kb_.axioms.add(std::move(axiom));
  }

  void copy_axioms() {
    for (const Axiom& axiom : base_.axioms) {
      const bool is_touched = asserts_degree(axiom.kind) && edits_.touches(axiom.subject);
      const std::vector<Id> named = is_touched ? base_.individuals_in(axiom) : std::vector<Id>();
      if (std::any_of(named.begin(), named.end(), [&](Id individual) { return is_forgotten(individual); })) {
        if (base_.is_from_owl(axiom.place)) kb_.retracted_places.insert(axiom.place.key());
      } else if (is_touched && is_revised_[axiom.subject]) {
        add_revised(axiom.subject);
      } else {
        lists_individuals(axiom.kind) ? edits_.copy_identity(axiom, kb_) : copier_.add(axiom);
      }
    }
    for (const auto& own : revised_) add_revised(own.first);
  }

  /// Puts a revised individual's value back into its cell, where it takes far less memory.
  void take_value(Id individual, ValueColumn& column, Id row) {
    column.cells[row] = std::numeric_limits<double>::quiet_NaN();
    if (column.is_long(row)) column.long_numbers.edit(row) = 0;
    std::vector<Axiom>& own = revised_[individual];
    for (auto axiom = own.begin(); axiom != own.end(); ++axiom) {
      const bool is_plain = kb_.are_alike(*axiom, {.left = axiom->left, .subject = axiom->subject});
      const std::optional<double> cell =
          is_plain && !kb_.is_from_owl(axiom->place) ? cell_for(column, axiom->left) : std::nullopt;
      if (!cell) continue;
      own.erase(axiom);
      column.cells[row] = *cell;
      return;
    }
  }

  /// The cell that says just what the concept does, if the column can hold one.
  std::optional<double> cell_for(const ValueColumn& column, ConceptId c) {
    using enum ValueColumn::Cells;
    const std::optional<DataValue> value =
        kb_.gives_value(c, column.feature) ? value_in(kb_, c) : std::nullopt;
    if (!value) return std::nullopt;
    if (column.holds == literals)
      return kb_.concepts.op(c) == Op::data_some
                 ? std::optional<double>(kb_.concepts.ref(kb_.concepts.operand(c)))
                 : std::nullopt;
    const Sort sort = column.holds == strings   ? Sort::string
                      : column.holds == numbers ? Sort::number
                                                : Sort::boolean;
    if (value->sort != sort || value_concept(kb_, Role::named(column.feature), *value) != c)
      return std::nullopt;
    return sort == Sort::string ? kb_.strings.intern(value->text) : value->number.as_double();
  }

  void copy(const FactTable& old) {
    FactTable table{old.source};
    std::vector<Id> rows;
    std::vector<Id> revised;  // among those
    for (Id row = 0; row < old.individuals.size(); ++row) {
      if (is_forgotten(old.individuals[row]) || ids_[old.individuals[row]] == no_id) continue;
      if (is_revised_[old.individuals[row]]) revised.push_back(next_id(rows));
      rows.push_back(row);
      table.individuals.push_back(ids_[old.individuals[row]]);
      table.offsets.push_back(old.offsets[row]);
    }
    for (const ValueColumn& column : old.columns) {
      ValueColumn& own = table.columns.emplace_back(column);
      std::vector<double>& cells = own.cells;
      for (Id i = 0; rows.size() < old.individuals.size() && i < rows.size(); ++i) {
        cells[i] = cells[rows[i]];
        if (column.is_long(i) || column.is_long(rows[i]))
          own.long_numbers.edit(i) = column.long_numbers[rows[i]];
      }
      cells.resize(rows.size());
      for (std::size_t i = 0; column.holds == ValueColumn::Cells::literals && i < cells.size(); ++i) {
        if (!std::isnan(cells[i])) cells[i] = copier_.data_range(static_cast<Id>(cells[i]));
      }
      for (const Id i : revised) take_value(old.individuals[rows[i]], own, i);
      table.value_count += static_cast<std::size_t>(
          std::count_if(cells.begin(), cells.end(), [](double cell) { return !std::isnan(cell); }));
    }
    for (GradedFact fact : old.facts) {
      if (is_revised_[fact.subject] || is_forgotten(fact.object)) continue;
      kb_.individuals.mark_stated(fact.subject = ids_[fact.subject]);
      fact.object == no_id ? void(fact.predicate = copier_.copy(fact.predicate))
                           : kb_.individuals.mark_stated(fact.object = ids_[fact.object]);
      table.facts.push_back(fact);
    }
    kb_.tables.push_back(std::make_shared<const FactTable>(std::move(table)));
  }

  void copy(DegreeCells cells) {
    const auto renumber = [&](Id& individual) {
      individual = individual == no_id || is_forgotten(individual) ? no_id : ids_[individual];
      return individual != no_id;
    };
    for (Id& individual : cells.individuals) renumber(individual);
    for (GradedFact fact : std::exchange(cells.zeros, {})) {
      if (fact.object == no_id) fact.predicate = copier_.copy(fact.predicate);
      if (renumber(fact.subject) && (fact.object == no_id || renumber(fact.object)))
        cells.zeros.push_back(fact);
    }
    kb_.degree_cells.push_back(std::make_shared<const DegreeCells>(std::move(cells)));
  }

  void copy(Show show) {
    show.subject = copier_.individual(show.subject);
    for (Id& item : show.items) {
      if (show.kind == ShowKind::concepts) item = copier_.individual(item);
      if (show.kind == ShowKind::instances) item = copier_.copy(item);
    }
    kb_.shows.push_back(std::move(show));
  }

  const Edits& edits_;
  const KnowledgeBase& base_;
  const std::set<Id>& gone_;
  KnowledgeBase kb_ = signature_of(edits_.terminology());
  Copier copier_ = Copier::between(base_, kb_);
  std::vector<Id> ids_;  // by the snapshot's
  std::vector<bool> is_revised_ = std::vector<bool>(base_.individuals.size());
  std::map<std::uint64_t, std::vector<Axiom>> revised_;  // by rank; what has not been placed yet
};

KnowledgeBase Edits::apply() const {
  const KnowledgeBase& base = snapshot_->kb();
  std::set<Id> gone;
  for (Id id = 0; id < base.individuals.size(); ++id) {
    if (!base.individuals.is_stated(id) && id != base.hub) gone.insert(id);
  }
  // As in `extract`, a second pass leaves out those whom nothing names any more.
  while (true) {
    KnowledgeBase kb = Rebuilder(*this, gone).run();
    const std::size_t known = gone.size();
    for (const Id component : touched_) {
      for (const Id id : snapshot_->components().members(component)) {
        if (id != base.hub && !kb.individuals.states(base.individuals[id])) gone.insert(id);
      }
    }
    if (gone.size() == known) return kb;
  }
}

}  // namespace sfumato
