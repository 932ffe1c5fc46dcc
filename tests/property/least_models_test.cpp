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

constexpr effort::Thresholds always_evaluate{
    .fewest_evaluated = 0, .small_table_facts = 0, .submodule_size = 1};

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
