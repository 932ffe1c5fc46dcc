#include "kb/copier.hpp"

namespace sfumato {

Copier::Copier(const KnowledgeBase& from, KnowledgeBase& to) : from_(from), to_(to) {
  if (is_in_place()) return;
  to.logic = from.logic;
  to.steps = from.steps;
  to.notation = from.notation;
  to.has_unique_names = from.has_unique_names;
  to.sources = from.sources;
  to.roles = from.roles;
  to.role_info = from.role_info;
  to.variables = from.variables;
  to.variable_kinds = from.variable_kinds;
  to.datatype_names = from.datatype_names;
  to.datatypes = from.datatypes;
  to.modifier_names = from.modifier_names;
  to.modifiers = from.modifiers;
  to.hub = individual(from.hub);
}

Id Copier::individual(Id id) {
  if (id == no_id || is_in_place()) return id;
  const auto [entry, is_new] = individuals_.try_emplace(id);
  if (is_new) entry->second = to_.individuals.intern(from_.individuals[id]);
  if (from_.individuals.is_stated(id)) to_.individuals.mark_stated(entry->second);
  return entry->second;
}

ConceptId Copier::copy(ConceptId c) {
  if (c == no_id || is_in_place()) return c;
  if (const auto known = copies_.find(c); known != copies_.end()) return known->second;
  if (drops_other_nominals_ && from_.concepts.op(c) == Op::nominal && !has(from_.concepts.ref(c))) {
    has_dropped_a_nominal_ = true;
    return Concepts::bottom;
  }
  std::vector<ConceptId> operands = from_.concepts.operands(c);
  for (ConceptId& operand : operands) operand = copy(operand);
  return copies_[c] =
             to_.concepts.make(from_.concepts.op(c), reference(c), operands, from_.concepts.numbers(c));
}

Query Copier::copy(Query query) {
  query.left = copy(query.left);
  query.right = copy(query.right);
  query.subject = individual(query.subject);
  query.object = individual(query.object);
  if (query.kind == QueryKind::subsumption) to_.concepts.binary(query.implication, query.right, query.left);
  return query;
}

ClosedWorld Copier::copy(ClosedWorld world) {
  world.reopen();
  for (ClosedName& closed : world.names) {
    if (closed.space == NameSpace::atoms)
      to_.atoms.mark_stated(closed.name = to_.atoms.intern(from_.atoms[closed.name]));
  }
  for (ComputedFeature& computed : world.features)
    Computation::walk(computed.body, [&](Computation& part) { part.filter = copy(part.filter); });
  return world;
}

Place Copier::copy(Place place) {
  return has_signature_ ? Place{to_.sources.share(from_.sources, place.source), place.offset} : place;
}

Axiom Copier::copy(Axiom axiom) {
  axiom.place = copy(axiom.place);
  axiom.left = copy(axiom.left);
  axiom.right = copy(axiom.right);
  axiom.subject = individual(axiom.subject);
  axiom.object = individual(axiom.object);
  if (axiom.expression != no_id) {
    to_.expressions.push_back(from_.expressions[axiom.expression]);
    axiom.expression = next_id(to_.expressions) - 1;
  }
  if (lists_roles(axiom.kind) || lists_individuals(axiom.kind)) {
    std::vector<Id> items = from_.lists[axiom.list];
    for (Id& item : items) item = lists_individuals(axiom.kind) ? individual(item) : item;
    axiom.list = to_.add_list(std::move(items));
  }
  return axiom;
}

Id Copier::data_range(Id id) {
  if (is_in_place()) return id;
  // Its intervals refer to texts by id, so they are found anew.
  return to_.concepts.ref(
      to_.intern(DataRange{from_.data_ranges[id].datatype, from_.data_ranges[id].facets}));
}

Id Copier::reference(ConceptId c) {
  const Id ref = from_.concepts.ref(c);
  switch (from_.concepts.op(c)) {
    case Op::nominal: return individual(ref);
    case Op::atom: {
      const Id name = to_.atoms.intern(from_.atoms[ref]);
      if (!has_signature_ || from_.atoms.is_stated(ref)) to_.atoms.mark_stated(name);
      return name;
    }
    case Op::data_range: return data_range(ref);
    case Op::rule_variable: return to_.rule_variables.intern(from_.rule_variables[ref]);
    case Op::comparison: {
      Comparison comparison = from_.comparisons[ref];
      if (comparison.against == Comparison::Against::string)
        comparison.name = to_.strings.intern(from_.strings[comparison.name]);
      return to_.concepts.ref(to_.intern(std::move(comparison)));
    }
    default: return ref;
  }
}

ConceptId Copier::value_concept(const ValueColumn& column, std::size_t row) {
  const Role role = Role::named(column.feature);
  // A literal keeps the datatype that it was written in.
  if (column.holds == ValueColumn::Cells::literals)
    return to_.at_least(1, role,
                        to_.concepts.leaf(Op::data_range, data_range(static_cast<Id>(column.cells[row]))));
  return sfumato::value_concept(to_, role, from_.role_info[column.feature].type,
                                value_in(from_, column, row));
}

void Copier::add_row(const FactTable& table, std::size_t row) {
  for (const ValueColumn& column : table.columns) {
    if (!std::isnan(column.cells[row])) add_cell(table, column, row);
  }
}

void Copier::add_cell(const FactTable& table, const ValueColumn& column, std::size_t row) {
  to_.axioms.add({.left = value_concept(column, row),
                  .subject = individual(table.individuals[row]),
                  .place = table.place_of(row, column)});
}

void spell_out_tables(KnowledgeBase& kb, ResourceMonitor& monitor) {
  if (kb.table_facts() > effort::max_spelt_out_facts) throw Stopped(Reason::memory);
  kb.axioms.expect(0, kb.table_facts());
  const std::size_t before = kb.axioms.size();
  Copier copier(kb, kb);
  const Reason stopped = attempt([&] {
    for (const auto& table : kb.tables) {
      for (std::size_t row = 0; row < table->individuals.size(); ++row) {
        monitor.tick(table->columns.size());
        copier.add_row(*table, row);
      }
      for (const GradedFact& fact : table->facts) copier.add(table->as_axiom(fact));
    }
  });
  if (stopped == Reason::none) return kb.tables.clear();
  kb.axioms.take_from(before);
  throw Stopped(stopped);
}

}  // namespace sfumato
