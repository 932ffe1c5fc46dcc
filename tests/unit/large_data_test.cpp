// Modelling choices that must not send a table to the search, or only a few of its rows.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include "support/fixtures.hpp"

namespace sfumato::test {
namespace {

constexpr int rows = 6000;

/// Flats f0, f1, ... in two towns. Every tenth has no rent, and the others cost 100, 200, 300 or 400.
Reasoner with_flats(const std::string& axioms) {
  std::string table = "id,type,rent,town,code,next\n";
  for (int i = 0; i < rows; ++i)
    table += fmt::format("f{0},Flat,{1},t{2},code-{0},{3}\n", i,
                         i % 10 == 1 ? "" : std::to_string(100 + 100 * (i % 4)), i % 2,
                         i + 1 < rows ? fmt::format("f{}", i + 1) : "");
  const std::string base =
      "(range rent *real* 0 1000) (range code *string*) (domain town Home) (domain next Home) (implies Flat "
      "Home)\n"
      "(define-fuzzy-concept Low left-shoulder(0, 1000, 0, 400)) (define-concept Cheap (some rent Low))\n";
  Reasoner reasoner;
  const Loading loading = reasoner.add({{"flats.fdl", base + axioms}, {"flats.csv", table}});
  EXPECT_TRUE(loading.succeeded()) << to_string(loading.diagnostics.back());
  return reasoner;
}

struct Choice {
  std::string axioms;
  std::string individual;
  double degree;  ///< in Goal
};

TEST(LargeData, TakesFewNodesWhateverTheModelling) {
  const std::string any_names = "(unique-names false) ";
  const std::string by_cases = "(implies Flat (or P Q)) (implies P Goal) (implies Q Goal) ";
  const std::vector<Choice> choices{
      {any_names + "(implies Cheap Goal) (same-as f0 corner)", "corner", 0.75},
      {any_names + "(implies Cheap Goal) (has-key Flat code) (instance z (and Flat (= code \"code-2\")))",
       "z", 0.25},
      {"(implies (and Damp (some town Port)) Goal) (instance t1 Port) (instance f1 Damp > 0.3)", "f1", 0.3},
      {"(implies Cheap Goal) (transitive next) (irreflexive next) (related f1 f2 town <= 0)", "f0", 0.75},
      {"(functional town) (implies Flat (some town Goal))", "t1", 1},
      {"(implies Flat (>= rent 0)) (implies (some town Port) Goal 0.5) (instance t1 Port)", "f1", 0.5},
      {"(implies (and Cheap (some *top* Sale)) Goal) (instance f3 Sale)", "f0", 0.75},
      {by_cases, "f7", 0.5},
      {by_cases + "(functional town)", "f7", 0.5},
      {any_names + "(define-concept Goal (at-least 3 (inv town) Cheap))", "t0", 0.25},
      {"(define-fuzzy-concept Many right-shoulder(0, 9000, 0, 6000)) (define-concept Goal (sigma-count (inv "
       "town) Cheap Many))",
       "t0", 0.25},
      {"(rule (and (instance ?x Cheap) (instance ?x (not Damp))) (instance ?x Goal))", "f0", 0},
      {"(instance f0 Goal 0.9) (implies Goal Seen) (rule (and (related ?x ?y next) (instance ?x Seen)) "
       "(instance ?y Goal))",
       "f5999", 0.9},
      {"(instance f0 Goal 0.9) (implies Goal Seen) (rule (and (related ?x ?y next) (instance ?x Seen) (value "
       "?y code ?c)) (instance ?y Goal))",
       "f5999", 0.9}};
  for (const Choice& choice : choices) {
    SCOPED_TRACE(choice.axioms);
    Reasoner reasoner = with_flats(choice.axioms);
    EXPECT_EQ(reasoner.instances("Goal").status, Status::exact);
    EXPECT_EQ(reasoner.ask("(min-instance? " + choice.individual + " Goal)").answers.at(0).lower,
              choice.degree);
    EXPECT_LT(reasoner.statistics().nodes, 200U);
  }
}

TEST(LargeData, IsRefutedNearTheConflict) {
  Reasoner reasoner = with_flats("(has-key Flat code) (instance z (and Flat (= code \"code-2\")))");
  EXPECT_EQ(reasoner.ask("(sat?)").answers.at(0).status, Status::inconsistent);
  EXPECT_LT(reasoner.statistics().nodes, 200U);
}

TEST(LargeData, BoundsASumThatFeedsItselfAndNamesIt) {
  Reasoner reasoner = with_flats(
      "(related f5999 f0 next)\n(implies (w-sum (0.25 Flat) (0.25 (some next Goal))) Goal)\n"
      "(define-fuzzy-concept Third right-shoulder(0, 1000, 0, 300)) (implies (some next (some rent Third)) "
      "Other)");
  const Result result = reasoner.ask("(min-instance? f0 Goal)");
  const Answer& answer = result.answers.at(0);
  EXPECT_LE(answer.lower, 1.0 / 3);
  EXPECT_GE(answer.upper, 1.0 / 3);
  EXPECT_LT(answer.upper - answer.lower, 1e-8);
  ASSERT_EQ(result.diagnostics.size(), 1U);
  EXPECT_EQ(result.diagnostics[0].where.line, 4U);
  EXPECT_EQ(reasoner.instances("Other").status, Status::exact);
}

TEST(LargeData, AChangeUnderRulesCostsOnlyItsComponent) {
  std::string table = "id,rent\n";
  for (int i = 0; i < rows; ++i) table += fmt::format("f{},{}\n", i, i % 900);
  Reasoner reasoner;
  const std::string rule =
      "(range rent *real* 0 1000) (rule (and (value ?x rent ?r) (less-than ?r 100)) (instance ?x Goal))";
  ASSERT_TRUE(reasoner.add({{"flats.fdl", rule}, {"flats.csv", table}}).succeeded());
  EXPECT_EQ(reasoner.ask("(min-instance? f500 Goal)").answers.at(0).lower, 0);
  ASSERT_TRUE(reasoner.set_value("f500", "rent", 50.0).succeeded());
  EXPECT_EQ(reasoner.ask("(min-instance? f500 Goal)").answers.at(0).lower, 1);
  EXPECT_THAT(reasoner.statistics().evaluated + reasoner.statistics().searched, testing::Le(1U));
}

TEST(Asking, LeavesTheOntologyAsItWas) {
  Reasoner reasoner = load(
      "(instance a A 0.7) (instance b B) (functional f) (define-fuzzy-concept Low left-shoulder(0, 9, 1, "
      "2))");
  const std::string before = reasoner.write();
  EXPECT_EQ(reasoner.ask("(min-instance? b (some *top* A))").answers.at(0).lower, 0.7);
  EXPECT_EQ(reasoner.ask("(max-instance? a (some f Low))").answers.at(0).lower, 1);
  EXPECT_EQ(reasoner.write(), before);
  EXPECT_EQ(reasoner.ask("(max-related? a b f)").answers.at(0).lower, 1);
}

}  // namespace
}  // namespace sfumato::test
