// Classification, retrieval and realization must give what asking every single query gives.
#include <gtest/gtest.h>

#include "support/fixtures.hpp"
#include "support/random_ontology.hpp"

namespace sfumato::test {
namespace {

/// Bounds are true, so they overlap; and an answer is only bounded where the other is too, or nearly never.
class Comparer {
 public:
  ~Comparer() { EXPECT_LE(needlessly_open_ * 200, count_); }

  void expect(Reasoner& reasoner, const std::string& query, Degree degree) {
    const Result result = reasoner.ask(query);
    ASSERT_EQ(result.answers.size(), 1U) << to_string(result.diagnostics.back());
    const Answer& answer = result.answers[0];
    EXPECT_TRUE(degree.lower <= answer.upper + 1e-11 && answer.lower <= degree.upper + 1e-11)
        << query << " is " << answer.lower << " to " << answer.upper << ", and not " << describe(degree);
    ++count_;
    share_.count(degree.is_exact());
    needlessly_open_ += answer.status == Status::exact && !degree.is_exact() ? 1 : 0;
  }

 private:
  SettledShare share_;
  int count_ = 0;
  int needlessly_open_ = 0;
};

/// Mostly ⊓ and ∃ over more names, so that saturation has work that it can finish.
RandomOntology make_terminology(std::uint32_t seed) {
  Dice dice(seed);
  RandomOntology ontology;
  ontology.logic = static_cast<Logic>(seed % 4);
  const auto name = [&] { return dice.pick({"A", "B", "C", "D", "E", "F"}); };
  const auto role = [&] { return dice.pick({"R", "R", "S", "T", "(inv R)"}); };
  const auto plain_role = [&] { return dice.pick({"R", "S", "T"}); };
  const std::function<std::string(int)> expression = [&](int depth) -> std::string {
    if (depth == 0) return name();
    const std::string first = expression(static_cast<int>(dice.below(static_cast<std::size_t>(depth))));
    const std::string word = dice.pick({"some", "some", "some", "some", "and", "and", "all", "or", "not"});
    if (word == "some" || word == "all") return "(" + word + " " + role() + " " + first + ")";
    return "(" + word + " " + first + (word == "not" ? "" : " " + name()) + ")";
  };
  const auto words = [](std::initializer_list<std::string> parts) {
    std::string text;
    for (const std::string& part : parts) text += (text.empty() ? "(" : " ") + part;
    return text + ")";
  };
  for (std::size_t i = 4 + dice.below(5); i > 0; --i) {
    const std::string degree = dice.one_in(3) ? dice.pick({"0.6", "0.8", "0.9"}) : "1";
    ontology.axioms.push_back(dice.pick({words({"implies", name(), name(), degree}),
                                         words({"implies", name(), expression(1), degree}),
                                         words({"implies", name(), expression(2)}),
                                         words({"implies", words({"some", role(), name()}), name(), degree}),
                                         words({"define-concept", name(), expression(2)})}));
  }
  for (std::size_t i = dice.below(4); i > 0; --i) {
    ontology.axioms.push_back(dice.pick(
        {"(transitive T)", "(implies-role R S)", "(implies-role T S)", "(inverse R S)", "(functional R)",
         "(inverse-functional R)", words({"disjoint", name(), name()}),
         words({"domain", plain_role(), name()}), words({"range", plain_role(), name()}),
         words({"instance", "a", expression(1), "0.8"}), words({"related", "a", "b", plain_role()})}));
  }
  ontology.declarations = words({"define-fuzzy-logic", std::string(name_of(ontology.logic))});
  ontology.query = "(sat?)";
  return ontology;
}

using Matrix = std::vector<std::vector<Degree>>;

Matrix matrix_of(const Hierarchy& hierarchy) {
  const std::size_t size = hierarchy.concepts.size();
  Matrix degrees(size, std::vector<Degree>(size, {0, 0}));
  for (const Subsumption& edge : hierarchy.edges) {
    if (edge.super == Hierarchy::bottom)
      std::fill(degrees[edge.sub].begin(), degrees[edge.sub].end(), edge.degree);
    degrees[edge.sub][edge.super] = edge.degree;
  }
  for (std::size_t c = 0; c < size; ++c)
    degrees[c][c] = degrees[c][Hierarchy::top] = degrees[Hierarchy::bottom][c] = {};
  return degrees;
}

void expect_paths_give_all_pairs(const Hierarchy& direct, const Matrix& all, Logic logic) {
  Matrix paths = matrix_of(direct);
  for (std::size_t via = 0; via < all.size(); ++via) {
    for (std::vector<Degree>& row : paths) {
      for (std::size_t to = 0; to < all.size(); ++to) {
        row[to].lower = std::max(row[to].lower, t_norm(logic, row[via].lower, paths[via][to].lower));
      }
    }
  }
  for (std::size_t sub = 0; sub < all.size(); ++sub) {
    for (std::size_t super = 0; super < all.size(); ++super)
      EXPECT_NEAR(paths[sub][super].lower, all[sub][super].lower, 1e-9)
          << direct.concepts[sub] << " ⊑ " << direct.concepts[super];
  }
}

void check_hierarchy(Reasoner& whole, Reasoner& single, Logic logic, Comparer& comparer) {
  const Hierarchy hierarchy = whole.classify(Pairs::all);
  const Matrix degrees = matrix_of(hierarchy);
  for (std::size_t sub = 0; sub < degrees.size(); ++sub) {
    for (std::size_t super = 1; super < degrees.size() && sub != Hierarchy::bottom; ++super)
      comparer.expect(single, "(min-subs? " + hierarchy.concepts[super] + " " + hierarchy.concepts[sub] + ")",
                      degrees[sub][super]);
  }
  if (hierarchy.status == Status::exact) expect_paths_give_all_pairs(whole.classify(), degrees, logic);
}

void check_memberships(const Realization& found, Reasoner& single, Comparer& comparer) {
  Matrix degrees(found.individuals.size(), std::vector<Degree>(found.concepts.size(), {0, 0}));
  for (const std::uint32_t individual : found.unsettled)
    std::fill(degrees[individual].begin(), degrees[individual].end(), Degree{0, 1});
  for (const Membership& m : found.memberships) degrees[m.individual][m.concept_index] = m.degree;
  for (std::size_t i = 0; i < degrees.size(); ++i) {
    for (std::size_t c = 0; c < found.concepts.size(); ++c)
      comparer.expect(single, "(min-instance? " + found.individuals[i] + " " + found.concepts[c] + ")",
                      degrees[i][c]);
  }
}

void check_services(const RandomOntology& ontology, std::uint32_t seed, Comparer& comparer) {
  SCOPED_TRACE(ontology.text());
  Reasoner single = load(ontology.text());
  Reasoner whole = load(ontology.text(), {.rules = seed % 5 == 0 ? RuleSet::paper : RuleSet::full,
                                          .threads = 1 + seed / 4 % 2});
  const Status verdict = single.ask("(sat?)").answers.at(0).status;
  if (verdict == Status::inconsistent) {
    EXPECT_EQ(whole.classify().status, verdict);
    EXPECT_EQ(whole.realize().status, verdict);
    EXPECT_EQ(whole.instances("A").status, verdict);
  }
  if (verdict != Status::exact) return;
  check_hierarchy(whole, single, ontology.logic, comparer);
  check_memberships(whole.realize(), single, comparer);
  for (const std::string& query : ontology.other_queries) {
    constexpr std::string_view head = "(min-instance? a ";
    if (query.starts_with(head))
      check_memberships(whole.instances(query.substr(head.size(), query.size() - head.size() - 1)), single,
                        comparer);
  }
}

class Services : public testing::TestWithParam<Family> {};

TEST_P(Services, EqualTheirSingleQueries) {
  Comparer comparer;
  for (std::uint32_t seed = 0; seed < seed_count(100) && !HasFailure(); ++seed)
    check_services(make_ontology(GetParam(), seed), seed, comparer);
}

INSTANTIATE_TEST_SUITE_P(Random, Services,
                         testing::Values(Family::plain, Family::roles, Family::data, Family::sroiq,
                                         Family::values));

TEST(ProductLogic, GetsFromTheServicesWhatSingleQueriesGive) {
  Comparer comparer;
  for (std::uint32_t seed = 0; seed < seed_count(40) && !HasFailure(); ++seed)
    check_services(make_ontology(seed % 2 == 0 ? Family::data : Family::roles, seed, Logic::product), seed,
                   comparer);
}

TEST(Terminologies, GetFromTheServicesWhatSingleQueriesGive) {
  Comparer comparer;
  for (std::uint32_t seed = 0; seed < seed_count(200) && !HasFailure(); ++seed)
    check_services(make_terminology(seed), seed, comparer);
}

}  // namespace
}  // namespace sfumato::test
