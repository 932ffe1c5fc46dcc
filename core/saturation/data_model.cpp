#include "saturation/data_model.hpp"

namespace sfumato::saturation {
namespace {

/// Values of the interval: at and near its ends, and `many` in a row.
void sample(const Interval& interval, Id many, std::vector<DataPoint>& values) {
  const auto offer = [&](Rational number) {
    DataPoint value{interval.sort, std::move(number)};
    if (interval.spans(value)) values.push_back(std::move(value));
  };
  const Rational low = interval.low ? interval.low->value : interval.high ? interval.high->value - 1 : 0;
  const Rational high = interval.high ? interval.high->value : low + 1;
  offer(low);
  if (interval.is_point()) return;
  offer(high);
  offer((low + high) / 2);
  for (std::int32_t step = 1; step <= static_cast<std::int32_t>(many); ++step) {
    offer(low.floor() + step);
    offer(high.ceil() - step);
  }
}

}  // namespace

DataModel::DataModel(const KnowledgeBase& kb, RoleHierarchy& roles, const Terms& terms)
    : kb_(kb), roles_(roles), terms_(terms) {
  for (const Axiom& axiom : kb.axioms.tbox()) {
    if (axiom.kind == AxiomKind::range && kb.is_concrete(axiom.role) && kb.concepts.is_datatype(axiom.right))
      ranges_.edit(axiom.role.code).push_back(axiom.right);
  }
}

bool DataModel::asks_for_value(TermId term) const {
  const Term& own = terms_[term];
  return own.kind == TermKind::bad_value ||
         (own.kind == TermKind::data && kb_.concepts.op(own.number) != Op::data_all);
}

bool DataModel::is_crisp(TermId restriction) const {
  const Concepts& concepts = kb_.concepts;
  bool is_crisp = true;
  concepts.walk(terms_[restriction].number, [&](ConceptId c) {
    const Op op = concepts.op(c);
    is_crisp &= op == Op::comparison
                    ? kb_.comparisons[concepts.ref(c)].against != Comparison::Against::fuzzy_number
                    : is_data_restriction(op) || op == Op::data_range || is_negation(op) ||
                          is_conjunction(op) || is_disjunction(op);
    return is_crisp;
  });
  return is_crisp;
}

Id DataModel::wanted(TermId restriction) const { return kb_.concepts.count(terms_[restriction].number); }

DataModel::Truth DataModel::membership(ConceptId datatype, const DataPoint& value) const {
  const Concepts& concepts = kb_.concepts;
  const Op op = concepts.op(datatype);
  if (op == Op::data_range) {
    const DataRange& range = kb_.data_ranges[concepts.ref(datatype)];
    const auto needs_text = [&](const Interval& one) { return !one.patterns.empty() && one.spans(value); };
    if (std::any_of(range.intervals.begin(), range.intervals.end(), needs_text) && !kb_.texts.text_of(value))
      return Truth::unknown;
    return range.holds(value, kb_.texts) ? Truth::one : Truth::zero;
  }
  if (op == Op::datatype) {
    const Shape& shape = kb_.datatypes[concepts.ref(datatype)];
    if (shape.kind == ShapeKind::modified || shape.is_of_dates || value.sort != Sort::number)
      return Truth::unknown;
    const Rational degree = value_at(shape.polyline(), value.number);
    return degree.is_zero() ? Truth::zero : degree.is_one() ? Truth::one : Truth::unknown;
  }
  if (is_negation(op))
    return static_cast<Truth>(2 - static_cast<int>(membership(concepts.operand(datatype), value)));
  if (!is_conjunction(op) && !is_disjunction(op)) return Truth::unknown;
  Truth truth = is_conjunction(op) ? Truth::one : Truth::zero;
  for (const ConceptId operand : concepts.view(datatype)) {
    const Truth part = membership(operand, value);
    truth = is_conjunction(op) ? std::min(truth, part) : std::max(truth, part);
  }
  return truth;
}

// The number of a ranked string is its id here.
DataModel::Truth DataModel::compare(const Comparison& comparison, const DataPoint& value) const {
  using Against = Comparison::Against;
  int order = 0;
  if (comparison.against == Against::string && value.sort == Sort::ranked_string) {
    order = kb_.strings[static_cast<Id>(value.number.to_double())].compare(kb_.strings[comparison.name]);
  } else if (comparison.expression.summands.empty() &&
             ((comparison.against == Against::features && value.sort == Sort::number) ||
              (comparison.against == Against::boolean && value.sort == Sort::boolean))) {
    order = (value.number - comparison.expression.constant).sign();
  } else {
    return Truth::unknown;
  }
  return order == 0 || comparison.relation == (order > 0 ? Relation::at_least : Relation::at_most)
             ? Truth::one
             : Truth::zero;
}

DataModel::Truth DataModel::counts(TermId restriction, const DataPoint& value) const {
  const Concepts& concepts = kb_.concepts;
  const ConceptId c = terms_[restriction].number;
  if (concepts.op(c) == Op::comparison) return compare(kb_.comparisons[concepts.ref(c)], value);
  const Truth fits = membership(concepts.operand(c), value);
  return concepts.op(c) == Op::data_all ? static_cast<Truth>(2 - static_cast<int>(fits)) : fits;
}

Id DataModel::count(TermId restriction, Truth least, const std::vector<Value>& values) {
  std::vector<const DataPoint*> found;
  for (const auto& [role, value] : values) {
    const auto is_same = [&own = value](const DataPoint* other) { return *other == own; };
    if (roles_.includes(terms_[restriction].role, role) && counts(restriction, value) >= least &&
        std::none_of(found.begin(), found.end(), is_same))
      found.push_back(&value);
  }
  return next_id(found);
}

void DataModel::add_candidates(ConceptId c, Id many, std::vector<DataPoint>& candidates) const {
  const Concepts& concepts = kb_.concepts;
  const auto around = [&](const Rational& x) {
    for (const std::int32_t step : {0, 1, -1}) candidates.push_back({Sort::number, x + step});
  };
  concepts.walk(c, [&](ConceptId part) {
    const Id ref = concepts.ref(part);
    if (concepts.op(part) == Op::data_range) {
      for (const Interval& interval : kb_.data_ranges[ref].intervals) sample(interval, many, candidates);
    } else if (concepts.op(part) == Op::datatype) {
      for (const Rational& corner : kb_.datatypes[ref].parameters) around(corner.floor());
    } else if (concepts.op(part) == Op::comparison) {
      const Comparison& comparison = kb_.comparisons[ref];
      if (comparison.against == Comparison::Against::string) {
        candidates.push_back({Sort::ranked_string, Rational(comparison.name, 1)});
      } else if (comparison.against == Comparison::Against::boolean) {
        candidates.push_back({Sort::boolean, comparison.expression.constant});
      } else {
        around(comparison.expression.constant);
      }
    }
    return true;
  });
}

std::optional<DataPoint> DataModel::only_value(TermId restriction) const {
  const Concepts& concepts = kb_.concepts;
  const ConceptId c = terms_[restriction].number;
  const bool is_literal = concepts.op(c) == Op::comparison
                              ? kb_.comparisons[concepts.ref(c)].relation == Relation::equal
                              : concepts.op(c) == Op::data_some &&
                                    concepts.op(concepts.operand(c)) == Op::data_range &&
                                    kb_.data_ranges[concepts.ref(concepts.operand(c))].is_literal();
  if (!is_literal) return std::nullopt;
  std::vector<DataPoint> values;
  add_candidates(c, 1, values);
  return !values.empty() && counts(restriction, values[0]) == Truth::one ? std::optional(values[0])
                                                                         : std::nullopt;
}

std::vector<TermId> DataModel::consequences(TermId restriction) {
  const Concepts& concepts = kb_.concepts;
  const std::optional<DataPoint> value = only_value(restriction);
  std::vector<TermId> implied;
  for (const Id super : roles_[terms_[restriction].role].supers) {
    for (const TermId other : sought_[super]) {
      if (!asks_for_value(other) || wanted(other) > 1) continue;
      const ConceptId c = terms_[other].number;
      const bool takes_any =
          concepts.op(c) == Op::data_some && concepts.op(concepts.operand(c)) == Op::data_range &&
          kb_.data_ranges[concepts.ref(concepts.operand(c))].datatype == DataRange::anything;
      if (takes_any || (value && counts(other, *value) == Truth::one)) implied.push_back(other);
    }
  }
  return implied;
}

std::vector<DataPoint> DataModel::candidates_for(TermId restriction, const std::vector<TermId>& demands) {
  if (std::optional<DataPoint> value = only_value(restriction)) return {std::move(*value)};
  const Role role = terms_[restriction].role;
  const Id many = wanted(restriction) + 1;
  std::vector<DataPoint> candidates;
  std::vector<TermId> related;
  for (TermId demand : demands) {
    if (terms_[demand].kind == TermKind::denial) demand = terms_.operand(demand);
    if (!roles_.includes(terms_[demand].role, role) && !roles_.includes(role, terms_[demand].role)) continue;
    add_candidates(terms_[demand].number, many, candidates);
    related.push_back(demand);
  }
  for (const Id super : roles_[role].supers) {
    for (const ConceptId range : ranges_[super]) add_candidates(range, many, candidates);
    const RoleInfo& info = kb_.role_info[Role{super}.name()];
    if (info.has_range()) sample({Sort::number, false, {{info.low}}, {{info.high}}}, many, candidates);
  }
  sample({}, many, candidates);
  // There may be room for just one value, so it should serve as many as it can.
  const auto serves_all = [&](const DataPoint& value) {
    return std::all_of(related.begin(), related.end(), [&](TermId other) {
      return !contains(demands, other) || !asks_for_value(other) || counts(other, value) == Truth::one;
    });
  };
  std::stable_partition(candidates.begin(), candidates.end(), serves_all);
  return candidates;
}

bool DataModel::fits_role(const Value& value, const std::vector<Value>& others) {
  const RoleFacts& facts = roles_[value.role];
  const auto& [sort, number] = value.value;
  for (const Id code : facts.supers) {
    const Role super{code};
    const RoleInfo& info = kb_.role_info[super.name()];
    const bool is_untyped_super = info.type == ValueType::undeclared && super != value.role;
    const Sort own = info.type == ValueType::string    ? Sort::ranked_string
                     : info.type == ValueType::boolean ? Sort::boolean
                                                       : Sort::number;
    if (info.type == ValueType::literal ? sort == Sort::ranked_string : !is_untyped_super && sort != own)
      return false;
    if (info.has_range() && (number < info.low || number > info.high)) return false;
    if (info.type == ValueType::integer && !number.is_integer()) return false;
    const auto is_outside = [&](ConceptId range) { return membership(range, value.value) != Truth::one; };
    const auto is_rival = [&](const Value& other) {
      return other.value != value.value && roles_.includes(super, other.role);
    };
    const bool has_one_value = info.kind != RoleKind::data || contains(facts.functional_supers, super);
    if (std::any_of(ranges_[code].begin(), ranges_[code].end(), is_outside) ||
        (has_one_value && std::any_of(others.begin(), others.end(), is_rival)))
      return false;
  }
  return std::none_of(facts.disjoint_with.begin(), facts.disjoint_with.end(), [&](const auto& disjoint) {
    return std::any_of(others.begin(), others.end(), [&](const Value& other) {
      return other.value == value.value && roles_.includes(disjoint.first, other.role);
    });
  });
}

bool DataModel::meet(TermId restriction, const std::vector<TermId>& demands, std::vector<Value>& values) {
  const auto is_broken = [&](TermId demand) {
    if (asks_for_value(demand)) return false;
    const TermId limited = terms_[demand].kind == TermKind::denial ? terms_.operand(demand) : demand;
    return count(limited, Truth::unknown, values) >= wanted(limited);
  };
  const auto is_met = [&] { return count(restriction, Truth::one, values) >= wanted(restriction); };
  if (is_met()) return true;
  for (DataPoint& candidate : candidates_for(restriction, demands)) {
    if (counts(restriction, candidate) != Truth::one) continue;
    values.push_back({terms_[restriction].role, std::move(candidate)});
    if (!fits_role(values.back(), values) || std::any_of(demands.begin(), demands.end(), is_broken)) {
      values.pop_back();
    } else if (is_met()) {
      return true;
    }
  }
  return false;
}

const std::optional<std::vector<TermId>>& DataModel::satisfy(const std::vector<TermId>& demands,
                                                             ResourceMonitor& monitor) {
  if (const auto found = results_.find(demands); found != results_.end()) return found->second;
  std::vector<TermId> order = demands;
  std::erase_if(order, [&](TermId demand) { return !asks_for_value(demand); });
  std::stable_partition(order.begin(), order.end(),
                        [&](TermId demand) { return only_value(demand).has_value(); });
  std::vector<Value> values;
  for (const TermId restriction : order) {
    monitor.tick(demands.size() + std::size_t{wanted(restriction)} * wanted(restriction));
    if (wanted(restriction) > effort::max_picked_values || !meet(restriction, demands, values))
      return results_[demands];
  }
  std::vector<Id> roles;
  for (const Value& value : values)
    roles.insert(roles.end(), roles_[value.role].supers.begin(), roles_[value.role].supers.end());
  sort_unique(roles);
  std::vector<TermId> possible;
  for (const Id role : roles) {
    monitor.tick(sought_[role].size());
    for (const TermId other : sought_[role]) {
      if (asks_for_value(other) && count(other, Truth::unknown, values) >= wanted(other))
        possible.push_back(other);
    }
  }
  return results_[demands] = std::move(possible);
}

}  // namespace sfumato::saturation
