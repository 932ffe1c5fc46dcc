// Repairs against the tableau's own search, and what it would take against trying values.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cmath>
#include <regex>

#include "api/least_change.hpp"
#include "io/loading.hpp"
#include "support/fixtures.hpp"
#include "support/random_ontology.hpp"
#include "support/rule_grower.hpp"

namespace sfumato::test {
namespace {

/// The scores of a and b, and of some lone rows, in two tables of assertions.
struct RandomScores {
  std::vector<std::array<std::string, 2>> assertions;  // up to the degree, and the degree
  std::string members = "individual,concept,degree\n";
  std::string edges = "subject,role,object,degree\n";

  RandomScores(std::uint32_t seed, bool has_edges) {
    Dice dice(seed);
    const auto degree = [&] { return dice.pick({"0", "0.1", "0.3", "0.45", "0.6", "0.8", "1"}); };
    for (std::size_t count = 3 + dice.below(6); count > 0; --count) {
      const std::string individual = dice.pick({"a", "a", "b", "c", "d"});
      const std::string name = dice.pick({"P", "Q", "U", "V"});
      assertions.push_back({fmt::format("(instance {} {}", individual, name), degree()});
      members += fmt::format("{},{},{}\n", individual, name, assertions.back()[1]);
    }
    for (std::size_t count = has_edges ? 1 + dice.below(3) : 0; count > 0; --count) {
      const std::array<std::string, 3> edge{dice.pick({"a", "b"}), dice.pick({"r", "s"}),
                                            dice.pick({"a", "b", "c"})};
      assertions.push_back({fmt::format("(related {} {} {}", edge[0], edge[2], edge[1]), degree()});
      edges += fmt::format("{},{}\n", fmt::join(edge, ","), assertions.back()[1]);
    }
  }
};

Repair repair_with(const std::vector<Source>& sources, effort::Thresholds thresholds) {
  const Control control = within(std::chrono::milliseconds(400));
  Statistics statistics;
  ResourceMonitor monitor(control, statistics, thresholds);
  KnowledgeBase kb;
  if (has_errors(sfumato::load(kb, sources, {}, {}, patient()))) return {};
  Module module(std::move(kb), {.threads = 1});
  return questions::repair(module, {.lists_conflicts = true}, monitor);
}

Status status_of(const std::string& text) { return load(text).ask("(sat?)", briefly()).answers.at(0).status; }

/// Each degree as it is after the repair, from both sides. A double may lie just below its fraction.
std::string repaired_assertions(const RandomScores& scores, const Repair& repair) {
  std::string text;
  std::size_t next = 0;
  for (const RepairedTable& table : repair.tables) {
    for (std::uint32_t row = 0; row < table.changes.size(); ++row, ++next) {
      double degree = std::stod(scores.assertions.at(next)[1]);
      for (const RepairedTable::Cell& cell : table.cells) degree = cell.row == row ? cell.to : degree;
      text += fmt::format("{0} {1}) {0} <= {2})\n", scores.assertions[next][0], degree,
                          std::min(1.0, std::nextafter(degree, 2)));
    }
  }
  return text;
}

class RandomRepairs : public testing::TestWithParam<Family> {};

TEST_P(RandomRepairs, HaveAModelAndChangeWhatTheTableauWould) {
  SettledShare settled;
  for (std::uint32_t seed = 32'000; seed < 32'000 + seed_count(60); ++seed) {
    const std::optional<Logic> logic =
        seed % 15 == 0 && GetParam() != Family::finite ? std::optional(Logic::product) : std::nullopt;
    const RandomOntology ontology = make_ontology(GetParam(), seed, logic);
    const RandomScores scores(seed, seed % 2 == 0);
    const std::string text = ontology.text();
    SCOPED_TRACE(fmt::format("{}\n{}\n{}{}", seed, text, scores.members, scores.edges));
    const std::vector<Source> sources{
        {"axioms.fdl", text}, {"members.csv", scores.members}, {"edges.csv", scores.edges}};
    const Repair found = repair_with(sources, {});
    settled.count(found.status != Status::bounds);
    const Status firm = status_of(text + "(instance a *top*) (instance c *top*)");
    if (found.status == Status::exact) {
      ASSERT_NE(firm, Status::inconsistent);
    }
    if (found.status == Status::inconsistent || found.tables.empty()) continue;
    const auto is_missing = [](const Repair::Conflict& conflict) { return !conflict.change; };
    if (found.diagnostics.size() < 2 &&
        std::none_of(found.conflicts.begin(), found.conflicts.end(), is_missing)) {
      ASSERT_NE(status_of(text + repaired_assertions(scores, found)), Status::inconsistent);
    }
    const Repair searched = repair_with(sources, {.largest_change_program = 0});
    ASSERT_NE(searched.status, Status::inconsistent);
    if (found.status == Status::exact) {
      ASSERT_LE(searched.at_least, found.change + 1e-6);
    }
    if (searched.status == Status::exact) {
      ASSERT_LE(found.at_least, searched.change + 1e-6);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Families, RandomRepairs,
                         testing::Values(Family::plain, Family::roles, Family::data, Family::sroiq,
                                         Family::values, Family::finite, Family::rules));

TEST(RandomRepairs, AreThoseOfEachRowAloneAndBlameAxiomsThatItContradicts) {
  std::size_t blamed = 0;
  for (std::uint32_t seed = 33'000; seed < 33'000 + seed_count(60); ++seed) {
    RandomOntology ontology = make_ontology(seed % 2 == 0 ? Family::plain : Family::data, seed);
    std::erase_if(ontology.axioms, [](const std::string& axiom) {
      return axiom.starts_with("(instance") || axiom.starts_with("(related");
    });
    const std::string text = ontology.declarations + "(implies (and P Q U V) *top*)\n" +
                             fmt::format("{}", fmt::join(ontology.axioms, "\n"));
    Dice dice(seed);
    const std::vector<std::string> degrees =
        ontology.logic == Logic::classical ? std::vector<std::string>{"0", "1", ""}
                                           : std::vector<std::string>{"0", "0.2", "0.55", "0.9", "1", ""};
    std::vector<std::array<std::string, 4>> rows(6);
    const auto table_of = [&](std::size_t first, std::size_t end) {
      std::string table = "id,P,Q,U,V\n";
      for (std::size_t i = first; i < end; ++i) table += fmt::format("r{},{}\n", i, fmt::join(rows[i], ","));
      return Source{"scores.csv", table};
    };
    for (auto& row : rows) std::generate(row.begin(), row.end(), [&] { return dice.pick(degrees); });
    SCOPED_TRACE(text + '\n' + table_of(0, rows.size()).text);
    const Repair all = repair_with({{"axioms.fdl", text}, table_of(0, rows.size())}, {});
    if (all.status != Status::exact) continue;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const Repair alone = repair_with({{"axioms.fdl", text}, table_of(i, i + 1)}, {});
      if (alone.status == Status::exact) {
        ASSERT_NEAR(alone.change, all.tables[0].changes[i], 1e-6);
      }
    }
    for (const Repair::Conflict& conflict : all.conflicts) {
      std::string part = ontology.declarations;
      for (const std::uint32_t axiom : conflict.axioms) {
        if (!all.axioms[axiom].axiom.text.starts_with("(range u ") &&
            !all.axioms[axiom].axiom.text.starts_with("(range n "))
          part += all.axioms[axiom].axiom.text + '\n';
      }
      for (std::size_t i = 0; i < 4; ++i) {
        if (!rows[conflict.row][i].empty())
          part +=
              fmt::format("(instance x {0} {1}) (instance x {0} <= {1})\n", "PQUV"[i], rows[conflict.row][i]);
      }
      ASSERT_NE(status_of(part), Status::exact) << part;
      ++blamed;
    }
  }
  EXPECT_GT(blamed, 60U);
}

/// The least degree of x with these values; NaN if they have no model.
double degree_with(const std::string& axioms, const std::string& goal, const std::array<double, 3>& values) {
  const Answer answer = load(fmt::format("{}(instance x (= u {})) (instance x (= v {})) (instance x P {})",
                                         axioms, values[0], values[1], values[2]))
                            .ask(fmt::format("(min-instance? x {})", goal), briefly())
                            .answers.at(0);
  return answer.status == Status::exact ? answer.lower : NAN;
}

TEST(RandomWhatIfs, WorkAndBeatAllValuesOnAGrid) {
  SettledShare settled;
  std::size_t changed = 0;
  for (std::uint32_t seed = 34'000; seed < 34'000 + seed_count(60); ++seed) {
    RuleGrower grower(seed);
    std::string axioms =
        grower.declarations() + grower.fill("(implies P *top*) (implies $B Q $d) (implies $B Q $d)\n", 2);
    for (int i = 0; i < 2; ++i)
      axioms += std::regex_replace(grower.axiom(), std::regex(R"(\(instance i\d)"), "(instance y") + '\n';
    const std::string goal = grower.fill(seed % 3 == 0 ? "Q" : "(and $b (or Q $B))", 1);
    Dice dice(seed);
    const std::array<double, 3> start{static_cast<double>(dice.below(11)),
                                      static_cast<double>(dice.below(11)), 0};
    const WhatIfOptions options{
        std::stod(dice.pick({"0.3", "0.5", "0.8", "1"})), seed % 4 == 0, {"u", "v", "P"}};
    SCOPED_TRACE(
        fmt::format("{}\n{}{} from {} to {}", seed, axioms, goal, fmt::join(start, " "), options.degree));
    if (std::isnan(degree_with(axioms, goal, start))) continue;
    const WhatIf found =
        load(fmt::format("{}(instance x (= u {})) (instance x (= v {}))", axioms, start[0], start[1]))
            .what_if("x", goal, options, within(std::chrono::milliseconds(300)));
    if (has_errors(found.diagnostics) || found.individual.empty()) continue;
    if (static_cast<Logic>(seed % 5) != Logic::product) settled.count(found.status == Status::exact);
    std::array<double, 3> values = start;
    for (const WhatIf::Change& change : found.changes)
      values.at(std::string("uvP").find(change.name)) = change.to;
    changed += found.changes.empty() ? 0 : 1;
    const double after = degree_with(axioms, goal, values);
    if (!std::isnan(after)) {
      ASSERT_NEAR(after, found.after, 1e-9);
    }
    const auto gap = [&](double degree) {
      return std::max(0.0, options.is_at_most ? degree - options.degree : options.degree - degree);
    };
    ASSERT_EQ(found.is_reached, gap(found.after) == 0);
    for (int i = 0; i < 60 && found.status == Status::exact && gap(found.before) > 0; ++i) {
      for (std::size_t j = 0; j < 2; ++j)
        values.at(j) = dice.one_in(3) ? start.at(j) : static_cast<double>(dice.below(21)) / 2;
      values[2] = seed % 5 == static_cast<std::uint32_t>(Logic::classical)
                      ? static_cast<double>(dice.below(2))
                      : static_cast<double>(dice.below(5)) / 4;
      const double other = degree_with(axioms, goal, values);
      if (std::isnan(other)) continue;
      ASSERT_GE(gap(other), gap(found.after) - 1e-6) << fmt::format("{}", fmt::join(values, " "));
      const double distance =
          (std::fabs(values[0] - start[0]) + std::fabs(values[1] - start[1])) / 10 + values[2];
      if (gap(other) <= gap(found.after)) {
        ASSERT_GE(distance, found.distance - 1e-6) << fmt::format("{}", fmt::join(values, " "));
      }
    }
  }
  EXPECT_GT(changed, 15U);
}

}  // namespace
}  // namespace sfumato::test
