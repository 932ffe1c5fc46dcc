#pragma once

#include "base/rational.hpp"

namespace sfumato {

/// real + epsilon · ε, for an ε that is positive and smaller than anything. It lets a solution meet
/// strict bounds exactly, and shows when a supremum is not attained.
struct Number {
  Rational real{};
  Rational epsilon{};

  [[nodiscard]] int sign() const { return real.is_zero() ? epsilon.sign() : real.sign(); }
  [[nodiscard]] bool is_integer() const { return epsilon.is_zero() && real.is_integer(); }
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

}  // namespace sfumato
