#include "solver/nonlinear/monomials.hpp"

namespace sfumato {

Rational power(const Rational& base, Rational exponent) {
  Rational product = 1;
  for (; exponent.sign() > 0; exponent -= 1) product *= base;
  return product;
}

bool Monomials::gather(Term start) {
  add_column(start);
  for (std::size_t next = 0; next < terms_.size(); ++next) {
    if (rows_.size() > effort::max_logarithmic_rows) return false;
    const Term term = terms_[next];
    add_bounds(term);
    if (store_[term.var].is_fixed()) continue;
    if (is_constant(term.var)) {
      for (const Side side : {lower, upper}) hold(term, side);
      continue;
    }
    for (const Side direction : {lower, upper}) {
      store_.for_rows_hurt_by(term.var, direction, [&](Id id) {
        monitor_.tick();
        const Row& row = store_.rows()[id];
        if (!is_needed(row)) return;
        const std::span<const Coefficient> parts = store_.parts(row);
        const bool is_read =
            row.is_product()
                ? add_product(id, term)
                : !row.is_meet() && add_linear(id, {{parts.begin(), parts.end()}, row.bound, row.is_strict},
                                               {{}, {row.guard}, {}, {id}}, term);
        if (!is_read && is_sufficient_) hold(term, term.source(direction));
      });
    }
  }
  return true;
}

// A choice that the values meet has taken no branch, and rests on those values. Not so a split, which any
// value meets.
bool Monomials::is_needed(const Row& row) const {
  if (row.is_meet()) return row.choice == no_id;
  if (store_.is_true(row.guard)) return true;
  if (!is_sufficient_ || row.choice == no_id || row.size == 1 || store_.is_false(row.guard)) return false;
  const Choice& choice = store_.choices()[row.choice];
  const auto branches = store_.parts(choice);
  return store_.is_true(choice.guard) && store_.holds(row) &&
         std::none_of(branches.begin(), branches.end(),
                      [&](const Branch& one) { return store_.is_true(one.selector); });
}

bool Monomials::is_constant(Var var) const {
  return store_[var].is_fixed() || (is_sufficient_ && store_[var].is_discrete());
}

bool Monomials::is_degree(Var var) const {
  const auto& [low, high] = store_[var].bounds;
  return low.is_finite && high.is_finite && low.value.sign() >= 0 && high.value <= 1;
}

void Monomials::add_bounds(Term term) {
  const auto reason = [&](Side side) { return Clash{{std::pair(term.var, term.source(side))}, {}}; };
  const Bound low = store_.bound(term, lower);
  const Bound high = store_.bound(term, upper);
  if (low.value.sign() > 0) add({{term}, {}, low.value, low.is_strict, reason(lower)});
  if (high.value.sign() > 0) add({{}, {term}, 1 / high.value, high.is_strict, reason(upper)});
}

void Monomials::hold(Term term, Side kept) {
  const Rational value = store_.value(term).real;
  // An infinitesimal has no logarithm, but it can still be kept from vanishing.
  const Rational limit = value.is_zero() ? Rational::power_of_ten(-effort::finest_decimal) : value;
  add(kept == lower ? Monomial{{term}, {}, limit, false, {}, false}
                    : Monomial{{}, {term}, 1 / limit, false, {}, false});
}

bool Monomials::add_product(Id id, Term term) {
  const Row& row = store_.rows()[id];
  const std::array<Term, 3> terms = store_.product_terms(row);
  const auto [a, b, c] = terms;
  const bool is_at_most = row.form == RowForm::product_at_most;
  Clash reasons{{}, {row.guard}, {}, {id}};
  if (contains(terms, term)) {
    const auto is_read_otherwise = [&](Term one) { return column(~one) != no_id || contains(terms, ~one); };
    if (is_sufficient_ && std::any_of(terms.begin(), terms.end(), is_read_otherwise)) return false;
    if (seen_.find(id, 2) != no_id) return true;
    seen_.insert(id, 2, 0);
    Monomial product{{a, b}, {c}, 1, false, std::move(reasons)};
    if (is_at_most) std::swap(product.greater, product.lesser);
    add(std::move(product));
    return true;
  }
  // Seen from the other side it is a ⊕, which only compares where one operand is 0.
  for (const auto& [unit, other] : {std::pair(a, b), std::pair(b, a)}) {
    const Literal is_unit = ~Literal::above_zero(~unit);
    if (!store_[unit.var].has_literals() || store_.value(unit) != Number{1} ||
        !(is_sufficient_ || store_.is_true(is_unit)))
      continue;
    if (is_at_most) reasons.literals.push_back(is_unit);
    Inequality order = is_at_most ? Inequality::order(c, other) : Inequality::order(other, c);
    order.merge_repeats();
    return add_linear(id, order, std::move(reasons), term);
  }
  return is_sufficient_ && add_sum(id, {~a, ~b, ~c, is_at_most});
}

bool Monomials::add_sum(Id id, ProbabilisticSum sum) {
  if (sum.is_greater && store_.value(sum.z).sign() == 0) return true;
  const std::array terms{sum.x, sum.y, sum.z};
  for (const Term term : terms) {
    if (column(~term) != no_id || contains(terms, ~term) || store_.value(term).sign() <= 0) return false;
  }
  if (seen_.find(id, 3) != no_id) return true;
  seen_.insert(id, 3, 0);
  for (const Term term : terms) add_column(term);
  sums_.push_back(sum);
  return true;
}

bool Monomials::add_linear(Id id, const Inequality& row, Clash reasons, Term term) {
  Monomial order{.is_strict = row.is_strict, .reasons = std::move(reasons)};
  Rational rest = -row.bound;
  std::vector<Coefficient> open;
  for (const Coefficient& c : row.coefficients) {
    if (!is_constant(c.var)) {
      open.insert(c.var == term.var ? open.begin() : open.end(), c);
      continue;
    }
    const Variable& variable = store_[c.var];
    rest += c.factor * variable.value.real;
    order.reasons.bounds.emplace_back(c.var, c.best_side());
    order.is_implied &= variable.bounds[c.best_side()].is_finite &&
                        variable.value == variable.bounds[c.best_side()].edge(c.best_side());
  }
  if (open.empty() || open[0].var != term.var) return true;
  const Rational f = term.is_complement ? -open[0].factor : open[0].factor;
  if (term.is_complement) rest -= f;
  if (open.size() == 1) {
    // Propagation has made this a bound, unless it rests on a value.
    if (!is_sufficient_ || (f.sign() > 0 && rest.sign() >= 0)) return true;
    if (f.sign() < 0 && rest.sign() <= 0) return false;
    (f.sign() > 0 ? order.greater : order.lesser) = {term};
    order.constant = f.sign() > 0 ? -rest / f : -f / rest;
    add(std::move(order));
    return true;
  }
  if (open.size() > 2 || !is_degree(open[1].var)) return false;
  // f·x + g·y + rest ≥ 0 must become one multiple against another, by reading y as 1 − y if need be.
  const Term other{open[1].var, f.sign() == open[1].factor.sign()};
  const Rational g = other.is_complement ? -open[1].factor : open[1].factor;
  if (rest != (other.is_complement ? g : 0) || (is_sufficient_ && column(~other) != no_id)) return false;
  order.greater = {f.sign() > 0 ? term : other};
  order.lesser = {f.sign() > 0 ? other : term};
  order.constant = f.sign() > 0 ? -g / f : -f / g;
  const Id reading = order.greater[0].is_complement ? 1 : 0;
  if (seen_.find(id, reading) != no_id) return true;
  seen_.insert(id, reading, 0);
  add(std::move(order));
  return true;
}

void Monomials::add(Monomial row) {
  // With a lesser term at 0 the row holds. With a greater one, it waits until that has been made positive.
  const auto is_zero = [&](Term term) { return store_.value(term).sign() <= 0; };
  if (is_sufficient_ && std::any_of(row.greater.begin(), row.greater.end(), is_zero)) return;
  for (const Term term : row.greater.empty() ? std::vector<Term>() : row.lesser) {
    const bool is_sure = store_.bound(term, lower).edge(lower).sign() > 0;
    if (is_sufficient_ ? is_zero(term) : !is_sure) return;
    if (store_[term.var].has_literals()) {
      row.reasons.literals.push_back(Literal::above_zero(term));
    } else {
      row.reasons.bounds.emplace_back(term.var, term.source(lower));
      row.is_implied &= is_sure;
    }
  }
  for (const Term term : row.greater) add_column(term);
  for (const Term term : row.lesser) add_column(term);
  rows_.push_back(std::move(row));
}

void Monomials::add_column(Term term) {
  if (column(term) != no_id) return;
  columns_.insert(term.var, term.is_complement ? 1 : 0, next_id(terms_));
  terms_.push_back(term);
}

}  // namespace sfumato
