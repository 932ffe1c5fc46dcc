#include "base/rational.hpp"

#include <gtest/gtest.h>

#include "support/random_ontology.hpp"

namespace sfumato::test {
namespace {

Rational number(std::string_view text) { return Rational::parse(text).value(); }

TEST(Rational, ReadsDecimalsExactly) {
  EXPECT_EQ(1 - number("0.7"), number(".3"));
  EXPECT_EQ(number("1.0E-14") * number("3.1556926E7"), Rational(31556926, 100'000'000'000'000));
  EXPECT_EQ(number("-2.5").floor(), -3);
  EXPECT_EQ(number("10000000000000000001") - number("1e19"), 1);
  EXPECT_FALSE(Rational::parse("1e9999"));
  EXPECT_FALSE(Rational::parse("1x"));
}

TEST(Rational, WritesWhatItRead) {
  for (const char* text :
       {"0.1", "-1e+300", "5e-324", "0.30000000000000004", "1.2345678901234568e+21", "123456789.12345679"}) {
    EXPECT_EQ(number(text).to_string(), text);
  }
}

TEST(Rational, ReadsAndRoundsInMachineWordsAsInLongIntegers) {
  Dice dice(2);
  for (int i = 0; i < 5000; ++i) {
    std::string digits = dice.pick({"", "-"});
    for (std::size_t count = 15 + dice.below(24); count > 0; --count)
      digits += dice.pick({"0", "0", "1", "2", "5", "5", "8", "9"});
    const auto places = static_cast<int>(dice.below(40));
    const std::string text = digits + "e-" + std::to_string(places);
    const Rational read = Rational::parse(text).value();
    ASSERT_EQ(read.hash(), (Rational::parse(digits).value() / Rational::power_of_ten(places)).hash()) << text;
    ASSERT_EQ(read.to_double(), std::stod(text)) << text;
  }
}

TEST(Rational, IsAFieldBeyondMachineWords) {
  Dice dice(1);
  const auto next = [&] {
    const Rational small(static_cast<std::int64_t>(dice.below(4'000'000'000)) - 2'000'000'000,
                         static_cast<std::int64_t>(dice.below(1000)) + 1);
    return small * Rational::power_of_ten(static_cast<int>(dice.below(40)) - 20);
  };
  for (int i = 0; i < 2000; ++i) {
    const Rational a = next();
    const Rational b = next();
    const Rational c = next();
    EXPECT_EQ(a * (b - c), a * b - c * a);
    EXPECT_EQ((a + b) / c * c - b, a);
    EXPECT_EQ(a < b, a.to_double() < b.to_double());
    EXPECT_TRUE(a.floor() <= a && a < a.floor() + 1 && a.floor().is_integer());
    EXPECT_EQ((a * b / b).hash(), a.hash());
  }
}

}  // namespace
}  // namespace sfumato::test
