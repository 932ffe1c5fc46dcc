#include "kb/copier.hpp"
#include <fmt/format.h>

namespace sfumato {

Copier::Copier(const KnowledgeBase& from, KnowledgeBase& to) : from_(from), to_(to) {
  if (is_in_place()) return;
  to.logic = from.logic;
  to.steps = from.steps;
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

void Copier::add(Axiom axiom) {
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
  to_.axioms.add(std::move(axiom));
}

Id Copier::data_range(Id id) {
  if (is_in_place()) return id;
  if (to_.data_ranges.empty()) to_.texts = from_.texts;
  // With its key, so that a range which is interned later finds it.
  const Id copy = to_.data_range_keys.intern(from_.data_range_keys[id]);
  if (copy == to_.data_ranges.size()) to_.data_ranges.push_back(from_.data_ranges[id]);
  return copy;
}

Id Copier::reference(ConceptId c) {
  const Id ref = from_.concepts.ref(c);
  switch (from_.concepts.op(c)) {
    case Op::nominal: return individual(ref);
    case Op::atom:
      to_.atoms.mark_stated(to_.atoms.intern(from_.atoms[ref]));
      return to_.atoms.find(from_.atoms[ref]);
    case Op::data_range: return data_range(ref);
    case Op::comparison: {
      Comparison comparison = from_.comparisons[ref];
      if (comparison.against == Comparison::Against::string)
        comparison.name = to_.strings.intern(from_.strings[comparison.name]);
      return to_.concepts.ref(to_.intern(std::move(comparison)));
    }
    default: return ref;
  }
}

ConceptId Copier::value_concept(const ValueColumn& column, double cell) {
  using enum ValueColumn::Cells;
  const Role role = Role::named(column.feature);
  if (column.holds == literals)
    return to_.at_least(1, role, to_.concepts.leaf(Op::data_range, data_range(static_cast<Id>(cell))));
  Comparison comparison;
  comparison.feature = column.feature;
  if (column.holds == strings) {
    comparison.against = Comparison::Against::string;
    comparison.name =
        is_in_place() ? static_cast<Id>(cell) : to_.strings.intern(from_.strings[static_cast<Id>(cell)]);
    return to_.intern(std::move(comparison));
  }
  const Rational& number = comparison.expression.constant = Rational::decimal_of(cell);
  if (column.holds == truth_values) comparison.against = Comparison::Against::boolean;
  if (to_.role_info[column.feature].type != ValueType::literal) return to_.intern(std::move(comparison));
  int decimals = 0;
  for (Rational scaled = number; !scaled.is_integer(); scaled *= 10) ++decimals;
  return to_.at_least(1, role,
                      to_.intern(DataRange{decimals == 0 ? "xsd:integer" : "xsd:decimal",
                                           {{FacetKind::equal, fmt::format("{:.{}f}", cell, decimals)}}}));
}

void Copier::add_row(const FactTable& table, std::size_t row) {
  for (const ValueColumn& column : table.columns) {
    if (std::isnan(column.cells[row])) continue;
    to_.axioms.add({.left = value_concept(column, column.cells[row]),
                    .subject = individual(table.individuals[row]),
                    .place = table.place_of(row, column)});
  }
}

void Copier::add(const FactTable& table, const GradedFact& fact) {
  Axiom axiom{.subject = individual(fact.subject),
              .object = individual(fact.object),
              .degree = Rational::decimal_of(fact.degree),
              .place = {table.source, fact.offset}};
  if (fact.object == no_id) {
    axiom.left = copy(fact.predicate);
  } else {
    axiom.kind = AxiomKind::related;
    axiom.role = Role::named(fact.predicate);
  }
  to_.axioms.add(std::move(axiom));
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
      for (const GradedFact& fact : table->facts) copier.add(*table, fact);
    }
  });
  if (stopped == Reason::none) return kb.tables.clear();
  kb.axioms.take_from(before);
  throw Stopped(stopped);
}

}  // namespace sfumato
