#include <gmock/gmock.h>

#include <cmath>

#include "presenter/conflict.hpp"
#include "presenter/least_change.hpp"
#include "support/fixtures.hpp"

namespace sfumato::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Reasoner with_tables(const std::string& axioms, const std::vector<std::string>& tables) {
  std::vector<Source> sources{{"axioms.fdl", axioms}};
  sources.reserve(1 + tables.size());
  for (const std::string& table : tables)
    sources.push_back({"t" + std::to_string(sources.size()) + ".csv", table});
  Reasoner reasoner;
  const Loading loading = reasoner.add(sources);
  if (!loading.succeeded()) throw std::runtime_error(to_string(loading.diagnostics.back()));
  return reasoner;
}

/// The last table. It also expects that all read back as facts with a model.
std::string repaired(const std::string& axioms, std::vector<std::string> tables,
                     const RepairOptions& options = {}) {
  const Repair repair = with_tables(axioms, tables).repair(options);
  EXPECT_EQ(repair.status, Status::exact);
  for (const RepairedTable& table : repair.tables)
    tables.at(std::stoul(table.name.substr(1)) - 1) = table.text;
  EXPECT_EQ(with_tables(axioms, tables).ask("(sat?)").answers.at(0).status, Status::exact);
  return tables.back();
}

/// Of the worst row.
std::string blamed(const std::string& axioms, const std::vector<std::string>& tables) {
  const Repair repair = with_tables(axioms, tables).repair({.lists_conflicts = true});
  return describe_cause(repair, repair.conflicts.at(0));
}

TEST(Repair, TakesAZeroAsAScoreAndAnEmptyCellAsNone) {
  EXPECT_EQ(repaired("(implies A B) (implies C B)", {"id,A,B,C\nx,0.8,0,0.7\ny,0.8,,no\nz,,,\n"}),
            "id,A,B,C,change\nx,0.8,0.8,0.7,0.8\ny,0.8,,no,0\nz,,,,0\n");
  EXPECT_EQ(
      repaired("(implies A B)", {"individual,concept,degree\n1.0,A,0.8\n1.0,B,0\n2.0,B,\n"}, {{{"A", 2}}}),
      "individual,concept,degree,change\n1.0,A,0.8,0\n1.0,B,0.8,0.8\n2.0,B,,0\n");
}

TEST(Repair, PrintsATableAsItCame) {
  EXPECT_EQ(repaired("(disjoint A B)", {"id;note;A;B;change\nx;\"NA\";0,5;0,25;=1\ny;\"a;b\";50%;0;2\n"}),
            "id;note;A;B;change;change_2\nx;\"NA\";0,5;0;'=1;0,25\ny;\"a;b\";50%;0;2;0\n");
}

TEST(Repair, KeepsFirmFactsAndValues) {
  const std::string axioms =
      "(table t1 Pet) (range age *real* 0 30) (define-fuzzy-concept Old right-shoulder(0, 30, 5, 15))"
      "(implies (some age Old) Senior) (implies Pet Tame 0.5) (instance t1:2 Tame 0.9)";
  EXPECT_EQ(repaired(axioms, {"Tame,age,Senior\n0.1,12,0.2\n0.1,3,0.2\n"}),
            "Tame,age,Senior,change\n0.5,12,0.7,0.9\n0.9,3,0.2,0.8\n");
}

TEST(Repair, ChangesScoresOnEdges) {
  const std::string edges = "subject,role,object,degree\na,mother,b,0.9\na,mother,c,0.3\na,parent,b,0.6\n";
  EXPECT_EQ(repaired("(functional mother) (implies-role mother parent)", {edges}, {{{"parent", 3}}}),
            "subject,role,object,degree,change\na,mother,b,0.6,0.3\na,mother,c,0,0.3\na,parent,b,0.6,0\n");
  EXPECT_EQ(blamed("(functional mother) (symmetric parent)", {edges}), "(functional mother)");
}

