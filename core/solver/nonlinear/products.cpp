#include "solver/nonlinear/products.hpp"

namespace sfumato {
namespace {

Bound product_of(const Bound& a, const Bound& b, Side side) {
  const auto is_above_zero = [side](const Bound& x) {
    return x.value.sign() > 0 || (side == lower && x.is_strict);
  };
  return {a.value * b.value, (a.is_strict && is_above_zero(b)) || (b.is_strict && is_above_zero(a))};
}

/// The bound on one factor that those of the product and of the other factor give.
std::optional<Bound> quotient_of(const Bound& product, const Bound& other, Side side) {
  if (other.value.sign() > 0)
    return Bound{product.value / other.value,
                 product.is_strict || (other.is_strict && product.value.sign() > 0)};
  return side == upper && other.is_strict && product.value.is_zero() ? std::optional(Bound{0}) : std::nullopt;
}

// Each product can double the digits, so a long bound gives way to a slightly weaker one.
Bound shortened(Bound bound, Side side) {
  if (!bound.value.is_long()) return bound;
  const Rational scale = Rational::power_of_ten(18);
  return {(side == lower ? (bound.value * scale).floor() : (bound.value * scale).ceil()) / scale, true};
}

// So can a trial value. A very long one goes a little further instead.
Number shortened(Number value, Side towards) {
  const auto is_too_long = [](const Rational& x) { return x.is_long() && x.bits() > effort::max_trial_bits; };
  if (!is_too_long(value.real) && !is_too_long(value.epsilon)) return value;
  const Rational scale = Rational::power_of_ten(2 * effort::finest_decimal);
  return {(towards == lower ? (value.real * scale).ceil() - 1 : (value.real * scale).floor() + 1) / scale};
}

}  // namespace

bool move_to_meet(Store& store, const Row& row, const Coefficient& moved) {
  const std::array<Term, 3> terms = store.product_terms(row);
  const auto i = static_cast<std::size_t>(&moved - store.parts(row).data());
  const Side towards = moved.best_side();
  const Side side = terms.at(i).source(towards);
  Number target = i == 2 ? times(store.value(terms[0]), store.value(terms[1]), side)
                         : over(store.value(terms[2]), store.value(terms.at(1 - i)), side);
  if (terms.at(i).is_complement) target = Number{1} - target;
  const Variable& variable = store[moved.var];
  if (compare(target, variable.value) != moved.factor.sign()) return false;
  if (variable.is_discrete()) target = {store.round(variable, target, towards)};
  target = shortened(std::move(target), towards);
  if (const Bound& limit = variable.bounds[towards]; limit.is_finite)
    target = towards == upper ? std::min(target, limit.edge(upper)) : std::max(target, limit.edge(lower));
  store.move(moved.var, std::move(target));
  return true;
}

void Store::add_product(Literal guard, Term a, Term b, RowForm form, Term c) {
  const std::int32_t sign = form == RowForm::product_at_least ? 1 : -1;
  for (const auto& [factor, other] : {std::pair(a, b), std::pair(b, a)}) {
    const bool is_constant = factor.var == one.var ||
                             (!variables_[factor.var].has_literals() && variables_[factor.var].is_fixed());
    if (is_constant)
      return add_row(guard, Inequality::at_least(0).plus(sign * value(factor).real, other).plus(-sign, c));
  }
  const auto signed_as = [](Term term, std::int32_t factor) {
    return Coefficient{term.is_complement ? -factor : factor, term.var};
  };
  has_products_ = true;
  link_row({.bound = 0, .guard = guard, .form = form},
           std::array{signed_as(a, sign), signed_as(b, sign), signed_as(c, -sign)});
}

std::array<Term, 3> Store::product_terms(const Row& row) const {
  const int sign = row.form == RowForm::product_at_least ? 1 : -1;
  const auto signs = parts(row);
  return {{{signs[0].var, signs[0].factor.sign() != sign},
           {signs[1].var, signs[1].factor.sign() != sign},
           {signs[2].var, signs[2].factor.sign() == sign}}};
}

bool Store::propagate_product(Id id) {
  const Row& row = rows_[id];
  if (is_false(row.guard)) return true;
  const auto [a, b, c] = product_terms(row);
  const Side best = row.form == RowForm::product_at_least ? upper : lower;
  const Side worst = opposite(best);
  const Bound reach = product_of(bound(a, best), bound(b, best), best);
  const Bound needed = bound(c, worst);
  const bool is_hopeless =
      best == upper ? reach.edge(best) < needed.edge(worst) : reach.edge(best) > needed.edge(worst);
  if (!is_true(row.guard)) {
    if (is_hopeless) assign(~row.guard, {Cause::row_guard, id, no_id});
    return true;
  }
  if (is_hopeless) return fail_row(row);
  // One bound at a time: the three terms need not be different variables.
  const Id before = next_id(trail_);
  const auto derive = [&](Id position, Term term, Side side, const std::optional<Bound>& exact) {
    if (!exact || trail_.size() > before) return;
    tighten_term(term, side, shortened(*exact, side), {Cause::row, id, position});
  };
  derive(2, c, best, reach);
  derive(0, a, worst, quotient_of(needed, bound(b, best), worst));
  derive(1, b, worst, quotient_of(needed, bound(a, best), worst));
  if (trail_.size() > before) {
    enqueue(id);
  } else if (!holds(row)) {
    add_task({Task::row, id});
  }
  return true;
}

// With a between its bounds, (a − p)(b − q) has a known sign at each corner (p, q).
std::array<Inequality, 2> envelope(const Store& store, const Row& row) {
  const auto [a, b, c] = store.product_terms(row);
  const bool is_at_least = row.form == RowForm::product_at_least;
  const Rational sign = is_at_least ? 1 : -1;
  std::array<Inequality, 2> rows;
  for (const Side side : {lower, upper}) {
    const Bound p = store.bound(a, side);
    const Bound q = store.bound(b, is_at_least ? opposite(side) : side);
    rows.at(side) = Inequality::at_least(sign * p.value * q.value, p.is_strict && q.is_strict)
                        .plus(sign * q.value, a)
                        .plus(sign * p.value, b)
                        .plus(-sign, c);
    rows.at(side).merge_repeats();
  }
  return rows;
}

bool is_past_splitting(const Store& store, const Row& row) {
  const std::array<Term, 3> terms = store.product_terms(row);
  return std::all_of(terms.begin(), terms.begin() + 2, [&](Term term) {
    const Rational low = store.bound(term, lower).value;
    const Rational high = store.bound(term, upper).value;
    return high - low <= std::min(high, 1 - low) * Rational::power_of_ten(-effort::finest_decimal);
  });
}

std::optional<Literal> Splits::next_branch(Store& store, const Row& row) {
  const auto width = [&](Term term) {
    return store[term.var].bounds[upper].value - store[term.var].bounds[lower].value;
  };
  const std::array<Term, 3> terms = store.product_terms(row);
  const Var var = terms.at(width(terms[0]) < width(terms[1]) ? 1 : 0).var;
  const Rational low = store[var].bounds[lower].value;
  const Rational high = store[var].bounds[upper].value;
  const Rational margin = (high - low) / 16;
  const Rational near = std::clamp(store[var].value.real, low + margin, high - margin);
  const Rational reach = margin / 2;
  auto known = choices_.lower_bound({var, near - reach});
  if (known == choices_.end() || known->first > std::pair(var, near + reach)) {
    const Rational at = simplest_between(near - reach, near + reach);
    choices_[{var, at}] = next_id(store.choices());
    store.set_origin(row.origin);
    const auto above = [&](bool is_strict) { return Inequality::at_least(at, is_strict).plus(1, {var}); };
    const auto below = [&](bool is_strict) { return Inequality::at_least(-at, is_strict).plus(-1, {var}); };
    store.add_choice(
        always, std::vector<Alternative>{{{above(false), below(false)}}, {{below(true)}}, {{above(true)}}});
    return std::nullopt;
  }
  for (const Branch& branch : store.parts(store.choices()[known->second])) {
    if (!store.is_false(branch.selector)) return branch.selector;
  }
  return std::nullopt;
}

}  // namespace sfumato
