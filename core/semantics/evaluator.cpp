#include "semantics/evaluator.hpp"

#include <functional>

namespace sfumato {
namespace {

Rational truth(bool condition) { return condition ? 1 : 0; }

}  // namespace

Op connective_of(Op quantifier) {
  switch (quantifier) {
    case Op::l_at_least:
    case Op::l_some: return Op::l_and;
    case Op::g_at_least:
    case Op::g_some: return Op::g_and;
    case Op::p_at_least:
    case Op::p_some: return Op::p_and;
    case Op::p_all: return Op::p_implies;
    case Op::l_all: return Op::l_implies;
    case Op::g_all: return Op::g_implies;
    default: return Op::kd_implies;
  }
}

Rational combine(Op op, const Rational& a, const Rational& b) {
  switch (op) {
    case Op::l_and: return clamp_to_unit(a + b - 1);
    case Op::l_or: return clamp_to_unit(a + b);
    case Op::g_and: return std::min(a, b);
    case Op::g_or: return std::max(a, b);
    case Op::p_and: return a * b;
    case Op::p_or: return a + b - a * b;
    case Op::p_implies: return a <= b ? 1 : b / a;
    case Op::l_implies: return clamp_to_unit(1 - a + b);
    case Op::g_implies: return a <= b ? 1 : b;
    case Op::kd_implies: return std::max(1 - a, b);
    default: return truth(a <= b);
  }
}

std::map<Id, Rational> follow_chain(const Model& model, Id start, const std::vector<Role>& roles,
                                    Op conjunction) {
  std::map<Id, Rational> ends{{start, 1}};
  for (const Role role : roles) {
    for (const auto& [from, so_far] : std::exchange(ends, {})) {
      for (const auto& [to, edge] : model.successors(from, role))
        ends[to] = std::max(ends[to], combine(conjunction, so_far, edge));
    }
  }
  return ends;
}

bool satisfies(const Rational& left, Relation relation, const Rational& right) {
  return left == right || (relation == Relation::at_least && left > right) ||
         (relation == Relation::at_most && left < right);
}

Rational Evaluator::value(ConceptId c, Id element) {
  if (kb_.concepts.arity(c) == 0) return kb_.round_down(raw_value(c, element));
  if (const auto found = known_.find({c, element}); found != known_.end()) return found->second;
  Rational result = kb_.round_down(clamp_to_unit(raw_value(c, element)));
  return known_[{c, element}] = std::move(result);
}

Rational Evaluator::raw_value(ConceptId c, Id element) {
  monitor_.tick();
  const Concepts& concepts = kb_.concepts;
  const Op op = concepts.op(c);
  const Id ref = concepts.ref(c);
  if (is_quantifier(op)) return quantify(c, element);
  if (is_counting(op)) return count_fillers(c, element);
  if (is_data_restriction(op)) return quantify_values(c, element);
  switch (op) {
    case Op::top: return 1;
    case Op::bottom: return 0;
    case Op::atom:
      return model_.elements[element].atoms.contains(ref) ? model_.elements[element].atoms.at(ref) : 0;
    case Op::nominal: return truth(model_.element_of.at(ref) == element);
    case Op::self: return model_.edge(element, concepts.role(c), element);
    case Op::sigma_count: return count(c, element);
    case Op::comparison: return compare_feature(kb_.comparisons[ref], element);
    default: break;
  }
  std::vector<Rational> values;
  for (const ConceptId operand : concepts.view(c)) values.push_back(value(operand, element));
  return connect(c, std::move(values));
}

Rational Evaluator::connect(ConceptId c, std::vector<Rational> values) const {
  const Op op = kb_.concepts.op(c);
  if (is_aggregation(op)) return aggregate(c, std::move(values));
  if (!is_conjunction(op) && !is_disjunction(op) && !is_implication(op)) return unary(c, values[0]);
  for (std::size_t i = 1; i < values.size(); ++i) values[0] = combine(op, values[0], values[i]);
  return values[0];
}

Rational Evaluator::unary(ConceptId c, const Rational& x) const {
  const Op op = kb_.concepts.op(c);
  const Id ref = kb_.concepts.ref(c);
  if (op == Op::complement) return 1 - x;
  if (op == Op::g_not) return truth(x.is_zero());
  if (op == Op::modified) return value_at(kb_.modifiers[ref].polyline(), x);
  const Rational level = ref == no_id ? kb_.concepts.numbers(c)[0] : variable(ref);
  return satisfies(x, op == Op::above ? Relation::at_least : Relation::at_most, level) ? x : 0;
}

Rational Evaluator::quantify(ConceptId c, Id element) {
  const Op op = kb_.concepts.op(c);
  Rational result = truth(is_all(op));
  for (const auto& [target, edge] : model_.successors(element, kb_.concepts.role(c))) {
    result = combine(is_all(op) ? Op::g_and : Op::g_or, result,
                     combine(connective_of(op), edge, value(kb_.concepts.operand(c), target)));
  }
  return result;
}

Rational Evaluator::count_fillers(ConceptId c, Id element) {
  const Op conjunction = connective_of(kb_.concepts.op(c));
  std::vector<Rational> links;
  for (const auto& [target, edge] : model_.successors(element, kb_.concepts.role(c)))
    links.push_back(combine(conjunction, edge, value(kb_.concepts.operand(c), target)));
  std::sort(links.begin(), links.end(), std::greater<>());
  links.resize(kb_.concepts.count(c));
  Rational result = 1;
  for (const Rational& link : links) result = combine(conjunction, result, link);
  return result;
}

Rational Evaluator::quantify_values(ConceptId c, Id element) const {
  std::vector<Rational> degrees;
  const auto& all = model_.elements[element].values;
  if (const auto found = all.find(kb_.concepts.role(c).name()); found != all.end()) {
    for (const DataPoint& x : found->second) degrees.push_back(membership(kb_.concepts.operand(c), x));
  }
  std::sort(degrees.begin(), degrees.end(), std::greater<>());
  if (kb_.concepts.op(c) == Op::data_all) return degrees.empty() ? 1 : degrees.back();
  degrees.resize(kb_.concepts.count(c));
  return degrees.back();
}

Rational Evaluator::count(ConceptId c, Id element) {
  const Concepts& concepts = kb_.concepts;
  std::vector<Id> individuals;
  for (const ConceptId nominal : concepts.view(c).subspan(2)) individuals.push_back(concepts.ref(nominal));
  Rational sum;
  for (const Id individual : individuals.empty() ? kb_.individuals.stated() : individuals) {
    const Id target = model_.element_of.at(individual);
    sum += combine(connectives(kb_.logic).conjunction, model_.edge(element, concepts.role(c), target),
                   value(concepts.operand(c), target));
  }
  return shape_value(concepts.ref(concepts.operand(c, 1)), sum);
}

Rational Evaluator::aggregate(ConceptId c, std::vector<Rational> values) const {
  const Op op = kb_.concepts.op(c);
  const std::vector<Rational> weights = kb_.rank_weights(c);
  if (op == Op::owa || op == Op::q_owa || op == Op::choquet)
    std::sort(values.begin(), values.end(), std::greater<>());
  if (op == Op::w_sum_zero && contains(values, Rational(0))) return 0;
  Rational result = truth(op == Op::w_min);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (op == Op::w_max) {
      result = std::max(result, std::min(weights[i], values[i]));
    } else if (op == Op::w_min) {
      result = std::min(result, std::max(1 - weights[i], values[i]));
    } else if (op == Op::sugeno || op == Op::q_sugeno) {
      Rational measure;
      for (std::size_t j = 0; j < values.size(); ++j) measure += values[j] >= values[i] ? weights[j] : 0;
      result = std::max(result,
                        combine(op == Op::sugeno ? Op::g_and : Op::l_and, values[i], clamp_to_unit(measure)));
    } else {
      result += weights[i] * values[i];
    }
  }
  return result;
}