TEST(Repair, RoundsDownWhatHasNoEndAndStepsOverStrictBounds) {
  EXPECT_EQ(repaired("(implies *top* (w-sum (0.3 A) (0.7 B)) 0.1) (implies B *bottom*)", {"id,A\nx,0\n"}),
            "id,A,change\nx,0.3333333333333333,0.3333333333333333\n");
  EXPECT_EQ(repaired("(instance x A > 0.5)", {"id,A\nx,0.25\n"}), "id,A,change\nx,0.500000001,0.250000001\n");
}

TEST(Repair, FollowsExistentialRestrictionsNominalsAndProducts) {
  const std::string cyclic = "(implies A (some r A)) (implies B (all r (not A)))";
  EXPECT_EQ(repaired(cyclic, {"id,A,B\nx,0.9,0.3\n"}, {{{"A", 2}}}), "id,A,B,change\nx,0.9,0.1,0.2\n");
  EXPECT_EQ(repaired("(implies A (b-some holds cup)) (inverse-functional holds)", {"id,A\nx,0.9\ny,0.3\n"}),
            "id,A,change\nx,0.9,0\ny,0,0.3\n");
  EXPECT_EQ(repaired("(define-fuzzy-logic product) (implies (and A B) C)", {"id,A,B,C\nx,0.5,0.8,0.1\n"}),
            "id,A,B,C,change\nx,0.5,0.8,0.4,0.3\n");
}

TEST(Repair, KeepsACoveringToTheLastDigit) {
  const std::string covering = "(implies *top* (or A B)) (closed A B)";
  EXPECT_THAT(repaired(covering, {"id,A,B\nz,0.5,0.036797106114757214\n"}, {{{"B", 2}}}),
              HasSubstr("z,0.963202893885242786,"));
}

TEST(Repair, ClosesNamesByTheFirmFacts) {
  EXPECT_EQ(repaired("(closed Adult) (instance y Adult) (implies (not Adult) Minor)",
                     {"id,Minor\nx,0.25\ny,0.25\n"}),
            "id,Minor,change\nx,1,0.75\ny,0.25,0\n");
  const std::string follows = "(closed Sick) (implies Fever Sick) (implies (not Sick) Fit)";
  const Repair found = with_tables(follows, {"id,Fever,Fit\nx,0.3,0.2\ny,0.3,0.9\n"}).repair();
  EXPECT_EQ(found.status, Status::bounds);
  EXPECT_THAT(found.tables.at(0).text, HasSubstr("\ny,0.3,0.9,0\n"));
  EXPECT_GE(found.change, 0.5);
  EXPECT_LE(found.at_least, 0.5);
}

TEST(Repair, NamesARowThatCannotBeMendedAndRepairsTheOthers) {
  const Repair repair =
      with_tables("(disjoint A B) (instance x A) (instance x B 0.5)", {"id,A,B\nx,0.9,0.1\ny,0.9,0.1\n"})
          .repair();
  EXPECT_EQ(repair.status, Status::inconsistent);
  EXPECT_EQ(repair.tables.at(0).text, "id,A,B,change\nx,0.9,0.1,\ny,0.9,0,0.1\n");
  EXPECT_EQ(to_string(repair.diagnostics.at(0)),
            "t1.csv:2:1: warning: no change of scores can mend 'x': (disjoint A B) (instance x A) (instance "
            "x B 0.5)");
  EXPECT_THAT(with_tables("(implies *top* (and A (not A)))", {"id,A\nx,1\n"}).repair().tables, IsEmpty());
}

TEST(Repair, BlamesAxiomsThroughNamesThatHaveNoScores) {
  EXPECT_EQ(blamed("(implies A M) (implies M B) (implies B C)", {"id,A,B,C\nx,0.9,0.1,1\n"}),
            "(implies A M) (implies M B)");
  EXPECT_THAT(blamed("(equivalent-concepts A B)", {"id,A,B\nx,0.9,0.1\n"}), HasSubstr("A B)"));
}

