#include "solver/lp/linear_program.hpp"

#include <gtest/gtest.h>

#include <glpk.h>

#include "solver/lp/basis_check.hpp"
#include "solver/lp/glpk.hpp"
#include "support/fixtures.hpp"
#include "support/random_ontology.hpp"

namespace sfumato::test {
namespace {

LinearProgram random_program(Dice& dice) {
  const auto small = [&] {
    return Rational(static_cast<std::int64_t>(dice.below(9)) - 4,
                    static_cast<std::int64_t>(dice.below(3)) + 1);
  };
  LinearProgram program;
  program.goal = 0;
  program.columns.assign(2 + dice.below(5), {Number{0}, Number{1}, 1});
  if (dice.one_in(3)) program.columns.back() = {};
  program.rows.resize(1 + dice.below(6));
  for (LinearProgram::Constraint& row : program.rows) {
    row.at_least = {small(), dice.one_in(3) ? 1 : 0};
    for (Id column = 0; column < program.columns.size(); ++column) {
      if (const Rational factor = small(); !factor.is_zero()) row.coefficients.push_back({factor, column});
    }
  }
  return program;
}

LinearProgram only_the_clash(const LinearProgram& program, const LinearSolution& solution) {
  LinearProgram core;
  core.columns.resize(program.columns.size());
  for (const Id row : solution.clashing_rows) core.rows.push_back(program.rows[row]);
  for (const auto& [column, side] : solution.clashing_bounds) {
    (side == lower ? core.columns[column].low : core.columns[column].high) =
        side == lower ? program.columns[column].low : program.columns[column].high;
  }
  return core;
}

TEST(LinearProgram, GivesTheSameExactOptimumFromAnyStart) {
  Dice dice(7);
  int feasible = 0;
  constexpr int programs = 1500;
  for (int i = 0; i < programs; ++i) {
    const LinearProgram program = random_program(dice);
    Basis nonsense(program.columns.size() + program.rows.size());
    for (BasisStatus& status : nonsense) status = static_cast<BasisStatus>(dice.below(4));
    const LinearSolution guided = solve(program, patient());
    const LinearSolution misled = solve_exactly(program, nonsense, patient());
    ASSERT_EQ(guided.is_feasible, misled.is_feasible);
    if (!guided.is_feasible) {
      EXPECT_FALSE(solve(only_the_clash(program, guided), patient()).is_feasible);
      continue;
    }
    ++feasible;
    EXPECT_EQ(guided.values[0], misled.values[0]);
    for (const LinearProgram::Constraint& row : program.rows) {
      Number left;
      for (const Coefficient& c : row.coefficients) left.add(c.factor, guided.values[c.var]);
      EXPECT_GE(left, row.at_least);
    }
  }
  EXPECT_GT(feasible, programs / 4);
  EXPECT_LT(feasible, programs * 3 / 4);
}

TEST(LinearProgram, GetsFromAConfirmedBasisWhatPivotingGives) {
  Dice dice(8);
  int confirmed = 0;
  constexpr int programs = 1500;
  for (int i = 0; i < programs; ++i) {
    const LinearProgram program = random_program(dice);
    Id broken = no_id;
    Basis basis = glpk::find_basis(program, patient(), &broken);
    if (dice.one_in(4)) basis.at(dice.below(basis.size())) = static_cast<BasisStatus>(dice.below(4));
    const std::optional<LinearSolution> quick = confirm_basis(program, basis, broken, patient());
    if (!quick) continue;
    ++confirmed;
    const LinearSolution slow = solve_exactly(program, {}, patient());
    ASSERT_EQ(quick->is_feasible, slow.is_feasible);
    if (slow.is_feasible) {
      EXPECT_EQ(quick->values[0], slow.values[0]);
    } else {
      EXPECT_FALSE(solve_exactly(only_the_clash(program, *quick), {}, patient()).is_feasible);
    }
  }
  EXPECT_GT(confirmed, programs * 3 / 4);
}

TEST(LinearProgram, IsSolvedThoughGlpkRunsOutOfMemory) {
  constexpr Id size = 4000;
  LinearProgram program;
  program.columns.assign(size, {Number{0}, Number{1}});
  for (Id i = 1; i < size; ++i) program.rows.push_back({{{1, i}, {-1, i - 1}}, {0}});
  glp_mem_limit(1);
  EXPECT_TRUE(glpk::find_basis(program, patient()).empty());
  glp_mem_limit(1);
  EXPECT_TRUE(solve(program, patient()).is_feasible);
  EXPECT_FALSE(glpk::find_basis(program, patient()).empty());
}

TEST(LinearProgram, SeesAGapFarBelowTheToleranceOfGlpk) {
  LinearProgram program;
  program.columns.assign(2, {Number{0}, Number{1}});
  program.rows = {{{{1, 0}, {-1, 1}}, {0, 1}}, {{{-1, 0}, {1, 1}}, {-Rational::power_of_ten(-30)}}};
  EXPECT_TRUE(solve(program, patient()).is_feasible);
  program.rows[1].at_least = {};
  EXPECT_FALSE(solve(program, patient()).is_feasible);
}

}  // namespace
}  // namespace sfumato::test
