#include <gmock/gmock.h>

#include "sfumato/text.hpp"
#include "support/fixtures.hpp"

namespace sfumato::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;

double degree(Reasoner& reasoner, const std::string& query) {
  const Answer answer = reasoner.ask(query).answers.at(0);
  EXPECT_EQ(answer.status, Status::exact) << query;
  return answer.lower;
}

/// n + 1 pigeons in n holes unless Escape is full: a proof of that takes exponential time.
std::string pigeonholes(int holes) {
  std::string text = "(instance x Escape 0.25)";
  const auto seat = [](int pigeon, int hole) {
    return " P" + std::to_string(pigeon) + "H" + std::to_string(hole);
  };
  for (int i = 0; i <= holes; ++i) {
    std::string row;
    std::string column;
    for (int j = 0; j < holes; ++j) row += seat(i, j);
    for (int j = 0; j <= holes && i < holes; ++j) column += seat(j, i);
    text += "(instance x (g-or Escape" + row + "))" + (column.empty() ? "" : "(disjoint" + column + ")");
  }
  return text;
}

TEST(Reasoner, AnswersAgainAfterMoreAxioms) {
  Reasoner reasoner = load("(instance a A 0.7) (implies A B 0.9)");
  EXPECT_EQ(degree(reasoner, "(min-instance? a B)"), 0.6);
  EXPECT_EQ(degree(reasoner, "(max-instance? a (not A))"), 0.3);
  ASSERT_TRUE(reasoner.add("(implies (and A B) B) (instance a A 0.8)").succeeded());
  EXPECT_EQ(degree(reasoner, "(min-instance? a B)"), 0.7);
  ASSERT_TRUE(reasoner.add("(instance a (not B) 0.4)").succeeded());
  EXPECT_EQ(reasoner.ask("(max-sat? A)").answers.at(0).status, Status::inconsistent);
}

TEST(Reasoner, AddsNothingOfATextWithErrors) {
  Reasoner reasoner = load("(instance a A 0.7)");
  const std::string before = reasoner.write();
  EXPECT_FALSE(reasoner.add("(instance a A) (instance b)").succeeded());
  EXPECT_FALSE(reasoner.add("(define-fuzzy-logic zadeh)").succeeded());
  EXPECT_EQ(reasoner.write(), before);
  EXPECT_EQ(degree(reasoner, "(min-instance? a A)"), 0.7);
}

TEST(Reasoner, KeepsTheNamesOfAQueryOutOfTheOntology) {
  Reasoner reasoner = load("(instance anna Tall)");
  const Result result = reasoner.ask("(min-instance? ana (some r Tall))");
  EXPECT_THAT(result.diagnostics, ElementsAre(Field(&Diagnostic::message, HasSubstr("did you mean 'anna'")),
                                              Field(&Diagnostic::message, HasSubstr("no role 'r'"))));
  EXPECT_EQ(reasoner.ask("(all-instances? Tall)").answers.size(), 1U);
  EXPECT_EQ(reasoner.summary().roles, 0U);
  EXPECT_TRUE(has_errors(reasoner.ask("(instance a A)").diagnostics));
  EXPECT_TRUE(has_errors(reasoner.ask_stated(0).diagnostics));
}

TEST(Reasoner, FindsThatANewNameCanBeOneTooMany) {
  Reasoner reasoner = load("(implies *top* (b-some r o)) (inverse-functional r)");
  EXPECT_EQ(reasoner.ask("(max-instance? other *top*)").answers.at(0).status, Status::inconsistent);
  EXPECT_EQ(degree(reasoner, "(max-instance? o *top*)"), 1);
}

TEST(Reasoner, LearnsFromAQueryThatARoleIsAFeature) {
  Reasoner reasoner = load("(domain f A) (define-fuzzy-concept T crisp(0, 9, 1, 2))");
  EXPECT_EQ(degree(reasoner, "(sat?)"), 1);
  EXPECT_EQ(degree(reasoner, "(min-subs? A (some f T))"), 1);
}

