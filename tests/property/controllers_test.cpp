// Output curves against the tableau's degree at single values, and centroids against numerical integration.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "support/fixtures.hpp"
#include "support/random_ontology.hpp"

namespace sfumato::test {
namespace {

std::string random_controller(std::uint32_t seed) {
  Dice dice(seed);
  std::string text = fmt::format(
      "(define-fuzzy-logic {}) (range x *real* 0 10) (range y *real* 0 10) (range out *real* 0 30)\n"
      "(define-fuzzy-concept Lo left-shoulder(0, 10, 1, 8)) (define-fuzzy-concept Hi right-shoulder(0, 10, "
      "2, 9))\n"
      "(define-fuzzy-concept A triangular(0, 30, 0, 6, 14)) (define-fuzzy-concept B trapezoidal(0, 30, 8, "
      "13, 16, 23))\n"
      "(define-fuzzy-concept C right-shoulder(0, 30, 18, 27)) (define-fuzzy-concept D crisp(0, 30, 11, 19))\n"
      "(define-modifier very linear-modifier(3))\n",
      name_of(static_cast<Logic>(1 + seed % 4)));
  const auto input = [&] {
    return fmt::format("(some {} {})", dice.pick({"x", "y"}), dice.pick({"Lo", "Hi"}));
  };
  std::string rules;
  for (std::size_t i = 2 + dice.below(3); i > 0; --i) {
    std::string condition = input();
    if (dice.one_in(2))
      condition = fmt::format("({} {} {})", dice.pick({"g-or", "g-and", "or"}), condition, input());
    std::string output = fmt::format("(some out {})", dice.pick({"A", "B", "C", "A", "B", "C", "D"}));
    if (dice.one_in(6)) output = fmt::format("({} {})", dice.pick({"very", "0.8"}), output);
    text += fmt::format("(define-concept R{} ({} {} {}))\n", i, dice.pick({"g-and", "g-and", "and", "l-and"}),
                        condition, output);
    rules += fmt::format(" R{}", i);
  }
  return text +
         fmt::format("(define-concept Out ({}{}))\n", dice.pick({"g-or", "g-or", "or", "l-or"}), rules);
}

Reasoner with_rows(const std::string& controller, std::uint32_t seed, int count) {
  Dice dice(seed);
  std::string table = "id,x,y\n";
  for (int i = 0; i < count; ++i)
    table += fmt::format("r{},{}.{},{}\n", i, dice.below(10), dice.below(10), dice.below(11));
  Reasoner reasoner({.threads = 1});
  EXPECT_TRUE(reasoner.add({{"c.fdl", controller}, {"rows.csv", table}}).succeeded());
  return reasoner;
}

TEST(Controllers, HaveTheCurvesThatTheTableauGives) {
  std::uint32_t fractions = 0;
  const std::uint32_t seeds = seed_count(60);
  for (std::uint32_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
    const std::string text = random_controller(seed);
    SCOPED_TRACE(text);
    Reasoner reasoner = with_rows(text, seed, 1);
    const Plot plot = reasoner.output_plot({"Out", "out"}).plot.value();
    const Defuzzification::Row row = reasoner.defuzzify("Out", "out").rows.at(0);
    for (double at = 0.5; at < 30; at += 2) {
      Reasoner fork = reasoner.fork();
      ASSERT_TRUE(fork.set_value("r0", "out", at).succeeded());
      const Answer answer =
          fork.ask("(min-instance? r0 Out)", within(std::chrono::milliseconds(50))).answers.at(0);
      const double degree = answer.lower;
      if (answer.status != Status::exact) continue;
      EXPECT_NEAR(plot.curves.back().degree_at(at), degree, row.error > 0 ? 1e-3 : 1e-9) << at;
      fractions += degree > 0 && degree < 1 ? 1 : 0;
    }
    constexpr int slices = 30'000;
    double area = 0;
    double moment = 0;
    double left = 0;
    const double bisector =
        reasoner.defuzzify("Out", "out", {Defuzzifier::bisector}).rows.at(0).value.value_or(0);
    for (int i = 0; i < slices; ++i) {
      const double at = (i + 0.5) * 30 / slices;
      const double degree = plot.curves.back().degree_at(at);
      area += degree;
      moment += degree * at;
      left += at < bisector ? degree : 0;
    }
    if (area == 0) continue;
    EXPECT_NEAR(row.value.value(), moment / area, 1e-3);
    EXPECT_NEAR(left / area, 0.5, 2e-3);
    if (row.error > 0) continue;
    for (const auto& [method, word] :
         {std::pair(Defuzzifier::smallest_of_maxima, "som"), {Defuzzifier::largest_of_maxima, "lom"}}) {
      const Answer answer =
          reasoner.ask(fmt::format("(defuzzify-{}? Out r0 out)", word), briefly()).answers.at(0);
      if (answer.status != Status::exact) continue;
      EXPECT_NEAR(reasoner.defuzzify("Out", "out", {method}).rows.at(0).value.value(), answer.lower, 1e-9)
          << word;
    }
  }
  EXPECT_GT(fractions, 3 * seeds);
}

TEST(Controllers, GiveInDoublesWhatTheyGiveInFractions) {
  constexpr int few = 60;
  const int many = static_cast<int>(effort::Thresholds().most_exact_centroids) + 1;
  for (std::uint32_t seed = 0; seed < seed_count(24) && !HasFailure(); ++seed) {
    // Curves in Product logic are bounded in doubles either way.
    const std::string text = random_controller(seed + (seed % 4 == 3 ? 101 : 0));
    SCOPED_TRACE(text);
    Reasoner small = with_rows(text, seed, few);
    Reasoner large = with_rows(text, seed, many);
    for (const Setting<Defuzzifier>& method : defuzzifier_settings) {
      const Defuzzification exact = small.defuzzify("Out", "out", {method.value});
      const Defuzzification quick = large.defuzzify("Out", "out", {method.value});
      for (std::size_t i = 0; i < few; ++i)
        EXPECT_NEAR(quick.rows.at(i).value.value_or(-1), exact.rows.at(i).value.value_or(-1), 1e-9)
            << method.name << i;
    }
  }
}

}  // namespace
}  // namespace sfumato::test
