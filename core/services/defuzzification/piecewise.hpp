// Piecewise linear functions on one interval, which may jump. `Number` is Rational, or double where speed
// matters more than the last digit.
#pragma once

#include <algorithm>
#include <vector>

#include "base/rational.hpp"

namespace sfumato::defuzzification {

template <class Number>
struct Knot {
  Number x;
  Number before;  ///< the limit from the left
  Number at;
  Number after;
};

/// Linear between its knots, of which the first and the last are the ends of the interval.
template <class Number>
using Piecewise = std::vector<Knot<Number>>;

inline double as_double(double number) { return number; }
inline double as_double(const Rational& number) { return number.to_double(); }

template <class Number>
Number as_number(const Rational& number) {
  if constexpr (std::is_same_v<Number, double>) {
    return number.to_double();
  } else {
    return number;
  }
}

template <class Number>
int order_of(const Number& a, const Number& b) {
  return a < b ? -1 : b < a ? 1 : 0;
}

/// The knot of `f` at `x`, or one that it could have there. `next` is the first that is not below `x`.
template <class Number>
Knot<Number> knot_at(const Piecewise<Number>& f, std::size_t next, const Number& x) {
  const Knot<Number>& right = f[next];
  if (right.x == x) return right;
  const Knot<Number>& left = f[next - 1];
  const Number y = left.after == right.before
                       ? left.after
                       : left.after + (right.before - left.after) * (x - left.x) / (right.x - left.x);
  return {x, y, y, y};
}

/// Two functions on an open interval in which both are linear and they do not cross.
template <class Number>
struct Stretch {
  Number width;
  std::array<Number, 2> a;  ///< at its two ends
  std::array<Number, 2> b;

  [[nodiscard]] int order() const { return order_of<Number>(a[0] + a[1], b[0] + b[1]); }
  /// The parts to either side of the point so far along, between 0 and 1.
  [[nodiscard]] std::array<Stretch, 2> cut(const Number& share) const {
    const Number own = a[0] + (a[1] - a[0]) * share;
    const Number other = b[0] + (b[1] - b[0]) * share;
    return {
        {{width * share, {a[0], own}, {b[0], other}}, {width - width * share, {own, a[1]}, {other, b[1]}}}};
  }
};

/// Joins two functions point by point. `join` takes their values and their order, which beside a point is
/// that of the stretch. It is taken to be linear on each stretch, unless `extend` says otherwise: that adds
/// to the result all that lies before the right end of a stretch, and returns the limit there.
template <class Number, class Join, class Extend>
Piecewise<Number> combine(const Piecewise<Number>& a, const Piecewise<Number>& b, const Join& join,
                          const Extend& extend) {
  Piecewise<Number> result;
  result.reserve(a.size() + b.size() + 2);
  std::array<Knot<Number>, 2> last{};
  for (std::size_t i = 0, k = 0; i < a.size() && k < b.size();) {
    const Number x = std::min(a[i].x, b[k].x);
    std::array now{knot_at(a, i, x), knot_at(b, k, x)};
    i += a[i].x == x ? 1 : 0;
    k += b[k].x == x ? 1 : 0;
    const Number at = join(now[0].at, now[1].at, order_of(now[0].at, now[1].at));
    Number before = at;
    if (!result.empty()) {
      Stretch<Number> stretch{x - last[0].x, {last[0].after, now[0].before}, {last[1].after, now[1].before}};
      if (order_of(stretch.a[0], stretch.b[0]) * order_of(stretch.a[1], stretch.b[1]) < 0) {
        const Number gap = stretch.a[0] - stretch.b[0];
        auto [left, right] = stretch.cut(gap / (gap - stretch.a[1] + stretch.b[1]));
        const Number crossing = last[0].x + left.width;
        // A double may not tell it from an end.
        if (last[0].x < crossing && crossing < x) {
          const Number limit = extend(left, result);
          result.push_back({crossing, limit, join(left.a[1], left.b[1], 0), limit});
          stretch = std::move(right);
        }
      }
      before = extend(stretch, result);
    }
    result.push_back({x, std::move(before), at, at});
    last = std::move(now);
  }
  return result;
}

template <class Number, class Join>
Piecewise<Number> combine(const Piecewise<Number>& a, const Piecewise<Number>& b, const Join& join) {
  return combine(a, b, join, [&](const Stretch<Number>& stretch, Piecewise<Number>& result) {
    const int order = stretch.order();
    result.back().after = join(stretch.a[0], stretch.b[0], order);
    return join(stretch.a[1], stretch.b[1], order);
  });
}

/// For a `join` that is convex or concave on each stretch, and so leaves its chord by at most twice as much
/// as in the middle. Chords are halved until that is below `tolerance`, and moved by it: up if `side` is 1,
/// and down if it is −1.
template <class Number, class Join>
Piecewise<Number> enclose(const Piecewise<Number>& a, const Piecewise<Number>& b, const Join& join, int side,
                          const Number& tolerance) {
  const auto extend = [&](const Stretch<Number>& whole, Piecewise<Number>& result) {
    const int order = whole.order();
    Number limit{};
    for (std::vector todo{whole}; !todo.empty();) {
      const Stretch<Number> own = std::move(todo.back());
      todo.pop_back();
      const std::array halves = own.cut(Number(1) / 2);
      const Number middle = join(halves[0].a[1], halves[0].b[1], order);
      // Where a quotient has 0 / 0 at an end, it is constant.
      const auto at_end = [&](std::size_t end) {
        return own.a.at(end) == 0 && own.b.at(end) == 0 && join(0, 0, 0) == 1
                   ? middle
                   : join(own.a.at(end), own.b.at(end), order);
      };
      const Number bend = at_end(0) + at_end(1) - 2 * middle;
      const Number gap = bend < 0 ? -bend : bend;
      if (tolerance < gap && result.back().x < result.back().x + halves[0].width) {
        todo.insert(todo.end(), {halves[1], halves[0]});
        continue;
      }
      const auto moved = [&](std::size_t end) { return std::clamp<Number>(at_end(end) + side * gap, 0, 1); };
      result.back().after = moved(0);
      limit = moved(1);
      if (!todo.empty()) result.push_back({result.back().x + own.width, limit, limit, limit});
    }
    return limit;
  };
  return combine(a, b, join, extend);
}

}  // namespace sfumato::defuzzification