TEST(Repair, FollowsChangesAndIsTheSameOnAnyNumberOfThreads) {
  std::string table = "id,A,B,C\n";
  for (int i = 0; i < 24'000; ++i)
    table += "r" + std::to_string(i) + (i % 2 == 0 ? ",0.9,0,0.5\n" : ",0.4,0.2,0\n");
  std::vector<std::string> texts;
  for (const unsigned threads : {1U, 3U}) {
    Reasoner reasoner({.threads = threads});
    ASSERT_TRUE(
        reasoner.add({{"axioms.fdl", "(implies A B) (implies C B)"}, {"scores.csv", table}}).succeeded());
    ASSERT_TRUE(reasoner.forget("r0").succeeded());
    texts.push_back(reasoner.repair().tables.at(0).text);
  }
  EXPECT_EQ(texts[0], texts[1]);
  EXPECT_THAT(texts[0], testing::StartsWith("id,A,B,C,change\nr0,0.9,0,0.5,0\nr1,0.4,0.4,0,0.2\nr2,"));
  EXPECT_THAT(texts[0], testing::EndsWith(",0.9\nr23999,0.4,0.4,0,0.2\n"));
}

TEST(Repair, GivesAProgramsTableItsColumnsBack) {
  Reasoner reasoner = load("(disjoint A B)");
  using enum TableColumn::Kind;
  ASSERT_TRUE(reasoner.add_table({"row", {{"A", numbers, {NAN, 0.9, 0}}, {"B", numbers, {NAN, 0.1, NAN}}}})
                  .succeeded());
  const RepairedTable table = reasoner.repair().tables.at(0);
  EXPECT_EQ(table.origin, 0U);
  EXPECT_THAT(table.changes, ElementsAre(0, 0.1, 0));
  EXPECT_THAT(table.columns.at(1).degrees, ElementsAre(testing::IsNan(), 0, testing::IsNan()));
}

TEST(Repair, RefusesWhatIsNoScoreOrWeight) {
  EXPECT_THAT(load("(instance a A)").repair().diagnostics.at(0).message, HasSubstr("no scores"));
  Reasoner reasoner = with_tables("(disjoint Cat Dog)", {"id,Cat,Dog\nx,1,1\n"});
  EXPECT_THAT(reasoner.repair({{{"Cats", 2}}}).diagnostics.at(0).message, HasSubstr("did you mean 'Cat'?"));
  EXPECT_THAT(reasoner.repair({{{"Cat", -1}}}).diagnostics.at(0).message,
              HasSubstr("must be a positive number"));
  EXPECT_THAT(presenter::describe_inconsistency(reasoner, {}, presenter::asking_why),
              HasSubstr("t1.csv are estimates"));
  const presenter::TableSheets sheets = presenter::list_table(reasoner, "", "", {});
  EXPECT_EQ(sheets.rows.rows.at(0).conflict, "x changes by 1, since it breaks");
  EXPECT_EQ(sheets.rows.rows[0].marked.size(), 1U);
}

constexpr const char* flats =
    "(range rent *real* 0 5000) (range rooms *integer* 1 9) (range area *real* 0 300) (range lift *boolean*)"
    "(define-fuzzy-concept Low left-shoulder(0, 5000, 500, 1100)) (define-fuzzy-concept Many "
    "right-shoulder(1, 9, 1, 5))"
    "(implies (and (some rent Low) (some rooms Many)) Good)"
    "(instance f (and (= rent 1100) (= rooms 2) (= area 50) (= lift false)))";

std::string changes_for(const std::string& more, const std::string& goal, const WhatIfOptions& options,
                        Status status = Status::exact) {
  const WhatIf found = load(flats + more).what_if("f", goal, options);
  EXPECT_EQ(found.status, status) << goal;
  std::string text = found.is_reached ? "" : "at best " + std::to_string(found.after).substr(0, 4) + ": ";
  for (const WhatIf::Change& change : found.changes) text += change.name + '=' + cells_of(change)[2] + ' ';
  return text;
}

TEST(WhatIf, RespectsRangesIntegersAndAxioms) {
  EXPECT_EQ(changes_for("", "(some rent Low)", {0.5}), "rent=800 ");
  EXPECT_EQ(changes_for("", "Good", {0.6}), "rent=590 rooms=4 ");
  EXPECT_EQ(changes_for("", "Good", {0.6, false, {"rent"}}), "at best 0.25: rent=500 ");
  EXPECT_EQ(changes_for("(implies (>= rooms 4) (>= rent 900))", "Good", {1}),
            "at best 0.50: rent=500 rooms=3 ");
  EXPECT_EQ(changes_for("", "(some rooms Many)", {0, true}), "rooms=1 ");
  EXPECT_EQ(changes_for("", "(not (>= rent 800))", {1}), "rent=799.999999 ");
  EXPECT_EQ(changes_for("", "(= lift true)", {1}), "lift=true ");
}

TEST(WhatIf, AsksAllModelsAndNotJustOne) {
  const std::string cases = "(implies (some rent Low) (or A B)) (implies A C) (implies B C)";
  EXPECT_EQ(changes_for(cases, "C", {0.4, false, {"rent"}}), "rent=620 ");
  EXPECT_EQ(changes_for(cases, "A", {0.4, false, {"rent"}}), "at best 0.00: ");
}

TEST(WhatIf, VariesDegreesAndFollowsClosedNamesAndComputedFeatures) {
  EXPECT_EQ(changes_for("(instance f Quiet 0.3) (implies Quiet Nice 0.9)", "Nice", {0.7}), "Quiet=0.8 ");
  EXPECT_EQ(changes_for("(closed Loud) (instance f Loud 0.9)", "(not Loud)", {0.7}), "Loud=0.3 ");
  const std::string ratio =
      "(define-feature unit (rent / area)) (define-fuzzy-concept Fair left-shoulder(0, 99, 10, 20))";
  EXPECT_EQ(changes_for(ratio, "(some unit Fair)", {0.5, false, {"rent"}}), "rent=750 ");
  EXPECT_EQ(changes_for(ratio, "(some unit Fair)", {1, false, {"area"}}, Status::bounds), "area=110 ");
}

TEST(WhatIf, NamesWhatCannotBeVariedAndChangesNothing) {
  Reasoner reasoner = load(std::string(flats) + "(range town *string*) (related f g near)");
  const WhatIf refused = reasoner.what_if("f", "Good", {1, false, {"rent", "roms", "town", "near"}});
  ASSERT_EQ(refused.diagnostics.size(), 3U);
  EXPECT_THAT(to_string(refused.diagnostics[0]),
              testing::StartsWith(
                  "vary:1:6: error: 'roms' is no feature or concept of the ontology; did you mean 'rooms'?"));
  EXPECT_TRUE(has_errors(reasoner.what_if("nobody", "Good").diagnostics));
  EXPECT_TRUE(has_errors(reasoner.what_if("f", "Goood").diagnostics));
  EXPECT_TRUE(has_errors(reasoner.what_if("f", "Good", {1.5}).diagnostics));
  EXPECT_EQ(reasoner.what_if("f", "Good").after, 1);
  EXPECT_EQ(reasoner.ask("(min-instance? f Good)").answers.at(0).upper, 0);
}

TEST(Contrast, PutsWhatDiffersMostFirstAndFollowsTheDecidingNeighbour) {
  const Contrast contrast =
      load(
          "(define-concept Good (w-sum (0.5 Calm) (0.5 (some near Green))))"
          "(instance a Calm 0.6) (instance b Calm 0.5) (related a park near) (related a yard near)"
          "(related b yard near) (instance park Green) (instance yard Green 0.2)")
          .explain_versus("(min-instance? a Good)", "b");
  std::vector<std::string> lines;
  lines.reserve(contrast.parts.size());
  for (const Contrast::Part& part : std::span(contrast.parts).subspan(2))
    lines.push_back(std::string(part.depth, ' ') + part.text + ' ' + part.sides[0] + ' ' + part.sides[1]);
  EXPECT_THAT(lines, ElementsAre("  ∃near.Green, with weight 0.5 1 0.2", "   best along near park yard",
                                 "    Green 1 0.2", "  Calm, with weight 0.5 0.6 0.5"));
  EXPECT_EQ(contrast.result.answers.at(1).lower, 0.35);
  EXPECT_TRUE(has_errors(load("(instance a A)").explain_versus("(sat?)", "a").result.diagnostics));
}

}  // namespace
}  // namespace sfumato::test