TEST(Reasoner, GivesTrueBoundsWhenCancelledAndCanGoOn) {
  Reasoner reasoner = load(pigeonholes(14));
  std::atomic<bool> cancel{false};
  std::vector<Stage> stages;
  const Control control{.cancel = &cancel, .on_progress = [&](const Progress& progress) {
                          const bool is_new = stages.empty() || stages.back() != progress.stage;
                          if (is_new) stages.push_back(progress.stage);
                          cancel = progress.stage == Stage::answering && !is_new;
                        }};
  const Answer answer = reasoner.ask("(min-instance? x Escape)", control).answers.at(0);
  EXPECT_EQ(answer.status, Status::bounds);
  EXPECT_EQ(answer.reason, Reason::cancelled);
  EXPECT_EQ(answer.lower, 0.25);
  EXPECT_EQ(answer.upper, 1);
  EXPECT_THAT(stages, ElementsAre(Stage::absorbing, Stage::consistency, Stage::answering));
  EXPECT_EQ(degree(reasoner, "(max-instance? x Escape)"), 1);
}

TEST(Reasoner, ProvesASmallPigeonholeProblem) {
  Reasoner reasoner = load(pigeonholes(4));
  EXPECT_EQ(degree(reasoner, "(min-instance? x Escape)"), 1);
}

TEST(Reasoner, StopsInEveryStage) {
  for (const Stage last : {Stage::reading, Stage::absorbing, Stage::consistency, Stage::answering}) {
    std::atomic<bool> cancel{false};
    const Control control{.cancel = &cancel,
                          .on_progress = [&](const Progress& progress) { cancel = progress.stage >= last; }};
    Reasoner reasoner;
    const Loading loading = reasoner.add("(instance a A 0.5)", control);
    EXPECT_EQ(loading.stopped, last == Stage::reading ? Reason::cancelled : Reason::none);
    EXPECT_EQ(reasoner.ask("(min-instance? a A)", control).answers.at(0).reason, Reason::cancelled);
    EXPECT_EQ(degree(reasoner, "(min-instance? a A)"), last == Stage::reading ? 0 : 0.5);
  }
  EXPECT_EQ(load("(instance a A)").absorb({}, {.deadline = std::chrono::steady_clock::now()}).stopped,
            Reason::timeout);
}

TEST(Reasoner, NeedsNoSolverWhereDegreesAreOnlyCompared) {
  Reasoner reasoner = load(
      "(define-fuzzy-logic zadeh) (implies (some r A) (or B C)) (related a b r 0.8) (instance b A 0.6) "
      "(instance a (not C) 0.7)");
  EXPECT_EQ(degree(reasoner, "(min-instance? a B)"), 0.6);
  EXPECT_EQ(degree(reasoner, "(min-subs? (or B C) (some r (and A D)))"), 1);
  EXPECT_EQ(reasoner.statistics().glpk_calls, 0U);
}

TEST(Reasoner, ExpandsOnlyThePartOfTheABoxThatIsAskedAbout) {
  std::string text = "(implies A (some r B))";
  for (int i = 0; i < 1000; ++i) text += "(instance x" + std::to_string(i) + " A)";
  Reasoner reasoner = load(text, {.engine = Engine::milp});
  EXPECT_EQ(degree(reasoner, "(sat?)"), 1);
  const std::uint64_t nodes = reasoner.statistics().nodes;
  EXPECT_EQ(degree(reasoner, "(min-instance? x7 (some r C))"), 0);
  EXPECT_EQ(degree(reasoner, "(min-instance? x7 (some r B))"), 1);
  EXPECT_EQ(degree(reasoner, "(max-instance? x7 (all r (not B)))"), 0);
  EXPECT_EQ(reasoner.statistics().nodes - nodes, 2U);
}

