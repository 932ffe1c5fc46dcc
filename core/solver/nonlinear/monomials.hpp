// The rows around a term, read as inequalities between products. Those are linear in logarithms.
#pragma once

#include "solver/cdcl/store.hpp"

namespace sfumato {

/// Π greater ≥ constant · Π lesser, or >. Its terms are positive.
struct Monomial {
  std::vector<Term> greater;
  std::vector<Term> lesser;
  Rational constant = 1;
  bool is_strict = false;
  Clash reasons{};         ///< Some of the literals may be true only of the present values.
  bool is_implied = true;  ///< by its reasons. If not, it keeps a term from hurting a row of another kind.
};

/// x ⊕ y ≥ z, or ≤. Its terms are positive.
struct ProbabilisticSum {
  Term x;
  Term y;
  Term z;
  bool is_greater;
};

inline Rational probabilistic_sum(const Rational& x, const Rational& y) { return x + y - x * y; }
/// The exponent is whole, and not negative.
Rational power(const Rational& base, Rational exponent);

class Monomials {
 public:
  enum class Reading : std::uint8_t {
    implied,     ///< Only what follows from the branch. Rows of other kinds are left out.
    sufficient,  ///< Enough to break no row, if what is 0 stays 0. A variable is read in only one way.
  };

  Monomials(const Store& store, Reading reading, ResourceMonitor& monitor)
      : store_(store), is_sufficient_(reading == Reading::sufficient), monitor_(monitor) {}

  /// Takes in all that the term's rows reach. False if that is too much, and some were left out.
  bool gather(Term start);

  [[nodiscard]] const std::vector<Monomial>& rows() const { return rows_; }
  [[nodiscard]] const std::vector<ProbabilisticSum>& sums() const { return sums_; }
  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
  /// Its place among `terms`, or `no_id`.
  [[nodiscard]] Id column(Term term) const { return columns_.find(term.var, term.is_complement ? 1 : 0); }
  /// Only such a variable can be a term.
  [[nodiscard]] bool is_degree(Var var) const;

 private:
  [[nodiscard]] bool is_needed(const Row& row) const;
  [[nodiscard]] bool is_constant(Var var) const;
  void add_bounds(Term term);
  /// These three return false if the row is of another kind.
  bool add_product(Id id, Term term);
  bool add_sum(Id id, ProbabilisticSum sum);
  bool add_linear(Id id, const Inequality& row, Clash reasons, Term term);
  void hold(Term term, Side kept);
  void add(Monomial row);
  void add_column(Term term);

  const Store& store_;
  bool is_sufficient_;
  ResourceMonitor& monitor_;
  std::vector<Monomial> rows_;
  std::vector<ProbabilisticSum> sums_;
  std::vector<Term> terms_;
  PairMap columns_;
  PairMap seen_;  // rows, by the way that they were read
};

}  // namespace sfumato
