// The papers' program, solved by glpsol, against the engine. They share no rule and no solver.
#include <gmock/gmock.h>

#include "support/fixtures.hpp"
#include "support/programs.hpp"
#include "support/random_ontology.hpp"

namespace sfumato::test {
namespace {

/// Two whose answers are fractions, if there are such, and one whatever its answer.
std::vector<std::string> telling_queries(Reasoner& reasoner, const RandomOntology& ontology) {
  std::vector<std::string> queries{ontology.query};
  for (const std::string& query : ontology.other_queries) {
    const Answer answer = reasoner.ask(query, within(std::chrono::milliseconds(50))).answers.at(0);
    if (answer.status == Status::bounds || queries.size() == 3) break;
    if (answer.lower > 0 && answer.lower < 1) queries.push_back(query);
  }
  return queries;
}

class PapersProgram : public testing::TestWithParam<Family> {};

TEST_P(PapersProgram, HasTheEnginesAnswerAsItsOptimum) {
  const std::uint32_t seeds = seed_count(80);
  std::uint32_t compared = 0;
  std::uint32_t fractions = 0;
  for (std::uint32_t seed = 0; seed < seeds; ++seed) {
    const RandomOntology ontology = make_ontology(
        GetParam(), 6'000'000 + seed,
        seed % 10 == 0 && GetParam() != Family::finite ? std::optional(Logic::product) : std::nullopt);
    Reasoner reasoner = load(ontology.text(), {.rules = seed % 4 == 0 ? RuleSet::paper : RuleSet::full});
    for (const std::string& query : telling_queries(reasoner, ontology)) {
      SCOPED_TRACE(ontology.text() + query);
      const Conversion program = reasoner.milp(query, briefly());
      // Beyond this size glpsol is slow.
      if (program.text.empty() || program.text.size() > 60'000) break;
      const Answer answer = reasoner.ask(query, impatient(ontology.logic)).answers.at(0);
      const Optimum optimum = glpsol_optimum(program.text);
      if (answer.status == Status::bounds || optimum.status == Optimum::unknown) break;
      ++compared;
      ASSERT_EQ(optimum.status == Optimum::infeasible, answer.status == Status::inconsistent);
      if (answer.status == Status::inconsistent) break;
      // Only a program that warns of its ε may be off by that.
      EXPECT_NEAR(optimum.value, answer.lower, program.diagnostics.empty() ? 1e-7 : 1e-2);
      fractions += answer.lower > 0 && answer.lower < 1 ? 1 : 0;
    }
  }
  EXPECT_GE(compared, seeds / 2);
  EXPECT_GE(fractions, seeds / 10);
}

INSTANTIATE_TEST_SUITE_P(Random, PapersProgram,
                         testing::Values(Family::plain, Family::roles, Family::data, Family::sroiq,
                                         Family::values, Family::finite));

TEST(PapersProgramText, NamesItsColumnsAndCitesItsAxioms) {
  const Conversion program = load("(instance \"a\\ b\" A 0.8)\n(implies A (some r B) 0.9)")
                                 .milp("(min-instance? \"a\\ b\" (some r B))");
  EXPECT_THAT(program.text, testing::HasSubstr("\\ line 2: (implies A (some r B) 0.9)\n"));
  EXPECT_THAT(program.text, testing::HasSubstr("x(a__b,A) >= 0.8"));
  EXPECT_NEAR(glpsol_optimum(program.text).value, 0.7, 1e-9);
}

TEST(PapersProgramText, AnswersQueriesOnVariables) {
  Reasoner reasoner = load("(instance a A x) (instance a (not A) 0.3) (free z) (z - 4 * x <= 1)");
  EXPECT_NEAR(glpsol_optimum(reasoner.milp("(max-var? z)").text).value, 3.8, 1e-9);
  EXPECT_NEAR(glpsol_optimum(reasoner.milp("(min-var? 2 - x)").text).value, 1.3, 1e-9);
}

TEST(PapersProgramText, IsRefusedWithTheReason) {
  for (const auto& [text, query, why] : std::vector<std::array<std::string, 3>>{
           {"(implies A (some r A) 0.9) (instance a A)", "(sat?)", "no end"},
           {"(define-fuzzy-logic product) (instance a (and A B) 0.5)", "(sat?)", "not linear"},
           {"(instance a A)", "(all-instances? A)", "ask about one"},
           {"(free z) (range f *real* 0 9) (instance a (or A (>= f z)))", "(sat?)", "has no bounds"}}) {
    const Conversion program = load(text).milp(query);
    EXPECT_EQ(program.text, "");
    EXPECT_THAT(program.diagnostics.at(0).message, testing::HasSubstr(why));
  }
}

}  // namespace
}  // namespace sfumato::test
