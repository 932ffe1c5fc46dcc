#include "solver/lp/basis.hpp"

#include "solver/nonlinear/products.hpp"

namespace sfumato {
namespace {

const Rational* factor_of(Var var, std::span<const Coefficient> coefficients) {
  const auto found = std::find_if(coefficients.begin(), coefficients.end(),
                                  [&](const Coefficient& c) { return c.var == var; });
  return found == coefficients.end() ? nullptr : &found->factor;
}

}  // namespace

void Basis::start_over() {
  for (const Unknown& own : unknowns_) {
    const Unknown* slack = own.partner == no_id ? nullptr : own.is_slack ? &own : &unknowns_[own.partner];
    // An envelope changes with the bounds.
    const bool lasts = slack != nullptr && !store_.rows()[slack->source].is_product();
    (own.is_slack ? rows_ : variables_).edit(own.source) = {no_id,
                                                            lasts ? unknowns_[own.partner].source : no_id};
  }
  unknowns_.clear();
  envelopes_.clear();
  changed_.clear();
}

void Basis::commit() {
  for (const Unknown& own : unknowns_) {
    if (!own.is_slack) store_.move(own.source, own.value);
  }
}

Id Basis::variable(Var var) {
  if (variables_[var].unknown != no_id) return variables_[var].unknown;
  const Id id = variables_.edit(var).unknown = size();
  unknowns_.push_back({var, false, store_[var].value});
  if (const Id row = variables_[var].partner; row != no_id) {
    is_in_force(row) ? void(slack(row)) : void(rows_.edit(row).partner = no_id);
  }
  return id;
}

void Basis::add_slack(Id row, std::span<const Coefficient> coefficients, const Rational& bound,
                      bool is_strict) {
  Number value{-bound, is_strict ? -1 : 0};
  for (const Coefficient& c : coefficients) {
    const Id met = variables_[c.var].unknown;
    value.add(c.factor, met == no_id ? store_[c.var].value : unknowns_[met].value);
  }
  changed_.push_back(size());
  unknowns_.push_back({row, true, std::move(value), no_id, coefficients});
}

Id Basis::slack(Id row) {
  if (rows_[row].unknown != no_id) return rows_[row].unknown;
  const Id id = rows_.edit(row).unknown = size();
  const Row& own = store_.rows()[row];
  if (own.is_product()) {
    for (Inequality& side : envelope(store_, own)) {
      const Inequality& kept = envelopes_.emplace_back(std::move(side));
      add_slack(row, kept.coefficients, kept.bound, kept.is_strict);
    }
    return id;
  }
  add_slack(row, store_.parts(own), own.bound, own.is_strict);
  if (const Var var = rows_[row].partner; var != no_id) {
    unknowns_[id].value.sign() > 0 ? void(variables_.edit(var).partner = no_id) : pair(id, variable(var));
  }
  return id;
}

std::optional<Number> Basis::room(Id id, Side towards) const {
  const Unknown& own = unknowns_[id];
  if (own.is_slack) return towards == lower ? std::optional(own.value) : std::nullopt;
  const Bound& bound = store_[own.source].bounds[towards];
  if (!bound.is_finite) return std::nullopt;
  return towards == lower ? own.value - bound.edge(lower) : bound.edge(upper) - own.value;
}

Number Basis::gap(Id id) const {
  const Unknown& own = unknowns_[id];
  if (own.is_slack) return own.value.sign() < 0 ? Number{} - own.value : Number{};
  const auto& [low, high] = store_[own.source].bounds;
  if (low.is_finite && own.value < low.edge(lower)) return low.edge(lower) - own.value;
  return high.is_finite && own.value > high.edge(upper) ? high.edge(upper) - own.value : Number{};
}

void Basis::pair(Id slack, Id variable) {
  unknowns_[slack].partner = variable;
  unknowns_[slack].pivot = factor_of(unknowns_[variable].source, unknowns_[slack].coefficients);
  unknowns_[variable].partner = slack;
}

void Basis::drop_pair(Id id) {
  if (const Id other = std::exchange(unknowns_[id].partner, no_id); other != no_id)
    unknowns_[other].partner = no_id;
}

void Basis::add_gains_in_row(Id id, std::vector<Substitution::Entry>& gains) {
  if (!unknowns_[id].is_basic()) return;
  const Id own = unknowns_[id].is_slack ? id : unknowns_[id].partner;
  const Rational scale = own == id ? 1 : -1 / *unknowns_[own].pivot;
  if (own != id) gains.push_back({own, -scale});
  for (const Coefficient& c : std::span(unknowns_[own].coefficients)) {
    if (const Id other = variable(c.var); other != id) gains.push_back({other, scale * c.factor});
  }
}

void Basis::add_gains_in_column(Id id, std::vector<Substitution::Entry>& gains) {
  if (const Unknown& own = unknowns_[id]; own.is_slack) {
    if (!own.is_basic()) gains.push_back({own.partner, 1 / *own.pivot});
    return;
  }
  const Var var = unknowns_[id].source;
  const auto add = [&](Id slack, const Rational* factor) {
    const Unknown& row = unknowns_[slack];
    if (factor == nullptr || row.partner == id) return;
    row.is_basic() ? gains.push_back({slack, *factor})
                   : gains.push_back({row.partner, -*factor / *row.pivot});
  };
  for (const Side direction : {lower, upper}) {
    store_.for_uses_hurt_by(var, direction, [&](Id row, const Coefficient& c) {
      const Link link = rows_[row];
      if (link.unknown == no_id && (link.partner == no_id || !is_in_force(row))) return;
      const Id first = slack(row);
      if (!store_.rows()[row].is_product()) return add(first, &c.factor);
      // A variable can stand twice in a product, and is then once in its envelope.
      if (&c.factor != factor_of(var, store_.parts(store_.rows()[row]))) return;
      for (const Id side : {first, first + 1}) add(side, factor_of(var, unknowns_[side].coefficients));
    });
  }
}

const Substitution* Basis::row(Id basic, ResourceMonitor& monitor) {
  const Id singular = row_.solve(
      {{basic, 1}}, [this](Id id, auto& gains) { add_gains_in_row(id, gains); }, monitor);
  if (singular != no_id) drop_pair(singular);
  return singular == no_id ? &row_ : nullptr;
}

const Substitution* Basis::column(const std::vector<Substitution::Entry>& moves, ResourceMonitor& monitor) {
  const Id singular = column_.solve(
      moves, [this](Id id, auto& gains) { add_gains_in_column(id, gains); }, monitor);
  if (singular != no_id) drop_pair(singular);
  return singular == no_id ? &column_ : nullptr;
}

void Basis::shift(const Number& step) {
  for (const auto& [id, rate] : column_.solution()) {
    if (rate.is_zero()) continue;
    unknowns_[id].value.add(rate, step);
    changed_.push_back(id);
  }
  // A row is met when a move first hurts it. All values have moved by now, as its slack needs.
  for (const auto& [id, rate] : column_.solution()) {
    if (unknowns_[id].is_slack || rate.sign() * step.sign() == 0) continue;
    store_.for_rows_hurt_by(unknowns_[id].source, rate.sign() == step.sign() ? upper : lower, [&](Id row) {
      if (rows_[row].unknown == no_id && is_in_force(row)) slack(row);
    });
  }
}

// Along the path by which it was reached, each row takes the next variable as its partner.
void Basis::pivot(Id entering) {
  Id id = entering;
  if (unknowns_[entering].is_slack) {
    id = unknowns_[entering].partner;
    drop_pair(entering);
  }
  for (Id parent = row_.parent(id); parent != no_id; id = parent, parent = row_.parent(id)) {
    const Id slack = unknowns_[parent].is_slack ? parent : unknowns_[parent].partner;
    drop_pair(slack);
    pair(slack, id);
  }
}

}  // namespace sfumato
