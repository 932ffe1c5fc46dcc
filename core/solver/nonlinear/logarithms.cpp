#include "solver/nonlinear/logarithms.hpp"

#include <cmath>

#include "solver/nonlinear/exact_values.hpp"
#include "solver/nonlinear/monomial_program.hpp"

namespace sfumato {
namespace {

constexpr double unit = 1e-15;                  // of a logarithm
constexpr double rounding_margin = 100 * unit;  // more than rounding can take

Rational in_units(double logarithm) { return {std::llround(std::clamp(logarithm, -9e3, 9e3) / unit), 1}; }

double logarithm_of(const Rational& x) { return std::log(std::clamp(x.to_double(), 1e-300, 1e300)); }

class LogarithmicSolver {
 public:
  LogarithmicSolver(Store& store, Id seed, const Monomials& monomials, ResourceMonitor& monitor)
      : store_(store),
        seed_(seed),
        monomials_(monomials),
        monitor_(monitor),
        margins_(monomials.rows().size() + monomials.sums().size()) {
    // Rounding must not make a tie look like a clash.
    for (const Monomial& row : monomials.rows()) {
      const double logarithm = logarithm_of(row.constant);
      constants_.push_back(row.constant.is_one() ? 0 : logarithm - unit * (2 + std::fabs(logarithm)));
    }
    for (const Term term : monomials.terms()) {
      const Number value = store.value(term);
      const Rational low = store.bound(term, lower).value;
      const Rational quarter = (store.bound(term, upper).value - low) / 4;
      starts_.push_back(value.epsilon.is_zero() ? value.real
                                                : simplest_between(low + quarter, low + 3 * quarter));
      point_.push_back(logarithm_of(starts_.back()));
      start_units_.push_back(in_units(point_.back()));
    }
    units_ = start_units_;
  }

  /// Near 0 a ⊕ is a plain sum, and gives the most. So that is where many a subsumption has its limit.
  LogarithmicVerdict solve(Var goal, bool is_near_zero) {
    is_near_zero_ = is_near_zero;
    for (Id round = 0; round < effort::max_logarithmic_rounds; ++round) {
      MonomialProgram& program = build();
      for (Id id = 0; id < monomials_.sums().size(); ++id) program.add(tangent(id));
      add_limits();
      if (!program.solve(add_goal(goal), monitor_)) {
        const LogarithmicVerdict verdict = refute();
        if (verdict.is_progress() || !approach_sums()) return verdict;
      } else if (!take_point() || round + 1 == effort::max_logarithmic_rounds) {
        const std::vector<Rational> values = exact_values();
        if (!widen_broken_rows(values)) return {.is_solved = take_values(values)};
      }
    }
    return {};
  }

  bool is_refuted() {
    if (!build().solve(no_id, monitor_)) return refute().is_refuted;
    for (Id id = 0; id < monomials_.rows().size(); ++id)
      margins_[id] = monomials_.rows()[id].is_strict ? 1 : 0;
    return !build().solve(no_id, monitor_) && refute().is_refuted;
  }

 private:
  MonomialProgram& build() {
    program_.emplace(monomials_,
                     [&](Id id) { return in_units(constants_[id] + margins_[id] * rounding_margin); });
    for (Id column = 0; column < units_.size(); ++column)
      program_->start_at(monomials_.terms()[column], units_[column]);
    return *program_;
  }

  [[nodiscard]] double at(Term term) const { return point_[monomials_.column(term)]; }

  // The slopes are rounded in a way that lets them add up to 1.
  [[nodiscard]] Inequality tangent(Id id) const {
    constexpr std::int32_t steps = 1024;
    const ProbabilisticSum& sum = monomials_.sums()[id];
    const double x = std::exp(at(sum.x));
    const double y = std::exp(at(sum.y));
    const double overlap = is_near_zero_ && is_small(sum) ? 0 : x * y;
    const double z = std::max(x + y - overlap, 1e-300);
    const Rational both(std::llround((1 - overlap / z) * steps), steps);
    const Rational first = std::min(both, Rational(std::llround((x - overlap) / z * steps), steps));
    const Rational sign = sum.is_greater ? 1 : -1;
    const Rational offset = first * units_[monomials_.column(sum.x)] +
                            (both - first) * units_[monomials_.column(sum.y)] - in_units(std::log(z));
    return Inequality::at_least(sign * offset +
                                in_units(margins_[monomials_.rows().size() + id] * rounding_margin))
        .plus(sign * first, program_->unknown(sum.x))
        .plus(sign * (both - first), program_->unknown(sum.y))
        .plus(-sign, program_->unknown(sum.z));
  }

