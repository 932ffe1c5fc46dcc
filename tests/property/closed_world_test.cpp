// Closed names and aggregates against arithmetic on the answers of the same ontology without them.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <map>
#include <regex>

#include "io/loading.hpp"
#include "routing/module.hpp"
#include "support/fixtures.hpp"
#include "support/rule_grower.hpp"

namespace sfumato::test {
namespace {

using ByIndividual = std::map<std::string, double>;
constexpr int individual_count = 9;
constexpr effort::Thresholds always_search{.fewest_evaluated = 1000};

std::string individual(int i) { return "i" + std::to_string(i); }

/// The answers of the open world, one query at a time.
class OpenWorld {
 public:
  explicit OpenWorld(const std::vector<Source>& sources) { is_settled_ = reasoner_.add(sources).succeeded(); }

  double least(const std::string& query) {
    if (!is_settled_) return 0;
    const Answer answer = reasoner_.ask(query, briefly()).answers.at(0);
    is_settled_ = answer.status == Status::exact;
    return answer.lower;
  }
  double degree(int x, const std::string& c) { return least(fmt::format("(min-instance? i{} {})", x, c)); }
  double edge(int x, int y) { return least(fmt::format("(min-related? i{} i{} r)", x, y)); }
  std::optional<double> value(int x) {
    for (const double candidate : {1.0, 2.5, 4.0, 5.0, 6.25, 8.0, 9.0}) {
      if (degree(x, fmt::format("(= u {})", candidate)) == 1) return candidate;
    }
    return std::nullopt;
  }
  [[nodiscard]] bool is_settled() const { return is_settled_; }

 private:
  Reasoner reasoner_{{.threads = 1}};
  bool is_settled_;
};

/// Nothing if the ontology is refused or has no model, or if an answer stays open.
std::optional<ByIndividual> instances(const std::vector<Source>& sources,
                                      const effort::Thresholds& thresholds) {
  const Control control = briefly();
  Statistics statistics;
  ResourceMonitor monitor(control, statistics, thresholds);
  std::vector<Finding> found;
  KnowledgeBase kb;
  const Options options{.threads = 1};
  attempt([&] {
    if (has_errors(sfumato::load(kb, sources, {}, {}, monitor))) return;
    Module module(kb, options);
    found = module.answer(kb.queries.at(0), monitor);
  });
  ByIndividual degrees;
  for (const Finding& finding : found) {
    if (finding.status != Status::exact) return std::nullopt;
    degrees[kb.individuals[finding.individual]] = finding.lower.value().to_double();
  }
  return degrees.empty() ? std::nullopt : std::optional(degrees);
}

using Oracle = std::function<double(OpenWorld&, Logic, int)>;

struct Case {
  std::string name;
  std::string statements;
  Oracle expected;

