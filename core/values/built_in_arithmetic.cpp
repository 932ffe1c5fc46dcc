// SWRL's built-ins on numbers. Decimals are exact. A float or a double among the arguments promotes the
// others, and the arithmetic is then IEEE 754's.
#include <fmt/format.h>

#include <cmath>

#include "values/built_ins.hpp"

namespace sfumato {

namespace {

using Outcome = std::optional<Rational>;

Rational truncated(const Rational& x) { return x.sign() < 0 ? x.ceil() : x.floor(); }

Rational rounded_to_even(const Rational& x, int decimals) {
  const Rational scale = Rational::power_of_ten(decimals);
  const Rational shifted = x * scale + Rational(1, 2);
  const Rational up = shifted.floor();
  return (shifted.is_integer() && !(up / 2).is_integer() ? up - 1 : up) / scale;
}

Outcome if_finite(double value) {
  return std::isfinite(value) ? Outcome(Rational::decimal_of(value)) : std::nullopt;
}

/// Nothing if that would have more digits than a rule may compute.
Outcome exact_power(Rational base, const Rational& exponent) {
  // No digit holds four bits, so this is known before the work.
  const Rational least_bits = exponent.abs() * static_cast<std::int32_t>(base.bits() - 1);
  if (!exponent.is_integer() || least_bits > 4 * static_cast<std::int32_t>(effort::max_computed_digits))
    return std::nullopt;
  Rational result = 1;
  for (Rational rest = exponent.abs(); !rest.is_zero(); rest = (rest / 2).floor()) {
    if (!(rest / 2).is_integer()) result *= base;
    if (rest > 1) base *= base;
  }
  result = as_decimal(exponent.sign() < 0 ? 1 / result : result);
  return result.all_digits().size() <= effort::max_computed_digits ? Outcome(result) : std::nullopt;
}

Outcome power(const Rational& base, const Rational& exponent) {
  if (Outcome exact = exact_power(base, exponent)) return exact;
  const double rounded = std::pow(base.to_double(), exponent.to_double());
  // The power exists, but is too great or too small for a double.
  if (!base.is_zero() && !std::isnan(rounded) && !std::isnormal(rounded))
    throw Incomputable{fmt::format("computes a power of more than {} digits", effort::max_computed_digits)};
  return if_finite(rounded);
}

/// Exact if the root has a last digit, and else as a double has it.
Outcome square_root(const Rational& x) {
  if (x.sign() <= 0) return x.is_zero() ? Outcome(0) : std::nullopt;
  const Rational scale = Rational::power_of_ten((x.decimal_places().value_or(0) + 1) / 2);
  const Rational square = x * scale * scale;
  // Newton's method on whole numbers falls from any start above the root.
  Rational root = Rational::power_of_ten(static_cast<int>(square.bits() / 6 + 1));
  for (Rational next; (next = ((root + (square / root).floor()) / 2).floor()) < root && !next.is_zero();)
    root = next;
  if (root * root == square) return root / scale;
  if (!std::isnormal(x.to_double())) throw Incomputable{"takes the root of a number beyond the doubles"};
  return if_finite(std::sqrt(x.to_double()));
}

/// The widest type among them; nothing if one is no number.
std::optional<Sort> type_of(Inputs in) {
  Sort widest = Sort::number;
  for (const DataValue& one : in) {
    if (!one.is_numeric()) return std::nullopt;
    if (is_floating(one.sort)) widest = std::max(widest, one.sort);
  }
  return widest;
}

double promoted(const DataValue& value, Sort type) {
  return type == Sort::binary32 ? static_cast<float>(value.to_double()) : value.to_double();
}

Outputs decimal(const Outcome& result) {
  return result ? Outputs{{Sort::number, as_decimal(*result)}} : Outputs();
}

template <class Exact, class Floating>
Outputs unary(const DataValue& x, Exact exact, Floating floating) {
  if (is_floating(x.sort)) return {DataValue::of_float(x.sort, floating(x.to_double()))};
  return x.is_numeric() ? decimal(exact(x.number)) : Outputs();
}

/// From left to right, over any number of arguments.
template <class Exact, class Floating>
Outputs fold(Inputs in, Exact exact, Floating floating) {
  if (!type_of(in)) return {};
  std::array<DataValue, 2> pair{in[0]};
  for (const DataValue& next : in.subspan(1)) {
    pair[1] = next;
    const Sort type = type_of(pair).value();
    const Outcome result = type == Sort::number ? exact(pair[0].number, next.number) : 0;
    if (!result) return {};
    check_size(*result);
    pair[0] = type == Sort::number
                  ? DataValue{type, *result}
                  : DataValue::of_float(type, floating(promoted(pair[0], type), promoted(next, type)));
  }
  return is_floating(pair[0].sort) ? Outputs{pair[0]} : decimal(pair[0].number);
}

template <class Operation>
Outputs combined(Inputs in, DynamicContext& /*context*/) {
  return fold(
      in, [](const Rational& a, const Rational& b) { return Outcome(Operation()(a, b)); }, Operation());
}

Outputs quotient(Inputs in, DynamicContext& /*context*/) {
  return fold(
      in, [](const Rational& a, const Rational& b) { return b.is_zero() ? Outcome() : a / b; },
      std::divides());
}

Outputs whole_quotient(Inputs in, DynamicContext& context) {
  if (type_of(in) == Sort::number)
    return decimal(in[1].number.is_zero() ? Outcome() : truncated(in[0].number / in[1].number));
  const Outputs floating = quotient(in, context);
  return floating.empty() ? floating : decimal(if_finite(std::trunc(floating[0].to_double())));
}

Outputs modulus(Inputs in, DynamicContext& /*context*/) {
  return fold(
      in,
      [](const Rational& a, const Rational& b) { return b.is_zero() ? Outcome() : a - truncated(a / b) * b; },
      [](double a, double b) { return std::fmod(a, b); });
}

Outputs raised(Inputs in, DynamicContext& /*context*/) {
  // XPath's powers are doubles, so there 0 has negative ones.
  if (type_of(in) == Sort::number && in[0].number.is_zero() && in[1].number.sign() < 0)
    return {DataValue::of_float(Sort::binary64, HUGE_VAL)};
  return fold(in, power, [](double a, double b) { return std::pow(a, b); });
}

Outputs negative(Inputs in, DynamicContext& /*context*/) {
  return unary(in[0], std::negate(), std::negate());
}

Outputs magnitude(Inputs in, DynamicContext& /*context*/) {
  return unary(
      in[0], [](const Rational& x) { return x.abs(); }, [](double x) { return std::fabs(x); });
}

/// A float is rounded by its exact value, which is not its shortest decimal, and keeps its sign.
template <class Round>
Outputs rounded(const DataValue& x, Round round) {
  return unary(x, round, [&](double value) {
    const Outcome exact = Rational::parse(fmt::format("{:.766e}", value));
    return exact ? std::copysign(round(*exact).to_double(), value) : value;
  });
}

Outputs round_up(Inputs in, DynamicContext& /*context*/) {
  return rounded(in[0], [](const Rational& x) { return x.ceil(); });
}
Outputs round_down(Inputs in, DynamicContext& /*context*/) {
  return rounded(in[0], [](const Rational& x) { return x.floor(); });
}
Outputs nearest(Inputs in, DynamicContext& /*context*/) {
  return rounded(in[0], [](const Rational& x) { return (x + Rational(1, 2)).floor(); });
}
Outputs nearest_even(Inputs in, DynamicContext& /*context*/) {
  const Outcome wanted = in.size() < 2 ? 0 : in[1].exact();
  if (!wanted || !wanted->is_integer()) return {};
  const auto decimals = static_cast<int>(
      std::clamp<Rational>(*wanted, -Rational::max_digits - 1, Rational::max_digits).to_double());
  return rounded(in[0], [&](const Rational& x) { return rounded_to_even(x, decimals); });
}

double sine(double x) { return std::sin(x); }
double cosine(double x) { return std::cos(x); }
double tangent(double x) { return std::tan(x); }

/// XPath's mathematical functions take a float as a double.
DataValue widened(const DataValue& x) {
  return x.sort == Sort::binary32 ? DataValue::of_float(Sort::binary64, x.to_double()) : x;
}

template <double (*function)(double)>
Outputs in_doubles(Inputs in, DynamicContext& /*context*/) {
  return unary(
      widened(in[0]), [](const Rational& x) { return if_finite(function(x.to_double())); }, function);
}

Outputs root(Inputs in, DynamicContext& /*context*/) {
  return unary(widened(in[0]), square_root, [](double x) { return std::sqrt(x); });
}

}  // namespace

Rational as_decimal(const Rational& quotient) {
  if (quotient.decimal_places()) return quotient;
  int decimals = 18;
  for (Rational size = 10 * quotient.abs(); size < 1; size *= 10) ++decimals;
  return rounded_to_even(quotient, decimals);
}

void append_arithmetic(std::vector<BuiltIn>& all) {
  all.insert(all.end(), {
                            {"add", 2, any_number, nullptr, combined<std::plus<>>},
                            {"subtract", 3, 3, nullptr, combined<std::minus<>>},
                            {"multiply", 2, any_number, nullptr, combined<std::multiplies<>>},
                            {"divide", 3, 3, nullptr, quotient},
                            {"integerDivide", 3, 3, nullptr, whole_quotient},
                            {"mod", 3, 3, nullptr, modulus},
                            {"pow", 3, 3, nullptr, raised},
                            {"unaryPlus", 2, 2, nullptr, combined<std::plus<>>},
                            {"unaryMinus", 2, 2, nullptr, negative},
                            {"abs", 2, 2, nullptr, magnitude},
                            {"ceiling", 2, 2, nullptr, round_up},
                            {"floor", 2, 2, nullptr, round_down},
                            {"round", 2, 2, nullptr, nearest},
                            {"roundHalfToEven", 2, 3, nullptr, nearest_even},
                            {"sin", 2, 2, nullptr, in_doubles<sine>},
                            {"cos", 2, 2, nullptr, in_doubles<cosine>},
                            {"tan", 2, 2, nullptr, in_doubles<tangent>},
                            {"sqrt", 2, 2, nullptr, root, nullptr, swrlm_space},
                        });
}

}  // namespace sfumato
