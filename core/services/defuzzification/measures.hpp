// What the defuzzifiers read off a curve.
#pragma once

#include <cmath>
#include <optional>

#include "services/defuzzification/piecewise.hpp"

namespace sfumato::defuzzification {

template <class Number>
struct Mass {
  Number weight{};
  Number moment{};
  bool is_of_points = false;  ///< The curve has no area, so its single points weigh what they are high.
};

template <class Number>
Number height_of(const Piecewise<Number>& curve) {
  Number height = curve[0].at;
  for (std::size_t i = 1; i < curve.size(); ++i)
    height = std::max({height, curve[i - 1].after, curve[i].before, curve[i].at});
  return height;
}

template <class Number>
Mass<Number> mass_of(const Piecewise<Number>& curve) {
  Mass<Number> mass;
  for (std::size_t i = 1; i < curve.size(); ++i) {
    const Knot<Number>& left = curve[i - 1];
    const Knot<Number>& right = curve[i];
    if (left.after == 0 && right.before == 0) continue;
    const Number width = right.x - left.x;
    mass.weight += width * (left.after + right.before);
    mass.moment += width * (left.after * (2 * left.x + right.x) + right.before * (left.x + 2 * right.x));
  }
  if (mass.weight != 0) return {mass.weight / 2, mass.moment / 6};
  for (const Knot<Number>& knot : curve) {
    mass.weight += knot.at;
    mass.moment += knot.at * knot.x;
  }
  mass.is_of_points = true;
  return mass;
}

/// The first value up to which the curve has so much weight, or with `is_last` the last up to which it has no
/// more.
template <class Number>
double quantile(const Piecewise<Number>& curve, bool is_of_points, Number weight, bool is_last) {
  for (std::size_t i = is_of_points ? 0 : 1; i < curve.size(); ++i) {
    const Knot<Number>& left = curve[is_of_points ? i : i - 1];
    const Number own = is_of_points ? left.at : (curve[i].x - left.x) * (left.after + curve[i].before) / 2;
    if (own == 0 || (is_last ? own <= weight : own < weight)) {
      weight -= own;
      continue;
    }
    if (is_of_points || weight <= 0) return as_double(left.x);
    if (own == weight) return as_double(curve[i].x);
    // The root of y t + slope t² / 2 = weight, in the form that does not cancel.
    const Number slope = (curve[i].before - left.after) / (curve[i].x - left.x);
    const double root = std::sqrt(std::max(0.0, as_double(left.after * left.after + 2 * slope * weight)));
    return as_double(left.x) + 2 * as_double(weight) / (as_double(left.after) + root);
  }
  return as_double(curve.back().x);
}

/// The ends of the values at which the curve has this height; nothing if it only comes near it.
template <class Number>
std::optional<std::pair<Number, Number>> maxima_of(const Piecewise<Number>& curve, const Number& height) {
  std::optional<std::pair<Number, Number>> ends;
  const auto note = [&](const Number& x) { ends = {ends ? ends->first : x, x}; };
  for (std::size_t i = 0; i < curve.size(); ++i) {
    if (i > 0 && curve[i - 1].after == height && curve[i].before == height) {
      note(curve[i - 1].x);
      note(curve[i].x);
    }
    if (curve[i].at == height) note(curve[i].x);
  }
  return ends;
}

/// The curve at whole numbers, and 0 between them.
template <class Number>
Piecewise<Number> at_whole_numbers(const Piecewise<Number>& curve, const Number& first) {
  Piecewise<Number> points;
  std::size_t next = 0;
  for (Number x = first; x <= curve.back().x; x += 1) {
    while (curve[next].x < x) ++next;
    points.push_back({x, 0, knot_at(curve, next, x).at, 0});
  }
  return points.empty() ? Piecewise<Number>{{first, 0, 0, 0}} : points;
}

}  // namespace sfumato::defuzzification
