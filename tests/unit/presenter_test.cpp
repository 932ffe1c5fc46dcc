#include <gmock/gmock.h>

#include "presenter/answers.hpp"
#include "presenter/highlighting.hpp"
#include "presenter/logics.hpp"
#include "presenter/partitions.hpp"
#include "sfumato/scene.hpp"
#include "sfumato/text.hpp"
#include "support/fixtures.hpp"
#include "support/programs.hpp"

namespace sfumato::test {
namespace {

TEST(Presenter, KeepsAnOldAnswerPendingUntilTheNewOneComes) {
  Reasoner reasoner = load("(instance a A 0.4) (instance b A 0.9)");
  presenter::AnswerList list;
  list.restart({});
  EXPECT_EQ(list.add_typed("(sat?)"), 0U);
  list.receive(list.add_typed("(all-instances? A)"),
               std::make_shared<Result>(reasoner.ask("(all-instances? A)")));
  list.restart({"(max-sat? A)"});
  const std::vector<presenter::AnswerRow> rows = list.rows();
  ASSERT_EQ(rows.size(), 3U);
  EXPECT_EQ(rows[0].value, "working…");
  EXPECT_EQ(rows[1].value, "0.9");
  EXPECT_TRUE(rows[1].is_pending);
  EXPECT_THAT(list.offered_queries(), testing::ElementsAre("(min-instance? b A)", "(min-instance? a A)"));
}

TEST(Presenter, ComparesTheLogics) {
  std::vector<std::string> cells;
  for (const auto& column : presenter::compare_logics({{"t", "(instance a A 0.8) (instance a B 0.7)"}}, {},
                                                      {}, {"(min-instance? a (and A B))"}, {}))
    cells.push_back(column.title + " " + column.cells.at(0));
  EXPECT_THAT(cells, testing::ElementsAre("Łukasiewicz 0.5", "Product 0.56", "Gödel 0.7", "Zadeh 0.7",
                                          "Classical 1"));
}

TEST(Presenter, ReadsAnswersInWords) {
  Reasoner reasoner = load("(instance a A 0.8) (implies A B 0.9) (related a b r <= 0.3)");
  for (const auto& [query, words] :
       {std::pair("(min-instance? a B)", "a counts as B to at least 0.7."),
        {"(min-instance? b (or A B))", "Nothing shows that b counts as (A ⊔ B)."},
        {"(max-instance? b A)", "Nothing rules out that b counts as A."},
        {"(max-related? a b r)", "a is linked to b by r to at most 0.3."},
        {"(min-subs? B A)", "A implies B to at least 0.9."},
        {"(all-instances? A)", "a counts as A to at least 0.8."},
        {"SELECT * { ?x a :B }", "?x = a matches the query to at least 0.7."},
        {"(sat?)", "The axioms can all hold together."}})
    EXPECT_EQ(in_words(reasoner.ask(query).answers.at(0)), words);
}

TEST(Presenter, HasWordsForEachRuleAndEachFreshName) {
  for (const RuleDescription& rule : absorption_rules())
    EXPECT_FALSE(rule.title.empty() || rule.reason.empty()) << rule.id;
  const Absorption trace =
      load("(domain r D) (implies (and A (some r B)) C)").absorb(AbsorptionDetail::steps);
  const AbsorptionStep& step = trace.steps.at(first_rewrite(trace));
  EXPECT_EQ(step.rule, "NAME");
  EXPECT_THAT(legend_of(step), testing::ElementsAre("*1 stands for ∃r.B"));
}

TEST(Presenter, WrapsAForestToAWidthWithoutOverlap) {
  const Inspection inspection = load(
                                    "(implies A (some r B)) (instance a A) (instance b A) (instance c A) "
                                    "(instance d A) (implies E (one-of a))")
                                    .inspect("(max-sat? E)");
  ForestLook look;
  EXPECT_GT(draw_forest(inspection.forest, look).width, 700);
  look.width = 700;
  const Scene scene = draw_forest(inspection.forest, look);
  EXPECT_LE(scene.width, 700);
  for (const Hotspot& card : scene.hotspots) {
    if (card.kind != Hotspot::Kind::node) continue;
    const auto covers = [&](const Hotspot& other) {
      return other.box.contains({card.box.right() - 1, card.box.y + 1});
    };
    EXPECT_EQ(std::count_if(scene.hotspots.begin(), scene.hotspots.end(), covers), 1) << card.hint;
  }
}

TEST(Presenter, LeadsAHeatMapWithTheConceptsThatVary) {
  const Scene scene = draw_heat_map(load("(instance a (g-and All Some)) (instance b All)").realize());
  EXPECT_EQ(scene.hotspots.at(0).hint, "Some");
}

TEST(Presenter, ComparesWithTheImportsToo) {
  const std::string path = SOURCE_FOLDER "/tests/files/catalog-base/a.ofn";
  const presenter::AbsorbedTBox other = presenter::absorb_for_comparison(
      {{path, read_text(path)}}, local_folders(), {.rules = RuleSet::none}, {});
  EXPECT_EQ(other.title, "Classical, rules: none");
  EXPECT_EQ((presenter::AxiomFilter{"B", Partition::g}.apply(other.absorption).size()), 1U);
}

TEST(Presenter, KnowsKeywordsByTheirPlace) {
  EXPECT_EQ(presenter::kind_of_word("AND", true), presenter::TokenKind::constructor);
  EXPECT_EQ(presenter::kind_of_word("and", false), presenter::TokenKind::plain);
  EXPECT_EQ(presenter::kind_of_word("*top*", false), presenter::TokenKind::constant);
}

}  // namespace
}  // namespace sfumato::test
