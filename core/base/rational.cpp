#include "base/rational.hpp"

#include <fast_float/fast_float.h>
#include <fmt/compile.h>
#include <fmt/format.h>

#include <array>
#include <boost/multiprecision/cpp_int.hpp>
#include <cassert>
#include <charconv>
#include <cmath>
#include <limits>
#include <vector>

namespace sfumato {
namespace {

__extension__ using Wide = __int128;
using Integer =
    boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;
constexpr std::int64_t word_limit = std::numeric_limits<std::int64_t>::max();

template <class T>
bool fits(const T& value) {
  return value <= word_limit && value >= -word_limit;
}

// Stein's algorithm, with no branch to mispredict. `b` is not 0.
std::int64_t greatest_common_divisor(std::int64_t a, std::int64_t b) {
  a = std::abs(a);
  b = std::abs(b);
  if (a == 0) return b;
  const auto twos = [](std::int64_t x) { return __builtin_ctzll(static_cast<unsigned long long>(x)); };
  const int shared = twos(a | b);
  a >>= twos(a);
  b >>= twos(b);
  while (a != b) {
    const std::int64_t difference = a - b;
    b = std::min(a, b);
    a = std::abs(difference) >> twos(difference);
  }
  return a << shared;
}

constexpr int digits_in_a_word = 18;

constexpr std::array<std::int64_t, digits_in_a_word + 1> powers_of_ten = [] {
  std::array<std::int64_t, digits_in_a_word + 1> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
  return powers;
}();

/// A decimal without its sign: the digits from the first to the last that is not 0, times a power of ten.
struct Significand {
  std::string_view digits;  ///< The point may stand among them.
  std::int64_t count = 0;
  std::int64_t exponent = 0;
};

std::optional<Significand> significand_of(std::string_view text) {
  constexpr std::size_t none = std::string_view::npos;
  std::size_t point = none;
  std::size_t first = none;
  std::size_t last = 0;
  std::size_t end = 0;
  for (; end < text.size() && ((text[end] >= '0' && text[end] <= '9') || (text[end] == '.' && point == none));
       ++end) {
    if (text[end] == '.') point = end;
    if (text[end] > '0') first = std::min(first, last = end);
  }
  if (end == (point == none ? 0 : 1)) return std::nullopt;
  std::int32_t exponent = 0;
  if (end < text.size()) {
    const std::string_view power = text.substr(end + (text.substr(end + 1).starts_with('+') ? 2 : 1));
    const auto read = std::from_chars(power.data(), power.data() + power.size(), exponent);
    if ((text[end] != 'e' && text[end] != 'E') || read.ec != std::errc() ||
        read.ptr != text.data() + text.size())
      return std::nullopt;
  }
  if (first == none) return Significand();
  point = std::min(point, end);
  const std::string_view digits = text.substr(first, last + 1 - first);
  return Significand{
      digits, std::ssize(digits) - (first < point && point < last ? 1 : 0),
      exponent + static_cast<std::int64_t>(point) - static_cast<std::int64_t>(last) - (last < point ? 1 : 0)};
}

template <class T>
std::optional<int> places_for(T denominator) {
  std::array<int, 2> powers{};
  for (; denominator % 2 == 0; denominator /= 2) ++powers[0];
  for (; denominator % 5 == 0; denominator /= 5) ++powers[1];
  return denominator == 1 ? std::optional(std::max(powers[0], powers[1])) : std::nullopt;
}

}  // namespace

struct Rational::Big {
  Integer numerator;
  Integer denominator;

