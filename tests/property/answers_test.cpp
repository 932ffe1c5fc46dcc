// Random ontologies. A failure prints the text, ready to become a regression case.
#include <gtest/gtest.h>

#include "support/fixtures.hpp"
#include "support/random_ontology.hpp"

namespace sfumato::test {
namespace {

constexpr double rounding = 1e-9;
constexpr double root_rounding = 2e-12;

struct Kindred {
  Family family;
  std::optional<Logic> logic{};
};

Answer answer_of(const std::string& text, Options options = {}) {
  Reasoner reasoner = load(text, options);
  return reasoner.ask_stated(0, impatient(reasoner.summary().logic)).answers.at(0);
}

/// Bounds are true, so any two must overlap; and none that excludes a model can go with "inconsistent".
testing::AssertionResult agree(const Answer& a, const Answer& b, SettledShare& share) {
  share.count(a.status != Status::bounds && b.status != Status::bounds);
  const bool one_is_inconsistent = a.status == Status::inconsistent || b.status == Status::inconsistent;
  if (one_is_inconsistent ? a.status != Status::exact && b.status != Status::exact
                          : a.lower <= b.upper + root_rounding && b.lower <= a.upper + root_rounding) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << name_of(a.status) << " " << a.lower << " to " << a.upper
                                     << " against " << name_of(b.status) << " " << b.lower << " to "
                                     << b.upper;
}

/// Most random queries give 0 or 1 for no interesting reason, so this picks one that does not, if it can.
RandomOntology telling_ontology(Kindred kind, std::uint32_t seed) {
  RandomOntology ontology = make_ontology(kind.family, seed, kind.logic);
  Reasoner reasoner = load(ontology.text());
  for (const std::string& query : ontology.other_queries) {
    const Answer answer = reasoner.ask(query, impatient(ontology.logic)).answers.at(0);
    if (answer.status == Status::exact && (answer.lower == 0 || answer.lower == 1)) continue;
    ontology.query = query;
    break;
  }
  return ontology;
}

class RandomOntologies : public testing::TestWithParam<Kindred> {};

TEST_P(RandomOntologies, GiveTheSameAnswersUnderEveryEngineRuleSetAndOrder) {
  SettledShare share;
  const std::uint32_t seeds = seed_count(150);
  std::uint32_t open = 0;
  std::uint32_t fractions = 0;
  for (std::uint32_t seed = 0; seed < seeds; ++seed) {
    RandomOntology ontology = telling_ontology(GetParam(), seed);
    SCOPED_TRACE(ontology.text());
    const Answer usual = answer_of(ontology.text());
    open += usual.status == Status::bounds ? 1 : 0;
    fractions += usual.status == Status::exact && usual.lower > 0 && usual.lower < 1 ? 1 : 0;
    Dice dice(seed);
    for (const Options& options : std::vector<Options>{
             {}, {.rules = RuleSet::paper}, {.rules = RuleSet::none}, {.engine = Engine::milp}}) {
      dice.shuffle(ontology.axioms);
      EXPECT_TRUE(agree(usual, answer_of(ontology.text(), options), share))
          << name_of(options.rules) << " " << name_of(options.engine);
    }
  }
  EXPECT_LE(open, seeds / 50);
  EXPECT_GE(fractions, seeds / 4);
}

TEST_P(RandomOntologies, HaveModelsThatPassTheCheckerAndAttainTheAnswer) {
  const std::uint32_t seeds = seed_count(300);
  std::uint32_t verified = 0;
  for (std::uint32_t seed = 0; seed < seeds; ++seed) {
    const RandomOntology ontology = telling_ontology(GetParam(), 1'000'000 + seed);
    SCOPED_TRACE(ontology.text());
    const Control control = impatient(ontology.logic);
    const Inspection inspection =
        load(ontology.text(), {.rules = static_cast<RuleSet>(seed % 3)}).inspect(ontology.query, control);
    const Answer& answer = inspection.result.answers.at(0);
    EXPECT_FALSE(answer.status == Status::inconsistent && inspection.model);
    if (!inspection.model || !inspection.model->is_finite) continue;
    EXPECT_TRUE(inspection.model->is_verified) << "rules " << seed % 3;
    if (control.deadline &&
        (answer.status == Status::bounds || std::chrono::steady_clock::now() > control.deadline))
      continue;
    EXPECT_GE(inspection.model->value.value(), answer.lower - rounding) << "rules " << seed % 3;
    EXPECT_LE(inspection.model->value.value(), answer.upper + rounding) << "rules " << seed % 3;
    ++verified;
  }
  EXPECT_GE(verified, seeds / 2);
}

TEST_P(RandomOntologies, KeepTheirAnswersWhenWrittenAndReadAgain) {
  SettledShare share;
  for (std::uint32_t seed = 0; seed < seed_count(100); ++seed) {
    const std::string text = telling_ontology(GetParam(), 2'000'000 + seed).text();
    SCOPED_TRACE(text);
    const std::string written = load(text).write();
    EXPECT_EQ(load(written).write(), written);
    EXPECT_TRUE(agree(answer_of(text), answer_of(written), share));
  }
}

TEST_P(RandomOntologies, AnswerAsIfNothingHadBeenAskedBefore) {
  SettledShare share;
  for (std::uint32_t seed = 0; seed < seed_count(40); ++seed) {
    const RandomOntology ontology = make_ontology(GetParam().family, 3'000'000 + seed, GetParam().logic);
    Reasoner reasoner = load(ontology.text());
    for (std::uint32_t other = 1; other <= 4; ++other) {
      const std::string query =
          other == 3 ? "(all-instances? (or P (some r Q)))" : ontology.other_queries[other];
      SCOPED_TRACE(ontology.text() + query);
      for (const Answer& answer : reasoner.ask(query, impatient(ontology.logic)).answers)
        EXPECT_TRUE(agree(
            answer, load(ontology.text()).ask(answer.query, impatient(ontology.logic)).answers.at(0), share));
    }
  }
}

std::string family_name(const testing::TestParamInfo<Kindred>& info) {
  return std::array{"Tiny", "Plain", "Roles", "Data", "Sroiq", "Values", "Finite", "Rules"}.at(
      static_cast<std::size_t>(info.param.family));
}

INSTANTIATE_TEST_SUITE_P(Families, RandomOntologies,
                         testing::Values(Kindred{Family::plain}, Kindred{Family::roles},
                                         Kindred{Family::data}, Kindred{Family::sroiq},
                                         Kindred{Family::values}, Kindred{Family::rules}),
                         family_name);
INSTANTIATE_TEST_SUITE_P(Product, RandomOntologies,
                         testing::Values(Kindred{Family::plain, Logic::product},
                                         Kindred{Family::roles, Logic::product},
                                         Kindred{Family::data, Logic::product},
                                         Kindred{Family::sroiq, Logic::product}),
                         family_name);

Rational query_value(Evaluator& evaluator, const Model& model, const Query& query, Id element) {
  if (query.kind == QueryKind::related) return model.edge(0, query.role, 0);
  if (query.kind == QueryKind::subsumption)
    return combine(query.implication, evaluator.value(query.right, element),
                   evaluator.value(query.left, element));
  return evaluator.value(query.left, query.subject == no_id ? element : 0);
}

// The checker shows that an answer is attained. This shows that it cannot be beaten.
TEST(BruteForce, FindsNoModelBeyondTheAnswer) {
  std::size_t models = 0;
  SettledShare share;
  for (std::uint32_t seed = 0; seed < seed_count(180); ++seed) {
    const std::string text =
        telling_ontology({Family::tiny, seed % 3 == 0 ? std::optional(Logic::product) : std::nullopt}, seed)
            .text();
    SCOPED_TRACE(text);
    const KnowledgeBase kb = parse(text);
    const Query& query = kb.queries[0];
    const Answer answer = answer_of(text);
    share.count(answer.status != Status::bounds);
    for (const auto& [size, steps] : {std::pair(1U, 8), std::pair(2U, 2)}) {
      for_each_interpretation(kb, size, steps, 7000, [&](const Model& model) {
        if (find_violation(kb, model, patient())) return true;
        ++models;
        Evaluator evaluator(kb, model, patient());
        const double value = query_value(evaluator, model, query, next_id(model.elements) - 1).to_double();
        EXPECT_NE(answer.status, Status::inconsistent);
        EXPECT_TRUE(query.maximum ? value <= answer.upper + root_rounding
                                  : value >= answer.lower - root_rounding)
            << value;
        return !HasFailure();
      });
    }
  }
  EXPECT_GT(models, 10'000U);
}

// With three degrees, all interpretations of up to two elements can be listed.
TEST(BruteForce, GivesTheAnswerInAFiniteTruthSpace) {
  std::uint32_t equal = 0;
  for (std::uint32_t seed = 0; seed < seed_count(40); ++seed) {
    const RandomOntology ontology = telling_ontology({Family::finite}, seed);
    SCOPED_TRACE(ontology.text());
    const KnowledgeBase kb = parse(ontology.text());
    const Query& query = kb.queries[0];
    std::vector<double> values;
    for (const Id size : {1U, 2U}) {
      for_each_interpretation(kb, size, 2, 7000, [&](const Model& model) {
        Evaluator evaluator(kb, model, patient());
        for (Id x = find_violation(kb, model, patient()) ? size : 0; x < size; ++x)
          values.push_back(query_value(evaluator, model, query, x).to_double());
        return true;
      });
    }
    const Inspection inspection = load(ontology.text()).inspect(ontology.query);
    const Answer& answer = inspection.result.answers.at(0);
    ASSERT_NE(answer.status, Status::bounds);
    const bool needs_more_elements =
        inspection.model && (inspection.model->elements.size() > 2 || !inspection.model->is_finite);
    if (values.empty()) {
      EXPECT_TRUE(answer.status == Status::inconsistent || needs_more_elements);
      continue;
    }
    const double best = query.maximum ? *std::max_element(values.begin(), values.end())
                                      : *std::min_element(values.begin(), values.end());
    ASSERT_EQ(answer.status, Status::exact);
    EXPECT_TRUE(best == answer.lower || (needs_more_elements && (best < answer.lower) == query.maximum))
        << best;
    equal += best == answer.lower ? 1 : 0;
  }
  EXPECT_GT(equal, seed_count(12));
}

}  // namespace
}  // namespace sfumato::test
