#include "semantics/smtlib/concepts.hpp"

#include <fmt/format.h>

#include "io/fuzzydl/writer.hpp"
#include "semantics/evaluator.hpp"

namespace sfumato::smtlib {
namespace {

Text truth(const Text& condition) { return call("ite", {condition, "1.0", "0.0"}); }

bool is_universal(Op op) { return is_all(op) || op == Op::data_all; }

Polarity polarity_of_operand(Op op, Id index, Polarity whole) {
  if (is_negation(op) || (is_implication(op) && index == 0)) return opposite(whole);
  return is_one_of(op, Op::modified, Op::below, Op::choquet, Op::q_owa) ? Polarity::both : whole;
}

Text lies_in(const Interval& interval, const Text& value) {
  if (!interval.patterns.empty()) throw Unsayable("a pattern on texts");
  const Text own = call("number", {value});
  const int first = static_cast<int>(interval.sort);
  Texts all{fmt::format("(<= {} (kind {}) {})", first, value, first + interval.further_sorts)};
  if (interval.is_whole) all.push_back(call("is_int", {own}));
  if (const auto& low = interval.low)
    all.push_back(compare(own, Relation::at_least, number(low->value), low->is_open));
  if (const auto& high = interval.high)
    all.push_back(compare(own, Relation::at_most, number(high->value), high->is_open));
  return join("and", all);
}

}  // namespace

Text ConceptWriter::degree(ConceptId c, const Text& x, Polarity polarity, Texts& triggers) {
  const Op op = concepts_.op(c);
  Text own = uncut_degree(c, x, polarity, triggers);
  if (kb_.total_weight(c) > 1) own = script_.connective(Op::g_and, {own, "1.0"});
  if (is_one_of(op, Op::choquet, Op::q_owa))
    own = script_.connective(Op::g_or, {script_.connective(Op::g_and, {own, "1.0"}), "0.0"});
  const bool may_leave_steps =
      is_aggregation(op) || is_one_of(op, Op::modified, Op::sigma_count, Op::comparison);
  return may_leave_steps ? script_.round_down(own) : own;
}

Text ConceptWriter::uncut_degree(ConceptId c, const Text& x, Polarity polarity, Texts& triggers) {
  const Op op = concepts_.op(c);
  const Id ref = concepts_.ref(c);
  if (is_data_restriction(op) && script_.is_feature({ref})) {
    if (concepts_.count(c) > 1) return "0.0";
    return call("ite", {triggers.emplace_back(script_.has_value({ref}, x)),
                        membership(concepts_.operand(c), script_.one_value({ref}, x)),
                        is_universal(op) ? "1.0" : "0.0"});
  }
  if (is_quantifier(op) || is_counting(op) || is_data_restriction(op))
    return triggers.emplace_back(call(restriction(c, polarity), {x}));
  switch (op) {
    case Op::top: return "1.0";
    case Op::bottom: return "0.0";
    case Op::atom: return triggers.emplace_back(script_.atom(ref, x));
    case Op::nominal: return truth(call("=", {x, script_.individual(ref)}));
    case Op::self: return triggers.emplace_back(script_.edge({ref}, x, x));
    case Op::sigma_count: return count(c, x);
    case Op::comparison: return compare_feature(kb_.comparisons[ref], x, triggers);
    default: break;
  }
  Texts operands;
  for (Id i = 0; i < concepts_.arity(c); ++i)
    operands.push_back(degree(concepts_.operand(c, i), x, polarity_of_operand(op, i, polarity), triggers));
  return connect(c, operands);
}

Text ConceptWriter::connect(ConceptId c, const Texts& operands) {
  const Op op = concepts_.op(c);
  const Id ref = concepts_.ref(c);
  if (is_aggregation(op)) return aggregate(c, operands);
  if (is_conjunction(op) || is_disjunction(op) || is_implication(op)) {
    const Text joined = script_.connective(op, operands);
    return is_one_of(op, Op::p_and, Op::p_or, Op::p_implies) ? script_.round_down(joined) : joined;
  }
  if (op == Op::complement) return call("-", {"1.0", operands[0]});
  if (op == Op::g_not) return truth(call("=", {operands[0], "0.0"}));
  if (op == Op::modified)
    return script_.piecewise("M", kb_.modifier_names[ref], kb_.modifiers[ref].polyline(), operands[0]);
  const Text level = ref == no_id ? number(concepts_.numbers(c)[0]) : script_.variable(ref);
  return fmt::format("(let ((a {})) (ite {} a 0.0))", operands[0],
                     compare("a", op == Op::above ? Relation::at_least : Relation::at_most, level));
}

Text ConceptWriter::aggregate(ConceptId c, const Texts& operands) {
  const Op op = concepts_.op(c);
  const std::vector<Rational> weights = kb_.rank_weights(c);
  Texts own;
  Text scope = "(let (";
  for (const Text& operand : operands)
    scope += fmt::format("({} {})", own.emplace_back(fmt::format("a{}", own.size())), operand);
  scope += ") ";
  std::size_t depth = 1;
  // A sorting network, which leaves the greatest first.
  for (std::size_t j = 1; is_one_of(op, Op::owa, Op::q_owa, Op::choquet) && j < own.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i, ++depth) {
      scope += fmt::format("(let (({} {}) ({} {})) ", own[i], script_.connective(Op::g_or, {own[i], own[j]}),
                           own[j], script_.connective(Op::g_and, {own[i], own[j]}));
    }
  }
  const bool is_sugeno = is_one_of(op, Op::sugeno, Op::q_sugeno);
  Texts parts;
  Texts zeros;
  for (std::size_t i = 0; i < own.size(); ++i) {
    zeros.push_back(call("=", {own[i], "0.0"}));
    Texts measure;
    for (std::size_t j = 0; is_sugeno && j < own.size(); ++j)
      measure.push_back(fmt::format("(ite (>= {} {}) {} 0.0)", own[j], own[i], number(weights[j])));
    const Text weight =
        is_sugeno ? script_.connective(Op::g_and, {join("+", measure), "1.0"}) : number(weights[i]);
    const Op link = op == Op::w_min ? Op::kd_implies : op == Op::q_sugeno ? Op::l_and : Op::g_and;
    parts.push_back(is_sugeno || is_one_of(op, Op::w_max, Op::w_min)
                        ? script_.connective(link, {weight, own[i]})
                        : call("*", {weight, own[i]}));
  }
  Text result = op == Op::w_min                ? script_.connective(Op::g_and, parts)
                : op == Op::w_max || is_sugeno ? script_.connective(Op::g_or, parts)
                                               : join("+", parts);
  if (op == Op::w_sum_zero) result = call("ite", {join("or", zeros), "0.0", result});
  return scope + result + Text(depth, ')');
}

