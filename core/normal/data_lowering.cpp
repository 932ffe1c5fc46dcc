// Data values. Each that an element may have is a slot, which holds a number and, for an OWL data
// role, a sort. A role with one value has one slot; any other has its own for each restriction.
#include "normal/lowering.hpp"

namespace sfumato {

bool Lowering::has_one_value(Role role) {
  const std::vector<Id>& supers = roles_[role].supers;
  return !roles_[role].functional_supers.empty() || std::any_of(supers.begin(), supers.end(), [&](Id super) {
    return kb_.role_info[Role{super}.name()].kind != RoleKind::data;
  });
}

Formula Lowering::data_restriction(ConceptId c) {
  const Concepts& concepts = kb_.concepts;
  const bool is_universal = concepts.op(c) == Op::data_all;
  const Role role = concepts.role(c);
  const Id count = concepts.count(c);
  if (has_one_value(role)) {
    const Formula fits = membership(concepts.operand(c), {role.name()});
    if (is_universal) return formulas_.maximum({~has_value({role.name()}), fits});
    return count > 1 ? Formulas::falsity : formulas_.minimum({has_value({role.name()}), fits});
  }
  has_many_values_ = true;
  // The first slots are those that it asks for, and the rest those that its complement allows.
  const Id first_slot = std::exchange(slot_count_, slot_count_ + 2 * count - 1);
  const bool is_crisp = formulas_[membership(concepts.operand(c), {role.name(), first_slot})].is_crisp;
  const Formula f = formulas_.slot_leaf(Kind::values, role.code, first_slot, is_crisp);
  value_restrictions_.edit(f.node()) = c;
  return is_universal ? ~f : f;
}

Formula Lowering::counts_towards(Formula values, Slot slot) {
  const ConceptId c = value_restrictions_[values.node()];
  const Formula fits = membership(kb_.concepts.operand(c), slot);
  return formulas_.minimum({has_value(slot), kb_.concepts.op(c) == Op::data_all ? ~fits : fits});
}

Id Lowering::count_of(Formula values) const { return kb_.concepts.count(value_restrictions_[values.node()]); }

Formula Lowering::enough_values(Formula values) {
  const Slot first{Role{formulas_[values].ref}.name(), formulas_[values].number};
  std::vector<Formula> conditions;
  for (Slot slot = first; slot.index < first.index + count_of(values); ++slot.index) {
    conditions.push_back(counts_towards(values, slot));
    // In rising order, which makes them differ.
    if (slot.index > first.index) conditions.push_back(precedes({slot.role, slot.index - 1}, slot));
  }
  return formulas_.minimum(std::move(conditions));
}

Formula Lowering::no_further_value(Formula values, Slot slot) {
  const Slot first{Role{formulas_[values].ref}.name(), formulas_[values].number};
  std::vector<Formula> excuses{~counts_towards(values, slot)};
  for (Id i = count_of(values); i < 2 * count_of(values) - 1; ++i)
    excuses.push_back(same_value(slot, {first.role, first.index + i}));
  return formulas_.maximum(std::move(excuses));
}

std::optional<Sort> Lowering::fixed_sort(Id role) const {
  switch (kb_.role_info[role].type) {
    case ValueType::literal: return std::nullopt;
    case ValueType::string: return Sort::ranked_string;
    case ValueType::boolean: return Sort::boolean;
    default: return Sort::number;
  }
}

void Lowering::add_sort(LinearForm& form, std::int32_t factor, Slot slot) {
  if (const std::optional<Sort> fixed = fixed_sort(slot.role)) {
    form.constant += factor * static_cast<std::int32_t>(*fixed);
  } else {
    form.operands.push_back({factor, sort(slot)});
  }
}

Formula Lowering::has_sort(Slot slot, Sort wanted) {
  LinearForm difference{-static_cast<std::int32_t>(wanted), {}};
  add_sort(difference, 1, slot);
  return compare(wanted == Sort::number ? Relation::at_most : Relation::equal, difference.constant,
                 difference.operands);
}

Formula Lowering::same_value(Slot a, Slot b) {
  if (a == b) return Formulas::truth;
  LinearForm difference;
  add_sort(difference, 1, a);
  add_sort(difference, -1, b);
  // Equal floors follow, but branching on whole numbers without bounds might never find that out.
  const auto floor = [&](Slot slot) { return formulas_.slot_leaf(Kind::floor, slot.role, slot.index); };
  return formulas_.minimum({compare(Relation::equal, difference.constant, difference.operands),
                            compare(Relation::equal, 0, {{1, value(a)}, {-1, value(b)}}),
                            difference.operands.empty()
                                ? Formulas::truth
                                : compare(Relation::equal, 0, {{1, floor(a)}, {-1, floor(b)}})});
}

Formula Lowering::precedes(Slot a, Slot b) {
  LinearForm rise;
  add_sort(rise, 1, b);
  add_sort(rise, -1, a);
  const Formula grows = formulas_.test(0, {{1, value(b)}, {-1, value(a)}}, true);
  return formulas_.minimum({formulas_.test(rise.constant, rise.operands),
                            formulas_.maximum({grows, formulas_.test(rise.constant, rise.operands, true)})});
}

Formula Lowering::lies_in(const Interval& interval, Slot slot) {
  const Formula x = value(slot);
  const auto has_sort_that_is = [&](Relation relation, Sort end) {
    LinearForm difference{-static_cast<std::int32_t>(end), {}};
    add_sort(difference, 1, slot);
    return compare(relation, difference.constant, difference.operands);
  };
  const Sort last = sort_after(interval.sort, interval.further_sorts);
  std::vector<Formula> conditions = last == interval.sort
                                        ? std::vector{has_sort(slot, last)}
                                        : std::vector{has_sort_that_is(Relation::at_least, interval.sort),
                                                      has_sort_that_is(Relation::at_most, last)};
  for (const Id pattern : interval.patterns) conditions.push_back(formulas_.matches(slot, pattern));
  if (interval.low)
    conditions.push_back(formulas_.test(-interval.low->value, {{1, x}}, interval.low->is_open));
  if (interval.high)
    conditions.push_back(~formulas_.test(-interval.high->value, {{1, x}}, !interval.high->is_open));
  const ValueType type = kb_.role_info[slot.role].type;
  if (interval.is_whole && type != ValueType::integer && type != ValueType::boolean)
    conditions.push_back(
        formulas_.test(0, {{1, formulas_.slot_leaf(Kind::floor, slot.role, slot.index)}, {-1, x}}));
  return formulas_.minimum(std::move(conditions));
}

Formula Lowering::shape_membership(Id datatype, Slot slot) {
  if (kb_.datatypes[datatype].is_of_dates) {
    const auto of_type = [&](TimeType type, const Rational& parts_of_a_day) {
      return formulas_.minimum({lies_in(Interval::all_of(type), slot),
                                rounded(apply_datatype(datatype, value(slot), parts_of_a_day))});
    };
    return formulas_.maximum({of_type(TimeType::date, 1), of_type(TimeType::date_time, seconds_in_a_day)});
  }
  std::vector<Formula> cases{
      formulas_.minimum({has_sort(slot, Sort::number), rounded(apply_datatype(datatype, value(slot)))})};
  if (fixed_sort(slot.role) || kb_.logic == Logic::classical) return cases[0];
  // A shape is flat beyond its corners, out to the infinities.
  std::vector<Id> modifiers;
  for (; kb_.datatypes[datatype].kind == ShapeKind::modified; datatype = kb_.datatypes[datatype].base)
    modifiers.insert(modifiers.begin(), kb_.datatypes[datatype].modifier);
  const Polyline line = kb_.datatypes[datatype].polyline();
  for (const bool is_positive : {false, true}) {
    Rational degree = is_positive ? line.back().y : line.front().y;
    for (const Id modifier : modifiers) degree = value_at(kb_.modifiers[modifier].polyline(), degree);
    if (degree.is_zero()) continue;
    cases.push_back(
        formulas_.minimum({lies_in(Interval::point(special_number(is_positive ? "INF" : "-INF")), slot),
                           formulas_.constant(kb_.round_down(degree))}));
  }
  return formulas_.maximum(std::move(cases));
}

Formula Lowering::membership(ConceptId datatype, Slot slot) {
  const Formula f = translate_membership(datatype, slot);
  if (!formulas_.is_constant(f) && datatype_origins_[f.code].first == no_id)
    datatype_origins_.edit(f.code) = {datatype, slot};
  return f;
}

Formula Lowering::translate_membership(ConceptId datatype, Slot slot) {
  const Concepts& concepts = kb_.concepts;
  const Op op = concepts.op(datatype);
  std::vector<Formula> parts;
  if (op == Op::datatype) return shape_membership(concepts.ref(datatype), slot);
  if (op == Op::data_range) {
    const DataRange& range = kb_.data_ranges[concepts.ref(datatype)];
    if (range.datatype == DataRange::anything) return Formulas::truth;
    for (const Interval& interval : range.intervals) parts.push_back(lies_in(interval, slot));
    return formulas_.maximum(std::move(parts));
  }
  for (const ConceptId operand : concepts.view(datatype)) parts.push_back(membership(operand, slot));
  return connect(datatype, parts);
}

}  // namespace sfumato
