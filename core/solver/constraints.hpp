// What tableau rules say to the solver: linear rows, clauses and choices over bounded variables.
#pragma once

#include <cassert>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/tables.hpp"
#include "kb/sources.hpp"
#include "solver/number.hpp"

namespace sfumato {

using Var = Id;

enum class Domain : std::uint8_t {
  degree,  ///< [0, 1]
  crisp,   ///< {0, 1}
  real,
  integer,
};

/// A variable, or 1 minus it.
struct Term {
  Var var = 0;
  bool is_complement = false;

  Term operator~() const { return {var, !is_complement}; }
  /// The side of its variable that its own bound on this side comes from.
  [[nodiscard]] Side source(Side side) const { return is_complement ? opposite(side) : side; }
  bool operator==(const Term&) const = default;
};
inline constexpr Term one{};

/// One of four facts about a degree or crisp variable. They are all that clauses are made of, so
/// only finitely many clauses can be learnt, however many values the arithmetic passes through.
struct Literal {
  enum Fact : Id { is_positive, is_zero, is_full, is_not_full };
  Id code = 0;  ///< The default says that variable 0, the constant 1, is positive: it is true.

  static Literal of(Var var, Id fact) { return {var * 4 + fact}; }
  static Literal positive(Var var) { return of(var, is_positive); }
  static Literal above_zero(Term term) {
    return of(term.var, term.is_complement ? is_not_full : is_positive);
  }
  [[nodiscard]] Var var() const { return code / 4; }
  [[nodiscard]] Id fact() const { return code % 4; }
  /// The bound of its variable that it sets.
  [[nodiscard]] Side side() const { return code % 2 == 0 ? lower : upper; }
  Literal operator~() const { return {code ^ 1}; }
  bool operator==(const Literal&) const = default;
};
inline constexpr Literal always{};

struct Coefficient {
  Rational factor;
  Var var;

  /// The bound of its variable at which it is greatest.
  [[nodiscard]] Side best_side() const { return factor.sign() > 0 ? upper : lower; }
};

/// Σ factor · variable ≥ bound, or >. Earlier variables are raised first to meet it.
struct Inequality {
  std::vector<Coefficient> coefficients;
  Rational bound;
  bool is_strict = false;

  static Inequality at_least(Rational bound, bool is_strict = false) {
    return {{}, std::move(bound), is_strict};
  }
  /// a ≥ b
  static Inequality order(Term a, Term b) { return at_least(0).plus(1, a).plus(-1, b); }

  void add(const Rational& factor, Term term) {
    if (term.is_complement) bound -= factor;
    const Rational signed_factor = term.is_complement ? -factor : factor;
    if (term.var == one.var) {
      bound -= signed_factor;
    } else {
      coefficients.push_back({signed_factor, term.var});
    }
  }
  /// Leaves one coefficient for each variable, and none that is 0.
  void merge_repeats();
  Inequality plus(const Rational& factor, Term term) && {
    add(factor, term);
    return std::move(*this);
  }
};

/// One way to meet a choice: all of these.
struct Alternative {
  std::vector<Inequality> rows;
  /// Alternatives with the same tag are alike, wherever they stand: a failure of one counts against all.
  Id tag = no_id;
};

/// Where a constraint comes from. The solver only passes it on.
struct Origin {
  Id node = no_id;
  Place axiom{};  ///< unset if the constraint only spells out a concept
  Id step = 0;
};

struct Bound {
  Rational value{};
  bool is_strict = false;
  bool is_finite = true;

  /// The opposite bound, on 1 minus the same thing. It must be finite.
  [[nodiscard]] Bound complement() const {
    assert(is_finite);
    return {1 - value, is_strict};
  }
  /// The nearest value that meets it.
  [[nodiscard]] Number edge(Side side) const { return {value, is_strict ? (side == lower ? 1 : -1) : 0}; }
};

}  // namespace sfumato
