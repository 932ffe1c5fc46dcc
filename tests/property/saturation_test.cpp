// Saturation and its models against the tableau, which `Engine::milp` asks about every pair.
#include <gtest/gtest.h>

#include <map>
#include <regex>

#include "saturation/subsumer_search.hpp"
#include "services/classification/classification.hpp"
#include "support/fixtures.hpp"
#include "support/random_ontology.hpp"

namespace sfumato::test {
namespace {

/// Expands the `$` words of a pattern at random.
class Grammar {
 public:
  explicit Grammar(std::uint32_t seed) : dice(seed) {}

  Dice dice;
  std::map<char, std::vector<std::string>> words{
      {'A', {"A", "B", "C", "D", "E"}},
      {'x', {"a", "b", "c"}},
      {'S', {"s", "t", "(inv s)"}},
      {'R', {"r", "r", "s", "s", "t", "(inv r)", "(inv s)"}},
      {'d', {"1", "1", "1", "0.9", "0.8", "0.6", "0.3"}},
      {'c', {"$A", "$A", "(some $R $A)", "(some $R $A)", "(and $A $A)", "(and $A (some $R $A))"}}};

  std::string expand(const std::string& pattern) {
    std::string text;
    for (std::size_t i = 0; i < pattern.size(); ++i)
      text += pattern[i] == '$' ? expand(dice.pick(words.at(pattern[++i]))) : std::string(1, pattern[i]);
    return text;
  }

