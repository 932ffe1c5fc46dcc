#include <gmock/gmock.h>

#include "presenter/answers.hpp"
#include "presenter/highlighting.hpp"
#include "presenter/lessons.hpp"
#include "presenter/partitions.hpp"
#include "presenter/sheets.hpp"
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
  const presenter::Sheet sheet = presenter::compare_logics({{{"t", "(instance a A 0.8) (instance a B 0.7)"}}},
                                                           {}, {"(min-instance? a (and A B))"}, {});
  EXPECT_THAT(sheet.columns,
              testing::ElementsAre("Query", "Łukasiewicz", "Product", "Gödel", "Zadeh", "Classical"));
  EXPECT_THAT(sheet.rows.at(0).cells, testing::ElementsAre(testing::_, "0.5", "0.56", "0.7", "0.7", "1"));
}

TEST(Presenter, CountsWhatAbsorptionSaves) {
  const presenter::Sheet sheet = presenter::compare_rule_sets(
      {{{"t", "(implies (and A B) C) (implies D E) (instance a A)"}}}, {}, "(min-instance? a C)", {});
  ASSERT_EQ(sheet.rows.size(), 3U);
  EXPECT_EQ(sheet.rows[0].cells[1], "2");
  EXPECT_EQ(sheet.rows[2].cells[1], "0");
  EXPECT_GT(std::stoi(sheet.rows[0].cells[3]), std::stoi(sheet.rows[2].cells[3]));
}

TEST(Presenter, ColoursThePartsOfARuleAndTriesOthers) {
  Reasoner reasoner = load("(implies (some owns (and Knife Sharp)) Equipped 0.8)");
  const Absorption trace = reasoner.absorb(AbsorptionDetail::steps);
  const auto step = std::find_if(trace.steps.begin(), trace.steps.end(),
                                 [](const AbsorptionStep& one) { return one.rule == "INV"; });
  ASSERT_NE(step, trace.steps.end());
  const MatchedPattern matched = match_pattern(*step).value_or(MatchedPattern{});
  std::vector<std::string> parts;
  for (const Span& span : matched.before) {
    if (span.part != Span::plain) parts.push_back(span.text);
  }
  EXPECT_THAT(parts, testing::ElementsAre("owns", "(Knife ⊓ Sharp)", "Equipped", "0.8"));
  const auto index = static_cast<std::uint32_t>(step - trace.steps.begin());
  EXPECT_EQ(way_through(trace, index).size(), trace.steps.size());
  std::map<std::string, std::string> refusals;
  for (const RuleTrial& trial : reasoner.try_rules(index)) refusals[trial.rule] = trial.refusal;
  EXPECT_EQ(refusals.at("INV"), "");
  EXPECT_NE(refusals.at("RE1"), "");
}

TEST(Presenter, RanksTheRowsOfALessonsTable) {
  const presenter::Lesson& lesson = presenter::lessons().at(2);
  auto [reasoner, failure] = presenter::Inputs{
      {{"t.fdl", std::string(lesson.text)},
       {"bikes.csv", std::string(lesson.table)},
       {"more.csv",
        "price,<b>\n400,1\n"}}}.read({}, {});
  const presenter::TableSheets bikes = presenter::list_table(reasoner, "", "", {});
  EXPECT_THAT(bikes.columns.rows.at(1).cells,
              testing::ElementsAre("price", "the value of the feature price"));
  EXPECT_THAT(bikes.rows.rows.at(0).cells, testing::ElementsAre("fixie", "480", "9.5", "0.906667"));
  const presenter::TableSheets more = presenter::list_table(reasoner, "more.csv", "GoodBike", {});
  EXPECT_THAT(more.columns.rows.at(1).cells[1], testing::StartsWith("a new feature"));
  EXPECT_EQ(more.rows.rows.at(0).query, "(min-instance? more1 GoodBike)");
  EXPECT_EQ(more.rows.rows.at(0).cells.back(), "0.6");
}

TEST(Presenter, FindsTheNumbersOfFuzzyLabelsInEverySyntax) {
  const Reasoner twins = load(
      "(range u *real* 0 9) (define-fuzzy-concept One triangular(0, 9, 1, 2.5, 4)) (define-fuzzy-concept Two "
      "triangular(0, 9, 1, 2.5, 4)) (implies (some u One) (some u Two))");
  for (const Syntax syntax : {Syntax::functional, Syntax::owl_xml, Syntax::rdf_xml, Syntax::turtle}) {
    const std::string text = twins.convert(syntax).text;
    const std::vector<Handle> handles = load(text).plots().at(0).handles;
    ASSERT_EQ(handles.size(), 6U) << text;
    for (const std::size_t moved : {1U, 4U}) {
      const Plot plot =
          load(std::string(text).replace(handles[moved].offset, handles[moved].length, "3")).plots().at(0);
      EXPECT_EQ(plot.handles.at(moved).at.x, 3) << text;
      EXPECT_EQ(plot.handles.at(5 - moved).at.x, 2.5) << text;
    }
  }
}