  static Big* address(const Rational& value) {
    return reinterpret_cast<Big*>(static_cast<std::intptr_t>(value.numerator_));  // NOLINT(*-int-to-ptr)
  }
  static Big of(const Rational& value) {
    return value.is_big() ? *address(value) : Big{value.numerator_, value.denominator_};
  }
  static Rational reduce(Integer numerator, Integer denominator) {
    const Integer common = gcd(numerator, denominator) * (denominator < 0 ? -1 : 1);
    if (common != 1) {
      numerator /= common;
      denominator /= common;
    }
    return in_lowest_terms(std::move(numerator), std::move(denominator));
  }
  static Rational in_lowest_terms(Integer numerator, Integer denominator) {
    if (fits(numerator) && fits(denominator))
      return in_words(numerator.convert_to<std::int64_t>(), denominator.convert_to<std::int64_t>());
    Rational result;
    result.numerator_ =
        reinterpret_cast<std::intptr_t>(new Big{std::move(numerator), std::move(denominator)});
    result.denominator_ = 0;
    return result;
  }
  static Rational in_words(std::int64_t numerator, std::int64_t denominator) {
    Rational result = whole(numerator);
    result.denominator_ = denominator;
    return result;
  }
  /// Only twos and fives can cancel.
  static Rational of_digits(Wide digits, int places) {
    Wide fives = 1;
    for (int i = 0; i < places; ++i) digits % 5 == 0 ? digits /= 5 : fives *= 5;
    int twos = places;
    for (; twos > 0 && digits % 2 == 0; --twos) digits /= 2;
    const Wide denominator = fives << twos;
    return fits(digits) && fits(denominator)
               ? in_words(static_cast<std::int64_t>(digits), static_cast<std::int64_t>(denominator))
               : in_lowest_terms(widen(digits), widen(denominator));
  }
  static Rational reduce_wide(Wide numerator, Wide denominator) {
    if (fits(numerator) && fits(denominator)) {
      return {static_cast<std::int64_t>(numerator), static_cast<std::int64_t>(denominator)};
    }
    return reduce(widen(numerator), widen(denominator));
  }
  static Integer widen(Wide value) {
    if (value < 0) return -widen(-value);
    Integer whole = static_cast<std::uint64_t>(value >> 64);
    whole <<= 64;
    return whole += static_cast<std::uint64_t>(value);
  }
};

Rational::Rational(std::int64_t numerator, std::int64_t denominator)
    : numerator_(numerator), denominator_(denominator) {
  assert(denominator != 0);
  if (denominator == 1) return;
  const std::int64_t common = greatest_common_divisor(numerator, denominator) * (denominator < 0 ? -1 : 1);
  if (common == 1) return;
  // Many processors divide half words several times as fast.
  if (common > 0 && ((numerator | denominator) >> 32) == 0) {
    numerator_ = static_cast<std::uint32_t>(numerator) / static_cast<std::uint32_t>(common);
    denominator_ = static_cast<std::uint32_t>(denominator) / static_cast<std::uint32_t>(common);
    return;
  }
  numerator_ /= common;
  denominator_ /= common;
}

Rational Rational::power_of_ten(int exponent) {
  if (exponent < 0) return 1 / power_of_ten(-exponent);
  if (exponent <= digits_in_a_word) return whole(powers_of_ten.at(static_cast<std::size_t>(exponent)));
  return Big::reduce(pow(Integer(10), static_cast<unsigned>(exponent)), 1);
}

std::optional<Rational> Rational::parse(std::string_view text) {
  const int sign = text.starts_with('-') ? -1 : 1;
  const std::optional<Significand> read =
      significand_of(text.substr(sign < 0 || text.starts_with('+') ? 1 : 0));
  if (!read || read->exponent < -max_digits || read->count + read->exponent > max_digits) return std::nullopt;
  const auto value_as = [&](auto value) {
    for (const char c : read->digits) {
      if (c != '.') value = value * 10 + (c - '0');
    }
    return value * sign;
  };
  const auto power = static_cast<unsigned>(std::abs(read->exponent));
  if (read->count <= digits_in_a_word && power <= digits_in_a_word) {
    const std::int64_t digits = value_as(std::int64_t{0});
    return read->exponent < 0 ? Rational(digits, powers_of_ten.at(power))
                              : whole(digits) * whole(powers_of_ten.at(power));
  }
  constexpr int in_two_words = 2 * digits_in_a_word;
  if (read->count <= in_two_words && power <= in_two_words && read->exponent < 0)
    return Big::of_digits(value_as(Wide{0}), static_cast<int>(power));
  const Integer scale = pow(Integer(10), power);
  return read->exponent < 0 ? Big::reduce(value_as(Integer()), scale)
                            : Big::reduce(value_as(Integer()) * scale, 1);
}

Rational Rational::decimal_of(double value) {
  assert(std::isfinite(value));
  // No two decimals of fifteen digits have the same double, so the first that fits is the shortest.
  for (std::int64_t scale = 1; scale <= 1'000'000'000; scale *= 10) {
    const double scaled = value * static_cast<double>(scale);
    if (std::fabs(scaled) >= 1e15) break;
    const auto digits = static_cast<std::int64_t>(scaled + (value < 0 ? -0.5 : 0.5));
    if (static_cast<double>(digits) / static_cast<double>(scale) == value) return {digits, scale};
  }
  std::array<char, 32> shortest{};
  const char* end = fmt::format_to(shortest.data(), FMT_COMPILE("{}"), value);
  return parse({shortest.data(), static_cast<std::size_t>(end - shortest.data())}).value();
}

Rational Rational::add(const Rational& a, const Rational& b, int sign) {
  if (a.is_big() || b.is_big()) {
    const Big x = Big::of(a);
    const Big y = Big::of(b);
    return Big::reduce(x.numerator * y.denominator + sign * y.numerator * x.denominator,
                       x.denominator * y.denominator);
  }
  if (a.is_zero()) return sign > 0 ? b : -b;
  const Wide right = static_cast<Wide>(b.numerator_) * sign;
  if (a.denominator_ == 1 || b.denominator_ == 1) {
    // Adding a whole number leaves a fraction in lowest terms.
    const Wide numerator = static_cast<Wide>(a.numerator_) * b.denominator_ + right * a.denominator_;
    Rational sum = whole(static_cast<std::int64_t>(numerator));
    sum.denominator_ = a.denominator_ * b.denominator_;
    if (fits(numerator)) return sum;
  }
  if (a.denominator_ == b.denominator_) return Big::reduce_wide(a.numerator_ + right, a.denominator_);
  return Big::reduce_wide(static_cast<Wide>(a.numerator_) * b.denominator_ + right * a.denominator_,
                          static_cast<Wide>(a.denominator_) * b.denominator_);
}

Rational Rational::multiply(const Rational& a, const Rational& b) {
  if (a.is_zero() || b.is_zero()) return 0;
  if (a.is_short() && (a.numerator_ == 1 || a.numerator_ == -1)) return a.numerator_ == 1 ? b : -b;
  if (b.is_short() && (b.numerator_ == 1 || b.numerator_ == -1)) return b.numerator_ == 1 ? a : -a;
  if (a.is_big() || b.is_big()) {
    const Big x = Big::of(a);
    const Big y = Big::of(b);
    return Big::reduce(x.numerator * y.numerator, x.denominator * y.denominator);
  }
  return Big::reduce_wide(static_cast<Wide>(a.numerator_) * b.numerator_,
                          static_cast<Wide>(a.denominator_) * b.denominator_);
}

Rational Rational::divide(const Rational& a, const Rational& b) {
  assert(!b.is_zero());
  if (!b.is_big()) return multiply(a, Rational(b.denominator_, b.numerator_));
  const Big y = Big::of(b);
  return multiply(a, Big::reduce(y.denominator, y.numerator));
}

int Rational::compare_unlike(const Rational& a, const Rational& b) {
  if (a.is_big() || b.is_big()) {
    const Big x = Big::of(a);
    const Big y = Big::of(b);
    return (x.numerator * y.denominator).compare(y.numerator * x.denominator);
  }
  const Wide left = static_cast<Wide>(a.numerator_) * b.denominator_;
  const Wide right = static_cast<Wide>(b.numerator_) * a.denominator_;
  return static_cast<int>(left > right) - static_cast<int>(left < right);
}

Rational Rational::denominator() const {
  return is_big() ? Big::reduce(Big::address(*this)->denominator, 1) : whole(denominator_);
}

bool Rational::is_long() const {
  constexpr unsigned most_bits = 128;
  return is_big() && msb(Big::address(*this)->denominator) > most_bits;
}

std::size_t Rational::bits() const {
  const Big big = Big::of(*this);
  return 1 + msb(std::max<Integer>(boost::multiprecision::abs(big.numerator), big.denominator));
}

std::optional<int> Rational::decimal_places() const {
  return is_big() ? places_for(Big::address(*this)->denominator) : places_for(denominator_);
}

std::optional<double> Rational::as_double() const {
  const double nearest = to_double();
  return std::isfinite(nearest) && decimal_of(nearest) == *this ? std::optional(nearest) : std::nullopt;
}

// By the continued fraction that the two ends share.
Rational simplest_between(Rational low, Rational high) {
  std::vector<Rational> wholes;
  while (low.ceil() > high) {
    const Rational& whole = wholes.emplace_back(low.floor());
    high = 1 / (std::exchange(low, 1 / (high - whole)) - whole);
  }
  Rational simplest = low.sign() < 0 && high.sign() >= 0 ? 0 : high.sign() < 0 ? high.floor() : low.ceil();
  for (; !wholes.empty(); wholes.pop_back()) simplest = wholes.back() + 1 / simplest;
  return simplest;
}

Rational Rational::floor() const {
  if (!is_big()) return whole(numerator_ / denominator_ - (numerator_ % denominator_ < 0 ? 1 : 0));
  const Big& big = *Big::address(*this);
  return Big::reduce(big.numerator / big.denominator - (big.numerator % big.denominator < 0 ? 1 : 0), 1);
}

double Rational::to_double() const {
  constexpr std::int64_t exact_limit = std::int64_t{1} << 53;
  if (!is_big() && std::abs(numerator_) <= exact_limit && denominator_ <= exact_limit) {
    return static_cast<double>(numerator_) / static_cast<double>(denominator_);
  }
  if (!is_big()) {
    // A quotient of at least 62 bits, whose last says whether more would follow, rounds as the whole does.
    const auto bits_of = [](std::int64_t x) {
      return 64 - __builtin_clzll(static_cast<unsigned long long>(x));
    };
    const int shift = 62 + bits_of(denominator_) - bits_of(std::abs(numerator_));
    const Wide scaled = static_cast<Wide>(std::abs(numerator_)) << shift;
    const auto quotient =
        static_cast<std::int64_t>(scaled / denominator_) | (scaled % denominator_ == 0 ? 0 : 1);
    return std::ldexp(static_cast<double>(sign() * quotient), -shift);
  }
  // Rounding twice could miss the nearest double, so hand 30 digits to a correctly rounding reader.
  const Big big = Big::of(*this);
  const int shift =
      30 + static_cast<int>(big.denominator.str().size()) - static_cast<int>(big.numerator.str().size());
  const Integer scale = pow(Integer(10), static_cast<unsigned>(std::abs(shift)));
  const Integer digits =
      shift >= 0 ? big.numerator * scale / big.denominator : big.numerator / (big.denominator * scale);
  const std::string text = fmt::format("{}e{}", digits.str(), -shift);
  double value = 0;
  fast_float::from_chars(text.data(), text.data() + text.size(), value);
  return value;
}

std::string Rational::to_string() const {
  const bool needs_all = !as_double() && decimal_places().value_or(max_digits + 1) <= max_digits;
  return needs_all ? all_digits() : fmt::format("{}", to_double());
}

std::string Rational::all_digits() const {
  if (denominator_ == 1) return std::to_string(numerator_);
  const Big big = Big::of(*this);
  const std::optional<int> places = decimal_places();
  if (!places) return big.numerator.str() + "/" + big.denominator.str();
  const auto count = static_cast<unsigned>(*places);
  std::string text =
      Integer(boost::multiprecision::abs(big.numerator) * pow(Integer(10), count) / big.denominator).str();
  if (text.size() <= count) text.insert(0, count + 1 - text.size(), '0');
  if (count > 0) text.insert(text.size() - count, ".");
  return sign() < 0 ? "-" + text : text;
}

std::uint64_t Rational::hash() const {
  if (is_big())
    return hash_value(Big::address(*this)->numerator) * 1000003 +
           hash_value(Big::address(*this)->denominator);
  return static_cast<std::uint64_t>(numerator_) * 1000003 + static_cast<std::uint64_t>(denominator_);
}

int Rational::big_sign() const { return Big::address(*this)->numerator.sign(); }
void Rational::clone_big() { numerator_ = reinterpret_cast<std::intptr_t>(new Big(*Big::address(*this))); }
void Rational::free_big() const { delete Big::address(*this); }

}  // namespace sfumato
