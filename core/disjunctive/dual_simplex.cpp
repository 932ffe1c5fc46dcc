#include "disjunctive/dual_simplex.hpp"

namespace sfumato::disjunctive {

DualSimplex::DualSimplex(std::vector<Column> columns)
    : columns_(std::move(columns)),
      rows_hurt_(columns_.size()),
      targets_(columns_.size()),
      unknowns_(columns_.size()),
      limits_(columns_.size()),
      slacks_(columns_.size()),
      users_(columns_.size()),
      is_queued_(columns_.size()),
      position_(columns_.size(), no_id),
      reserved_(2 * columns_.size()),
      visited_(columns_.size()) {}

Id DualSimplex::add_row(const Inequality& row, Id cause) {
  for (const Coefficient& c : row.coefficients)
    rows_hurt_[c.var][opposite(c.best_side())].push_back(next_id(rows_));
  rows_.push_back(
      {next_id(coefficients_), next_id(row.coefficients), {row.bound, row.is_strict ? 1 : 0}, cause});
  coefficients_.insert(coefficients_.end(), row.coefficients.begin(), row.coefficients.end());
  return next_id(rows_) - 1;
}

DualSimplex::Slack DualSimplex::resting_slack(Var var) const {
  const Target& target = targets_[var];
  const auto& [low, high] = columns_[var].bounds;
  return {.rise = target.weight,
          .fall = target.weight,
          .resting = var,
          .can_rise = !target.is_pinned && (!high || target.value < *high),
          .can_fall = !target.is_pinned && (!low || target.value > *low)};
}

void DualSimplex::begin() {
  for (const Id row : row_queue_) rows_[row].is_queued = false;
  for (const Var var : variable_queue_) is_queued_[var] = false;
  row_queue_.clear();
  variable_queue_.clear();
  old_unknowns_.clear();
  old_slacks_.clear();
  old_limits_.clear();
  enforced_.clear();
  sums_.clear();
  started_.clear();
  has_marks_ = false;
  live_sums_ = 0;
  stalled_ = 0;
  cost_ = {};
}

void DualSimplex::start(Var var, const Target& target) {
  started_.push_back(var);
  targets_[var] = target;
  unknowns_[var] = {{target.value}, next_id(sums_), 1};
  sums_.push_back({1, var});
  slacks_[var] = resting_slack(var);
  users_[var].assign(1, var);
  for (const Side side : {lower, upper}) limits_[var][side] = {columns_[var].bounds[side]};
  queue_variable(var);
}

void DualSimplex::start_row(Id row, bool is_enforced) {
  rows_[row].is_enforced = is_enforced;
  queue_row(row);
}

void DualSimplex::enforce(Id row) {
  enforced_.push_back(row);
  start_row(row, true);
}

void DualSimplex::restrict(Var var, Side side, const Rational& bound, Id cause) {
  Limit& limit = limits_[var][side];
  if (limit.value && (side == lower ? bound <= *limit.value : bound >= *limit.value)) return;
  old_limits_.push_back({var, side, std::exchange(limit, {bound, cause})});
  queue_variable(var);
}

void DualSimplex::queue_row(Id row) {
  if (rows_[row].is_enforced && !std::exchange(rows_[row].is_queued, true)) row_queue_.push_back(row);
}

void DualSimplex::queue_variable(Var var) {
  if (!is_queued_[var]) variable_queue_.push_back(var);
  is_queued_[var] = true;
}

DualSimplex::Unknown& DualSimplex::edit(Var var) {
  if (has_marks_) old_unknowns_.emplace_back(var, unknowns_[var]);
  return unknowns_[var];
}

DualSimplex::Slack& DualSimplex::edit_slack(Id slack) {
  if (has_marks_) old_slacks_.emplace_back(slack, slacks_[slack]);
  return slacks_[slack];
}

DualSimplex::Mark DualSimplex::mark() {
  has_marks_ = true;
  return {old_unknowns_.size(), old_slacks_.size(), old_limits_.size(),
          enforced_.size(),     sums_.size(),       cost_};
}

void DualSimplex::undo(const Mark& mark) {
  for (; old_unknowns_.size() > mark.unknowns; old_unknowns_.pop_back())
    unknowns_[old_unknowns_.back().first] = std::move(old_unknowns_.back().second);
  for (; old_slacks_.size() > mark.slacks; old_slacks_.pop_back())
    slacks_[old_slacks_.back().first] = std::move(old_slacks_.back().second);
  for (; old_limits_.size() > mark.bounds; old_limits_.pop_back())
    limits_[old_limits_.back().var][old_limits_.back().side] = std::move(old_limits_.back().limit);
  for (; enforced_.size() > mark.enforced; enforced_.pop_back()) rows_[enforced_.back()].is_enforced = false;
  sums_.resize(mark.sums);
  cost_ = mark.cost;
}

DualSimplex::Demand DualSimplex::demand_of(Id row) const {
  Demand demand{{coefficients_.data() + rows_[row].first, rows_[row].size}, rows_[row].bound};
  for (const Coefficient& c : demand.coefficients) demand.shortfall.add(-c.factor, unknowns_[c.var].value);
  return demand;
}

void DualSimplex::express(std::span<const Coefficient> coefficients) {
  expressed_.clear();
  for (const Coefficient& c : coefficients) {
    for (const Coefficient& part : sum_of(c.var)) {
      if (position_[part.var] != no_id) {
        expressed_[position_[part.var]].factor += c.factor * part.factor;
        continue;
      }
      position_[part.var] = next_id(expressed_);
      expressed_.push_back({c.factor * part.factor, part.var});
    }
  }
  for (const Coefficient& part : expressed_) position_[part.var] = no_id;
  std::erase_if(expressed_, [](const Coefficient& part) { return part.factor.is_zero(); });
}

const Coefficient* DualSimplex::ratio_test(Rational& least) const {
  // Other things being equal, a degree is raised: as a fact, a score only claims at least so much.
  const auto rank = [&](const Coefficient& part) {
    if (stalled_ > effort::max_stalled_pivots) return mix(stalled_, part.var);
    return pair_key(part.factor.sign() > 0 ? 0 : 1, part.var);
  };
  const Coefficient* best = nullptr;
  for (const Coefficient& part : expressed_) {
    const Rational* cost = slacks_[part.var].cost_towards(part.factor.sign());
    if (cost == nullptr) continue;
    Rational ratio = *cost / part.factor.abs();
    const int order = best == nullptr ? -1 : compare(ratio, least);
    if (order > 0 || (order == 0 && rank(part) > rank(*best))) continue;
    best = &part;
    least = std::move(ratio);
  }
  return best;
}

std::optional<Number> DualSimplex::price(const Demand& demand) {
  express(demand.coefficients);
  Rational unit;
  return ratio_test(unit) == nullptr ? std::nullopt : std::optional(unit * demand.shortfall);
}

// This is dual ascent: each alternative gets a multiplier, and only one of them will be needed.
Number DualSimplex::reserve(std::span<const Demand> alternatives) {
  const auto index_of = [](const Coefficient& part) {
    return 2 * part.var + (part.factor.sign() > 0 ? 0 : 1);
  };
  const std::size_t first = reservations_.size();
  std::optional<Number> least;
  for (const Demand& demand : alternatives) {
    express(demand.coefficients);
    std::erase_if(expressed_, [&](const Coefficient& part) {
      return slacks_[part.var].cost_towards(part.factor.sign()) == nullptr;
    });
    std::optional<Rational> unit;
    for (const Coefficient& part : expressed_) {
      Rational ratio = (*slacks_[part.var].cost_towards(part.factor.sign()) - reserved_[index_of(part)]) /
                       part.factor.abs();
      if (!unit || ratio < *unit) unit = std::move(ratio);
    }
    if (!unit) continue;
    least = least ? std::min(*least, *unit * demand.shortfall) : *unit * demand.shortfall;
    for (const Coefficient& part : expressed_)
      reservations_.push_back({reserved_[index_of(part)] + *unit * part.factor.abs(), index_of(part)});
  }
  if (!least || least->sign() == 0) reservations_.resize(first);
  for (const Coefficient& taken : std::span(reservations_).subspan(first))
    reserved_[taken.var] = std::max(reserved_[taken.var], taken.factor);
  return least.value_or(Number());
}

void DualSimplex::release() {
  for (const Coefficient& taken : reservations_) reserved_[taken.var] = 0;
  reservations_.clear();
}

DualSimplex::Outcome DualSimplex::solve(const std::optional<Number>& cutoff, std::uint64_t work_limit,
                                        ResourceMonitor& monitor) {
  Outcome outcome = Outcome::solved;
  std::size_t next = 0;
  while (outcome == Outcome::solved && (!variable_queue_.empty() || next < row_queue_.size())) {
    bool is_mended = true;
    if (!variable_queue_.empty()) {
      const Var var = variable_queue_.back();
      variable_queue_.pop_back();
      is_queued_[var] = false;
      is_mended = mend_variable(var, monitor);
    } else {
      SparseRow& row = rows_[row_queue_[next]];
      row.is_queued = false;
      const Demand demand = demand_of(row_queue_[next++]);
      if (demand.shortfall.sign() <= 0) continue;
      is_mended = mend(demand, row.cause, no_id, monitor);
    }
    if (!is_mended || (cutoff && cost_ >= *cutoff)) outcome = Outcome::refuted;
    if (outcome == Outcome::solved && monitor.work() > work_limit) outcome = Outcome::paused;
  }
  monitor.tick(next);
  for (; next < row_queue_.size(); ++next) rows_[row_queue_[next]].is_queued = false;
  for (const Var var : variable_queue_) is_queued_[var] = false;
  row_queue_.clear();
  variable_queue_.clear();
  return outcome;
}

bool DualSimplex::mend_variable(Var var, ResourceMonitor& monitor) {
  const Unknown& unknown = unknowns_[var];
  const auto mend_towards = [&](int sign, const Rational& value, Id cause, Var crossing) {
    const Coefficient only{sign, var};
    queue_variable(var);
    return mend({{&only, 1}, Rational(sign) * (Number{value} - unknown.value)}, cause, crossing, monitor);
  };
  const auto lies = [&](int sign, const Rational& value) {
    const int order = compare(unknown.value.real, value);
    return (order != 0 ? order : unknown.value.epsilon.sign()) * sign > 0;
  };
  if (unknown.side != 0 && lies(-unknown.side, targets_[var].value))
    return mend_towards(unknown.side, targets_[var].value, no_id, var);
  for (const Side side : {lower, upper}) {
    const Limit& limit = limits_[var][side];
    const int inwards = side == lower ? 1 : -1;
    if (limit.value && lies(-inwards, *limit.value))
      return mend_towards(inwards, *limit.value, limit.cause, no_id);
  }
  return true;
}

bool DualSimplex::mend(const Demand& demand, Id cause, Var crossing, ResourceMonitor& monitor) {
  express(demand.coefficients);
  monitor.tick(expressed_.size());
  Rational unit;
  const Coefficient* leaving = ratio_test(unit);
  Slack entering = crossing == no_id ? Slack{.cause = cause} : resting_slack(crossing);
  const int sign = crossing == no_id ? 1 : unknowns_[crossing].side;
  // Beyond its target its cost changes by twice its weight, and that may be the cheapest way.
  const Rational kink = entering.rise + entering.fall;
  const bool passes =
      crossing != no_id && entering.cost_towards(-sign) != nullptr && (leaving == nullptr || kink < unit);
  if (passes) unit = kink;
  if (!passes && leaving == nullptr) {
    if (core == nullptr) return false;
    core->causes.push_back(cause);
    for (const Coefficient& part : expressed_) {
      const Slack& slack = slacks_[part.var];
      slack.resting == no_id ? core->causes.push_back(slack.cause) : core->pinned.push_back(slack.resting);
    }
    return false;
  }
  stalled_ = unit.is_zero() ? stalled_ + 1 : 0;
  cost_.add(unit, demand.shortfall);
  for (std::size_t i = 0; i < expressed_.size() && !unit.is_zero(); ++i) {
    Slack& slack = edit_slack(expressed_[i].var);
    const Rational saved = unit * expressed_[i].factor;
    slack.rise -= saved;
    slack.fall += saved;
  }
  if (passes) {
    edit(crossing).side = -sign;
    return true;
  }
  const Id slack = leaving->var;
  if (const Var released = slacks_[slack].resting; released != no_id)
    edit(released).side = leaving->factor.sign();
  if (crossing != no_id) edit(crossing).side = 0;
  (sign > 0 ? entering.rise : entering.fall) = unit;
  (sign > 0 ? entering.fall : entering.rise) = kink - unit;
  edit_slack(slack) = std::move(entering);
  pivot(*leaving, demand.shortfall, sign, monitor);
  return true;
}

void DualSimplex::pivot(Coefficient leaving, const Number& shortfall, int sign, ResourceMonitor& monitor) {
  const auto by_slack = [](const Coefficient& a, const Coefficient& b) { return a.var < b.var; };
  std::sort(expressed_.begin(), expressed_.end(), by_slack);
  const Rational inverse = 1 / leaving.factor;
  ++pivots_;
  std::erase_if(users_[leaving.var], [&](Var var) {
    if (std::exchange(visited_[var], pivots_) == pivots_) return true;
    const std::span<const Coefficient> sum = sum_of(var);
    const auto own = std::lower_bound(sum.begin(), sum.end(), leaving, by_slack);
    // An undone branch may bring the slack back.
    if (own == sum.end() || own->var != leaving.var) return !has_marks_;
    monitor.tick(sum.size() + expressed_.size());
    const Rational factor = own->factor * inverse;
    substitute_in(var, leaving, factor, sign);
    unknowns_[var].value.add(factor, shortfall);
    for (const Id row : rows_hurt_[var][factor.sign() > 0 ? upper : lower]) queue_row(row);
    queue_variable(var);
    return false;
  });
  if (!has_marks_ && sums_.size() > 4 * (live_sums_ + columns_.size())) compact();
  if (sums_.size() > 8 * effort::max_variables) throw Stopped(Reason::memory);
}

void DualSimplex::substitute_in(Var var, const Coefficient& leaving, const Rational& factor, int sign) {
  Unknown& unknown = edit(var);
  Id old = std::exchange(unknown.first, next_id(sums_));
  const Id end = old + unknown.size;
  const auto copy_before = [&](Id slack) {
    for (; old < end && sums_[old].var < slack; ++old) sums_.push_back(sums_[old]);
  };
  for (const Coefficient& part : expressed_) {
    copy_before(part.var);
    const bool had_it = old < end && sums_[old].var == part.var;
    Rational total = part.var == leaving.var ? Rational(sign) * factor
                     : had_it                ? sums_[old].factor - factor * part.factor
                                             : -(factor * part.factor);
    had_it ? void(++old) : users_[part.var].push_back(var);
    if (!total.is_zero()) sums_.push_back({std::move(total), part.var});
  }
  copy_before(no_id);
  unknown.size = next_id(sums_) - unknown.first;
}

void DualSimplex::compact() {
  std::vector<Coefficient> live;
  for (const Var var : started_) {
    const std::span<const Coefficient> sum = sum_of(var);
    unknowns_[var].first = next_id(live);
    live.insert(live.end(), sum.begin(), sum.end());
  }
  live_sums_ = live.size();
  sums_.assign(live.begin(), live.end());
}

}  // namespace sfumato::disjunctive