TEST(Presenter, KnowsLabelsCommentsAndWhatALineIsAbout) {
  const Reasoner reasoner = load(
      "Prefix(:=<x:>) Ontology(\nSubClassOf(:Pie :P)\nAnnotationAssertion(rdfs:label :Pie \"Torte\"@de) "
      "AnnotationAssertion(rdfs:label :Pie \"pie\"@en) AnnotationAssertion(rdfs:comment :Pie \"Baked.\"))");
  EXPECT_EQ(reasoner.annotations().at("Pie").label, "pie");
  EXPECT_EQ(reasoner.annotations().at("Pie").comment, "Baked.");
  EXPECT_EQ(subject_of(reasoner.outline(), 2), "Pie");
}

TEST(Presenter, CallsNoConceptUnsatisfiableThatIsOnlyOpen) {
  const auto title = [](double lower) {
    Hierarchy hierarchy;
    hierarchy.concepts = {"*top*", "*bottom*", "A"};
    hierarchy.edges = {{2, Hierarchy::bottom, {lower, 1}}};
    return Taxonomy(hierarchy).title_of(Hierarchy::bottom);
  };
  EXPECT_EQ(title(0), "Perhaps unsatisfiable");
  EXPECT_EQ(title(1), "Unsatisfiable");
}

TEST(Presenter, FitsTheHierarchyAndKeepsTheUnsatisfiableApart) {
  std::string text = "(implies Bad *bottom*)";
  for (int i = 0; i < 30; ++i) text += "(implies C" + std::to_string(i) + " Root)";
  const Taxonomy taxonomy(load(text).classify());
  EXPECT_FALSE(taxonomy.is_graded());
  EXPECT_GT(draw_hierarchy(taxonomy, Hierarchy::top).height, 300);
  const Scene scene = draw_hierarchy(taxonomy, Hierarchy::top, 600, 300);
  EXPECT_LE(scene.height, 300);
  const auto left_of = [&](const char* name) {
    return std::find_if(scene.hotspots.begin(), scene.hotspots.end(),
                        [&](const Hotspot& spot) { return spot.hint == name; })
        ->box.x;
  };
  EXPECT_EQ(left_of("Unsatisfiable"), left_of("*top*"));
  EXPECT_EQ(taxonomy.rows({}, "").at(0).index, Hierarchy::bottom);
  const std::string why = taxonomy.query_of(taxonomy.rows({}, "bad").at(1));
  EXPECT_EQ(load(text).explain(why).tree.at(0).text, "Why it is unsatisfiable");
  EXPECT_EQ(in_words(load(text).ask("(max-sat? Bad)").answers.at(0)),
            "The axioms rule out that something counts as Bad.");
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

TEST(Presenter, ExplainsFreshNamesInAForestsConstraints) {
  const ForestView forest =
      load("(domain r D) (implies (and A (some r B)) C) (instance a (g-and A (some r B)))")
          .inspect("(min-instance? a C)")
          .forest;
  std::size_t mentions = 0;
  for (const ForestNode& node : forest.nodes) {
    for (const ConstraintView& constraint : node.constraints) {
      if (constraint.text.find("*1") == std::string::npos) continue;
      ++mentions;
      EXPECT_THAT(constraint.text, testing::EndsWith(", with *1 for ∃r.B"));
    }
  }
  EXPECT_GT(mentions, 0U);
}

TEST(Presenter, WrapsAForestToAWidthWithoutOverlap) {
  for (const char* text : {"(implies A (some r B)) (instance a A) (instance b A) (instance c A) (instance d "
                           "A) (implies E (one-of a))",
                           "(implies E (g-and (some r A) (some s B) (some t C))) (implies B (g-and (some r "
                           "A) (some s A) (some t A)))"}) {
    const Inspection inspection = load(text).inspect("(max-sat? E)");
    ForestLook look;
    EXPECT_GT(draw_forest(inspection.forest, look).width, 700);
    look.width = 700;
    const Scene scene = draw_forest(inspection.forest, look);
    EXPECT_LE(scene.width, 700);
    for (const Hotspot& card : scene.hotspots) {
      if (card.kind != Hotspot::Kind::node) continue;
      const auto overlaps = [&](const Hotspot& other) {
        return other.kind == Hotspot::Kind::node && other.box.x < card.box.right() &&
               card.box.x < other.box.right() && other.box.y < card.box.bottom() &&
               card.box.y < other.box.bottom();
      };
      EXPECT_EQ(std::count_if(scene.hotspots.begin(), scene.hotspots.end(), overlaps), 1) << card.hint;
      EXPECT_LE(card.box.right(), scene.width);
    }
  }
}

TEST(Presenter, SaysWhenOnlyConsistencyIsInDoubt) {
  EXPECT_EQ(describe_value({.lower = 1, .upper = 1, .reason = Reason::timeout}),
            "1, if the ontology is consistent (time ran out)");
}

TEST(Presenter, LeadsAHeatMapWithTheConceptsThatVary) {
  const Scene scene = draw_heat_map(load("(instance a (g-and All Some)) (instance b All)").realize());
  EXPECT_EQ(scene.hotspots.at(0).hint, "Some");
  const Scene graded =
      draw_heat_map(load("(instance a Some) (instance a Fuzzy 0.6) (instance b Fuzzy 0.5)").realize());
  EXPECT_EQ(graded.hotspots.at(0).hint, "Fuzzy");
}

TEST(Presenter, ComparesWithTheImportsToo) {
  const std::string path = SOURCE_FOLDER "/tests/files/catalog-base/a.ofn";
  const presenter::AbsorbedTBox other = presenter::absorb_for_comparison(
      {{{path, read_text(path)}}, local_folders()}, {.rules = RuleSet::none}, {});
  EXPECT_EQ(other.title, "Classical, rules: none");
  EXPECT_EQ((presenter::AxiomFilter{"B", Partition::g}.apply(other.absorption).size()), 1U);
}

TEST(Presenter, FoldsARunOfLikeStepsUnlessTheCurrentOneIsInIt) {
  std::string text;
  for (int i = 0; i < 30; ++i) text += "(implies A" + std::to_string(i) + " B)\n";
  const Absorption absorption = load(text + "(implies (some R *top*) C)").absorb(AbsorptionDetail::steps);
  const std::vector<std::uint32_t> all = find_steps(absorption, {});
  const std::vector<StepRun> folded = fold_runs(absorption, all, 0);
  EXPECT_GE(folded.at(0).more, 29U);
  std::size_t covered = 0;
  for (const StepRun& run : folded) covered += 1 + run.more;
  EXPECT_EQ(covered, all.size());
  EXPECT_EQ(fold_runs(absorption, all, 7).at(7).step, 7U);
}

TEST(Presenter, CountsDisjointnessInPairsInEveryPicture) {
  const Absorption absorption = load("(disjoint A B C D E F)").absorb(AbsorptionDetail::steps);
  const Scene last = draw_step(absorption, static_cast<std::uint32_t>(absorption.steps.size() - 1), 1, 800);
  EXPECT_EQ(absorption.sizes.at(static_cast<std::size_t>(Partition::disj)), 15U);
  EXPECT_THAT(last.shapes, testing::Contains(testing::Field(&SceneShape::text, "15")));
}

TEST(Presenter, RanksAllRowsOfALongTableAndSortsCellsByTheirValues) {
  std::string csv = "id;price;day\n";
  for (int i = 0; i < 50100; ++i) csv += "r" + std::to_string(i) + ";900,5;13/01/2020\n";
  Reasoner reasoner = load("(range price *real* 0 1000) (implies (<= price 1) Cheap)");
  ASSERT_TRUE(reasoner.add({{"t.csv", csv + "best;0,75;02/02/2019\n"}}).succeeded());
  const presenter::Sheet sheet = presenter::list_table(reasoner, "", "Cheap", {}).rows;
  EXPECT_EQ(sheet.rows.at(0).cells.at(0), "best");
  EXPECT_EQ(sheet.rows[0].keys.at(1), 0.75);
  EXPECT_LT(sheet.rows[0].keys.at(2), sheet.rows.at(1).keys.at(2));
}

TEST(Presenter, ExplainsAListOfAnInconsistentOntologyByItsConflict) {
  const Explanation why =
      load("(instance a A) (instance a (not A)) (instance b B)").explain("(all-instances? A)");
  EXPECT_FALSE(has_errors(why.result.diagnostics));
  EXPECT_EQ(why.justifications.size(), 1U);
}

TEST(Presenter, KnowsKeywordsByTheirPlace) {
  EXPECT_EQ(presenter::kind_of_word("AND", true), presenter::TokenKind::constructor);
  EXPECT_EQ(presenter::kind_of_word("and", false), presenter::TokenKind::plain);
  EXPECT_EQ(presenter::kind_of_word("*top*", false), presenter::TokenKind::constant);
}

}  // namespace
}  // namespace sfumato::test
