#include "solver/lp/simplex.hpp"

#include <cmath>

#include "solver/lp/warm_start.hpp"

namespace sfumato {
namespace {

// In units of what it costs to move an unknown that has left the basis. A new degree sets off rules, and may
// need nodes.
constexpr double activation_cost = 8;

Side side_of(int sign) { return sign > 0 ? upper : lower; }

}  // namespace

bool Simplex::repair(std::span<const Id> rows, Var goal, ResourceMonitor& monitor) {
  basis_.start_over();
  broken_.clear();
  costs_.clear();
  goal_ = goal == no_id ? no_id : basis_.variable(goal);
  if (goal_ != no_id) basis_.drop_pair(goal_);
  for (const Id row : rows) basis_.slack(row);
  std::uint64_t steps = 0;
  Id suggested_size = 0;
  const std::uint64_t start = monitor.work();
  for (Id broken = next_broken(); broken != no_id; broken = next_broken()) {
    const Basis::Unknown& own = basis_[broken];
    const bool is_careful = ++steps > std::uint64_t{monitor.thresholds().pivots_per_unknown} * basis_.size();
    const bool is_slow = monitor.work() - start > effort::work_per_unknown * basis_.size();
    if ((is_careful || is_slow) &&
        basis_.size() > std::max(monitor.thresholds().largest_program_without_glpk, 2 * suggested_size)) {
      suggested_size = basis_.size();
      start_from_glpk(basis_, goal_, monitor);
    } else if (!own.is_basic()) {
      if (basis_.column({{broken, 1}}, monitor) != nullptr) basis_.shift(basis_.gap(broken));
    } else if (!is_careful && !own.is_slack && cost(own.partner).reduced == 0) {
      // Back at its bound, it leaves the lack to the row that defined it.
      note_leaving(broken, basis_.gap(broken).sign(), 0);
      basis_.drop_pair(broken);
    } else if ((is_careful || !mend_directly(broken, monitor)) && !mend_by_row(broken, is_careful, monitor)) {
      return false;
    }
  }
  basis_.commit();
  return true;
}

Id Simplex::next_broken() {
  for (const Id id : basis_.changed()) {
    if (basis_.gap(id).sign() == 0) continue;
    broken_.push_back(rank(id));
    std::push_heap(broken_.begin(), broken_.end(), std::greater<>());
  }
  basis_.changed().clear();
  for (; !broken_.empty(); broken_.pop_back()) {
    if (const Id id = std::get<2>(broken_.front()); basis_.gap(id).sign() != 0) return id;
    std::pop_heap(broken_.begin(), broken_.end(), std::greater<>());
  }
  return no_id;
}

Simplex::Cost& Simplex::cost(Id id) {
  while (costs_.size() <= id) costs_.push_back({activates(next_id(costs_), upper) ? activation_cost : 0.0});
  return costs_[id];
}

// One that keeps leaving costs more, by an uneven amount, which breaks ties as a perturbation does.
void Simplex::note_leaving(Id id, int direction, double ratio) {
  Cost& own = cost(id);
  own.reduced =
      direction * (ratio + (own.exits++ > 0 ? 1 + static_cast<double>(mix(id, 1) % 1024) / 1024 : 0));
}

bool Simplex::can_move(Id id, Side towards) const {
  const std::optional<Number> room = basis_.room(id, towards);
  return !room || room->sign() > 0;
}

bool Simplex::activates(Id id, Side towards) const {
  const Basis::Unknown& own = basis_[id];
  return !own.is_slack && towards == upper && own.value.sign() <= 0 && store_[own.source].has_literals();
}

bool Simplex::advance(Id entering, Id broken, const Rational& rate, bool may_pass_bound) {
  const Number step = basis_.gap(broken) / rate;
  const std::optional<Number> room =
      may_pass_bound ? std::nullopt : basis_.room(entering, side_of(step.sign()));
  const Rational sign = step.sign();
  const bool is_enough = !room || *room >= sign * step;
  basis_.shift(is_enough ? step : sign * *room);
  return is_enough;
}

// A variable of the row itself needs no row of the tableau, which along a chain would cost the length of the
// chain.
bool Simplex::mend_directly(Id slack, ResourceMonitor& monitor) {
  bool has_moved = false;
  for (const bool may_activate : {false, true}) {
    for (const Coefficient& c : std::span(basis_[slack].coefficients)) {
      const Id id = basis_.variable(c.var);
      if (activates(id, c.best_side()) != may_activate || !is_free_to_move(id, c)) continue;
      basis_.drop_pair(id);
      const Substitution* column = basis_.column({{id, 1}}, monitor);
      if (column == nullptr) return true;
      const Rational rate = column->amount(slack);
      if (rate.sign() != c.factor.sign()) continue;
      has_moved = true;
      const bool is_mended = advance(id, slack, rate, false);
      // Most variables move once, and need never be basic.
      if (is_mended && can_move(id, c.best_side()) && cost(id).exits > 0) {
        note_leaving(slack, 1, 0);
        basis_.pair(slack, id);
      } else {
        note_leaving(id, -c.factor.sign(), 0);
      }
      if (is_mended) return true;
    }
  }
  return has_moved;
}

bool Simplex::is_free_to_move(Id id, const Coefficient& c) {
  const Side towards = c.best_side();
  // Lowering a degree would break the row that raised it.
  if (id == goal_ || !can_move(id, towards) || (towards == lower && store_[c.var].has_literals()))
    return false;
  if (!basis_[id].is_basic()) return cost(id).exits == 0 || cost(id).reduced * c.factor.sign() <= 0;
  const Id own_row = basis_[id].partner;
  return side_of(basis_[own_row].pivot->sign()) == towards && cost(own_row).reduced <= 0;
}

bool Simplex::mend_by_row(Id broken, bool is_careful, ResourceMonitor& monitor) {
  const Substitution* row = basis_.row(broken, monitor);
  if (row == nullptr) return true;
  const int wanted = basis_.gap(broken).sign();
  std::vector<std::tuple<double, std::tuple<bool, Id, Id>>> candidates;
  for (const auto& [id, rate] : row->solution()) {
    const int direction = rate.sign() * wanted;
    if (rate.is_zero() || basis_[id].is_basic() || !can_move(id, side_of(direction))) continue;
    const double ratio = std::max(0.0, cost(id).reduced * direction) / std::fabs(rate.to_double());
    candidates.emplace_back(id == goal_ ? HUGE_VAL : is_careful ? 0 : ratio, rank(id));
  }
  std::sort(candidates.begin(), candidates.end());
  double passed = 0;
  for (const auto& [ratio, key] : candidates) {
    const Id id = std::get<2>(key);
    if (basis_.column({{id, 1}}, monitor) == nullptr) return true;
    if (id != goal_) passed = ratio;
    if (!advance(id, broken, row->amount(id), is_careful && id != goal_)) {
      if (ratio == 0) note_leaving(id, -row->amount(id).sign() * wanted, 1);
      continue;
    }
    for (const auto& [other, rate] : row->solution()) {
      if (passed > 0 && !basis_[other].is_basic()) cost(other).reduced -= passed * wanted * rate.to_double();
    }
    if (id == goal_) return true;
    basis_.pivot(id);
    note_leaving(broken, wanted, passed + 1);
    return true;
  }
  fail(broken, *row);
  return false;
}

void Simplex::fail(Id broken, const Substitution& row) {
  const int wanted = basis_.gap(broken).sign();
  Clash clash;
  weights_.clear();
  for (const auto& [id, rate] : row.solution()) {
    const Basis::Unknown& own = basis_[id];
    if (id != broken && (own.is_basic() || rate.is_zero())) continue;
    if (!own.is_slack) {
      clash.bounds.emplace_back(own.source, side_of(id == broken ? -wanted : rate.sign() * wanted));
      continue;
    }
    const Row& blamed = store_.rows()[own.source];
    if (clash.rows.empty()) clash.origin = blamed.origin;
    clash.rows.push_back(own.source);
    weights_.push_back(id == broken ? 1 : rate.abs());
    clash.literals.push_back(blamed.guard);
    if (!blamed.is_product()) continue;
    // An envelope rests on the bounds of both factors.
    for (const Coefficient& c : store_.parts(blamed).first(2))
      clash.bounds.insert(clash.bounds.end(), {{c.var, lower}, {c.var, upper}});
  }
  store_.fail(std::move(clash));
}

}  // namespace sfumato
