// Small disjunctive programs, against listing all their points.
#include <gmock/gmock.h>

#include "disjunctive/elimination.hpp"
#include "disjunctive/nearest_point.hpp"
#include "support/fixtures.hpp"
#include "support/random_ontology.hpp"

namespace sfumato::test {
namespace {

using disjunctive::Program;
using disjunctive::Target;
using GridPoint = std::vector<Number>;

constexpr std::int32_t grid_steps = 4;
constexpr Id kept_columns = 3;
constexpr Id all_columns = 5;

Rational some_quarter(Dice& dice) {
  return {static_cast<std::int64_t>(dice.below(grid_steps + 1)), grid_steps};
}

/// If `is_discrete`, all its solutions lie on the grid.
Program random_program(Dice& dice, bool is_discrete) {
  Program program;
  for (Id i = 0; i < all_columns; ++i)
    program.columns.push_back({{0, 1}, dice.one_in(3) ? 1 : is_discrete ? Rational(1, grid_steps) : 0});
  for (std::uint64_t id = 2 + dice.below(6); id > 0; --id) {
    disjunctive::Constraint& constraint = program.constraints.emplace_back(disjunctive::Constraint{{}, {id}});
    for (std::size_t count = dice.one_in(2) ? 1 : 2 + dice.below(2); count > 0; --count) {
      Inequality row{{}, some_quarter(dice), dice.one_in(5)};
      for (std::size_t terms = 1 + dice.below(3); terms > 0; --terms) {
        const std::int32_t factor = std::array{1, 1, -1, -1, 2, -2}.at(dice.below(6));
        row.coefficients.push_back({factor, static_cast<Var>(dice.below(all_columns))});
        if (factor < 0 && dice.one_in(2)) row.bound -= 1;
      }
      row.merge_repeats();
      constraint.alternatives.push_back(std::move(row));
    }
  }
  for (std::uint64_t id = dice.below(4); id > 0; --id) {
    std::vector<Var> members{static_cast<Var>(dice.below(2)), static_cast<Var>(2 + dice.below(2))};
    if (dice.one_in(3)) members.push_back(4);
    program.exclusions.push_back({members, {100 + id}});
  }
  return program;
}

bool is_solution(const Program& program, const GridPoint& point) {
  for (Var var = 0; var < program.columns.size(); ++var) {
    const Rational& step = program.columns[var].step;
    if (point[var].sign() < 0 || point[var] > Number{1}) return false;
    if (!step.is_zero() && (point[var] / step).floor() != (point[var] / step).ceil()) return false;
  }
  const auto is_met = [&](const disjunctive::Constraint& constraint) {
    return std::any_of(constraint.alternatives.begin(), constraint.alternatives.end(),
                       [&](const Inequality& row) { return disjunctive::holds(row, point); });
  };
  const auto is_kept = [&](const disjunctive::Exclusion& exclusion) {
    return std::count_if(exclusion.members.begin(), exclusion.members.end(),
                         [&](Var member) { return point[member].sign() > 0; }) < 2;
  };
  return std::all_of(program.constraints.begin(), program.constraints.end(), is_met) &&
         std::all_of(program.exclusions.begin(), program.exclusions.end(), is_kept);
}

template <class Visit>
void for_each_grid_point(Id columns, Visit visit) {
  GridPoint point(columns);
  for (Id carry = 0; carry < columns;) {
    visit(point);
    for (carry = 0; carry < columns && point[carry].real.is_one(); ++carry) point[carry] = {};
    if (carry < columns) point[carry].real += Rational(1, grid_steps);
  }
}

Rational distance_from(const std::vector<Target>& targets, const GridPoint& point) {
  Rational distance;
  for (Id i = 0; i < kept_columns; ++i)
    distance += targets[i].weight * (point[i].real - targets[i].value).abs();
  return distance;
}

std::vector<Target> pinned_at(const GridPoint& point) {
  std::vector<Target> targets(kept_columns);
  for (Id i = 0; i < kept_columns; ++i) targets[i] = {point[i].real, 0, true};
  return targets;
}

TEST(NearestPoint, IsThatOfBruteForceWithAndWithoutPresolving) {
  std::size_t solved = 0;
  for (std::uint32_t seed = 0; seed < seed_count(400); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const bool is_discrete = seed % 2 == 0;
    const Program program = random_program(dice, is_discrete);
    std::vector<Target> targets(kept_columns);
    for (Target& target : targets)
      target = {{static_cast<std::int64_t>(dice.below(11)), 10}, static_cast<std::int32_t>(dice.below(3))};
    std::optional<Rational> least;
    for_each_grid_point(all_columns, [&](const GridPoint& point) {
      if ((!least || distance_from(targets, point) < *least) && is_solution(program, point))
        least = distance_from(targets, point);
    });
    const Program small = disjunctive::presolve(program, {0, 1, 2}, patient());
    const disjunctive::Nearest found =
        disjunctive::NearestPoint(program, kept_columns, 10).solve(targets, patient());
    const disjunctive::Nearest again =
        disjunctive::NearestPoint(small, kept_columns, 1).solve(targets, patient());
    ASSERT_EQ(found.is_infeasible, again.is_infeasible);
    if (is_discrete || least) {
      ASSERT_EQ(found.is_infeasible, !least);
    }
    if (found.is_infeasible) continue;
    ++solved;
    ASSERT_TRUE(found.is_least);
    ASSERT_TRUE(is_solution(program, found.solution.value()));
    ASSERT_EQ(distance_from(targets, found.solution.value()), found.at_least);
    ASSERT_EQ(found.at_least, again.at_least);
    ASSERT_TRUE(is_discrete ? found.at_least == least : !least || found.at_least <= least);
    GridPoint real;
    for (const Rational& value : disjunctive::without_epsilon(program, found.solution.value()))
      real.push_back({value});
    ASSERT_TRUE(is_solution(program, real));
  }
  EXPECT_GT(solved, 100U);
}

TEST(NearestPoint, ProjectsOntoPointsThatHaveSolutionsAndBlamesWhatHasNone) {
  std::size_t inside = 0;
  std::size_t blamed = 0;
  for (std::uint32_t seed = 0; seed < seed_count(150); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Program program = random_program(dice, seed % 4 == 0);
    disjunctive::NearestPoint solver(program, kept_columns, 1);
    const disjunctive::Nearest found =
        solver.solve(std::vector<Target>(kept_columns, {{1, 2}, 1}), patient());
    if (found.is_infeasible) continue;
    const std::vector<Inequality> region =
        disjunctive::project(program, kept_columns, found.solution.value(), patient());
    const auto is_inside = [&](const GridPoint& point) {
      return std::all_of(region.begin(), region.end(),
                         [&](const Inequality& row) { return disjunctive::holds(row, point); });
    };
    ASSERT_TRUE(is_inside(found.solution.value()));
    const Program bare{{program.columns.begin(), program.columns.begin() + kept_columns}, {}, {}};
    for_each_grid_point(kept_columns, [&](const GridPoint& point) {
      if (!is_solution(bare, point)) return;
      const bool has_none = solver.solve(pinned_at(point), patient()).is_infeasible;
      inside += is_inside(point) ? 1 : 0;
      ASSERT_FALSE(is_inside(point) && has_none);
      const std::vector<disjunctive::Conflict> conflicts = solver.find_conflicts(pinned_at(point), patient());
      ASSERT_EQ(conflicts.empty(), !has_none);
      for (const disjunctive::Conflict& conflict : conflicts) {
        Program part = program;
        std::erase_if(part.constraints,
                      [&](const auto& own) { return !contains(conflict.origins, own.origins[0]); });
        std::erase_if(part.exclusions,
                      [&](const auto& own) { return !contains(conflict.origins, own.origins[0]); });
        std::vector<Target> targets(kept_columns);
        for (const Var var : conflict.pinned) targets[var] = pinned_at(point)[var];
        ASSERT_TRUE(disjunctive::NearestPoint(part, kept_columns, 1).solve(targets, patient()).is_infeasible);
        ++blamed;
      }
    });
  }
  EXPECT_GT(std::min(inside, blamed), 100U);
}

}  // namespace
}  // namespace sfumato::test
