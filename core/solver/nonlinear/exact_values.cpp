#include "solver/nonlinear/exact_values.hpp"

#include <cmath>

namespace sfumato {
namespace {

Rational simplest_near(double logarithm) {
  const double value = std::exp(std::clamp(logarithm, -700.0, 0.0));
  const double room = value * 1e-15 * (8 + std::fabs(logarithm));
  return simplest_between(Rational::decimal_of(value - room), Rational::decimal_of(value + room));
}

class Substituter {
 public:
  Substituter(const Monomials& monomials, const std::vector<bool>& is_tight, std::vector<Rational>& values)
      : monomials_(monomials), values_(values), uses_(values.size()) {
    for (Id id = 0; id < is_tight.size(); ++id) {
      if (!is_tight[id]) continue;
      todo_.push_back(id);
      const ProbabilisticSum* sum = sum_of(id);
      for (const std::vector<Term>& side :
           sum != nullptr ? std::array{std::vector{sum->x, sum->y}, std::vector{sum->z}}
                          : std::array{monomials.rows()[id].greater, monomials.rows()[id].lesser}) {
        for (const Term term : side) uses_[monomials.column(term)].push_back(id);
      }
    }
  }

  void set(Term term, Rational value) {
    const Id column = monomials_.column(term);
    if (!values_[column].is_zero() || value.bits() > effort::max_trial_bits) return;
    values_[column] = std::move(value);
    todo_.insert(todo_.end(), uses_[column].begin(), uses_[column].end());
  }

  void run(ResourceMonitor& monitor) {
    while (!todo_.empty()) {
      monitor.tick();
      const Id id = todo_.back();
      todo_.pop_back();
      const ProbabilisticSum* sum = sum_of(id);
      sum == nullptr ? solve_for_last(monomials_.rows()[id]) : solve_for_last(*sum);
    }
  }

  [[nodiscard]] const Rational& value(Term term) const { return values_[monomials_.column(term)]; }

 private:
  [[nodiscard]] const ProbabilisticSum* sum_of(Id id) const {
    return id < monomials_.rows().size() ? nullptr : &monomials_.sums()[id - monomials_.rows().size()];
  }

  void solve_for_last(const Monomial& row) {
    const auto is_unknown = [&](Term term) { return value(term).is_zero(); };
    const auto greater = std::count_if(row.greater.begin(), row.greater.end(), is_unknown);
    if (row.is_strict || greater + std::count_if(row.lesser.begin(), row.lesser.end(), is_unknown) != 1)
      return;
    Term last;
    Rational rest = row.constant;
    for (const Term term : row.greater)
      is_unknown(term) ? void(last = term) : void(rest = rest / value(term));
    for (const Term term : row.lesser) is_unknown(term) ? void(last = term) : void(rest *= value(term));
    set(last, greater == 1 ? rest : 1 / rest);
  }

  void solve_for_last(const ProbabilisticSum& sum) {
    const Rational known = value(sum.x) + value(sum.y);
    if (!value(sum.x).is_zero() && !value(sum.y).is_zero()) {
      set(sum.z, probabilistic_sum(value(sum.x), value(sum.y)));
    } else if (!known.is_zero() && known < std::min(value(sum.z), Rational(1))) {
      set(value(sum.x).is_zero() ? sum.x : sum.y, (value(sum.z) - known) / (1 - known));
    }
  }

  const Monomials& monomials_;
  std::vector<Rational>& values_;
  std::vector<std::vector<Id>> uses_;  // by column, the tight rows that it may complete
  std::vector<Id> todo_;
};

}  // namespace

void multiply_out(const Monomials& monomials, const std::vector<bool>& is_tight,
                  const std::vector<double>& logarithms, std::vector<Rational>& values,
                  ResourceMonitor& monitor) {
  // The least operands are rounded first, since they would lose their digits as differences.
  std::vector<Term> order;
  for (const ProbabilisticSum& sum : monomials.sums()) order.insert(order.end(), {sum.x, sum.y});
  std::stable_sort(order.begin(), order.end(), [&](Term a, Term b) {
    return logarithms[monomials.column(a)] < logarithms[monomials.column(b)];
  });
  order.insert(order.end(), monomials.terms().begin(), monomials.terms().end());
  Substituter substituter(monomials, is_tight, values);
  for (const Term term : order) {
    substituter.run(monitor);
    if (substituter.value(term).is_zero())
      substituter.set(term, simplest_near(logarithms[monomials.column(term)]));
  }
}

}  // namespace sfumato
