// Least models and slices against the tableau alone, on ontologies on both sides of the Horn fragment.
#include <gmock/gmock.h>
#include <map>
#include <regex>

#include "io/loading.hpp"
#include "services/classification.hpp"
#include "services/hybrid.hpp"
#include "support/fixtures.hpp"
#include "support/random_ontology.hpp"

namespace sfumato::test {
namespace {

constexpr effort::Thresholds always_evaluate{.fewest_evaluated = 0, .small_table_facts = 0, .slice_size = 1};

/// Rules over three tables, with now and then an axiom that is not Horn.
class RuleGrower {
 public:
  explicit RuleGrower(std::uint32_t seed) : dice_(seed), logic_(static_cast<Logic>(seed % 5)) {}

  std::vector<Source> run() {
    std::string rules =
        "(define-fuzzy-logic " + std::string(name_of(logic_)) +
        ") (range u *real* 0 10) (range v *real* 0 10)\n(domain r *top*) (domain s *top*) (domain t *top*)\n";
    rules +=
        logic_ == Logic::classical
            ? "(define-fuzzy-concept Lo crisp(0, 10, 0, 4)) (define-fuzzy-concept Hi crisp(0, 10, 5, 10))\n"
            : "(define-fuzzy-concept Lo left-shoulder(0, 10, 2, 7)) (define-fuzzy-concept Hi triangular(0, "
              "10, 3, 8, 10)) (define-modifier very linear-modifier(3))\n";
    if (dice_.one_in(5)) rules += "(unique-names false)\n";
    for (std::size_t i = 2 + dice_.below(5); i > 0; --i)
      rules += fill(dice_.one_in(6) ? "$X\n" : dice_.one_in(4) ? "$Y\n" : "$Z\n", 2);
    std::string values = "id,u,v\n";
    std::string members = "individual,concept,degree\n";
    std::string edges = "subject,role,object,degree\n";
    for (int i = 0; i < 9; ++i) {
      values += "i" + std::to_string(i) + fill(",$n,$n\n", 0);
      members += fill("$x,$A,$d\n", 0);
      if (dice_.below(3) > 0) edges += fill("$x,$r,$x,$d\n", 0);
    }
    for (int i = 0; i < 4; ++i)
      rules += fill(dice_.pick({"(all-instances? $A)", "(all-instances? $A)", "(all-instances? $B)",
                                "(max-instance? $x $B)", "(min-related? $x $x $r)", "(max-sat? $B)"}),
                    2);
    return {{"rules.fdl", rules}, {"values.csv", values}, {"members.csv", members}, {"edges.csv", edges}};
  }

 private:
  std::string fill(const std::string& pattern, int depth) {
    static const std::map<char, std::vector<std::string>> parts{
        {'A', {"P", "Q", "U", "V", "W"}},
        {'x', {"i0", "i1", "i2", "i3", "i4", "i5", "i6", "i7", "i8"}},
        {'r', {"r", "r", "s", "t"}},
        {'R', {"$r", "$r", "(inv $r)"}},
        {'d', {"0.3", "0.6", "0.75", "0.9", "1", "1"}},
        {'n', {"1", "2.5", "4", "5", "6.25", "8", "9", ""}},
        {'f', {"u", "v"}},
        {'b', {"$A", "$A", "$A", "(some $f Lo)", "(some $f Hi)", "(some $f (not Lo))", "(>= $f 5)"}},
        {'B',
         {"$b", "(and $B $B)", "(and $B $B)", "(or $B $B)", "(some $R $B)", "(some $R $B)", "(g-and $B $B)",
          "(b-some $R $x)", "$F", "$F"}},
        {'F',
         {"(very $B)", "(w-sum (0.4 $B) (0.6 $B))", "(owa (0.7 0.3) ($B $B))", "(not $b)", "(all $R $B)",
          "(at-least 2 t $B)", "(one-of $x $x)"}},
        {'H',
         {"$A", "$A", "$A", "$A", "(g-and $H $H)", "(and $A $A)", "(all $R $H)", "(some $R $H)",
          "(b-some $R $x)", "(implies $b $A)"}},
        {'Z',
         {"(implies $B $H $d)", "(implies $B $A $d)", "(implies (and (some $f Lo) (some $f Hi)) $A $d)",
          "(implies $A $H)", "(define-concept $A $B)", "(domain $r $H)", "(range $r $A)",
          "(instance $x $H $d)"}},
        {'Y',
         {"(transitive r)", "(symmetric $r)", "(reflexive r)", "(implies-role s r $d)",
          "(implies-role (chain r s) r $d)", "(implies-role (chain s r) r)",
          "(implies-role (chain s (inv t)) r $d)", "(inverse s t)", "(crisp-role t)"}},
        {'X',
         {"(implies *top* (or $A $A))", "(implies $b (g-or $A $A) $d)", "(disjoint $A $A)", "(functional t)",
          "(implies $A (one-of $x $x))", "(instance $x (or $A $A) $d)", "(instance $x $A <= 0.5)",
          "(crisp-concept $A)", "(irreflexive t)", "(kd-implies $B $A $d)"}}};
    std::string text;
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      if (pattern[i] != '$') {
        text += pattern[i];
        continue;
      }
      char letter = pattern[++i];
      const bool nests = letter == 'B' || letter == 'H';
      if (nests && depth <= 0) letter = letter == 'B' ? 'b' : 'A';
      std::string part = dice_.pick(parts.at(letter));
      const bool is_fuzzy = part.starts_with("(very") || part.starts_with("(w-") || part.starts_with("(owa");
      if (is_fuzzy && logic_ == Logic::classical) part = "$b";
      if (logic_ == Logic::classical) part = std::regex_replace(part, std::regex("(g|kd)-"), "");
      text += fill(part, depth - (nests ? 1 : 0));
    }
    return text;
  }

  Dice dice_;
  Logic logic_;
};

struct Tally {
  std::uint32_t evaluated = 0;  ///< fractions that took no search
  std::uint32_t sliced = 0;     ///< ontologies in which only some individuals were searched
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
  HybridReasoner hybrid(kb, options);
  ReasoningContext context(plain, options, patient());
  for (const Query& query : std::vector(kb.queries)) {
    std::array<std::vector<Finding>, 2> found;
    for (std::size_t i = 0; i < 2; ++i) {
      const ResourceMonitor::Allowance allowance(monitor, 150'000);
      attempt(
          [&] { found.at(i) = i == 0 ? hybrid.answer(query, monitor) : answer(context, query, monitor); });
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
      tally.evaluated +=
          statistics.searched == 0 && own.status == Status::exact && own.lower > 0 && own.lower < 1 ? 1 : 0;
    }
  }
  tally.sliced += statistics.searched > 0 && statistics.evaluated > 0 ? 1 : 0;
}

TEST(LeastModels, AgreeWithTheTableauOnRulesOverTables) {
  Tally tally;
  const std::uint32_t seeds = seed_count(1500);
  for (std::uint32_t seed = 0; seed < seeds && !HasFailure(); ++seed)
    compare_with_tableau(RuleGrower(seed).run(), tally);
  EXPECT_GT(tally.evaluated, seeds);
  EXPECT_GT(tally.sliced, seeds / 10);
}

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