TEST(Reasoner, HandsOverTheForestAndItsModel) {
  const Inspection inspection =
      load("(implies A (some r A)) (implies A B 0.9) (instance a A) (instance a (g-or (not B) C))")
          .inspect("(min-instance? a B)");
  const std::vector<ForestNode>& nodes = inspection.forest.nodes;
  ASSERT_EQ(nodes.size(), 3U);
  EXPECT_EQ(nodes[0].name, "a");
  EXPECT_EQ(nodes[2].parent, 1U);
  EXPECT_EQ(nodes[2].blocked_by, 1U);
  EXPECT_THAT(nodes[0].label, Contains(testing::AllOf(Field(&LabelEntry::concept_text, "B"),
                                                      Field(&LabelEntry::value, 0.9))));
  EXPECT_THAT(nodes[1].constraints,
              Contains(testing::AllOf(Field(&ConstraintView::text, "#1:B ≥ #1:A − 0.1"),
                                      Field(&ConstraintView::values, "0.9 ≥ 1 − 0.1"))));
  EXPECT_EQ(inspection.forest.edges.size(), 2U);
  ASSERT_TRUE(inspection.model);
  EXPECT_TRUE(inspection.model->is_finite && inspection.model->is_verified);
  EXPECT_EQ(inspection.model->elements.size(), 2U);
  EXPECT_EQ(inspection.model->value, 0.9);
}

TEST(Reasoner, ShowsTheClashOfAnInconsistentOntology) {
  const Inspection inspection =
      load("(instance a A 0.7) (implies A B) (instance a (not B) 0.6)").inspect("(sat?)");
  EXPECT_FALSE(inspection.model);
  ASSERT_EQ(inspection.forest.clashes.size(), 1U);
  EXPECT_EQ(inspection.forest.clashes[0].node, 0U);
  EXPECT_THAT(inspection.forest.clashes[0].bounds, testing::UnorderedElementsAre("a:A ≥ 0.7", "a:B ≤ 0.4"));
}

TEST(Reasoner, SaysWhenAModelIsInfinite) {
  const Inspection inspection =
      load("(inverse-functional r) (implies *top* (some r *top*)) (instance a (all (inv r) *bottom*))")
          .inspect("(sat?)");
  ASSERT_TRUE(inspection.model);
  EXPECT_FALSE(inspection.model->is_finite || inspection.model->is_verified);
}

TEST(Reasoner, AnswersShowStatementsFromAnOptimalModel) {
  Reasoner reasoner =
      load(R"((range f *real* 0 10) (range s *string*) (define-fuzzy-concept Up right-shoulder(0, 10, 0, 10))
    (define-concept Big (some f Up)) (instance a (and (<= f 4) (= s "hi"))) (related a b r x) (x = 0.5)
    (show-concepts a) (show-instances (not Big)) (show-variables x) (show-abstract-fillers-for a r)
    (show-concrete-fillers s) (show-concrete-instance-for a f Up) (show-language))");
  EXPECT_THAT(
      reasoner.ask("(max-instance? a Big)").answers.at(0).shown,
      ElementsAre("a:Big = 0.4", "a:(not Big) = 0.6", "b:(not Big) = 1", "x = 0.5", "(a,b):r = 0.5",
                  "s(a) = \"hi\"", "f(a) = 4", "f(a) is Up = 0.4", "The language of the KB is ALCF(D)"));
}

TEST(Reasoner, AChainOfSumsTakesFewerClashesThanLinks) {
  constexpr unsigned links = 100;
  std::string text = "(instance a A0 0.8) (implies A100 B) (implies (some R B) B)";
  for (unsigned i = 0; i < links; ++i)
    text += "(implies A" + std::to_string(i) + " (some R A" + std::to_string(i + 1) + "))";
  Reasoner reasoner = load(text);
  EXPECT_EQ(describe(reasoner.ask("(min-instance? a B)").answers.at(0)), "0.8");
  EXPECT_LT(reasoner.statistics().clashes, links);
}

TEST(Reasoner, CountsUpToTheLimit) {
  Reasoner reasoner = load("(instance a (at-least 10000 R A)) (instance a (at-most 9999 R))");
  EXPECT_EQ(reasoner.ask("(sat?)").answers.at(0).status, Status::inconsistent);
}

}  // namespace
}  // namespace sfumato::test