  friend std::ostream& operator<<(std::ostream& out, const Case& own) { return out << own.name; }
};

double negation(Logic logic, double a) {
  return logic == Logic::goedel || logic == Logic::product ? static_cast<double>(a == 0) : 1 - a;
}

double implication(Logic logic, double a, double b) {
  if (logic == Logic::zadeh) return std::max(1 - a, b);
  return a <= b ? 1 : logic == Logic::goedel ? b : logic == Logic::product ? b / a : 1 - a + b;
}

/// The degree of the aggregate along r, over those in P, in a datatype that rises from 0 to 100.
Case aggregate(const std::string& word) {
  const bool has_feature = word != "count" && word != "share";
  return {word,
          fmt::format("(define-feature g ({} r {} P)) (all-instances? (some g Ramp))", word,
                      has_feature ? "u" : ""),
          [=](OpenWorld& open, Logic logic, int x) {
            double all = 0;
            double weight = 0;
            double sum = 0;
            std::vector<double> values;
            for (int y = 0; y < individual_count; ++y) {
              const double edge = open.edge(x, y);
              const double w = edge > 0 ? t_norm(logic, edge, open.degree(y, "P")) : 0;
              const std::optional<double> value = has_feature && w > 1e-12 ? open.value(y) : 0;
              all += edge;
              if (!value || w <= 1e-12) continue;
              weight += w;
              sum += w * *value;
              values.push_back(*value);
            }
            std::sort(values.begin(), values.end());
            const double value = values.empty()    ? 0
                                 : word == "count" ? weight
                                 : word == "share" ? weight / all
                                 : word == "sum"   ? sum
                                 : word == "avg"   ? sum / weight
                                 : word == "min"   ? values.front()
                                                   : values.back();
            return logic == Logic::classical ? static_cast<double>(value >= 1) : value / 100;
          }};
}

std::vector<Source> grow(std::uint32_t seed, const std::string& statements) {
  std::vector<Source> sources =
      RuleGrower(seed).run("(instance $x P $d) (instance $x P $d) (instance $x Q $d)\n");
  std::string& rules = sources[0].text;
  // With two names for one element, the oracle would count it twice.
  if (const std::size_t at = rules.find("(unique-names false)"); at != std::string::npos)
    rules.insert(at, "%");
  rules.erase(rules.rfind('\n') + 1);
  rules += static_cast<Logic>(seed % 5) == Logic::classical
               ? "(define-fuzzy-concept Ramp crisp(0, 100, 1, 100))\n"
               : "(define-fuzzy-concept Ramp right-shoulder(0, 100, 0, 100))\n";
  rules += statements;
  return sources;
}

class ClosedWorld : public testing::TestWithParam<Case> {};

TEST_P(ClosedWorld, AgreesWithArithmeticOnLeastDegrees) {
  const std::uint32_t seeds = seed_count(60);
  std::uint32_t above_zero = 0;
  for (std::uint32_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
    const std::vector<Source> sources = grow(seed, GetParam().statements);
    SCOPED_TRACE(sources[0].text + '\n' + sources[1].text + sources[2].text + sources[3].text);
    // Closing a role bears on what axioms say of all or some successors, which the open world cannot tell.
    const std::string axioms = sources[0].text.substr(0, sources[0].text.find("(closed r)"));
    if (GetParam().name == "role" && std::regex_search(axioms, std::regex(R"(\((all|some) [rst(])")))
      continue;
    // It alone can say whether the strata are in order.
    Reasoner whole({.threads = 1});
    if (!whole.add(sources, briefly()).succeeded()) continue;
    OpenWorld open(grow(seed, ""));
    ByIndividual expected;
    for (int x = 0; x < individual_count; ++x)
      expected[individual(x)] = GetParam().expected(open, static_cast<Logic>(seed % 5), x);
    for (const effort::Thresholds& thresholds : {always_evaluate, always_search}) {
      const std::optional<ByIndividual> found =
          open.is_settled() ? instances(sources, thresholds) : std::nullopt;
      for (const auto& [name, degree] : found.value_or(ByIndividual())) {
        EXPECT_NEAR(degree, expected.at(name), 1e-9) << name << " from " << thresholds.fewest_evaluated;
        above_zero += degree > 0 ? 1 : 0;
      }
    }
  }
  EXPECT_GT(above_zero, seeds / 3);
}

INSTANTIATE_TEST_SUITE_P(
    Random, ClosedWorld,
    testing::Values(
        Case{"concept", "(closed P) (all-instances? (not P))",
             [](OpenWorld& open, Logic logic, int x) { return negation(logic, open.degree(x, "P")); }},
        Case{"feature", "(closed u) (all-instances? (missing u))",
             [](OpenWorld& open, Logic /*logic*/, int x) { return 1 - open.degree(x, "(>= u 0)"); }},
        Case{"role", "(closed r) (implies P Fresh 0.9) (all-instances? (all r Fresh))",
             [](OpenWorld& open, Logic logic, int x) {
               double least = 1;
               for (int y = 0; y < individual_count; ++y) {
                 const double edge = open.edge(x, y);
                 const double p = edge > 0 ? open.degree(y, "P") : 0;
                 const bool is_crisp = logic == Logic::classical || logic == Logic::zadeh;
                 least = std::min(least, implication(logic, edge, is_crisp ? p : t_norm(logic, p, 0.9)));
               }
               return least;
             }},
        aggregate("count"), aggregate("share"), aggregate("sum"), aggregate("avg"), aggregate("min"),
        aggregate("max")),
    [](const auto& own) { return own.param.name; });

TEST(ScoreTables, HaveTheGreatestDegreesOfSingleQueries) {
  std::uint32_t fractions = 0;
  const std::uint32_t seeds = seed_count(150);
  for (std::uint32_t seed = 0; seed < seeds && !HasFailure(); ++seed) {
    // The first kind is small enough to be left to the tableau.
    const bool is_small = seed % 3 > 0;
    const std::vector<Source> sources =
        is_small ? std::vector<Source>{{"o", make_ontology(Family::data, seed).text()}}
                 : RuleGrower(seed).run();
    SCOPED_TRACE(sources[0].text);
    Reasoner reasoner({.threads = 1});
    ASSERT_TRUE(reasoner.add(sources).succeeded());
    const ScoreTable table =
        reasoner.score_table({.of = is_small ? "(one-of a)" : "(>= u 5)", .adds_possible = true}, briefly());
    if (table.least.status != Status::exact) continue;
    table.for_each_row([&](std::uint32_t row, const std::vector<Degree>& degrees) {
      for (std::size_t i = 0; i < table.least.concepts.size(); ++i) {
        const std::string query =
            fmt::format("(max-instance? {} {})", table.least.individuals[row], table.least.concepts[i]);
        const Answer answer = reasoner.ask(query, briefly()).answers.at(0);
        const double possible = degrees[2 * i + 1].lower;
        EXPECT_TRUE(answer.lower <= possible + 1e-9 && possible <= answer.upper + 1e-9) << query << possible;
        fractions += possible < 1 ? 1 : 0;
      }
    });
  }
  EXPECT_GT(fractions, seeds / 5);
}

const std::string strata =
    "(closed P t v) (define-feature g ((sum r u P) / (1 + (count s)))) (define-feature h (share (inv r) "
    "Busy))\n"
    "(define-concept Busy (or (some g Ramp) (missing v))) (implies (and (not P) (all t Q)) Calm) (implies "
    "(>= h 0.1) Calm)\n";

/// Empty unless all are settled.
std::string scores_of(Reasoner& reasoner) {
  const ScoreTable table = reasoner.score_table({.concepts = {"Busy", "Calm"}}, briefly());
  std::map<std::string, std::string> rows;
  table.for_each_row([&](std::uint32_t row, const std::vector<Degree>& degrees) {
    rows[table.least.individuals[row]] = fmt::format("{:.9f} {:.9f}", degrees[0].lower, degrees[1].lower);
  });
  std::string text;
  for (const auto& [name, degrees] : rows) text += fmt::format("{} {}\n", name, degrees);
  return table.least.status == Status::exact ? text : "";
}

TEST(Strata, PassTheCheckerAndSurviveConversion) {
  std::uint32_t verified = 0;
  std::uint32_t converted = 0;
  const std::uint32_t seeds = seed_count(40);
  for (std::uint32_t seed = 100; seed < 100 + seeds && !HasFailure(); ++seed) {
    const std::vector<Source> sources = grow(seed, strata);
    SCOPED_TRACE(sources[0].text + '\n' + sources[1].text + sources[2].text + sources[3].text);
    Reasoner reasoner({.threads = 1, .verifies = true});
    if (!reasoner.add(sources, briefly()).succeeded()) continue;
    const Answer answer = reasoner.ask("(min-instance? i1 Calm)", briefly()).answers.at(0);
    EXPECT_NE(answer.verification, Verification::failed);
    verified += answer.verification == Verification::verified ? 1 : 0;
    const std::string scores = scores_of(reasoner);
    const Conversion file = reasoner.convert(seed % 2 == 0 ? Syntax::fuzzydl : Syntax::turtle);
    Reasoner copy({.threads = 1});
    if (scores.empty() || !file.diagnostics.empty()) continue;
    const Loading loading = copy.add({{"copy", file.text}}, briefly());
    ASSERT_FALSE(has_errors(loading.diagnostics)) << to_string(loading.diagnostics.back()) << file.text;
    const std::string again = loading.succeeded() ? scores_of(copy) : "";
    if (again.empty()) continue;
    EXPECT_EQ(again, scores) << file.text;
    ++converted;
  }
  EXPECT_GT(verified, seeds / 5);
  EXPECT_GT(converted, seeds / 5);
}

TEST(Strata, FollowChangesInForks) {
  std::uint32_t differing = 0;
  const std::uint32_t seeds = seed_count(60);
  for (std::uint32_t seed = 200; seed < 200 + seeds && !HasFailure(); ++seed) {
    std::vector<Source> sources = grow(seed, strata);
    const std::string facts =
        RuleGrower(seed + 1).fill("(instance $x P 0.95) (related $x $x t 0.85) (related $x $x r 0.85)", 0);
    SCOPED_TRACE(sources[0].text + facts + '\n' + sources[1].text + sources[2].text + sources[3].text);
    Reasoner parent({.threads = 1});
    Reasoner fresh({.threads = 1});
    if (!parent.add(sources, briefly()).succeeded()) continue;
    const std::string before = scores_of(parent);
    Reasoner fork = parent.fork();
    sources[0].text += facts;
    if (before.empty() || !fresh.add(sources, briefly()).succeeded() ||
        !fork.add({{"facts", facts}}, briefly()).succeeded())
      continue;
    const std::string expected = scores_of(fresh);
    const std::string after = scores_of(fork);
    if (expected.empty() || after.empty()) continue;
    EXPECT_EQ(after, expected);
    EXPECT_THAT(scores_of(parent), testing::AnyOf(before, ""));
    ASSERT_TRUE(fork.retract(facts).succeeded());
    EXPECT_THAT(scores_of(fork), testing::AnyOf(before, ""));
    differing += after != before ? 1 : 0;
  }
  EXPECT_GT(differing, seeds / 6);
}

}  // namespace
}  // namespace sfumato::test
