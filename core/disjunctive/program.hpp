// A disjunctive program (Balas, 1979): each constraint is a disjunction of linear inequalities. All that a
// Store holds can be said so, but for products.
#pragma once

#include <optional>

#include "solver/cdcl/store.hpp"

namespace sfumato::disjunctive {

/// The keys of the places of the axioms that a constraint follows from; sorted.
using Origins = std::vector<std::uint64_t>;
void add_origins(Origins& to, const Origins& more);

struct Column {
  std::array<std::optional<Rational>, 2> bounds;  ///< by Side
  Rational step{};                                ///< Its values are multiples of this, unless that is 0.

  [[nodiscard]] bool is_binary() const { return step.is_one() && bounds[lower] == 0 && bounds[upper] == 1; }
};

/// One of its alternatives holds.
struct Constraint {
  std::vector<Inequality> alternatives;
  Origins origins{};
};

/// At most one of its members is positive: a special ordered set of type 1. None can be negative.
struct Exclusion {
  std::vector<Var> members;
  Origins origins{};
};

/// Unlike in a Store, variable 0 is a column like any other.
struct Program {
  std::vector<Column> columns;
  std::vector<Constraint> constraints;
  std::vector<Exclusion> exclusions;
};

/// A product lies between Łukasiewicz's conjunction and the minimum, and so one of those can stand in for it.
enum class Products : std::uint8_t {
  relaxed,     ///< Every solution of the store is one of the program.
  restricted,  ///< the reverse
};

/// The constraints that were added to the store, with its own variables.
Program read_program(const Store& store, Products products, ResourceMonitor& monitor);

/// The left side minus the bound.
template <class Values>
Number surplus_of(const Inequality& row, const Values& values) {
  Number sum{-row.bound};
  for (const Coefficient& c : row.coefficients) sum.add(c.factor, values[c.var]);
  return sum;
}

template <class Values>
bool holds(const Inequality& row, const Values& values) {
  return surplus_of(row, values).sign() >= (row.is_strict ? 1 : 0);
}

Inequality negation_of(Inequality row);

/// The solution with a real number for ε: a billionth, or less if it would then be none.
std::vector<Rational> without_epsilon(const Program& program, const std::vector<Number>& solution);

}  // namespace sfumato::disjunctive
