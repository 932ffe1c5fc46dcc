// Membership functions of datatypes, modifiers and fuzzy numbers.
#pragma once

#include <cstdint>
#include <vector>

#include "base/rational.hpp"
#include "kb/sources.hpp"

namespace sfumato {

enum class ShapeKind : std::uint8_t {
  crisp,
  left_shoulder,
  right_shoulder,
  triangular,
  trapezoidal,
  linear,
  modified,
  fuzzy_number,
  linear_modifier,
  triangular_modifier,
};

constexpr bool is_modifier(ShapeKind kind) {
  return is_one_of(kind, ShapeKind::linear_modifier, ShapeKind::triangular_modifier);
}

struct Point {
  Rational x;
  Rational y;
};

/// A function through its points, flat outside them. A vertical edge takes its top.
/// It never rises again after it has fallen.
using Polyline = std::vector<Point>;

Rational value_at(const Polyline& line, const Rational& x);

struct Shape {
  ShapeKind kind = ShapeKind::crisp;
  Rational low;  ///< k1 and k2 confine defuzzification, not the function
  Rational high;
  std::vector<Rational> parameters;
  Id modifier = no_id;  ///< for `modified`, with `base`
  Id base = no_id;
  Place place{};
  /// The offset and length of each parameter, if they are written out as numbers.
  std::vector<std::pair<Id, Id>> spans{};
  bool is_of_dates = false;  ///< Its numbers are days since 1970, and it judges dates and times.

  /// Not for `modified`.
  [[nodiscard]] Polyline polyline() const;
  /// As a number, or as a date.
  [[nodiscard]] std::string write_point(const Rational& x) const;
};

}  // namespace sfumato
