#include "routing/computing.hpp"

#include <fmt/format.h>

#include "kb/t_norm.hpp"

namespace sfumato {

namespace {

/// So many days later. A date becomes a time unless they are whole.
std::optional<DataPoint> moved_by(const DataPoint& date, const Rational& days) {
  Moment moment = moment_at(date);
  moment.clock += days * seconds_in_a_day;
  if (!days.is_integer()) moment.type = TimeType::date_time;
  if (!moment.clock.decimal_places()) moment.clock = (moment.clock * 1000 + Rational(1, 2)).floor() / 1000;
  return moment.is_in_range() ? std::optional(point_of(moment)) : std::nullopt;
}

Rational on_its_line(const DataPoint& value) {
  return value.sort == Sort::number ? value.number : days_of(value).value();
}

bool is_judged_as_a_date(const KnowledgeBase& kb, Id feature) {
  const Concepts& concepts = kb.concepts;
  for (ConceptId c = 0; c < concepts.size(); ++c) {
    if (!is_data_restriction(concepts.op(c)) && !is_quantifier(concepts.op(c))) continue;
    const ConceptId filler = concepts.operand(c);
    if (concepts.role(c).name() == feature && concepts.op(filler) == Op::datatype &&
        kb.datatypes[concepts.ref(filler)].is_of_dates)
      return true;
  }
  return false;
}

}  // namespace

std::nullopt_t Computer::complain(Id individual, std::string_view why) {
  if (complaint_.empty())
    complaint_ = fmt::format("lacks a value: at {}, {}", kb_.individuals[individual], why);
  return std::nullopt;
}

// Such a name is mostly misspelt.
void Computer::note_unknown(Id role, std::string_view what) {
  if (complaint_.empty())
    complaint_ = fmt::format("reads '{}', which has {} anywhere", kb_.roles[role], what);
}

Computer::Inputs& Computer::inputs_of(const Computation& part) {
  if (const auto known = inputs_.find(&part); known != inputs_.end()) return known->second;
  Inputs inputs;
  if (const ComputedFeature* computed = world_.definition_of(part.feature)) {
    inputs.values = computed->values.get();
  } else if (part.feature != no_id) {
    inputs.values = &least_.feature(part.feature).values;
    inputs.counts = &least_.feature(part.feature).counts;
  }
  if (part.is_aggregate()) {
    // Along the universal role all individuals have the neighbours of the first.
    const auto list_all = [&](auto add) {
      for (const Id individual : least_.individuals()) add(0, individual, 1);
    };
    inputs.edges =
        is_universal(part.role) ? std::make_shared<const Adjacency>(1, list_all) : least_.edges(part.role);
  }
  if (inputs.edges && inputs.edges->empty() && !is_universal(part.role)) {
    note_unknown(part.role.name(), "no edge");
  } else if (inputs.counts != nullptr &&
             std::all_of(inputs.counts->begin(), inputs.counts->end(), [](Id count) { return count == 0; })) {
    note_unknown(part.feature, "no value");
  }
  if (part.filter != Concepts::top) {
    inputs.positions.resize(kb_.individuals.size(), no_id);
    inputs.edges->for_each_edge(
        [&](Id /*from*/, Id to, const Rational& /*degree*/) { inputs.positions[to] = 0; });
    std::vector<Id> ends;
    for (Id end = 0; end < inputs.positions.size(); ++end) {
      if (std::exchange(inputs.positions[end], no_id) == 0) ends.push_back(end);
    }
    inputs.members = least_.members(part.filter, ends);
    for (Id i = 0; i < inputs.members.size(); ++i) inputs.positions[inputs.members[i].element] = i;
  }
  return inputs_[&part] = std::move(inputs);
}

std::optional<DataPoint> Computer::value_of(const Inputs& inputs, Id feature, Id individual) {
  if (!inputs.values->has(individual)) {
    const Id count = inputs.counts == nullptr ? 0 : (*inputs.counts)[individual];
    if (count == 0) return std::nullopt;
    return complain(individual,
                    fmt::format("'{}' has {}", kb_.roles[feature],
                                count == no_id ? "some value, but no certain one" : "several values"));
  }
  DataPoint value = inputs.values->at(individual);
  if (value.sort == Sort::number || days_of(value)) return value;
  const std::optional<Rational> number = is_real(value.sort) || is_floating(value.sort)
                                             ? DataValue{value.sort, value.number}.exact()
                                             : std::nullopt;
  if (number) return DataPoint{Sort::number, *number};
  return complain(individual, fmt::format("'{}' is no number and no date", kb_.roles[feature]));
}

template <class Visit>
void Computer::for_each_term(const Computation& aggregate, const Inputs& inputs, Id individual,
                             const Visit& visit) {
  const std::span<const Graded> ends = inputs.edges->of(is_universal(aggregate.role) ? 0 : individual);
  monitor_.tick(ends.size());
  for (const Graded& end : ends) {
    if (least_.representative(end.element) != end.element) continue;
    Term term{end.element, end.degree, end.degree, std::nullopt};
    if (!inputs.positions.empty()) {
      const Id position = inputs.positions[end.element];
      term.weight = position == no_id ? 0 : t_norm(kb_.logic, end.degree, inputs.members[position].degree);
    }
    if (inputs.values != nullptr && !term.weight.is_zero())
      term.value = value_of(inputs, aggregate.feature, end.element);
    visit(term);
  }
}

std::vector<Computer::Term> Computer::terms_of(const Computation& aggregate, Id individual) {
  std::vector<Term> terms;
  for_each_term(aggregate, inputs_of(aggregate), individual,
                [&](Term& term) { terms.push_back(std::move(term)); });
  return terms;
}

std::optional<DataPoint> Computer::aggregate(const Computation& aggregate, const Inputs& inputs,
                                             Id individual) {
  using enum Computation::Kind;
  const Computation::Kind kind = aggregate.kind;
  Rational total;
  Rational divisor;
  std::optional<DataPoint> extreme;
  bool is_mixed = false;
  for_each_term(aggregate, inputs, individual, [&](Term& term) {
    if (kind == share) divisor += term.edge;
    if (is_one_of(kind, count, share)) total += term.weight;
    if (!term.value) return;
    if (is_one_of(kind, sum, avg)) {
      is_mixed |= term.value->sort != Sort::number;
      total += term.weight.is_one() ? term.value->number : term.weight * term.value->number;
      divisor += term.weight;
      return;
    }
    is_mixed |= extreme && is_moment(extreme->sort) != is_moment(term.value->sort);
    if (!extreme || compare(on_its_line(*term.value), on_its_line(*extreme)) == (kind == min ? -1 : 1))
      extreme = std::move(term.value);
  });
  if (is_mixed)
    return complain(individual, extreme ? "dates are compared with numbers" : "dates are added up");
  if (is_one_of(kind, min, max)) return extreme;
  if (is_one_of(kind, count, sum)) return DataPoint{Sort::number, std::move(total)};
  return divisor.is_zero() ? std::nullopt : std::optional(DataPoint{Sort::number, total / divisor});
}

std::optional<DataPoint> Computer::apply(char operation, const DataPoint& a, const DataPoint& b,
                                         Id individual) {
  const std::array is_date{is_moment(a.sort), is_moment(b.sort)};
  if (is_date[0] && is_date[1] && operation == '-')
    return DataPoint{Sort::number, on_its_line(a) - on_its_line(b)};
  if (is_date[0] || is_date[1]) {
    const bool moves = is_date[0] != is_date[1] && (operation == '+' || (operation == '-' && is_date[0]));
    if (!moves) return complain(individual, fmt::format("'{}' is applied to a date", operation));
    const std::optional<DataPoint> moved =
        is_date[0] ? moved_by(a, operation == '+' ? b.number : -b.number) : moved_by(b, a.number);
    return moved ? moved : complain(individual, "a date leaves the calendar");
  }
  if (operation == '/' && b.number.is_zero()) return std::nullopt;
  DataPoint result{Sort::number, operation == '+'   ? a.number + b.number
                                 : operation == '-' ? a.number - b.number
                                 : operation == '*' ? a.number * b.number
                                                    : a.number / b.number};
  if (result.number.is_big() && result.number.bits() > effort::max_computed_bits)
    throw Stopped(Reason::memory);
  return result;
}

std::optional<DataPoint> Computer::evaluate(const Computation& computation, Id individual) {
  if (computation.kind == Computation::Kind::constant) return computation.constant;
  if (computation.kind == Computation::Kind::feature)
    return value_of(inputs_of(computation), computation.feature, individual);
  if (computation.is_aggregate()) {
    Inputs& inputs = inputs_of(computation);
    if (inputs.everywhere) return *inputs.everywhere;
    std::optional<DataPoint> result = aggregate(computation, inputs, individual);
    if (is_universal(computation.role)) inputs.everywhere = result;
    return result;
  }
  std::optional<DataPoint> result = evaluate(computation.operands[0], individual);
  for (std::size_t i = 1; result && i < computation.operands.size(); ++i) {
    const std::optional<DataPoint> operand = evaluate(computation.operands[i], individual);
    result = operand ? apply(computation.operators[i - 1], *result, *operand, individual) : std::nullopt;
  }
  return result;
}

Values Computer::compute(const ComputedFeature& computed) {
  complaint_.clear();
  const RoleInfo& info = kb_.role_info[computed.feature];
  // In classical logic, OWL's decimals would not take in a third.
  const bool needs_decimals = info.type == ValueType::literal && kb_.logic == Logic::classical;
  static const Rational last_place = Rational::power_of_ten(30);
  const bool needs_dates = is_judged_as_a_date(kb_, computed.feature);
  Values values;
  for (const Id individual : least_.individuals()) {
    monitor_.tick();
    std::optional<DataPoint> value = evaluate(computed.body, individual);
    if (!value) continue;
    if (value->sort != Sort::number && info.type != ValueType::literal) {
      complain(individual, "it would be a date; declare the feature *literal*");
      continue;
    }
    if (needs_dates && value->sort == Sort::number && complaint_.empty())
      complaint_ = "is a number, and a datatype of dates is applied to it";
    if (needs_decimals && !value->number.decimal_places())
      value->number = (value->number * last_place + Rational(1, 2)).floor() / last_place;
    if (value->number.is_big() && info.is_inferred && info.has_range() && value->number.abs() > info.high)
      throw Stopped(Reason::memory);
    values.set(individual, kb_.individuals.size(), *value);
  }
  inputs_.clear();
  return values;
}

}  // namespace sfumato