  [[nodiscard]] bool is_small(const ProbabilisticSum& sum) const {
    return store_.bound(sum.z, lower).value.is_zero();
  }

  // Elsewhere a tangent is only trusted near its point.
  void add_limits() {
    for (const ProbabilisticSum& sum : monomials_.sums()) {
      const Term z = program_->unknown(sum.z);
      if (!is_near_zero_) {
        program_->add(Inequality::at_least(units_[monomials_.column(sum.z)] - in_units(2)).plus(1, z));
      } else if (is_small(sum) && sum.is_greater) {
        program_->add(Inequality::at_least(-in_units(std::log(unit))).plus(-1, z));
      }
    }
  }

  Var add_goal(Var goal) {
    const Term term{goal, monomials_.column({goal}) == no_id};
    if (monomials_.column(term) == no_id) return no_id;
    // What it lacks may fall for ever.
    const Term sought = program_->add_goal(
        term.is_complement ? -in_units(logarithm_of(store_.bound(term, upper).value / effort::longest_fall))
                           : 0);
    program_->add(
        Inequality::at_least(0).plus(term.is_complement ? -1 : 1, program_->unknown(term)).plus(-1, sought));
    return sought.var;
  }

  /// The tangents may only have been taken in the wrong place. Moves to where they are least broken, if that
  /// is new.
  bool approach_sums() {
    if (monomials_.sums().empty()) return false;
    const Term surplus = build().add_goal(0);
    for (Id id = 0; id < monomials_.sums().size(); ++id) program_->add(tangent(id).plus(-1, surplus));
    add_limits();
    return program_->solve(surplus.var, monitor_) && take_point();
  }

  /// True if it would change a tangent.
  bool take_point() {
    const std::vector<double> before = point_;
    for (Id column = 0; column < units_.size(); ++column) {
      units_[column] = program_->value(monomials_.terms()[column]).floor();
      point_[column] = units_[column].to_double() * unit;
    }
    return std::any_of(monomials_.sums().begin(), monomials_.sums().end(), [&](const ProbabilisticSum& sum) {
      const auto move = [&](Term term) { return at(term) - before[monomials_.column(term)]; };
      const double size =
          is_near_zero_ && is_small(sum) ? 0 : std::exp(std::max(at(sum.x), at(sum.x) - move(sum.x)));
      return std::fabs(move(sum.x) - move(sum.y)) > rounding_margin ||
             std::fabs(move(sum.x)) * size > rounding_margin;
    });
  }

  std::vector<Rational> exact_values() {
    std::vector<Rational> values;
    for (Id column = 0; column < units_.size(); ++column)
      values.push_back(units_[column] == start_units_[column] && monomials_.sums().empty() ? starts_[column]
                                                                                           : 0);
    std::vector<bool> is_tight;
    for (Id id = 0; id < margins_.size(); ++id)
      is_tight.push_back(margins_[id] == 0 && program_->is_tight(id));
    multiply_out(monomials_, is_tight, point_, values, monitor_);
    return values;
  }

  /// A strict row, or one that a rounded root breaks, needs some room.
  bool widen_broken_rows(const std::vector<Rational>& values) {
    const auto value = [&](Term term) -> const Rational& { return values[monomials_.column(term)]; };
    const auto product = [&](const std::vector<Term>& terms, Rational all) {
      for (const Term term : terms) all *= value(term);
      return all;
    };
    const std::vector<Id> before = margins_;
    Id id = 0;
    for (const Monomial& row : monomials_.rows())
      margins_[id++] +=
          compare(product(row.greater, 1), product(row.lesser, row.constant)) < (row.is_strict ? 1 : 0) ? 1
                                                                                                        : 0;
    for (const ProbabilisticSum& sum : monomials_.sums()) {
      const int order = compare(probabilistic_sum(value(sum.x), value(sum.y)), value(sum.z));
      margins_[id++] += order == (sum.is_greater ? -1 : 1) ? 1 : 0;
    }
    return margins_ != before;
  }

