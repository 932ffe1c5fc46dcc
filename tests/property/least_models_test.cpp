// Least models and submodules against the tableau alone, on ontologies on both sides of the Horn fragment.
#include <gmock/gmock.h>
#include <map>

#include "io/loading.hpp"
#include "routing/module.hpp"
#include "services/classification/classification.hpp"
#include "support/fixtures.hpp"
#include "support/random_ontology.hpp"
#include "support/rule_grower.hpp"

namespace sfumato::test {
namespace {

struct Tally {
  std::uint32_t evaluated = 0;        ///< fractions that took no search
  std::uint32_t compared = 0;         ///< answers that both settled
  std::uint32_t partly_searched = 0;  ///< ontologies in which only some individuals were searched
};

void compare_with_tableau(const std::vector<Source>& sources, Tally& tally) {
  std::string shown;
  for (const Source& source : sources) shown += source.text + '\n';
  SCOPED_TRACE(shown);
  const Control control;
  Statistics statistics;
  ResourceMonitor monitor(control, statistics, always_evaluate);
  KnowledgeBase kb;
  const std::vector<Diagnostic> diagnostics = sfumato::load(kb, sources, {}, {}, monitor);
  ASSERT_FALSE(has_errors(diagnostics)) << to_string(diagnostics.back());
  KnowledgeBase plain = kb;
  spell_out_tables(plain, patient());
  const Options options{.threads = 1};
  Module module(kb, options);
  ReasoningContext context(plain, options, patient());
  for (const Query& query : std::vector(kb.queries)) {
    std::array<std::vector<Finding>, 2> found;
    for (std::size_t i = 0; i < 2; ++i) {
      const ResourceMonitor::Allowance allowance(monitor, 150'000);
      attempt(
          [&] { found.at(i) = i == 0 ? module.answer(query, monitor) : answer(context, query, monitor); });
    }
    if (found[0].empty() || found[1].empty()) return;
    if (found[0][0].status == Status::inconsistent || found[1][0].status == Status::inconsistent) {
      EXPECT_NE(found[0][0].status, Status::exact);
      EXPECT_NE(found[1][0].status, Status::exact);
      return;
    }
    ASSERT_EQ(found[0].size(), found[1].size());
    for (std::size_t i = 0; i < found[0].size(); ++i) {
      const Finding& own = found[0][i];
      const Rational slack = kb.logic == Logic::product ? Rational::power_of_ten(-11) : 0;
      ASSERT_TRUE(own.lower.value() <= found[1][i].upper.value() + slack &&
                  found[1][i].lower.value() <= own.upper.value() + slack)
          << query.text << " at " << (own.individual == no_id ? "" : kb.individuals[own.individual]) << ": "
          << own.lower->to_string() << " to " << own.upper->to_string() << ", not "
          << found[1][i].lower->to_string() << " to " << found[1][i].upper->to_string();
      tally.compared += own.status == Status::exact && found[1][i].status == Status::exact ? 1 : 0;
      tally.evaluated +=
          statistics.searched == 0 && own.status == Status::exact && own.lower > 0 && own.lower < 1 ? 1 : 0;
    }
  }
  tally.partly_searched += statistics.searched > 0 && statistics.evaluated > 0 ? 1 : 0;
}

TEST(LeastModels, AgreeWithTheTableauOnRulesOverTables) {
  Tally tally;
  const std::uint32_t seeds = seed_count(1500);
  for (std::uint32_t seed = 0; seed < seeds && !HasFailure(); ++seed)
    compare_with_tableau(RuleGrower(seed).run(), tally);
  EXPECT_GT(tally.evaluated, seeds);
  EXPECT_GT(tally.partly_searched, seeds / 10);
}

struct Shortcut {
  std::string name;
  std::vector<std::string> patterns;

  friend std::ostream& operator<<(std::ostream& out, const Shortcut& shortcut) {
    return out << shortcut.name;
  }
};

class Shortcuts : public testing::TestWithParam<Shortcut> {};

TEST_P(Shortcuts, AgreeWithTheTableau) {
  Tally tally;
  const std::vector<std::string>& patterns = GetParam().patterns;
  const std::uint32_t seeds = seed_count(150);
  for (std::uint32_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
    const std::string& pattern = patterns[seed / 5 % patterns.size()];
    const bool needs_degrees =
        pattern.starts_with("(define-fuzzy") || pattern.starts_with("(define-modifier");
    if (!needs_degrees || static_cast<Logic>(seed % 5) != Logic::classical)
      compare_with_tableau(RuleGrower(seed).run(pattern + "\n"), tally);
  }
  EXPECT_GT(tally.evaluated, seeds / 10);
  EXPECT_GT(tally.compared, seeds);
}

const std::string any_names = "(unique-names false) ";
const std::string linked =
    "(related i0 i1 r) (related i1 i2 r $d) (related i3 i2 r) (related i3 i4 r $d) (related i4 i5 r) "
    "(related i2 i4 r) (related i5 i6 r) ";
const std::string many = "(define-fuzzy-concept Many right-shoulder(0, 9, 0.5, 2)) ";

INSTANTIATE_TEST_SUITE_P(
    LeastModels, Shortcuts,
    testing::Values(
        Shortcut{
            "MergedNames",
            {any_names + "(same-as $x j) (related j $x $r $d) (instance j $A $d) (implies (b-some $R j) $A)",
             any_names + "(same-as $x j k) (related $x k $r $d) (different-from $x j) $L",
             any_names +
                 "(functional t) (related $x j t) (related i1 k t $d) (related i1 $x t) (instance k $A)",
             any_names + "(instance j (= u 4)) (instance j $A) (rule (and (instance ?x $A) (value ?x u ?a) "
                         "(value ?y u ?a)) (same-as ?x ?y))"}},
        Shortcut{"Bounds",
                 {"(instance $x $A > 0.3) (instance $x $B < 0.9)",
                  "(related $x $x $r <= 0.5) (related $x $x $r > 0.5)",
                  "(related $x $x r < 0.6) (implies $A (b-some r $x))",
                  "(implies $B $H > 0.3) (implies $A $A > 0)"}},
        Shortcut{"Keys",
                 {"(has-key $A u v)", "(has-key $b $r)",
                  any_names + "(has-key $A u) (instance j (and $A (= u 4)))",
                  any_names + "(has-key *top* t) (related j $x t)"}},
        Shortcut{"ForbiddenEdges",
                 {"(transitive r) (irreflexive r)", "(transitive r) (asymmetric r) (implies-role s r)",
                  "(disjoint-roles s t) (implies $A (some t $A))",
                  "(irreflexive r) (implies-role (chain s t) r)"}},
        Shortcut{
            "CountedEdges",
            {"(functional t) (implies $A (some t $H) $d)",
             "(implies $A (and (some t $A) (at-most 1 t *top*)))",
             "(inverse-functional t) (implies $b (some t $A))", "(crisp-role s) (inverse s t) (functional t)",
             any_names + "(implies (at-least 2 t $b) $A) (related i1 i2 t) (related i1 i3 t)",
             "(implies (at-least 2 (inv t) P) P) (related i1 i2 t) (related i3 i2 t) (instance i1 P)"}},
        Shortcut{
            "SigmaCounts",
            {many + "(implies (sigma-count $R $b Many) $A)",
             many + "(define-concept C (sigma-count $R $A Many)) (all-instances? C)",
             many + any_names + "(same-as i1 j) (related i2 j t) (implies (sigma-count t *top* Many) $A)"}},
        Shortcut{
            "UniversalAndModifiedRoles",
            {"(implies (some *top* $b) $A $d)", "(implies $A (all *top* $A) $d)",
             "(define-modifier more linear-modifier(2)) (define-role m (more $r)) (implies (some m $b) $A)"}},
        Shortcut{"RulesAndNegations", {"$L", "$L $L", "$L $L $L", "(implies (and $b (not $A)) $A $d)"}},
        Shortcut{
            "OneStep",
            {linked + "(implies $b (or $A $A) $d) (implies (some $R $A) $A)",
             linked + "(implies $A (>= $f 4)) (implies (some $R $b) $A) (functional t)",
             linked + "(instance $x $A > 0.3) (instance $x (or $A $A)) (implies $A (all $R $A) $d)",
             linked +
                 "(implies $A (or $A (some $R $A))) (implies (at-least 2 (inv r) $A) $A) (disjoint $A $A)",
             any_names + linked +
                 "(same-as $x $x) (same-as i2 j) (instance j $A) (implies $A (or $A (>= $f 4))) (functional "
                 "t)",
             any_names + linked +
                 "(has-key $A u) (implies $b (or $A $A)) (implies (at-least 2 (inv r) $A) $A)",
             linked + "(has-key $A u) (implies $A (>= v 4)) (implies $b (or $A $A))"}},
        Shortcut{"EndlessCycles",
                 {"(define-modifier more linear-modifier(2)) " + linked +
                      "(related i6 i0 r) (implies (w-sum (0.5 $b) (0.5 (some r P))) P)",
                  "(define-modifier more linear-modifier(2)) " + linked +
                      "(related i6 i2 r) (define-concept C (w-sum (0.3 $b) (0.7 (some r C)))) "
                      "(all-instances? C) (max-instance? i0 C)"}},
        Shortcut{"Islands",
                 {"(implies $b (or $A $A)) (domain $r $A) (range $r $A)",
                  "(implies $A (>= $f 4)) (implies (some $R *top*) $A $d)",
                  "(define-concept C $B) (instance $x (or C $A) $d) (all-instances? C)",
                  "(implies *top* (or $A $A)) (disjoint $A $A) $X"}}),
    [](const auto& test) { return test.param.name; });

TEST(LeastModels, AgreeWithTheTableauOnAnyOntology) {
  Tally tally;
  const std::uint32_t seeds = seed_count(600);
  for (std::uint32_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
    const auto family = static_cast<Family>(seed % 7);
    const RandomOntology ontology = make_ontology(
        family, 8'000'000 + seed,
        seed % 5 == 0 && family != Family::finite ? std::optional(Logic::product) : std::nullopt);
    std::string text = ontology.text() + "(all-instances? P) (all-instances? (some r Q))";
    for (std::size_t i = 0; i < 6; ++i) text += ontology.other_queries[i];
    compare_with_tableau({{"test", text}}, tally);
  }
  EXPECT_GT(tally.evaluated, seeds / 20);
}

}  // namespace
}  // namespace sfumato::test
