// Rows that only multiply are linear in the logarithms of their terms. A logarithm is no fraction, so the
// linear program only suggests which rows clash. Their constants are then multiplied out exactly.
#include <fmt/format.h>

#include <cmath>

#include "solver/lp/linear_program.hpp"
#include "solver/nonlinear/products.hpp"

namespace sfumato {
namespace {

/// Π greater ≥ constant · Π lesser, or >. It matters only where all of `lesser` are positive.
struct Monomial {
  std::vector<Term> greater;
  std::vector<Term> lesser;
  Rational constant = 1;
  bool is_strict = false;
  Clash reasons{};
};

class LogarithmicProgram {
 public:
  LogarithmicProgram(Store& store, ResourceMonitor& monitor) : store_(store), monitor_(monitor) {}

  LogarithmicVerdict run(Id seed) {
    add_product(seed);
    for (std::size_t next = 0; next < terms_.size() && rows_.size() < effort::max_logarithmic_rows; ++next) {
      const Term term = terms_[next];
      add_bounds(term);
      if (store_[term.var].is_fixed()) continue;
      for (const Side direction : {lower, upper})
        store_.for_rows_hurt_by(term.var, direction, [&](Id row) { add_row(row, term); });
    }
    const LinearSolution solution = solve_exactly(program_, {}, monitor_);
    if (solution.is_feasible) return advise(store_.product_terms(store_.rows()[seed]));
    if (!is_proof(solution)) return {};
    Clash clash{.origin = store_.rows()[seed].origin};
    for (const Id row : solution.clashing_rows) {
      const Clash& reasons = rows_[row].reasons;
      clash.bounds.insert(clash.bounds.end(), reasons.bounds.begin(), reasons.bounds.end());
      clash.rows.insert(clash.rows.end(), reasons.rows.begin(), reasons.rows.end());
      clash.literals.insert(clash.literals.end(), reasons.literals.begin(), reasons.literals.end());
    }
    store_.fail(std::move(clash));
    return {true};
  }

 private:
  // A solution with room to spare, in each row that has any, stays one when it is rounded to fractions.
  LogarithmicVerdict advise(const std::array<Term, 3>& terms) {
    const Id first_slack = next_id(terms_);
    LinearProgram::Constraint total;
    for (LinearProgram::Constraint& row : program_.rows) {
      row.coefficients.push_back({-1, next_id(program_.columns)});
      total.coefficients.push_back({1, next_id(program_.columns)});
      program_.columns.push_back({Number{0}, Number{Rational(1, 16)}});
    }
    total.coefficients.push_back({-1, program_.goal = next_id(program_.columns)});
    program_.columns.push_back({Number{0}, Number{Rational(next_id(rows_), 1)}});
    program_.rows.push_back(std::move(total));
    const std::vector<Number> values = solve(program_, monitor_).values;
    double room = 1;
    for (Id slack = first_slack; slack < program_.goal; ++slack) {
      if (const double spare = values[slack].real.to_double(); spare > 4e-14) room = std::min(room, spare);
    }
    LogarithmicVerdict verdict{.is_whole = !has_sums_};
    for (std::size_t i = 0; i < 2; ++i) {
      const Id column = columns_.find(terms.at(i).var, terms.at(i).is_complement ? 1 : 0);
      if (column == no_id) continue;
      const auto end = [&](double shift) {
        return Rational::parse(fmt::format("{}", std::exp(values[column].real.to_double() + shift)))
            .value_or(1);
      };
      const Rational value = simplest_between(end(-room / 8), end(room / 8));
      verdict.advice.at(i) = terms.at(i).is_complement ? 1 - value : value;
    }
    return verdict;
  }

  void add_bounds(Term term) {
    const auto reason = [&](Side side) { return Clash{{std::pair(term.var, term.source(side))}, {}}; };
    const Bound low = store_.bound(term, lower);
    const Bound high = store_.bound(term, upper);
    if (low.value.sign() > 0) add({{term}, {}, low.value, low.is_strict, reason(lower)});
    if (high.value.sign() > 0) add({{}, {term}, 1 / high.value, high.is_strict, reason(upper)});
  }

  void add_product(Id id) {
    const Row& row = store_.rows()[id];
    const auto [a, b, c] = store_.product_terms(row);
    Monomial product{{a, b}, {c}, 1, false, {{}, {row.guard}, {}, {id}}};
    if (row.form == RowForm::product_at_most) std::swap(product.greater, product.lesser);
    seen_.insert(id, 0, 0);
    add(std::move(product));
  }

