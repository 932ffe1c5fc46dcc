#include <gmock/gmock.h>

#include "support/fixtures.hpp"

namespace sfumato::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

std::vector<std::string> partition(const std::string& text, Partition wanted, RuleSet rules,
                                   Logic logic = Logic::lukasiewicz) {
  std::vector<std::string> axioms;
  for (const AxiomView& axiom : load(text, {logic, rules}).absorb(AbsorptionDetail::axioms).axioms) {
    if (axiom.partition == wanted) axioms.push_back(axiom.notation);
  }
  return axioms;
}

TEST(Absorption, LeavesALazyUnfoldableTBoxAsItIs) {
  const Absorption result = load(
                                "(define-concept A (and B B)) (implies B (some r B)) (define-concept C B)"
                                "(domain r A) (range r B) (disjoint A D E)")
                                .absorb();
  EXPECT_TRUE(result.was_lazy_unfoldable);
  EXPECT_THAT(result.sizes, ElementsAre(1, 1, 1, 1, 1, 3, 0));
}

TEST(Absorption, KeepsOutOfTdefWhatWouldConstrainItsBody) {
  for (const std::string constraint :
       {"(implies A D)", "(crisp-concept A)", "(define-concept A (not D))", "(disjoint A A)",
        "(define-concept A Same) (implies Same D)", "(define-concept A Same) (disjoint A Same)"}) {
    for (const RuleSet rules : {RuleSet::paper, RuleSet::full}) {
      EXPECT_THAT(partition("(define-concept A (all r B))" + constraint, Partition::def, rules), IsEmpty())
          << constraint;
    }
  }
}

TEST(Absorption, BreaksCyclesOfDefinitionsAndPairsOfDisjointOnes) {
  for (const RuleSet rules : {RuleSet::paper, RuleSet::full}) {
    EXPECT_EQ(
        partition("(define-concept A (all r B)) (define-concept B (all r A))", Partition::def, rules).size(),
        1U);
    EXPECT_EQ(partition("(define-concept A (all r C)) (define-concept B (all r D)) (disjoint A B)",
                        Partition::def, rules)
                  .size(),
              1U);
  }
}

TEST(Absorption, SplitsADisjunctionOnlyWhereItIsAMaximum) {
  const std::string text = "(define-concept A (or B C)) (implies A D)";
  EXPECT_THAT(partition(text, Partition::inc, RuleSet::paper, Logic::zadeh),
              UnorderedElementsAre("A ⊑ B ⊔ C", "A ⊑ D", "B ⊑ A", "C ⊑ A"));
  EXPECT_THAT(partition(text, Partition::g, RuleSet::paper), ElementsAre("⊤ ⊑ (B ⊔ C) →Z A"));
  EXPECT_THAT(partition(text, Partition::g, RuleSet::full), IsEmpty());
}

TEST(Absorption, FindsSynonyms) {
  EXPECT_THAT(
      partition("(implies A (g-and B C)) (implies B A) (implies (not A) C)", Partition::syn, RuleSet::paper),
      ElementsAre("B ≐ A"));
}

TEST(Absorption, SaysWhyAnAxiomStaysGeneral) {
  const auto why = [](const std::string& text, RuleSet rules) {
    return load(text, {.rules = rules}).absorb(AbsorptionDetail::axioms).axioms.back().why;
  };
  EXPECT_THAT(why("(implies (some r A) (some s B) 0.5)", RuleSet::paper),
              HasSubstr("RE1: the axiom is graded"));
  EXPECT_THAT(why("(implies (all r A) B)", RuleSet::full), HasSubstr("constrains every element"));
  EXPECT_THAT(why("(implies A B)", RuleSet::none), HasSubstr("switched off"));
}

TEST(Absorption, RecordsEachStepWithItsSource) {
  const Absorption result = load("\n(implies (and A (not (not B))) C 0.8)", {.rules = RuleSet::paper})
                                .absorb(AbsorptionDetail::steps);
  std::vector<std::string> steps;
  for (const AbsorptionStep& step : result.steps) {
    steps.push_back(step.rule + " " + step.after.at(0).notation + " " +
                    std::string(name_of(step.after[0].partition)));
    EXPECT_EQ(step.before.at(0).source.line, 2U);
  }
  EXPECT_THAT(steps, ElementsAre("CS11 ⟨A ⊓ B ⊑ C, 0.8⟩ pending", "FA3 ⟨A ⊑ B → C, 0.8⟩ inc",
                                 "CS16 ⟨A ⊑ ¬B ⊔ C, 0.8⟩ inc"));
}

TEST(Absorption, TakesALongChainOfDefinitionsWithoutRecursing) {
  std::string text = "(implies (or A0 B) Goal) (instance x A20000)";
  for (int i = 0; i < 20000; ++i)
    text += "(define-concept A" + std::to_string(i) + " (g-or B A" + std::to_string(i + 1) + "))";
  for (const RuleSet rules : {RuleSet::paper, RuleSet::full}) {
    EXPECT_EQ(load(text, {.rules = rules}).ask("(min-instance? x Goal)").answers.at(0).lower, 1);
  }
}

}  // namespace
}  // namespace sfumato::test