  std::string some_of(const std::vector<std::string>& patterns, std::size_t least, std::size_t most) {
    std::string text;
    for (std::size_t i = least + dice.below(most - least + 1); i > 0; --i)
      text += expand(dice.pick(patterns)) + '\n';
    return text;
  }
};

const std::vector<std::string> inclusions{"(implies $A $A $d)",        "(implies $A $c $d)",
                                          "(implies $A $c $d)",        "(implies $c $A $d)",
                                          "(implies (some $R $c) $A)", "(implies $A (some $R $c) $d)",
                                          "(define-concept $A $c)"};

struct Feature {
  std::vector<std::string> concepts;
  std::vector<std::string> axioms;
};

const std::vector<Feature> features{
    {{"(or $A $A)", "(or $A (some $R $A))", "(not $A)", "(and $A (not $A))"},
     {"(disjoint $A $A)", "(disjoint $A $c)"}},
    {{"(all $R $A)", "(and $A (all $R $A))", "(not (some $R $A))"},
     {"(domain r $c)", "(range s $c)", "(inverse r t)"}},
    {{"(all $R $A)"},
     {"(transitive r)", "(implies-role (chain r s) r)", "(implies-role (chain s r) r)",
      "(implies-role (chain s t) r)", "(implies-role s r)", "(domain r $A)", "(range r $A)", "(domain s $A)",
      "(range t $A)", "(symmetric s)"}},
    {{"(at-most 1 $S)", "(at-most 1 $S $A)", "(at-least 2 $S $A)", "(at-most 2 $S)", "(some $S $A)"},
     {"(functional s)", "(inverse-functional s)", "(implies-role t s)", "(disjoint $A $A)"}},
    {{"(b-some $R $x)", "(b-some $R $x)", "(one-of $x)", "(one-of $x $x)", "(all $R $A)"},
     {"(instance $x $c $d)", "(instance $x $A)", "(related $x $x s $d)", "(related $x $x t)",
      "(different-from a b)", "(same-as a c)", "(functional s)", "(range s $A)", "(instance $x $c <= 0.5)"}},
    {{"(at-least 2 s $A)", "(at-least 2 s (one-of $x $x $x))", "(at-least 3 s)", "(at-most 2 s)",
      "(b-some s $x)", "(all s (one-of $x $x))", "(at-most 1 (inv s))", "(some (inv s) $A)"},
     {"(instance $x (and (at-least 2 s $A) (at-most 2 s)))", "(related $x $x s) (related $x $x s)",
      "(implies $A (and (at-least 2 s) (at-most 2 s) (b-some s $x)))", "(instance $x $c)", "(same-as a c)",
      "(implies $A (some (inv s) (and (at-least 2 s $A) (at-most 2 s))))"}},
    {{"(all $R $A)", "(some q $A)", "(all q $A)", "(all (inv q) $A)"},
     {"(implies-role (chain r s r) q) (transitive r)", "(implies-role (chain q (inv r)) q)",
      "(implies-role (chain t q) q) (implies-role (chain s s) r)",
      "(implies-role r q) (implies-role (chain r t) r)", "(transitive q) (implies-role (chain s t) q)",
      "(symmetric q) (implies-role (chain t r) q)", "(domain q $A)"}},
    {{"(not (some $R $A))", "(some $R (not $A))", "(all $R $A)"},
     {"(disjoint (some r $A) (some r (not $A)))", "(disjoint $c $c $c)", "(implies (and $A $c) $c $d)"}},
    {{"(b-some $R $x)", "(b-some s $x)", "(one-of $x)"},
     {"(rule (and (instance ?x $c) (related ?y ?x s)) (instance ?y $A)) (instance $x $A) (related $x $x s "
      "$d)",
      "(rule (and (related ?x ?y r) (related ?y ?x s)) (instance ?x $c) $d) (related $x $x r) (related $x $x "
      "s)",
      "(rule (and (related ?x $x s) (instance ?y $A)) (related ?x ?y r)) (instance $x $c $d)",
      "(rule (instance ?x $c) (instance ?x $A))"}},
    {{"(all $R $A)", "(b-some r $x)", "(self t)"},
     {"(implies-role (chain r r) q) (asymmetric q)", "(transitive r) (irreflexive r)",
      "(implies-role s (inv r))", "(implies-role (chain r s) q) (irreflexive q)", "(related $x $x r)",
      "(implies-role t r)"}},
    {{"(self s)", "(self t)", "(some $S $A)"},
     {"(reflexive s)", "(irreflexive t)", "(asymmetric s)", "(disjoint-roles s t)", "(crisp-role s)",
      "(crisp-concept $A)"}},
    {{"(>= u 3)", "(= u 4)", "(<= u 2)", "(some v (xsd:integer >= 3))", "(some v (xsd:integer = 4))",
      "(all v (xsd:integer <= 3))", "(at-most 1 v)", "(at-least 2 v)", "(not (>= u 3))"},
     {"(domain u $A)", "(domain v $A)", "(functional v)", "(range v (xsd:integer >= 4))"}},
    {{"(g-and $A $c)", "(l-and $A $A)", "(g-or $A $A)", "(l-or $A $A)", "(implies $A $A)"},
     {"(g-implies $A $c $d)", "(l-implies $A $c $d)", "(kd-implies $A $A $d)", "(implies $A $c > 0.5)"}}};

/// EL with inverse roles, and one to three features beyond it.
std::string make_terminology(std::uint32_t seed, Logic logic) {
  Grammar grammar(seed);
  std::string text = "(define-fuzzy-logic " + std::string(name_of(logic)) +
                     ") (range u *integer* 0 9) (range v *literal*)\n";
  if (grammar.dice.one_in(2)) text += "(unique-names false)\n";
  if (is_one_of(logic, Logic::goedel, Logic::lukasiewicz) && grammar.dice.one_in(8))
    text += "(define-truth-degrees 5)\n";
  std::vector<const Feature*> chosen(1 + grammar.dice.below(3));
  for (const Feature*& feature : chosen) {
    // Classical logic has no words for the last.
    feature = &features[grammar.dice.below(features.size() - (logic == Logic::classical ? 1 : 0))];
    grammar.words['c'].insert(grammar.words['c'].end(), feature->concepts.begin(), feature->concepts.end());
  }
  for (const Feature* feature : chosen) text += grammar.some_of(feature->axioms, 1, 3);
  return text + grammar.some_of(inclusions, 4, 8);
}

using Degrees = std::map<std::pair<std::string, std::string>, Degree>;

Degrees degrees_of(const Hierarchy& hierarchy) {
  Degrees degrees;
  for (const std::string& sub : hierarchy.concepts) {
    for (const std::string& super : hierarchy.concepts) degrees[{sub, super}] = {0, 0};
  }
  for (const Subsumption& edge : hierarchy.edges) {
    for (std::size_t super = 0; super < hierarchy.concepts.size(); ++super) {
      if (super != edge.sub && super != Hierarchy::top &&
          (edge.super == Hierarchy::bottom || edge.super == super))
        degrees[{hierarchy.concepts[edge.sub], hierarchy.concepts[super]}] = edge.degree;
    }
  }
  return degrees;
}

std::vector<std::string> types_of(const Realization& realization) {
  std::vector<std::string> rows;
  rows.reserve(realization.memberships.size());
  for (const Membership& row : realization.memberships)
    rows.push_back(realization.query_of(row) + describe(row.degree));
  // Rounded roots that are equal may rank either way.
  std::sort(rows.begin(), rows.end());
  return rows;
}

class Saturation : public testing::TestWithParam<Logic> {};

TEST_P(Saturation, AgreesWithSingleQueriesThatTakeNoShortcut) {
  std::uint32_t compared = 0;
  std::uint32_t saturated = 0;
  const std::uint32_t seeds = seed_count(GetParam() == Logic::classical ? 300
                                         : is_archimedean(GetParam())   ? 60
                                                                        : 120);
  for (std::uint32_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
    const std::string text = make_terminology(seed, GetParam());
    SCOPED_TRACE(text);
    Reasoner whole = load(text, {.threads = 1});
    Reasoner single = load(text, {.engine = Engine::milp, .threads = 1});
    const Hierarchy hierarchy = whole.classify(Pairs::all, briefly());
    const Status verdict = single.ask("(sat?)", briefly()).answers.at(0).status;
    if (verdict == Status::bounds || (verdict == Status::inconsistent && hierarchy.reason != Reason::none))
      continue;
    ASSERT_EQ(hierarchy.status == Status::inconsistent, verdict == Status::inconsistent);
    if (verdict == Status::inconsistent) continue;
    saturated += whole.statistics().nodes == 0 ? 1 : 0;
    for (const auto& [pair, degree] : degrees_of(hierarchy)) {
      if (pair.first == pair.second || pair.first == "*bottom*" || pair.second == "*top*") continue;
      const Answer answer =
          single.ask("(min-subs? " + pair.second + " " + pair.first + ")", briefly()).answers.at(0);
      EXPECT_TRUE(degree.lower <= answer.upper + 1e-11 && answer.lower <= degree.upper + 1e-11)
          << answer.query << " is " << answer.lower << " to " << answer.upper << ", and not "
          << describe(degree);
      if (answer.status != Status::exact) break;
      compared += degree.is_exact() ? 1 : 0;
    }
  }
  EXPECT_GT(compared, 12 * seeds);
  EXPECT_GT(saturated, seeds / 8);
}

INSTANTIATE_TEST_SUITE_P(Random, Saturation,
                         testing::Values(Logic::classical, Logic::zadeh, Logic::goedel, Logic::lukasiewicz,
                                         Logic::product));

TEST(TurnsOfSaturationAndTableau, ChangeNoDegreeHoweverShortTheyAre) {
  const Control control;
  std::uint32_t interrupted = 0;
  for (std::uint32_t seed = 0; seed < seed_count(200) && !HasFailure(); ++seed) {
    const std::string text = make_terminology(seed, seed % 2 == 0 ? Logic::classical : Logic::goedel);
    SCOPED_TRACE(text);
    const auto classified = [&](const effort::Thresholds& thresholds, Statistics& statistics) {
      KnowledgeBase kb = parse(text);
      ResourceMonitor monitor(control, statistics, thresholds);
      const ResourceMonitor::Allowance allowance(monitor, 300'000);
      ReasoningContext context(kb, {.threads = 1}, monitor);
      return classify(context, monitor);
    };
    Statistics usual;
    Statistics hurried;
    const Classification expected = classified({}, usual);
    const Classification found =
        classified({.base_model_work = 1 + seed % 50, .model_work_per_term = 0}, hurried);
    if (expected.reason != Reason::none || found.reason != Reason::none) continue;
    const auto degrees = [](const Classification& classification) {
      std::map<std::pair<std::size_t, Id>, double> all;
      for (std::size_t sub = 0; sub < classification.subsumers.size(); ++sub) {
        for (const Subsumer& super : classification.subsumers[sub])
          all[{sub, super.index}] = super.lower.to_double();
      }
      return all;
    };
    EXPECT_EQ(found.is_inconsistent, expected.is_inconsistent);
    EXPECT_EQ(degrees(found), degrees(expected));
    interrupted += hurried.nodes > usual.nodes ? 1 : 0;
  }
  EXPECT_GT(interrupted, seed_count(40));
}

TEST(SaturationOfOneConcept, BoundsWhatClassificationFinds) {
  const Control control;
  Statistics statistics;
  std::uint32_t settled = 0;
  for (std::uint32_t seed = 0; seed < seed_count(100) && !HasFailure(); ++seed) {
    const std::string text = make_terminology(seed, seed % 2 == 0 ? Logic::classical : Logic::goedel);
    SCOPED_TRACE(text);
    KnowledgeBase kb = parse(text);
    ResourceMonitor monitor(control, statistics);
    const ResourceMonitor::Allowance allowance(monitor, 300'000);
    ReasoningContext context(kb, {.engine = Engine::milp, .threads = 1}, monitor);
    const Classification expected = classify(context, monitor);
    if (expected.is_inconsistent || expected.reason != Reason::none) continue;
    ResourceMonitor unhurried(control, statistics);
    for (Id sub = Classification::bottom + 1; sub < expected.concepts.size(); ++sub) {
      const saturation::SubsumerVerdict verdict =
          saturation::find_subsumers(expected.concepts[sub], kb, context.rules().roles, unhurried);
      for (const Subsumer& super : expected.subsumers[sub]) {
        const auto found = std::find_if(verdict.names.begin(), verdict.names.end(), [&](const auto& name) {
          return name.name == expected.concepts[super.index];
        });
        EXPECT_TRUE(found == verdict.names.end()
                        ? !verdict.has_model
                        : found->lower <= super.lower && super.upper <= found->upper);
        settled += found != verdict.names.end() && found->lower == found->upper ? 1 : 0;
      }
    }
  }
  EXPECT_GT(settled, seed_count(100));
}

class SaturatedABox : public testing::TestWithParam<Logic> {};

TEST_P(SaturatedABox, GivesTheTypesThatTheTableauDoes) {
  std::uint32_t saturated = 0;
  const std::uint32_t seeds = seed_count(GetParam() == Logic::classical ? 300 : 80);
  for (std::uint32_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
    Grammar grammar(seed);
    const std::string text = make_terminology(seed, GetParam()) + "(implies F (b-some p a))\n" +
                             grammar.some_of({"(instance $x $c $d)", "(instance $x (or $A $A) $d)",
                                              "(related $x $x r $d)", "(related $x $x s $d)"},
                                             2, 5);
    SCOPED_TRACE(text);
    Reasoner quick = load(text, {.threads = 1});
    const Realization found = quick.realize({}, briefly());
    const Realization expected = load(text, {.engine = Engine::milp, .threads = 1}).realize({}, briefly());
    if (found.status == Status::bounds || expected.status == Status::bounds) continue;
    ASSERT_EQ(found.status, expected.status);
    EXPECT_EQ(types_of(found), types_of(expected));
    saturated += found.status == Status::exact && quick.statistics().nodes == 0 ? 1 : 0;
  }
  EXPECT_GT(saturated, seeds / 20);
}

INSTANTIATE_TEST_SUITE_P(Random, SaturatedABox,
                         testing::Values(Logic::classical, Logic::zadeh, Logic::goedel, Logic::lukasiewicz,
                                         Logic::product));

TEST(GoedelLogic, HasAtEachCutTheClassicalHierarchyOfThatCut) {
  const std::regex graded(R"(\(implies .* (0\.\d)\))");
  std::uint32_t partial = 0;
  for (std::uint32_t seed = 0; seed < seed_count(100) && !HasFailure(); ++seed) {
    Grammar grammar(seed);
    const std::string text = "(implies (and A B C D E) *top*)\n" + grammar.some_of(inclusions, 8, 14) +
                             grammar.some_of(features[2].axioms, 0, 3);
    SCOPED_TRACE(text);
    Reasoner fuzzy = load("(define-fuzzy-logic goedel)" + text);
    const Degrees degrees = degrees_of(fuzzy.classify(Pairs::all));
    for (const double cut : {0.3, 0.6, 0.8, 0.9, 1.0}) {
      std::istringstream lines(text);
      std::string kept = "(define-fuzzy-logic classical)";
      for (std::string line; std::getline(lines, line);) {
        std::smatch degree;
        if (!std::regex_match(line, degree, graded) || std::stod(degree[1]) >= cut) kept += line;
      }
      for (const auto& [pair, holds] :
           degrees_of(load(kept, {.engine = Engine::milp}).classify(Pairs::all))) {
        const Degree degree = degrees.at(pair);
        EXPECT_TRUE(degree.is_exact() && (degree.lower >= cut) == (holds.lower == 1))
            << pair.first << " ⊑ " << pair.second << " at " << cut;
        partial += degree.lower == cut && cut < 1 ? 1 : 0;
      }
    }
  }
  EXPECT_GT(partial, seed_count(100));
}

}  // namespace
}  // namespace sfumato::test
