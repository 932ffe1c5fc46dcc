// A linear program of its own, with a column for each term of some monomials and a row for each of those.
#pragma once

#include <numeric>

#include "solver/lp/simplex.hpp"
#include "solver/nonlinear/monomials.hpp"

namespace sfumato {

class MonomialProgram {
 public:
  /// `right_side` gives the constant of a row, by its number.
  template <class RightSide>
  MonomialProgram(const Monomials& monomials, RightSide right_side) : monomials_(monomials) {
    for (std::size_t i = 0; i < monomials.terms().size(); ++i)
      store_.add_number(Domain::real, none(), none());
    for (Id id = 0; id < monomials.rows().size(); ++id) {
      Inequality sum = Inequality::at_least(right_side(id));
      for (const Term term : monomials.rows()[id].greater) sum.add(1, unknown(term));
      for (const Term term : monomials.rows()[id].lesser) sum.add(-1, unknown(term));
      add(std::move(sum));
    }
  }

  /// This program's variable for a term of the monomials.
  [[nodiscard]] Term unknown(Term term) const { return {monomials_.column(term) + 1}; }
  [[nodiscard]] const Rational& value(Term term) const { return store_[unknown(term).var].value.real; }
  void start_at(Term term, const Rational& value) { store_.move(unknown(term).var, {value}); }
  /// A variable that starts at `cap`, for `solve` to keep as great as it can.
  Term add_goal(const Rational& cap) {
    const Var goal = store_.add_number(Domain::real, none(), {cap});
    store_.move(goal, {cap});
    return {goal};
  }
  void add(Inequality row) { store_.add_row(always, std::move(row)); }

  bool solve(Var goal, ResourceMonitor& monitor) {
    std::vector<Id> all(store_.rows().size());
    std::iota(all.begin(), all.end(), 0);
    monitor.tick(all.size());
    return simplex_.repair(all, goal, monitor);
  }

  [[nodiscard]] const Store& store() const { return store_; }
  [[nodiscard]] bool is_tight(Id row) const { return store_.surplus(store_.rows()[row]).sign() == 0; }
  /// Of the rows of the store's clash.
  [[nodiscard]] const std::vector<Rational>& weights() const { return simplex_.weights(); }

 private:
  static Bound none() { return {0, false, false}; }

  const Monomials& monomials_;
  Store store_;
  Simplex simplex_{store_};
};

}  // namespace sfumato
