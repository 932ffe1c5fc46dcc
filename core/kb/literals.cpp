#include "kb/literals.hpp"

namespace sfumato {

namespace {

std::optional<DataValue> value_of(const KnowledgeBase& kb, const Comparison& comparison) {
  if (comparison.relation != Relation::equal || !comparison.expression.summands.empty()) return std::nullopt;
  switch (comparison.against) {
    case Comparison::Against::features: return DataValue{Sort::number, comparison.expression.constant};
    case Comparison::Against::boolean: return DataValue::of_truth(comparison.expression.constant.is_one());
    case Comparison::Against::string: return DataValue::of_text(kb.strings[comparison.name]);
    default: return std::nullopt;
  }
}

/// By individual. A count of orders is 0 at every order too, so tables in which it is never more are left
/// out.
std::vector<bool> holders_of(const KnowledgeBase& kb, const ComputedFeature& computed) {
  std::set<Id> sources;
  for (Id individual = 0; individual < kb.individuals.size(); ++individual) {
    if (computed.values->has(individual) && computed.values->number(individual) != 0)
      sources.insert(kb.row_of[individual].source);
  }
  std::vector<bool> holds(kb.individuals.size());
  for (Id individual = 0; individual < holds.size(); ++individual)
    holds[individual] = sources.contains(kb.row_of[individual].source);
  return holds;
}

}  // namespace

std::optional<DataValue> value_in(const KnowledgeBase& kb, ConceptId c) {
  if (kb.concepts.op(c) == Op::comparison) return value_of(kb, kb.comparisons[kb.concepts.ref(c)]);
  if (kb.concepts.op(c) == Op::data_some) c = kb.concepts.operand(c);
  return kb.concepts.op(c) == Op::data_range ? value_of(kb.data_ranges[kb.concepts.ref(c)], kb.texts)
                                             : std::nullopt;
}

ConceptId value_concept(KnowledgeBase& kb, Role role, const DataValue& value) {
  return value_concept(kb, role, kb.role_info[role.name()].type, value);
}

ConceptId value_concept(KnowledgeBase& kb, Role role, ValueType type, const DataValue& value) {
  if (type == ValueType::literal) return kb.at_least(1, role, kb.intern(value.as_literal()));
  const std::optional<Rational> number = value.exact();
  const bool fits = type == ValueType::string    ? value.sort == Sort::string
                    : type == ValueType::boolean ? value.sort == Sort::boolean
                                                 : number.has_value();
  if (!fits) return Concepts::bottom;
  Comparison comparison;
  comparison.feature = role.name();
  comparison.expression.constant = number.value_or(value.number);
  if (type == ValueType::boolean) comparison.against = Comparison::Against::boolean;
  if (type == ValueType::string) {
    comparison.against = Comparison::Against::string;
    comparison.name = kb.strings.intern(value.text);
  }
  return kb.intern(std::move(comparison));
}

// Values are true or false, so the other conjuncts keep the degree of the whole.
ConceptId without_values(KnowledgeBase& kb, ConceptId c, Id feature) {
  if (kb.gives_value(c, feature)) return Concepts::top;
  if (!is_conjunction(kb.concepts.op(c))) return c;
  const std::vector<ConceptId> before = kb.concepts.operands(c);
  std::vector<ConceptId> after = before;
  for (ConceptId& operand : after) operand = without_values(kb, operand, feature);
  if (after == before) return c;
  std::erase(after, Concepts::top);
  return kb.concepts.fold(kb.concepts.op(c), after);
}

DataValue value_in(const KnowledgeBase& kb, const ValueColumn& column, std::size_t row) {
  switch (column.holds) {
    case ValueColumn::Cells::numbers: return {Sort::number, column.number(row)};
    case ValueColumn::Cells::truth_values: return DataValue::of_truth(column.cells[row] != 0);
    case ValueColumn::Cells::strings:
      return DataValue::of_text(kb.strings[static_cast<Id>(column.cells[row])]);
    default: return value_of(kb.data_ranges[static_cast<Id>(column.cells[row])], kb.texts).value();
  }
}

IdMap<std::optional<DataValue>> stated_values(const KnowledgeBase& kb, Id individual) {
  const Concepts& concepts = kb.concepts;
  IdMap<std::optional<DataValue>> values;
  const auto note = [&](ConceptId c) {
    const Op op = concepts.op(c);
    const Id feature = op == Op::comparison  ? kb.comparisons[concepts.ref(c)].feature
                       : op == Op::data_some ? concepts.role(c).name()
                                             : no_id;
    if (feature == no_id || !kb.gives_value(c, feature)) return is_conjunction(op);
    // In classical logic a number is written once for each numeric type.
    const bool has_cases = op == Op::data_some && concepts.op(concepts.operand(c)) == Op::g_or;
    values.edit(feature) = value_in(kb, has_cases ? concepts.operand(concepts.operand(c)) : c);
    return false;
  };
  for (const Axiom& axiom : kb.axioms.abox()) {
    if (axiom.kind == AxiomKind::instance && axiom.subject == individual &&
        axiom.relation == Relation::at_least)
      concepts.walk(axiom.left, note);
  }
  for (const auto& table : kb.tables) {
    for (std::size_t row = 0; row < table->individuals.size(); ++row) {
      for (std::size_t i = 0; table->individuals[row] == individual && i < table->columns.size(); ++i) {
        const ValueColumn& column = table->columns[i];
        if (!std::isnan(column.cells[row])) values.edit(column.feature) = value_in(kb, column, row);
      }
    }
  }
  return values;
}

bool states_degree(const KnowledgeBase& kb, const Axiom& axiom) {
  return axiom.kind == AxiomKind::instance && axiom.relation == Relation::at_least && !axiom.is_strict &&
         axiom.expression == no_id && kb.concepts.op(axiom.left) == Op::atom;
}

IdMap<Rational> stated_degrees(const KnowledgeBase& kb, Id individual) {
  IdMap<Rational> degrees;
  const auto note = [&](ConceptId name, const Rational& degree) {
    Rational& known = degrees.edit(kb.concepts.ref(name));
    known = std::max(known, degree);
  };
  for (const Axiom& axiom : kb.axioms.abox()) {
    if (axiom.subject == individual && states_degree(kb, axiom)) note(axiom.left, axiom.degree);
  }
  for (const auto& table : kb.tables) {
    for (const GradedFact& fact : table->facts) {
      if (fact.subject == individual && fact.object == no_id) note(fact.predicate, fact.degree);
    }
  }
  return degrees;
}

void for_each_amount(const KnowledgeBase& kb, bool with_tables,
                     const std::function<void(const KnownAmount&)>& visit) {
  const auto offer = [&](Id individual, Id feature, const DataPoint& value, Place place) {
    const std::optional<Rational> days = days_of(value);
    if (days || value.sort == Sort::number)
      visit({individual, feature, days.value_or(value.number).to_double(), days.has_value(), place});
  };
  for (const Axiom& assertion : kb.axioms.abox()) {
    if (assertion.is_closing) continue;
    for (const AssertedValue& asserted : kb.asserted_values(assertion))
      offer(assertion.subject, asserted.feature, {Sort::number, asserted.value}, assertion.place);
    if (assertion.kind != AxiomKind::instance || assertion.relation != Relation::at_least) continue;
    kb.concepts.walk(assertion.left, [&](ConceptId c) {
      const std::optional<DataValue> value =
          kb.concepts.op(c) == Op::data_some ? value_in(kb, c) : std::nullopt;
      if (value && is_moment(value->sort))
        offer(assertion.subject, kb.concepts.role(c).name(), {value->sort, value->number}, assertion.place);
      return is_conjunction(kb.concepts.op(c));
    });
  }
  for (const auto& table : with_tables ? kb.tables : decltype(kb.tables)()) {
    for (const ValueColumn& column : table->columns) {
      for (std::size_t row = 0; row < column.cells.size(); ++row) {
        const double cell = column.cells[row];
        if (column.holds == ValueColumn::Cells::numbers && !std::isnan(cell))
          visit({table->individuals[row], column.feature, cell, false, table->place_of(row, column)});
        if (column.holds == ValueColumn::Cells::literals && !std::isnan(cell))
          offer(table->individuals[row], column.feature, kb.data_ranges[static_cast<Id>(cell)].value(),
                table->place_of(row, column));
      }
    }
  }
  for (const ComputedFeature& computed : kb.closed_world.features) {
    if (!computed.values || (!with_tables && !kb.tables.empty())) continue;
    const std::vector<bool> is_meant = holders_of(kb, computed);
    for (Id individual = 0; individual < kb.individuals.size(); ++individual) {
      if (computed.values->has(individual) && is_meant[individual])
        offer(individual, computed.feature, computed.values->at(individual), computed.place);
    }
  }
}

std::optional<DataValue> ValueDecoder::at(const DataPoint& point) {
  if (point.sort != Sort::ranked_string) return value_at(point, kb_.texts);
  if (by_rank_.size() != ranks_.size()) {
    for (const auto& [text, rank] : ranks_) by_rank_[rank] = &text;
  }
  const auto found = by_rank_.find(point.number);
  return found == by_rank_.end() ? std::nullopt : std::optional(DataValue::of_text(*found->second));
}

bool WrittenValues::contains(const DataValue& value) {
  if (value.sort == Sort::boolean) return true;
  if (!values_) collect();
  return values_->find(value) != no_id;
}

void WrittenValues::collect() {
  ValueTable values;
  std::vector<bool> is_seen(kb_.concepts.size());
  const auto visit = [&](ConceptId c) {
    if (is_seen[c]) return false;
    if (const std::optional<DataValue> value = value_in(kb_, c)) values.intern(*value);
    return bool(is_seen[c] = true);
  };
  for (const Axiom& axiom : kb_.axioms) {
    for (const ConceptId side : {axiom.left, axiom.right}) {
      if (side != no_id) kb_.concepts.walk(side, visit);
    }
  }
  for (const auto& table : kb_.tables) {
    for (const ValueColumn& column : table->columns) {
      for (std::size_t row = 0; row < column.cells.size(); ++row) {
        if (!std::isnan(column.cells[row])) values.intern(value_in(kb_, column, row));
      }
    }
  }
  for (const ComputedFeature& computed : kb_.closed_world.features) {
    for (Id individual = 0; computed.values && individual < kb_.individuals.size(); ++individual) {
      if (!computed.values->has(individual)) continue;
      const DataPoint point = computed.values->at(individual);
      values.intern({point.sort, point.number});
    }
  }
  values_ = std::move(values);
}

}  // namespace sfumato