  void add_row(Id id, Term term) {
    monitor_.tick();
    const Row& row = store_.rows()[id];
    if (!store_.is_true(row.guard) || row.form == RowForm::meet) return;
    if (row.is_product()) {
      if (seen_.find(id, 0) == no_id && contains(store_.product_terms(row), term)) add_product(id);
      return;
    }
    Monomial order{.is_strict = row.is_strict, .reasons = {{}, {row.guard}, {}, {id}}};
    Rational rest = -row.bound;
    std::vector<Coefficient> open;
    for (const Coefficient& c : store_.parts(row)) {
      if (!store_[c.var].is_fixed()) {
        open.insert(c.var == term.var ? open.begin() : open.end(), c);
        continue;
      }
      rest += c.factor * store_[c.var].bounds[lower].value;
      order.reasons.bounds.emplace_back(c.var, c.best_side());
    }
    has_sums_ |= open.size() > 2;
    if (open.size() != 2 || !is_degree(open[1].var)) return;
    // f·x + g·y + rest ≥ 0 must become one multiple against another, by reading y as 1 − y if need be.
    const Rational f = term.is_complement ? -open[0].factor : open[0].factor;
    const Term other{open[1].var, f.sign() == open[1].factor.sign()};
    const Rational g = other.is_complement ? -open[1].factor : open[1].factor;
    const bool has_offset = rest != (term.is_complement ? f : 0) + (other.is_complement ? g : 0);
    has_sums_ |= has_offset;
    if (has_offset) return;
    order.greater = {f.sign() > 0 ? term : other};
    order.lesser = {f.sign() > 0 ? other : term};
    order.constant = f.sign() > 0 ? -g / f : -f / g;
    const Id reading = order.greater[0].is_complement ? 1 : 0;
    if (seen_.find(id, reading) != no_id) return;
    seen_.insert(id, reading, 0);
    add(std::move(order));
  }

  [[nodiscard]] bool is_degree(Var var) const {
    const std::array<Bound, 2>& bounds = store_[var].bounds;
    return bounds[lower].is_finite && bounds[upper].is_finite && bounds[lower].value.sign() >= 0 &&
           bounds[upper].value <= 1;
  }

  Id column_of(Term term) {
    const Id known = columns_.find(term.var, term.is_complement ? 1 : 0);
    if (known != no_id) return known;
    has_sums_ |= columns_.find(term.var, term.is_complement ? 0 : 1) != no_id;
    columns_.insert(term.var, term.is_complement ? 1 : 0, next_id(terms_));
    terms_.push_back(term);
    program_.columns.emplace_back();
    return next_id(terms_) - 1;
  }

  void add(Monomial row) {
    // Rounding must not make a tie look like a clash, nor hide that a strict row makes it one.
    constexpr double unit = 1e-15;
    constexpr double strictness = 200;
    for (const Term term : row.greater.empty() ? std::vector<Term>() : row.lesser) {
      if (store_.bound(term, lower).edge(lower).sign() <= 0) return;
      store_[term.var].has_literals() ? row.reasons.literals.push_back(Literal::above_zero(term))
                                      : void(row.reasons.bounds.emplace_back(term.var, term.source(lower)));
    }
    const double logarithm = std::log(row.constant.to_double());
    if (!std::isfinite(logarithm)) return;
    const double allowance = row.is_strict           ? strictness
                             : row.constant.is_one() ? 0
                                                     : -2 - std::fabs(logarithm);
    Inequality sum;
    for (const Term term : row.greater) sum.coefficients.push_back({1, column_of(term)});
    for (const Term term : row.lesser) sum.coefficients.push_back({-1, column_of(term)});
    sum.merge_repeats();
    program_.rows.push_back({std::move(sum.coefficients),
                             {Rational(std::llround(logarithm / unit + allowance), 1'000'000'000'000'000)}});
    rows_.push_back(std::move(row));
  }

  /// The rows, each to the power of its weight, multiply to 1 ≥ Π constant.
  [[nodiscard]] bool is_proof(const LinearSolution& solution) const {
    Rational scale = 1;
    for (const Rational& weight : solution.clashing_weights) scale *= (weight * scale).denominator();
    Rational product = 1;
    bool is_strict = false;
    for (std::size_t i = 0; i < solution.clashing_rows.size(); ++i) {
      const Monomial& row = rows_[solution.clashing_rows[i]];
      is_strict |= row.is_strict;
      if (row.constant.is_one()) continue;
      if (solution.clashing_weights[i] * scale > effort::max_power) return false;
      for (Rational power = solution.clashing_weights[i] * scale; power.sign() > 0; power -= 1)
        product *= row.constant;
    }
    return product > 1 || (is_strict && product.is_one());
  }

  Store& store_;
  ResourceMonitor& monitor_;
  LinearProgram program_;
  std::vector<Monomial> rows_;
  std::vector<Term> terms_;
  PairMap columns_;
  PairMap seen_;
  bool has_sums_ = false;
};

}  // namespace

LogarithmicVerdict solve_in_logarithms(Store& store, Id row, ResourceMonitor& monitor) {
  return LogarithmicProgram(store, monitor).run(row);
}

}  // namespace sfumato
