// Larger ABoxes, with batches, restarts, clause deletion and the simplex method's fallbacks made to come at
// once.
#include <gmock/gmock.h>
#include <regex>

#include "services/answering/verification.hpp"
#include "support/fixtures.hpp"
#include "support/random_ontology.hpp"

namespace sfumato::test {
namespace {

constexpr effort::Thresholds low_thresholds{.batch_size = 3,
                                            .conflicts_between_restarts = 2,
                                            .clauses_between_deletions = 4,
                                            .kept_clause_size = 1,
                                            .pivots_per_unknown = 0,
                                            .largest_program_without_glpk = 6,
                                            .base_contexts = 4,
                                            .contexts_per_concept = 0};

/// A random TBox, with the assertions of other ontologies moved to 16 individuals while it stays consistent.
std::string with_large_abox(const RandomOntology& ontology, Family family, std::uint32_t seed) {
  std::string text = ontology.declarations;
  const auto add = [&](const std::string& axiom) {
    if (load(text + axiom).ask("(sat?)", within(std::chrono::milliseconds(200))).answers.at(0).status ==
        Status::exact)
      text += axiom + '\n';
  };
  for (const std::string& axiom : ontology.axioms) add(axiom);
  Dice dice(seed);
  const std::regex a(R"(\ba\b)");
  const std::regex b(R"(\bb(?=[ )}]))");
  for (std::uint32_t donor = 1; donor <= 12; ++donor) {
    for (const std::string& axiom : make_ontology(family, seed + 1000 * donor, ontology.logic).axioms) {
      if (axiom.starts_with("(instance") || axiom.starts_with("(related"))
        add(std::regex_replace(std::regex_replace(axiom, a, "i" + std::to_string(dice.below(16))), b,
                               "i" + std::to_string(dice.below(16))));
    }
  }
  return text;
}

class LowThresholds : public testing::TestWithParam<Family> {};

TEST_P(LowThresholds, ChangeNoAnswerOnALargerABox) {
  const Control control;
  Statistics statistics;
  std::uint32_t compared = 0;
  std::uint32_t verified = 0;
  for (std::uint32_t seed = 7'000'000; seed < 7'000'000 + seed_count(24); ++seed) {
    const std::string text = with_large_abox(make_ontology(GetParam(), seed), GetParam(), seed) +
                             "(all-instances? (or P (some r Q) (all s (not U))))";
    SCOPED_TRACE(text);
    KnowledgeBase kb = parse(text);
    ResourceMonitor monitor(control, statistics, low_thresholds);
    const ResourceMonitor::Allowance allowance(monitor, 5'000'000);
    ReasoningContext context(kb, {.threads = 1}, monitor);
    const std::vector<Finding> findings = answer(context, kb.queries[0], monitor);
    const std::vector<Verification> verdicts = verify(context, kb.queries[0], findings, monitor);
    EXPECT_THAT(verdicts, testing::Not(testing::Contains(Verification::failed)));
    verified +=
        static_cast<std::uint32_t>(std::count(verdicts.begin(), verdicts.end(), Verification::verified));
    Reasoner usual = load(text);
    for (const Finding& finding : findings) {
      ASSERT_NE(finding.individual, no_id);
      const Answer single = usual
                                .ask("(min-instance? " + kb.individuals[finding.individual] +
                                         " (or P (some r Q) (all s (not U))))",
                                     within(std::chrono::milliseconds(200)))
                                .answers.at(0);
      EXPECT_LE(finding.lower.value().to_double(), single.upper) << single.query;
      EXPECT_GE(finding.upper.value().to_double(), single.lower) << single.query;
      compared += finding.status == Status::exact && single.status == Status::exact ? 1 : 0;
    }
  }
  EXPECT_GT(compared, seed_count(100));
  EXPECT_GT(verified, seed_count(80));
  EXPECT_GT(statistics.clashes, seed_count(24));
}

INSTANTIATE_TEST_SUITE_P(Random, LowThresholds,
                         testing::Values(Family::plain, Family::roles, Family::data, Family::sroiq));

}  // namespace
}  // namespace sfumato::test
