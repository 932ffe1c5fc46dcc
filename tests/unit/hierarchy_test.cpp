#include <fmt/format.h>
#include <gmock/gmock.h>

#include "sfumato/scene.hpp"
#include "support/fixtures.hpp"

namespace sfumato::test {
namespace {

using testing::ElementsAre;

std::vector<std::string> edges_of(const Hierarchy& hierarchy) {
  std::vector<std::string> lines;
  lines.reserve(hierarchy.edges.size());
  for (const Subsumption& edge : hierarchy.edges)
    lines.push_back(hierarchy.concepts[edge.sub] + " " + hierarchy.concepts[edge.super] + " " +
                    describe(edge.degree));
  return lines;
}

std::vector<std::string> memberships_of(const Realization& found) {
  std::vector<std::string> lines;
  lines.reserve(found.memberships.size());
  for (const Membership& m : found.memberships)
    lines.push_back(found.individuals[m.individual] + " " + found.concepts[m.concept_index] + " " +
                    describe(m.degree));
  return lines;
}

TEST(Classification, KeepsADirectDegreeThatBeatsEveryPath) {
  const std::string chain = "(implies A B 0.9) (implies B A 0.4) (implies B C 0.8) ";
  EXPECT_THAT(edges_of(load(chain + "(implies A C 0.7)").classify()),
              ElementsAre("A B 0.9", "B A 0.4", "B C 0.8"));
  EXPECT_THAT(edges_of(load(chain + "(implies A C 0.75)").classify()),
              ElementsAre("A B 0.9", "A C 0.75", "B A 0.4", "B C 0.8"));
}

TEST(Classification, MarksEquivalentEmptyAndUniversalConcepts) {
  EXPECT_THAT(
      edges_of(
          load(
              "(define-concept A B) (implies B C) (implies D *bottom*) (implies *top* E) (implies F (not F))")
              .classify()),
      ElementsAre("*top* E 1", "A B 1", "A C 1", "B A 1", "D *bottom* 1", "F *bottom* 0.5"));
}

TEST(Classification, SaturatesWithoutAForest) {
  Reasoner reasoner = load(
      "(transitive partOf) (implies Nail (some partOf Finger)) (implies Finger (some partOf Hand))"
      "(define-concept HandPart (some partOf Hand))",
      {.logic = Logic::zadeh});
  EXPECT_THAT(edges_of(reasoner.classify()), ElementsAre("Finger HandPart 1", "Nail HandPart 1"));
  EXPECT_EQ(reasoner.statistics().nodes, 0) << "the contexts show consistency too";
}

TEST(Classification, SaturatesTheShapesOfPublishedOntologies) {
  const auto saturated = [](const std::string& text) {
    Reasoner reasoner = load("(define-fuzzy-logic classical) " + text);
    const Hierarchy hierarchy = reasoner.classify();
    EXPECT_EQ(reasoner.statistics().nodes, 0) << text;
    return edges_of(hierarchy);
  };
  EXPECT_THAT(
      saturated(R"((disjoint (some in Cat) (some in (not Cat))) (implies A (and (some in Cat) (some in Wild)))
                           (implies (some in (and Cat Wild)) B))"),
      ElementsAre("A B 1"));
  EXPECT_THAT(saturated(R"((implies Pair (and (at-least 2 has Leg) (at-most 2 has Leg))) (instance p Pair)
                           (related p l has) (instance l Leg) (implies A (b-some in p)) (implies (some in Pair) B))"),
              ElementsAre("A B 1"));
  EXPECT_THAT(
      saturated(
          R"((implies Leg (some (inv has) Pair)) (implies Pair (and (at-least 2 has Leg) (at-most 2 has)))
                           (implies Pair (and (some has Left) (at-most 1 has Left))) (implies Left Leg))"),
      ElementsAre("Left Leg 1"));
  EXPECT_THAT(saturated(R"((implies-role (chain parent parent) grandparent) (asymmetric grandparent)
                           (implies Horse (some parent Horse)) (implies (some grandparent Horse) Bred))"),
              ElementsAre("Horse Bred 1"));
  EXPECT_THAT(saturated(R"((rule (and (related ?x ?y in) (instance ?y B)) (instance ?x A)) (instance p B)
                           (implies A (b-some in p)) (implies (some in B) C))"),
              ElementsAre("A C 1"));
}

TEST(Classification, FollowsAChainThatIsTooLongForAnAutomaton) {
  std::string text = "(define-fuzzy-logic classical) (implies (some far A300) B) (implies-role (chain";
  for (int i = 0; i < 300; ++i) text += " r";
  text += ") far)";
  for (int i = 0; i < 300; ++i) text += fmt::format("(implies A{} (some r A{}))", i, i + 1);
  EXPECT_THAT(edges_of(load(text).classify()), ElementsAre("A0 B 1"));
}

TEST(Classification, KeepsToldEdgesWhenStopped) {
  Reasoner reasoner = load("(implies A B 0.8)");
  std::atomic<bool> cancel = false;
  const Hierarchy stopped =
      reasoner.classify(Pairs::direct, {.cancel = &cancel, .on_progress = [&](const Progress& progress) {
                                          cancel = progress.stage == Stage::answering;
                                        }});
  EXPECT_EQ(stopped.reason, Reason::cancelled);
  EXPECT_THAT(edges_of(stopped), testing::IsSupersetOf({"A B 0.8 to 1", "B *bottom* 0 to 1"}));
  EXPECT_THAT(edges_of(reasoner.classify()), ElementsAre("A B 0.8"));
}

// Example 1 of the paper on retrieval: minimising the two degrees' sum would give one of them 1.
TEST(Retrieval, SolvesDependentObjectivesApart) {
  Reasoner reasoner = load("(instance johnSmith (or DemocratVoter RepublicanVoter))");
  EXPECT_EQ(reasoner.realize().status, Status::exact);
  EXPECT_THAT(memberships_of(reasoner.realize("johnSmith")), ElementsAre());
}

TEST(Retrieval, RanksAndCutsOff) {
  Reasoner reasoner =
      load("(instance a A 0.3) (instance b A 0.9) (instance c B 0.6) (implies B A 0.9) (instance d C)");
  EXPECT_THAT(memberships_of(reasoner.instances("A")), ElementsAre("b A 0.9", "c A 0.5", "a A 0.3"));
  EXPECT_THAT(memberships_of(reasoner.instances("A", {.least = 0.5})), ElementsAre("b A 0.9", "c A 0.5"));
  EXPECT_THAT(memberships_of(reasoner.instances("A", {.count = 1})), ElementsAre("b A 0.9"));
  EXPECT_THAT(memberships_of(reasoner.realize("c")), ElementsAre("c B 0.6", "c A 0.5"));
  EXPECT_TRUE(has_errors(reasoner.instances("(and A").diagnostics));
  EXPECT_TRUE(has_errors(reasoner.realize("nobody").diagnostics));
}

TEST(Taxonomy, ShowsEveryConceptDespiteCycles) {
  const Taxonomy taxonomy(
      load("(define-concept A B) (implies C A 0.5) (implies D E 0.5) (implies E D 0.5)").classify());
  std::string tree;
  for (const Taxonomy::Row& row : taxonomy.rows({}))
    tree += std::string(row.depth, '.') + (row.is_equivalent ? "=" : "") +
            taxonomy.hierarchy().concepts[row.index] + " ";
  EXPECT_EQ(tree, "A .=B .C D .E ..D ");
  EXPECT_EQ(draw_hierarchy(taxonomy, Hierarchy::top).hotspots.size(), 6);
}

}  // namespace
}  // namespace sfumato::test
