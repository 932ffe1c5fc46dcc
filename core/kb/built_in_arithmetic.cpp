// SWRL's built-ins on numbers. They compute in exact fractions, and round only the result.
#include <fmt/format.h>
#include <cmath>

#include "kb/built_ins.hpp"
#include "kb/lexical_forms.hpp"

namespace sfumato::datalog {

namespace {

using Outcome = std::optional<Rational>;

Rational truncated(const Rational& x) { return x.sign() < 0 ? x.ceil() : x.floor(); }

Rational rounded_to_even(const Rational& x, int decimals) {
  const Rational scale = Rational::power_of_ten(decimals);
  const Rational shifted = x * scale + Rational(1, 2);
  const Rational up = shifted.floor();
  return (shifted.is_integer() && !(up / 2).is_integer() ? up - 1 : up) / scale;
}

/// A quotient whose digits never end keeps as many as XPath asks for.
Rational as_decimal(const Rational& x) {
  constexpr int decimals = 18;
  return is_decimal(x) ? x : rounded_to_even(x, decimals);
}

Outcome if_finite(double value) {
  return std::isfinite(value) ? Outcome(Rational::decimal_of(value)) : std::nullopt;
}

Outcome power(Inputs in) {
  // Past 1,300, even a power of 2 has more digits than a rule may compute.
  const std::int32_t greatest_exact = in[0].number.is_integer() ? 1300 : 400;
  const Rational& exponent = in[1].number;
  if (!exponent.is_integer() || exponent.abs() > greatest_exact) {
    const double rounded = std::pow(in[0].number.to_double(), exponent.to_double());
    // The power exists, but is too great or too small for a double.
    if (!in[0].number.is_zero() && !std::isnan(rounded) && !std::isnormal(rounded)) throw Incomputable();
    return if_finite(rounded);
  }
  Rational result = 1;
  for (Rational i = 0; i < exponent.abs(); i += 1) result *= in[0].number;
  return exponent.sign() >= 0 ? Outcome(result) : result.is_zero() ? std::nullopt : Outcome(1 / result);
}

Outcome sum(Inputs in) {
  Rational result;
  for (const Constant& one : in) result += one.number;
  return result;
}

Outcome product(Inputs in) {
  Rational result = 1;
  for (const Constant& one : in) result *= one.number;
  return result;
}

Outcome difference(Inputs in) { return in[0].number - in[1].number; }
Outcome quotient(Inputs in) {
  return in[1].number.is_zero() ? std::nullopt : Outcome(in[0].number / in[1].number);
}
Outcome whole_quotient(Inputs in) {
  return in[1].number.is_zero() ? std::nullopt : Outcome(truncated(in[0].number / in[1].number));
}
Outcome modulus(Inputs in) {
  return in[1].number.is_zero()
             ? std::nullopt
             : Outcome(in[0].number - truncated(in[0].number / in[1].number) * in[1].number);
}
Outcome negative(Inputs in) { return -in[0].number; }
Outcome magnitude(Inputs in) { return in[0].number.abs(); }
Outcome round_up(Inputs in) { return in[0].number.ceil(); }
Outcome round_down(Inputs in) { return in[0].number.floor(); }
Outcome nearest(Inputs in) { return (in[0].number + Rational(1, 2)).floor(); }
Outcome nearest_even(Inputs in) {
  return rounded_to_even(
      in[0].number,
      in.size() < 2 ? 0 : static_cast<int>(std::clamp(in[1].number.to_double(), -300.0, 300.0)));
}
Outcome sine(Inputs in) { return if_finite(std::sin(in[0].number.to_double())); }
Outcome cosine(Inputs in) { return if_finite(std::cos(in[0].number.to_double())); }
Outcome tangent(Inputs in) { return if_finite(std::tan(in[0].number.to_double())); }

/// The result has the widest type among the inputs: a decimal, a float or a double.
template <Outcome (*compute)(Inputs), bool is_whole = false>
Outputs on_numbers(Inputs in) {
  const auto has = [&](Sort sort) {
    return !is_whole &&
           std::any_of(in.begin(), in.end(), [&](const Constant& one) { return one.sort == sort; });
  };
  const Outcome result =
      std::all_of(in.begin(), in.end(), [](const Constant& one) { return one.is_number(); }) ? compute(in)
                                                                                             : std::nullopt;
  if (!result) return {};
  if (!has(Sort::binary32) && !has(Sort::binary64)) return {{Sort::number, as_decimal(*result)}};
  const std::optional<Constant> rounded =
      read_constant(has(Sort::binary64) ? "xsd:double" : "xsd:float", result->to_string());
  if (!rounded) throw Incomputable();
  return {*rounded};
}

}  // namespace

void append_arithmetic(std::vector<BuiltIn>& all) {
  all.insert(all.end(), {
                            {"add", 2, any_number, nullptr, on_numbers<sum>},
                            {"subtract", 3, 3, nullptr, on_numbers<difference>},
                            {"multiply", 2, any_number, nullptr, on_numbers<product>},
                            {"divide", 3, 3, nullptr, on_numbers<quotient>},
                            {"integerDivide", 3, 3, nullptr, on_numbers<whole_quotient, true>},
                            {"mod", 3, 3, nullptr, on_numbers<modulus>},
                            {"pow", 3, 3, nullptr, on_numbers<power>},
                            {"unaryPlus", 2, 2, nullptr, on_numbers<sum>},
                            {"unaryMinus", 2, 2, nullptr, on_numbers<negative>},
                            {"abs", 2, 2, nullptr, on_numbers<magnitude>},
                            {"ceiling", 2, 2, nullptr, on_numbers<round_up>},
                            {"floor", 2, 2, nullptr, on_numbers<round_down>},
                            {"round", 2, 2, nullptr, on_numbers<nearest>},
                            {"roundHalfToEven", 2, 3, nullptr, on_numbers<nearest_even>},
                            {"sin", 2, 2, nullptr, on_numbers<sine>},
                            {"cos", 2, 2, nullptr, on_numbers<cosine>},
                            {"tan", 2, 2, nullptr, on_numbers<tangent>},
                        });
}

}  // namespace sfumato::datalog
