#include "kb/shapes.hpp"

#include <cassert>
#include <optional>

#include "values/data_points.hpp"

namespace sfumato {

Rational value_at(const Polyline& line, const Rational& x) {
  std::optional<Rational> top;
  for (const Point& point : line) {
    if (point.x == x && (!top || point.y > *top)) top = point.y;
  }
  if (top) return *top;
  if (x < line.front().x) return line.front().y;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Point& from = line[i - 1];
    const Point& to = line[i];
    if (x < to.x) return from.y + (to.y - from.y) * (x - from.x) / (to.x - from.x);
  }
  return line.back().y;
}

std::string Shape::write_point(const Rational& x) const {
  return is_of_dates ? write_days(x) : x.to_string();
}

Polyline Shape::polyline() const {
  assert(kind != ShapeKind::modified);
  const std::vector<Rational>& p = parameters;
  switch (kind) {
    case ShapeKind::crisp: return {{p[0], 0}, {p[0], 1}, {p[1], 1}, {p[1], 0}};
    case ShapeKind::left_shoulder: return {{p[0], 1}, {p[1], 0}};
    case ShapeKind::right_shoulder: return {{p[0], 0}, {p[1], 1}};
    case ShapeKind::trapezoidal: return {{p[0], 0}, {p[1], 1}, {p[2], 1}, {p[3], 0}};
    case ShapeKind::linear: return {{low, 0}, {p[0], p[1]}, {high, 1}};
    case ShapeKind::linear_modifier: return {{0, 0}, {p[0] / (p[0] + 1), 1 / (p[0] + 1)}, {1, 1}};
    default: return {{p[0], 0}, {p[1], 1}, {p[2], 0}};
  }
}

}  // namespace sfumato
