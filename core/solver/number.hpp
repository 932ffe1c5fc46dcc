#pragma once

#include "base/rational.hpp"

namespace sfumato {

enum Side : std::uint8_t { lower, upper };
constexpr Side opposite(Side side) { return side == lower ? upper : lower; }

/// real + epsilon · ε, for an ε that is positive and smaller than anything. It lets a solution meet
/// strict bounds exactly, and shows when a supremum is not attained.
struct Number {
  Rational real{};
  Rational epsilon{};

  [[nodiscard]] int sign() const { return real.is_zero() ? epsilon.sign() : real.sign(); }
  [[nodiscard]] Rational floor() const {
    return real.is_integer() && epsilon.sign() < 0 ? real - 1 : real.floor();
  }
  [[nodiscard]] Rational ceil() const {
    return real.is_integer() && epsilon.sign() > 0 ? real + 1 : real.ceil();
  }

  friend Number operator+(const Number& a, const Number& b) {
    return {a.real + b.real, a.epsilon + b.epsilon};
  }
  friend Number operator-(const Number& a, const Number& b) {
    return {a.real - b.real, a.epsilon - b.epsilon};
  }
  friend Number operator*(const Rational& factor, const Number& a) {
    return {factor * a.real, factor * a.epsilon};
  }
  friend Number operator/(const Number& a, const Rational& divisor) {
    return {a.real / divisor, a.epsilon / divisor};
  }
  void add(const Rational& factor, const Number& other) {
    if (!other.real.is_zero()) real += factor * other.real;
    if (!other.epsilon.is_zero()) epsilon += factor * other.epsilon;
  }

  friend int compare(const Number& a, const Number& b) {
    const int order = compare(a.real, b.real);
    return order != 0 ? order : compare(a.epsilon, b.epsilon);
  }
  friend bool operator==(const Number& a, const Number& b) { return compare(a, b) == 0; }
  friend bool operator<(const Number& a, const Number& b) { return compare(a, b) < 0; }
  friend bool operator>(const Number& a, const Number& b) { return compare(a, b) > 0; }
  friend bool operator<=(const Number& a, const Number& b) { return compare(a, b) <= 0; }
  friend bool operator>=(const Number& a, const Number& b) { return compare(a, b) >= 0; }
};

/// The sign of a · b − c.
inline int compare_product(const Number& a, const Number& b, const Number& c) {
  const int order = compare(Number{a.real * b.real, a.real * b.epsilon + a.epsilon * b.real}, c);
  return order != 0 ? order : a.epsilon.sign() * b.epsilon.sign();
}

/// A bound on a · b, which is exact unless it needs ε².
inline Number times(const Number& a, const Number& b, Side side) {
  Number product{a.real * b.real, a.real * b.epsilon + a.epsilon * b.real};
  const int towards = side == upper ? 1 : -1;
  if (a.epsilon.sign() * b.epsilon.sign() == towards) product.epsilon += towards;
  return product;
}

/// The same for min(1, a / b), where neither is negative.
inline Number over(const Number& a, const Number& b, Side side) {
  if (a >= b) return {1};
  if (b.real.is_zero()) return {a.epsilon / b.epsilon};
  const Rational real = a.real / b.real;
  Number quotient{real, (a.epsilon - real * b.epsilon) / b.real};
  const int towards = side == upper ? 1 : -1;
  if (compare_product(quotient, b, a) == -towards) quotient.epsilon += towards * quotient.epsilon.abs() / 2;
  return quotient;
}

}  // namespace sfumato
