// The simplex method against Fourier and Motzkin's elimination, on each of its paths.
#include "solver/lp/simplex.hpp"

#include <gtest/gtest.h>

#include <glpk.h>
#include <numeric>

#include "solver/lp/glpk.hpp"
#include "support/fixtures.hpp"
#include "support/random_ontology.hpp"

namespace sfumato::test {
namespace {

constexpr Var goal = 1;
const Bound unbounded{0, false, false};
constexpr std::array<effort::Thresholds, 3> paths{
    {{}, {.pivots_per_unknown = 0}, {.pivots_per_unknown = 0, .largest_program_without_glpk = 0}}};

Inequality as_row(const Store& store, Var var, Side side) {
  const Rational sign = side == lower ? 1 : -1;
  return Inequality::at_least(sign * store[var].bounds[side].value).plus(sign, {var});
}

Inequality as_row(const Store& store, Id id) {
  const Row& row = store.rows()[id];
  return {{store.parts(row).begin(), store.parts(row).end()}, row.bound, row.is_strict};
}

bool is_feasible(std::vector<Inequality> rows, Id variables) {
  for (Var var = 1; var < variables; ++var) {
    std::array<std::vector<std::pair<Rational, Inequality>>, 2> by_side;
    for (Inequality& row : std::exchange(rows, {})) {
      const auto own = std::find_if(row.coefficients.begin(), row.coefficients.end(),
                                    [&](const Coefficient& c) { return c.var == var; });
      own == row.coefficients.end() ? rows.push_back(row)
                                    : void(by_side.at(own->best_side()).emplace_back(own->factor.abs(), row));
    }
    for (const auto& [f, a] : by_side[lower]) {
      for (const auto& [g, b] : by_side[upper]) {
        Inequality& sum =
            rows.emplace_back(Inequality::at_least(g * a.bound + f * b.bound, a.is_strict || b.is_strict));
        for (const Coefficient& c : a.coefficients) sum.add(g * c.factor, {c.var});
        for (const Coefficient& c : b.coefficients) sum.add(f * c.factor, {c.var});
        sum.merge_repeats();
      }
    }
  }
  return std::all_of(rows.begin(), rows.end(),
                     [](const Inequality& row) { return row.bound.sign() < (row.is_strict ? 0 : 1); });
}

std::vector<Inequality> all_rows(const Store& store) {
  std::vector<Inequality> rows;
  rows.reserve(store.rows().size());
  for (Id id = 0; id < store.rows().size(); ++id) rows.push_back(as_row(store, id));
  for (Var var = 1; var < store.variable_count(); ++var) {
    if (store[var].bounds[lower].is_finite)
      rows.insert(rows.end(), {as_row(store, var, lower), as_row(store, var, upper)});
  }
  return rows;
}

std::vector<Inequality> only_the_clash(const Store& store) {
  std::vector<Inequality> rows;
  rows.reserve(store.clash().rows.size());
  for (const Id id : store.clash().rows) rows.push_back(as_row(store, id));
  for (const auto& [var, side] : store.clash().bounds) rows.push_back(as_row(store, var, side));
  return rows;
}

void add_random_row(Store& store, Dice& dice) {
  const auto small = [&] {
    return Rational(static_cast<std::int64_t>(dice.below(9)) - 4,
                    static_cast<std::int64_t>(dice.below(3)) + 1);
  };
  Inequality row = Inequality::at_least(small() / 2, dice.one_in(3));
  for (Var var = 1; var < store.variable_count(); ++var)
    row.add(dice.one_in(3) ? 0 : var == goal ? -small().abs() : small(), {var});
  row.merge_repeats();
  if (!row.coefficients.empty()) store.add_row(always, std::move(row));
}

bool repair_all(Simplex& simplex, const Store& store, Var sought, const effort::Thresholds& thresholds = {}) {
  const Control control;
  Statistics statistics;
  ResourceMonitor monitor(control, statistics, thresholds);
  std::vector<Id> all(store.rows().size());
  std::iota(all.begin(), all.end(), 0);
  return simplex.repair(all, sought, monitor);
}

TEST(Simplex, FindsTheOptimumOrAClashAsRowsAreAdded) {
  Dice dice(7);
  std::array<std::uint32_t, 2> verdicts{};
  for (std::uint32_t i = 0; i < seed_count(1500); ++i) {
    SCOPED_TRACE(i);
    Store store;
    for (Id left = 2 + dice.below(3); left > 0; --left) {
      left == 1 && dice.one_in(3) ? store.add_number(Domain::real, unbounded, unbounded)
                                  : store.add_number(Domain::real, {0}, {1});
    }
    store.move(goal, {1});
    Simplex simplex(store);
    for (bool is_solved = true; is_solved && store.rows().size() < 5; ++verdicts.at(is_solved ? 1 : 0)) {
      add_random_row(store, dice);
      is_solved = repair_all(simplex, store, goal, paths.at(i % paths.size()));
      std::vector<Inequality> better = is_solved ? all_rows(store) : only_the_clash(store);
      if (is_solved) better.push_back(Inequality::at_least(store[goal].value.real, true).plus(1, {goal}));
      ASSERT_FALSE(is_feasible(better, store.variable_count()));
      ASSERT_TRUE(!is_solved || store.is_solution());
      for (Var var = 1; var < store.variable_count(); ++var)
        ASSERT_TRUE(!store[var].bounds[lower].is_finite ||
                    (store[var].value >= Number{0} && store[var].value <= Number{1}));
    }
  }
  EXPECT_GT(verdicts[0], seed_count(400));
  EXPECT_GT(verdicts[1], seed_count(1500));
}

TEST(Simplex, GoesOnThoughGlpkRunsOutOfMemory) {
  constexpr Id size = 4000;
  LinearProgram program;
  program.columns.assign(size, {Number{0}, Number{1}});
  for (Id i = 1; i < size; ++i) program.rows.push_back({{{1, i}, {-1, i - 1}}, {0}});
  std::vector<BasisStatus> start(size, BasisStatus::at_low);
  start.resize(2 * size - 1, BasisStatus::basic);
  glp_mem_limit(1);
  EXPECT_TRUE(glpk::find_basis(program, start, patient()).empty());
  EXPECT_FALSE(glpk::find_basis(program, start, patient()).empty());

  Store store;
  store.add_row(always,
                Inequality::at_least(Rational(1, 2)).plus(1, {store.add_number(Domain::real, {0}, {1})}));
  for (Var var = 2; var <= size; ++var)
    store.add_row(always, Inequality::order({store.add_number(Domain::real, {0}, {1})}, {var - 1}));
  Simplex simplex(store);
  glp_mem_limit(1);
  ASSERT_TRUE(repair_all(simplex, store, no_id, paths.back()));
  EXPECT_TRUE(store.is_solution());
}

TEST(Simplex, SeesAGapFarBelowTheToleranceOfGlpk) {
  for (const Rational& gap : {Rational::power_of_ten(-30), Rational(0)}) {
    Store store;
    const Term x{store.add_number(Domain::real, {0}, {1})};
    const Term y{store.add_number(Domain::real, {0}, {1})};
    store.add_row(always, Inequality::at_least(0, true).plus(1, x).plus(-1, y));
    store.add_row(always, Inequality::at_least(-gap).plus(-1, x).plus(1, y));
    Simplex simplex(store);
    EXPECT_EQ(repair_all(simplex, store, no_id, paths.back()), gap.sign() > 0);
  }
}

}  // namespace
}  // namespace sfumato::test
