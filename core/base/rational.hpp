#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace sfumato {

/// An exact fraction. Degrees are compared with no tolerance, so 1 − 0.7 must be 0.3.
/// Two machine words hold nearly every value; the rest spill into Boost's big integers.
class Rational {
 public:
  Rational() = default;
  Rational(std::int32_t whole) : numerator_(whole) {}  // NOLINT(google-explicit-constructor)
  Rational(std::int64_t numerator, std::int64_t denominator);
  Rational(double) = delete;

  Rational(const Rational& other) : numerator_(other.numerator_), denominator_(other.denominator_) {
    if (is_big()) clone_big();
  }
  Rational(Rational&& other) noexcept
      : numerator_(other.numerator_), denominator_(std::exchange(other.denominator_, 1)) {}
  Rational& operator=(Rational other) noexcept {
    std::swap(numerator_, other.numerator_);
    std::swap(denominator_, other.denominator_);
    return *this;
  }
  ~Rational() {
    if (is_big()) free_big();
  }

  /// No number is read that has more digits before its point, or after it.
  static constexpr int max_digits = 1100;

  /// A decimal, perhaps with a sign and an exponent, exact to its last digit.
  static std::optional<Rational> parse(std::string_view text);
  /// The shortest decimal that names a finite double.
  static Rational decimal_of(double value);
  static Rational power_of_ten(int exponent);

  [[nodiscard]] int sign() const {
    return is_big() ? big_sign() : static_cast<int>(numerator_ > 0) - static_cast<int>(numerator_ < 0);
  }
  [[nodiscard]] bool is_zero() const { return numerator_ == 0; }
  [[nodiscard]] bool is_one() const { return numerator_ == 1 && denominator_ == 1; }
  [[nodiscard]] bool is_integer() const { return denominator_ == 1 || (is_big() && denominator().is_one()); }
  /// Whether it has spilled, which makes arithmetic far slower.
  [[nodiscard]] bool is_big() const { return denominator_ == 0; }
  /// Whether its denominator has more than about forty digits.
  [[nodiscard]] bool is_long() const;
  /// Of the longer of its numerator and its denominator.
  [[nodiscard]] std::size_t bits() const;
  /// How many digits follow its point; nothing if they never end.
  [[nodiscard]] std::optional<int> decimal_places() const;
  /// The double whose shortest decimal it is, if there is one.
  [[nodiscard]] std::optional<double> as_double() const;
  [[nodiscard]] Rational denominator() const;
  [[nodiscard]] Rational floor() const;
  [[nodiscard]] Rational ceil() const { return -(-*this).floor(); }
  [[nodiscard]] Rational abs() const { return sign() < 0 ? -*this : *this; }
  [[nodiscard]] double to_double() const;
  /// Decimal text, exact for every number that `parse` returns.
  [[nodiscard]] std::string to_string() const;
  /// With no exponent; as a quotient if its digits never end.
  [[nodiscard]] std::string all_digits() const;
  [[nodiscard]] std::uint64_t hash() const;
  /// Its numerator and denominator, unless it is big.
  [[nodiscard]] std::array<std::int64_t, 2> words() const { return {numerator_, denominator_}; }

  friend Rational operator+(const Rational& a, const Rational& b) {
    if (b.is_zero()) return a;
    return a.is_short() && b.is_short() ? whole(a.numerator_ + b.numerator_) : add(a, b, 1);
  }
  friend Rational operator-(const Rational& a, const Rational& b) {
    if (b.is_zero()) return a;
    return a.is_short() && b.is_short() ? whole(a.numerator_ - b.numerator_) : add(a, b, -1);
  }
  friend Rational operator*(const Rational& a, const Rational& b) {
    return a.is_short() && b.is_short() ? whole(a.numerator_ * b.numerator_) : multiply(a, b);
  }
  /// `b` must not be zero.
  friend Rational operator/(const Rational& a, const Rational& b) { return b.is_one() ? a : divide(a, b); }
  Rational operator-() const {
    if (is_big()) return add(0, *this, -1);
    Rational result = *this;
    result.numerator_ = -numerator_;
    return result;
  }
  Rational& operator+=(const Rational& other) { return *this = *this + other; }
  Rational& operator-=(const Rational& other) { return *this = *this - other; }
  Rational& operator*=(const Rational& other) { return *this = *this * other; }

  /// Negative, zero or positive, as `a` is below, at or above `b`.
  friend int compare(const Rational& a, const Rational& b) {
    if (a.denominator_ != b.denominator_ || a.is_big()) return compare_unlike(a, b);
    return static_cast<int>(a.numerator_ > b.numerator_) - static_cast<int>(a.numerator_ < b.numerator_);
  }
  friend bool operator==(const Rational& a, const Rational& b) { return compare(a, b) == 0; }
  friend bool operator<(const Rational& a, const Rational& b) { return compare(a, b) < 0; }
  friend bool operator>(const Rational& a, const Rational& b) { return compare(a, b) > 0; }
  friend bool operator<=(const Rational& a, const Rational& b) { return compare(a, b) <= 0; }
  friend bool operator>=(const Rational& a, const Rational& b) { return compare(a, b) >= 0; }

 private:
  struct Big;

  static Rational whole(std::int64_t value) {
    Rational result;
    result.numerator_ = value;
    return result;
  }
  /// An integer so small that no sum or product of two can overflow.
  [[nodiscard]] bool is_short() const {
    return denominator_ == 1 && numerator_ == static_cast<std::int32_t>(numerator_);
  }
  static Rational add(const Rational& a, const Rational& b, int sign);
  static Rational multiply(const Rational& a, const Rational& b);
  static Rational divide(const Rational& a, const Rational& b);
  static int compare_unlike(const Rational& a, const Rational& b);
  [[nodiscard]] int big_sign() const;
  void clone_big();
  void free_big() const;

  // In lowest terms. A zero denominator marks a numerator that holds the address of an owned Big.
  std::int64_t numerator_ = 0;
  std::int64_t denominator_ = 1;
};

/// The fraction with the least denominator from `low` to `high`.
Rational simplest_between(Rational low, Rational high);

inline Rational clamp_to_unit(const Rational& value) {
  if (value.sign() < 0) return 0;
  return value > 1 ? Rational(1) : value;
}

}  // namespace sfumato