Text ConceptWriter::shape(Id datatype, const Text& x) {
  const Shape& own = kb_.datatypes[datatype];
  if (own.kind != ShapeKind::modified)
    return script_.piecewise("F", kb_.datatype_names[datatype], own.polyline(), x);
  return script_.piecewise("M", kb_.modifier_names[own.modifier], kb_.modifiers[own.modifier].polyline(),
                           shape(own.base, x));
}

Text ConceptWriter::membership(ConceptId datatype, const Text& value) {
  const Id ref = concepts_.ref(datatype);
  Texts parts;
  if (concepts_.op(datatype) == Op::data_range) {
    for (const Interval& interval : kb_.data_ranges[ref].intervals) parts.push_back(lies_in(interval, value));
    return kb_.data_ranges[ref].datatype == DataRange::anything ? "1.0" : truth(join("or", parts));
  }
  if (concepts_.op(datatype) == Op::datatype && kb_.datatypes[ref].is_of_dates) {
    const Text own = call("number", {value});
    const Text of_time = call("ite", {lies_in(Interval::all_of(TimeType::date_time), value),
                                      shape(ref, call("/", {own, number(seconds_in_a_day)})), "0.0"});
    return script_.round_down(
        call("ite", {lies_in(Interval::all_of(TimeType::date), value), shape(ref, own), of_time}));
  }
  if (concepts_.op(datatype) == Op::datatype) {
    Text otherwise = "0.0";
    // At an infinity a shape is what it is far beyond its corners.
    for (const char* infinity : {"INF", "-INF"}) {
      const DataPoint point = special_number(infinity);
      const bool may_occur = kb_.logic != Logic::classical && !kb_.data_ranges.empty();
      const Text far = number(Rational::power_of_ten(400) * point.number.sign());
      if (may_occur)
        otherwise = call("ite", {lies_in(Interval::point(point), value), shape(ref, far), otherwise});
    }
    return script_.round_down(
        call("ite", {lies_in({}, value), shape(ref, call("number", {value})), otherwise}));
  }
  for (const ConceptId operand : concepts_.view(datatype)) parts.push_back(membership(operand, value));
  return script_.round_down(connect(datatype, parts));
}

Text ConceptWriter::sum(const LinearExpression& over_variables) {
  Texts parts;
  for (const Summand& summand : over_variables.summands) {
    const Text variable = script_.variable(summand.name);
    parts.push_back(summand.factor.is_one() ? variable : call("*", {number(summand.factor), variable}));
  }
  if (!over_variables.constant.is_zero()) parts.push_back(number(over_variables.constant));
  return join("+", parts);
}

