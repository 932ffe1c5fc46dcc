#include "horn/facts.hpp"

namespace sfumato::horn {

Facts::Facts(RuleBase& rules, const DerivedFacts& derived, ResourceMonitor& monitor)
    : rules_(rules), kb_(rules.kb), individuals_(kb_.individuals.size()) {
  while (individuals_ > 0 && individuals_ - 1 != kb_.hub && !kb_.individuals.is_stated(individuals_ - 1))
    --individuals_;
  merge(derived);
  for (const auto& table : kb_.tables) add(*table, monitor);
  for (const std::vector<Axiom>* assertions : {&kb_.axioms.abox(), &derived.assertions}) {
    for (const Axiom& assertion : *assertions) {
      monitor.tick();
      if (!assertion.is_closing) add(assertion);
    }
  }
  for (const ComputedFeature& computed : kb_.closed_world.features) {
    if (computed.values) add(computed);
  }
  for (const ClosedName& closed : kb_.closed_world.names) {
    if (closed.extension && !closed.extension->value_counts.empty()) limit_values(closed);
  }
  for (Id role = 0; role < kb_.roles.size(); ++role) {
    if (!values(role).empty() && rules_.lowering.has_one_value(Role::named(role)))
      single_valued_.push_back(role);
  }
}

void Facts::merge(const DerivedFacts& derived) {
  std::vector<std::pair<Id, Id>> pairs = derived.identities;
  for (const Axiom& axiom : kb_.axioms.tbox()) {
    if (axiom.kind != AxiomKind::same) continue;
    const std::vector<Id>& names = kb_.lists[axiom.list];
    if (kb_.has_unique_names) unread_.push_back({names[0], axiom.place});
    for (std::size_t i = 1; i < names.size() && !kb_.has_unique_names; ++i)
      pairs.emplace_back(names[0], names[i]);
  }
  has_merged_ = !pairs.empty();
  if (!has_merged_) return;
  identities_ = Components(individuals_, [&](auto link) {
    for (const auto& [a, b] : pairs) link(a, b);
  });
}

bool Facts::is_named(Id element) const {
  bool is = false;
  for_each_name(element, [&](Id name) { is |= kb_.is_named(name); });
  return is;
}

bool Facts::is_stated(Id element) const {
  bool is = false;
  for_each_name(element, [&](Id /*name*/) { is = true; });
  return is;
}

bool Facts::has_all_values(Id role, Id element) const {
  const std::vector<Id>* counts = value_counts_[role];
  return is_stated(element) &&
         (counts == nullptr || (*counts)[element] == (values(role).has(element) ? 1 : 0));
}

bool Facts::differ(Id a, Id b) const {
  return rules_.tbox.are_different(a, b) ||
         std::any_of(single_valued_.begin(), single_valued_.end(), [&](Id role) {
           const Values& own = values(role);
           return own.has(a) && own.has(b) && own.at(a) != own.at(b);
         });
}

void Facts::add_numbers(const FactTable& table, const ValueColumn& column) {
  const RoleInfo& info = kb_.role_info[column.feature];
  const double low = info.has_range() ? info.low.to_double() : -HUGE_VAL;
  const double high = info.has_range() ? info.high.to_double() : HUGE_VAL;
  Values& values = values_.edit(column.feature);
  for (std::size_t row = 0; row < column.cells.size(); ++row) {
    const double cell = column.cells[row];
    if (std::isnan(cell)) continue;
    // Its double settles all but a long number, and one at an end of the range.
    if (column.is_long(row) || cell == low || cell == high) {
      add_value(table.individuals[row], column.feature, {Sort::number, column.number(row)},
                table.place_of(row, column));
      continue;
    }
    const bool fits =
        cell > low && cell < high && (info.type != ValueType::integer || cell == std::floor(cell));
    if (!fits || !values.set(representative(table.individuals[row]), individuals_, cell))
      unread_.push_back({table.individuals[row], table.place_of(row, column)});
  }
}

void Facts::add(const FactTable& table, ResourceMonitor& monitor) {
  using enum ValueColumn::Cells;
  for (const ValueColumn& column : table.columns) {
    monitor.tick(column.cells.size());
    if (column.holds == numbers && rules_.roles[Role::named(column.feature)].supers.size() == 1) {
      add_numbers(table, column);
      continue;
    }
    for (std::size_t row = 0; row < column.cells.size(); ++row) {
      const double cell = column.cells[row];
      if (std::isnan(cell)) continue;
      const DataPoint value =
          column.holds == literals ? kb_.data_ranges[static_cast<Id>(cell)].value()
          : column.holds == strings
              ? DataPoint{Sort::ranked_string, rules_.lowering.rank_of_string(static_cast<Id>(cell))}
              : DataPoint{column.holds == numbers ? Sort::number : Sort::boolean, column.number(row)};
      add_value(table.individuals[row], column.feature, value, table.place_of(row, column));
    }
  }
  for (const GradedFact& fact : table.facts) {
    monitor.tick();
    if (is_read_in_place(fact)) {
      ++edges_in_tables_.edit(fact.predicate);
    } else if (fact.object == no_id) {
      add_membership(fact.subject, fact.predicate, fact.degree, {table.source, fact.offset});
    } else {
      add_edge(fact.subject, Role::named(fact.predicate), fact.object, fact.degree);
    }
  }
}

void Facts::add(const Axiom& assertion) {
  if (assertion.expression != no_id) throw Unsupported{"it has a variable", assertion.place};
  const bool is_floor = assertion.relation == Relation::at_least;
  const Rational degree = is_floor ? assertion.degree : 1 - assertion.degree;
  if (assertion.kind == AxiomKind::related) {
    if (assertion.is_strict || !is_floor || degree > 1) edge_bounds_.push_back(assertion);
    if (is_floor && degree.sign() > 0 && degree <= 1)
      add_edge(assertion.subject, assertion.role, assertion.object, degree);
    return;
  }
  if (degree > 1) return unread_.push_back({assertion.subject, assertion.place});
  if (assertion.is_strict) {
    const Formula own = rules_.lowering.lower(assertion.left);
    const Formula f = is_floor ? own : ~own;
    admit(f) ? strict_bounds_.push_back({assertion.subject, f, degree, assertion.place})
             : unread_.push_back({assertion.subject, assertion.place});
  }
  // Without its strictness it is still true.
  if (degree.sign() <= 0) return;
  is_floor ? add_membership(assertion.subject, assertion.left, degree, assertion.place)
           : add_bound(assertion.subject, ~rules_.lowering.lower(assertion.left), degree, assertion.place);
}

void Facts::add(const ComputedFeature& computed) {
  const Id feature = computed.feature;
  const std::vector<RoleInclusion>& inclusions = rules_.tbox.rbox().order().inclusions();
  const bool shares_values = std::any_of(inclusions.begin(), inclusions.end(), [&](const RoleInclusion& own) {
    return own.super.name() == feature || own.chain[0].name() == feature;
  });
  if (values_[feature].empty() && !has_merged_ && !shares_values && kb_.role_info[feature].is_inferred) {
    computed_.edit(feature) = computed.values.get();
    return;
  }
  for (Id individual = 0; individual < individuals_; ++individual) {
    if (computed.values->has(individual)) {
      add_value(individual, feature, computed.values->at(individual), computed.place);
    } else if (values_[feature].has(individual)) {
      unread_.push_back({individual, computed.place});
    }
  }
}

void Facts::limit_values(const ClosedName& closed) {
  const std::vector<Id>& counts = *(value_counts_.edit(closed.name) = &closed.extension->value_counts);
  for (Id element = 0; element < individuals_; ++element) {
    if (counts[element] == 0 && values(closed.name).has(element)) unread_.push_back({element, closed.place});
  }
}

std::optional<std::pair<Id, DataPoint>> Facts::value_of(ConceptId c) const {
  const Concepts& concepts = kb_.concepts;
  if (concepts.op(c) == Op::data_some && concepts.op(concepts.operand(c)) == Op::data_range) {
    const DataRange& range = kb_.data_ranges[concepts.ref(concepts.operand(c))];
    if (range.is_literal() && range.intervals.size() == 1 && range.intervals[0].is_point() &&
        range.intervals[0].patterns.empty())
      return std::pair(concepts.role(c).name(), range.value());
  }
  if (concepts.op(c) != Op::comparison) return std::nullopt;
  const Comparison& comparison = kb_.comparisons[concepts.ref(c)];
  if (comparison.relation != Relation::equal || !comparison.expression.summands.empty()) return std::nullopt;
  const auto with = [&](Sort sort, const Rational& number) {
    return std::pair(comparison.feature, DataPoint{sort, number});
  };
  switch (comparison.against) {
    case Comparison::Against::features: return with(Sort::number, comparison.expression.constant);
    case Comparison::Against::boolean: return with(Sort::boolean, comparison.expression.constant);
    case Comparison::Against::string:
      return with(Sort::ranked_string, rules_.lowering.rank_of_string(comparison.name));
    default: return std::nullopt;
  }
}

void Facts::add_membership(Id individual, ConceptId c, const Rational& degree, Place place) {
  const Concepts& concepts = kb_.concepts;
  const Op op = concepts.op(c);
  if (const auto value = value_of(c)) return add_value(individual, value->first, value->second, place);
  if (concepts.is_value_restriction(c))
    return add_edge(individual, concepts.role(c), concepts.ref(concepts.operand(c)), degree);
  // A value is true or false, so beside values one conjunct has the degree of the whole.
  const auto is_graded = [&](ConceptId part) { return !value_of(part); };
  if (is_conjunction(op) &&
      (op == Op::g_and || degree.is_one() ||
       std::count_if(concepts.view(c).begin(), concepts.view(c).end(), is_graded) <= 1)) {
    for (const ConceptId part : concepts.view(c)) add_membership(individual, part, degree, place);
    return;
  }
  add_bound(individual, rules_.lowering.lower(c), degree, place);
}

bool Facts::admit(Formula f) {
  if (rules_.formulas[f].kind == Kind::atom && !f.is_complement()) return true;
  if (complex_formulas_.size() < effort::max_asserted_concepts) complex_formulas_.insert(f.code);
  return complex_formulas_.contains(f.code);
}

void Facts::add_bound(Id individual, Formula f, const Rational& degree, Place place) {
  if (!admit(f)) return unread_.push_back({individual, place});
  auto& [bounds, axiom] = memberships_[f.code];
  if (bounds.empty()) axiom = place;
  bounds.push_back({representative(individual), degree});
}

void Facts::add_value(Id individual, Id role, const DataPoint& value, Place place) {
  for (const Id code : rules_.roles[Role::named(role)].supers) {
    const Id super = Role{code}.name();
    const RoleInfo& info = kb_.role_info[super];
    const bool fits = rules_.lowering.fixed_sort(super).value_or(value.sort) == value.sort &&
                      (!info.has_range() || (value.number >= info.low && value.number <= info.high)) &&
                      (info.type != ValueType::integer || value.number.is_integer());
    if (!fits || !values_.edit(super).set(representative(individual), individuals_, value))
      unread_.push_back({individual, place});
  }
}

void Facts::add_edge(Id from, Role role, Id to, const Rational& degree) {
  const Rational steps(rules_.roles.is_crisp(role) ? 1 : kb_.steps, 1);
  if (role.is_inverse()) std::swap(from, to);
  edges_.edit(role.name())
      .push_back({representative(from), representative(to),
                  steps.is_zero() ? degree : (degree * steps).ceil() / steps});
}

}  // namespace sfumato::horn
