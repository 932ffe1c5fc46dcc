#include <gtest/gtest.h>

#include <map>
#include <set>

#include "absorption/absorb.hpp"
#include "io/fuzzydl/notation.hpp"
#include "support/fixtures.hpp"
#include "support/random_ontology.hpp"

namespace sfumato::test {
namespace {

// The rule tests use each logic's own operators. Here the operators are mixed, as side conditions must
// expect.
TEST(AbsorptionSteps, KeepTheMeaningOfRandomAxioms) {
  std::set<std::string_view> rules_seen;
  for (std::uint32_t seed = 0; seed < seed_count(400); ++seed) {
    const std::string text = make_ontology(Family::tiny, seed).text();
    KnowledgeBase kb = parse(text);
    std::vector<Step> steps;
    const PartitionedTBox tbox =
        absorb(kb, seed % 2 == 0 ? RuleSet::paper : RuleSet::full, patient(), &steps);
    // NAME is only conservative: its own test gives the new name a value.
    std::erase_if(steps, [](const Step& step) { return step.rule == "NAME" || step.rule == "DUP"; });
    for (const Step& step : steps) rules_seen.insert(step.rule);
    for_each_interpretation(kb, 2, 4, 100, [&](const Model& model) {
      Evaluator evaluator(kb, model, patient());
      const auto all_hold = [&](const std::vector<Item>& items) {
        return std::all_of(items.begin(), items.end(),
                           [&](const Item& item) { return is_satisfied(kb, model, evaluator, item.axiom); });
      };
      for (const Step& step : steps) {
        // A guard may be found through a definition, and then relies on it.
        if (step.rule == "GUARD" && !(all_hold(tbox[Partition::def]) && all_hold(tbox[Partition::syn])))
          continue;
        EXPECT_EQ(all_hold(step.before), all_hold(step.after))
            << text << step.rule << " on " << show_axiom(kb, step.before[0].axiom);
      }
      return !HasFailure();
    });
  }
  EXPECT_GE(rules_seen.size(), 45U);
}

TEST(AbsorptionSteps, AreAllowedWhenTheyAreTriedAgain) {
  std::size_t found = 0;
  for (std::uint32_t seed = 0; seed < seed_count(120); ++seed) {
    const std::string text = make_ontology(Family::roles, seed).text();
    Reasoner reasoner = load(text, {.rules = seed % 2 == 0 ? RuleSet::paper : RuleSet::full});
    const Absorption absorption = reasoner.absorb(AbsorptionDetail::steps);
    for (std::uint32_t step = 0; step < absorption.steps.size(); ++step) {
      const std::vector<RuleTrial> trials = reasoner.try_rules(step);
      const auto is_applied = [&](const RuleTrial& trial) {
        return trial.rule == absorption.steps[step].rule;
      };
      if (std::none_of(trials.begin(), trials.end(), is_applied)) continue;
      ++found;
      EXPECT_TRUE(
          std::any_of(trials.begin(), trials.end(),
                      [&](const RuleTrial& trial) { return is_applied(trial) && trial.refusal.empty(); }))
          << text << "step " << step;
    }
  }
  EXPECT_GT(found, 100U);
}

TEST(AbsorptionSteps, ReplayToThePartitions) {
  for (std::uint32_t seed = 0; seed < seed_count(200); ++seed) {
    const std::string text = make_ontology(Family::roles, seed).text();
    SCOPED_TRACE(text);
    Reasoner reasoner = load(text, {.rules = static_cast<RuleSet>(seed % 3)});
    const Absorption traced = reasoner.absorb(AbsorptionDetail::steps);
    std::map<std::uint32_t, std::string> replayed;
    for (const AbsorptionStep& step : traced.steps) {
      for (const AxiomView& axiom : step.before) replayed.erase(axiom.id);
      for (const AxiomView& axiom : step.after) replayed[axiom.id] = axiom.text;
    }
    std::map<std::uint32_t, std::string> result;
    const Absorption untraced = reasoner.absorb(AbsorptionDetail::axioms);
    ASSERT_EQ(untraced.axioms.size(), traced.axioms.size());
    for (std::size_t i = 0; const AxiomView& axiom : traced.axioms) {
      result[axiom.id] = axiom.text;
      EXPECT_EQ(axiom.text, untraced.axioms[i++].text);
      EXPECT_EQ(axiom.partition == Partition::g, !axiom.why.empty());
      EXPECT_GT(axiom.source.line, 1U);
    }
    EXPECT_EQ(replayed, result);
  }
}

}  // namespace
}  // namespace sfumato::test
