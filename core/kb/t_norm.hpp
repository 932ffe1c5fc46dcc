#pragma once

#include <algorithm>

#include "base/rational.hpp"
#include "sfumato/options.hpp"

namespace sfumato {

/// The conjunction of two degrees in a logic.
inline Rational t_norm(Logic logic, const Rational& a, const Rational& b) {
  if (a.is_one()) return b;
  if (b.is_one()) return a;
  if (logic == Logic::product) return a * b;
  return logic == Logic::lukasiewicz ? std::max(a + b - 1, Rational(0)) : std::min(a, b);
}

}  // namespace sfumato