  // Fewer rows are broken afterwards, so this cannot go round in circles.
  bool take_values(const std::vector<Rational>& values) {
    const std::vector<Term>& terms = monomials_.terms();
    std::vector<Id> kept{seed_};
    std::vector<Number> before;
    for (const Term term : terms) {
      const Number value{values[before.size()]};
      if (value < store_.bound(term, lower).edge(lower) || value > store_.bound(term, upper).edge(upper))
        return false;
      if (value == before.emplace_back(store_.value(term))) continue;
      store_.for_rows_hurt_by(term.var, term.source(value > before.back() ? upper : lower), [&](Id id) {
        const Row& row = store_.rows()[id];
        if (!row.is_meet() && store_.is_true(row.guard) && store_.holds(row)) kept.push_back(id);
      });
    }
    for (Id column = 0; column < terms.size(); ++column) store_.move(terms[column], {values[column]});
    if (std::all_of(kept.begin(), kept.end(), [&](Id id) { return store_.holds(store_.rows()[id]); }))
      return true;
    for (Id column = 0; column < terms.size(); ++column) store_.move(terms[column], before[column]);
    return false;
  }

  LogarithmicVerdict refute() {
    Clash clash{.origin = store_.rows()[seed_].origin};
    for (const Id id : program_->store().clash().rows) {
      if (id >= monomials_.rows().size() || !monomials_.rows()[id].is_implied) return {};
      const Clash& reasons = monomials_.rows()[id].reasons;
      clash.bounds.insert(clash.bounds.end(), reasons.bounds.begin(), reasons.bounds.end());
      clash.rows.insert(clash.rows.end(), reasons.rows.begin(), reasons.rows.end());
      clash.literals.insert(clash.literals.end(), reasons.literals.begin(), reasons.literals.end());
    }
    if (!is_proof()) return {};
    for (const Literal literal : clash.literals) {
      if (!store_.is_true(literal)) return {.decision = literal};
    }
    store_.fail(std::move(clash));
    return {.is_refuted = true};
  }

  /// The rows, each to the power of its weight, multiply to 1 ≥ Π constant.
  [[nodiscard]] bool is_proof() const {
    const std::vector<Rational>& weights = program_->weights();
    Rational scale = 1;
    for (const Rational& weight : weights) scale *= (weight * scale).denominator();
    Rational product = 1;
    bool is_strict = false;
    for (std::size_t i = 0; i < weights.size(); ++i) {
      const Monomial& row = monomials_.rows()[program_->store().clash().rows[i]];
      is_strict |= row.is_strict;
      if (row.constant.is_one()) continue;
      if (weights[i] * scale > effort::max_power) return false;
      product *= power(row.constant, weights[i] * scale);
    }
    return product > 1 || (is_strict && product.is_one());
  }

  Store& store_;
  Id seed_;
  const Monomials& monomials_;
  ResourceMonitor& monitor_;
  std::vector<Id> margins_;        // how many, by row and then by sum
  std::vector<double> constants_;  // their logarithms, by row
  std::optional<MonomialProgram> program_;
  bool is_near_zero_ = false;
  // By column: the values at the start, their logarithms, and those of the last solution.
  std::vector<Rational> starts_;
  std::vector<Rational> start_units_;
  std::vector<Rational> units_;
  std::vector<double> point_;
};

Term open_term(const Store& store, Id row) {
  const std::array<Term, 3> terms = store.product_terms(store.rows()[row]);
  const Term* found =
      std::find_if(terms.begin(), terms.end(), [&](Term term) { return !store[term.var].is_fixed(); });
  return found == terms.end() ? terms[0] : *found;
}

}  // namespace

LogarithmicVerdict solve_in_logarithms(Store& store, Id row, Var goal, ResourceMonitor& monitor) {
  // The row may be a ⊗ or, in complements, a ⊕.
  const Term start = open_term(store, row);
  for (const Term term : {start, ~start}) {
    if (store.value(term).sign() <= 0) continue;
    Monomials monomials(store, Monomials::Reading::sufficient, monitor);
    monomials.gather(term);
    for (const bool is_near_zero : {true, false}) {
      const LogarithmicVerdict verdict =
          LogarithmicSolver(store, row, monomials, monitor).solve(goal, is_near_zero);
      if (verdict.is_progress()) return verdict;
      if (monomials.sums().empty()) break;
    }
  }
  return {};
}

bool is_refuted_in_logarithms(Store& store, Id row, ResourceMonitor& monitor) {
  Monomials monomials(store, Monomials::Reading::implied, monitor);
  monomials.gather(open_term(store, row));
  return LogarithmicSolver(store, row, monomials, monitor).is_refuted();
}

}  // namespace sfumato