Rational Evaluator::shape_value(Id datatype, const Rational& x) const {
  std::vector<Id> modifiers;
  for (; kb_.datatypes[datatype].kind == ShapeKind::modified; datatype = kb_.datatypes[datatype].base) {
    modifiers.insert(modifiers.begin(), kb_.datatypes[datatype].modifier);
  }
  Rational degree = value_at(kb_.datatypes[datatype].polyline(), x);
  for (const Id modifier : modifiers) degree = value_at(kb_.modifiers[modifier].polyline(), degree);
  return degree;
}

Rational Evaluator::membership(ConceptId datatype, const DataPoint& x) const {
  const Id ref = kb_.concepts.ref(datatype);
  if (kb_.concepts.op(datatype) == Op::data_range) return truth(kb_.data_ranges[ref].holds(x, kb_.texts));
  if (kb_.concepts.op(datatype) == Op::datatype) {
    if (kb_.datatypes[ref].is_of_dates) {
      const std::optional<Rational> days = days_of(x);
      return days ? kb_.round_down(shape_value(ref, *days)) : 0;
    }
    // A shape is flat beyond its corners, which are no greater than a double can be.
    static const Rational far = Rational::power_of_ten(400);
    if (x.sort == Sort::number) return kb_.round_down(shape_value(ref, x.number));
    const bool is_infinite = kb_.logic != Logic::classical && x.sort == Sort::binary64 &&
                             is_one_of(x, special_number("INF"), special_number("-INF"));
    return is_infinite ? kb_.round_down(shape_value(ref, far * x.number.sign())) : 0;
  }
  std::vector<Rational> values;
  for (const ConceptId operand : kb_.concepts.view(datatype)) values.push_back(membership(operand, x));
  return kb_.round_down(connect(datatype, std::move(values)));
}

Rational Evaluator::variable(Id name) const {
  return model_.variables.contains(name) ? model_.variables.at(name) : 0;
}

Rational Evaluator::value(const LinearExpression& over_variables) const {
  Rational sum = over_variables.constant;
  for (const Summand& summand : over_variables.summands) sum += summand.factor * variable(summand.name);
  return sum;
}

const Rational* Evaluator::feature(Id name, Id element) const {
  const auto found = model_.elements[element].values.find(name);
  return found == model_.elements[element].values.end() ? nullptr : &found->second[0].number;
}

Rational Evaluator::compare_feature(const Comparison& comparison, Id element) const {
  const Rational* own = feature(comparison.feature, element);
  if (own == nullptr) return 0;
  if (comparison.against == Comparison::Against::fuzzy_number) {
    const Rational& peak = comparison.number.parameters[1];
    return satisfies(*own, comparison.relation, peak) ? 1 : value_at(comparison.number.polyline(), *own);
  }
  Rational other = comparison.expression.constant;
  if (comparison.against == Comparison::Against::variable) other = variable(comparison.name);
  if (comparison.against == Comparison::Against::string)
    other = model_.strings.at(kb_.strings[comparison.name]);
  for (const Summand& summand : comparison.expression.summands) {
    const Rational* x = feature(summand.name, element);
    if (x == nullptr) return 0;
    other += summand.factor * *x;
  }
  return truth(satisfies(*own, comparison.relation, other));
}

}  // namespace sfumato