Text ConceptWriter::compare_feature(const Comparison& comparison, const Text& x, Texts& triggers) {
  using Against = Comparison::Against;
  Texts known;
  const auto feature = [&](Id name) {
    known.push_back(triggers.emplace_back(script_.has_value(Role::named(name), x)));
    return call("number", {script_.one_value(Role::named(name), x)});
  };
  const Text own = feature(comparison.feature);
  if (comparison.against == Against::fuzzy_number) {
    const Shape& fuzzy = comparison.number;
    const Text beside = script_.piecewise("N", write_shape(kb_, fuzzy), fuzzy.polyline(), own);
    const Text reached = compare(own, comparison.relation, number(fuzzy.parameters[1]));
    return call("ite", {known[0], call("ite", {reached, "1.0", beside}), "0.0"});
  }
  Texts other{comparison.against == Against::variable ? script_.variable(comparison.name)
              : comparison.against == Against::string ? script_.string(comparison.name)
                                                      : number(comparison.expression.constant)};
  for (const Summand& summand : comparison.expression.summands)
    other.push_back(call("*", {number(summand.factor), feature(summand.name)}));
  known.push_back(compare(own, comparison.relation, join("+", other)));
  return truth(join("and", known));
}

Text ConceptWriter::count(ConceptId c, const Text& x) {
  std::vector<Id> individuals;
  for (const ConceptId nominal : concepts_.view(c).subspan(2)) individuals.push_back(concepts_.ref(nominal));
  Texts parts;
  for (const Id individual : individuals.empty() ? kb_.individuals.stated() : individuals) {
    const Text y = script_.individual(individual);
    parts.push_back(script_.connective(
        connectives(kb_.logic).conjunction,
        {script_.edge(concepts_.role(c), x, y), degree(concepts_.operand(c), y, Polarity::both)}));
  }
  return shape(concepts_.ref(concepts_.operand(c, 1)), join("+", parts));
}

Text ConceptWriter::restriction(ConceptId c, Polarity polarity) {
  Restriction& known = restrictions_[c];
  const Op op = concepts_.op(c);
  if (known.function.empty()) {
    known.function = script_.declare(is_universal(op) ? "all" : "some", "Real", write_concept(kb_, c));
    const Text own = call(known.function, {"x"});
    script_.add_definition(for_all({"(x Element)"}, call("<=", {"0.0", own, "1.0"}), {own}));
  }
  for (const Polarity side : {Polarity::positive, Polarity::negative}) {
    if ((static_cast<int>(polarity) & ~known.stated & static_cast<int>(side)) == 0) continue;
    known.stated |= static_cast<int>(side);
    const Text own = call(known.function, {"x"});
    (side == Polarity::positive) == is_universal(op) ? bound_by_all(c, own, side) : attain(c, own, side);
  }
  return known.function;
}

Text ConceptWriter::links(ConceptId c, const Texts& fillers, Polarity polarity) {
  const Op op = concepts_.op(c);
  const Role role = concepts_.role(c);
  const bool is_data = is_data_restriction(op);
  const Op link = !is_data ? connective_of(op) : is_universal(op) ? Op::g_implies : Op::g_and;
  Texts all;
  for (const Text& y : fillers) {
    all.push_back(script_.connective(
        link, is_data ? Texts{truth(script_.is_value(role, "x", y)), membership(concepts_.operand(c), y)}
                      : Texts{script_.edge(role, "x", y), degree(concepts_.operand(c), y, polarity)}));
  }
  const Text joined = script_.connective(link, all);
  return is_one_of(link, Op::p_and, Op::p_implies) ? script_.round_down(joined) : joined;
}

void ConceptWriter::bound_by_all(ConceptId c, const Text& own, Polarity polarity) {
  const bool is_data = is_data_restriction(concepts_.op(c));
  Texts variables{"(x Element)"};
  Texts fillers;
  Texts edges;
  for (Id i = 1; i <= concepts_.count(c); ++i) {
    const Text& y = fillers.emplace_back(concepts_.count(c) == 1 ? "y" : fmt::format("y{}", i));
    variables.push_back(fmt::format("({} {})", y, is_data ? "Value" : "Element"));
    edges.push_back(is_data ? script_.is_value(concepts_.role(c), "x", y)
                            : script_.edge(concepts_.role(c), "x", y));
  }
  Text bound = call(is_universal(concepts_.op(c)) ? "<=" : ">=", {own, links(c, fillers, polarity)});
  if (fillers.size() > 1) bound = call("=>", {distinct(fillers), bound});
  script_.add_definition(for_all(variables, bound, {fmt::format("{}", fmt::join(edges, " "))}));
}

void ConceptWriter::attain(ConceptId c, const Text& own, Polarity polarity) {
  const Op op = concepts_.op(c);
  Texts witnesses;
  for (Id i = 0; i < concepts_.count(c); ++i)
    witnesses.push_back(
        call(script_.declare("witness", is_data_restriction(op) ? "Value" : "Element"), {"x"}));
  Text reached = call(is_universal(op) ? ">=" : "<=", {own, links(c, witnesses, polarity)});
  if (witnesses.size() > 1) reached = call("and", {distinct(witnesses), reached});
  const Text needs_none = call(is_universal(op) ? ">=" : "<=", {own, is_universal(op) ? "1.0" : "0.0"});
  script_.add_definition(for_all({"(x Element)"}, call("or", {needs_none, reached}), {own}));
}

}  // namespace sfumato::smtlib
