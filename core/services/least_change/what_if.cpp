#include "services/least_change/what_if.hpp"

#include <map>

namespace sfumato {

namespace {

using Amounts = std::vector<Rational>;

class TrialSearch {
 public:
  TrialSearch(const Aim& aim, const std::vector<Varied>& varied, const Rational& before, const Trial& trial,
              ResourceMonitor& monitor)
      : best{std::nullopt, before}, aim_(aim), varied_(varied), trial_(trial), monitor_(monitor) {}

  TriedChange best;

  /// How far a degree falls short of the aim.
  [[nodiscard]] Rational gap_of(const Rational& degree) const {
    return std::max(aim_.is_at_most ? degree - aim_.degree : aim_.degree - degree, Rational(0));
  }

  /// The gap at these values, or 2 if they have no model. The best so far is kept.
  Rational attempt_at(const Amounts& values) {
    const auto [entry, is_new] = gaps_.try_emplace(values, 2);
    if (!is_new) return entry->second;
    monitor_.check();
    if (gaps_.size() > effort::max_trials) throw Stopped(Reason::no_convergence);
    const std::optional<Rational> degree = trial_(values);
    if (!degree) return entry->second;
    const Rational gap = gap_of(*degree);
    if (gap < gap_of(best.degree) || (gap == gap_of(best.degree) && best.values &&
                                      distance_of(varied_, values) < distance_of(varied_, *best.values)))
      best = {values, *degree};
    return entry->second = gap;
  }

  /// Tries a program's values as numbers that can be written. Returns whether they do what it says.
  bool confirm(const Amounts& exact, const Rational& degree) {
    constexpr int most_places = 8;
    const Rational tolerance = Rational::power_of_ten(-6);
    for (const bool goes_further : {true, false}) {
      Amounts values = exact;
      for (std::size_t i = 0; i < values.size(); ++i) {
        if (exact[i] != varied_[i].from && exact[i].decimal_places().value_or(most_places + 1) > most_places)
          values[i] =
              varied_[i].round(exact[i], (exact[i] > varied_[i].start()) == goes_further ? upper : lower);
      }
      const Rational gap = attempt_at(values);
      // Rounding may cost a trace of the best degree, but never the aim.
      if (gap_of(degree).is_zero() ? gap.is_zero() : (gap - gap_of(degree)).abs() <= tolerance) return true;
    }
    return false;
  }

  void search(const KnowledgeBase& kb) {
    Amounts start;
    for (const Varied& own : varied_) {
      start.push_back(own.start());
      stations_.push_back(stations_of(kb, own));
    }
    for (std::size_t i = 0; i < varied_.size(); ++i) retreat(sweep(start, i), i);
    // A conjunction stays at 0 until several values move together.
    for (Id corner = 0;
         varied_.size() > 1 && corner < Id{1} << std::min(varied_.size(), effort::max_corner_values);
         ++corner) {
      Amounts values = start;
      for (std::size_t i = 0; i < std::min(varied_.size(), effort::max_corner_values); ++i)
        values[i] = (corner >> i & 1) == 0 ? stations_[i].front() : stations_[i].back();
      attempt_at(values);
    }
    for (Rational gap = 2; best.values && gap > gap_of(best.degree) && !gap_of(best.degree).is_zero();) {
      gap = gap_of(best.degree);
      for (std::size_t i = 0; i < varied_.size(); ++i) sweep(best.values.value(), i);
    }
    const Amounts far = best.values.value_or(start);
    for (std::size_t first = 0; first < varied_.size(); ++first) {
      Amounts values = far;
      for (std::size_t i = 0; i < varied_.size(); ++i) values = retreat(values, (first + i) % varied_.size());
    }
  }

 private:
  /// The values at which it is tried first, rising: even steps, and the corners of membership functions.
  static Amounts stations_of(const KnowledgeBase& kb, const Varied& own) {
    const Rational margin = own.is_confined ? 0 : own.high - own.low;
    const Rational low = own.low.sign() < 0 ? own.low - margin : std::max(own.low - margin, Rational(0));
    const Rational high = own.high + margin;
    Amounts stations;
    for (std::int32_t i = 0; i <= effort::line_search_steps; ++i)
      stations.push_back(low + (high - low) * Rational(i, effort::line_search_steps));
    for (const Shape& shape : own.kind == WhatIf::Change::Kind::number ? kb.datatypes : std::vector<Shape>())
      stations.insert(stations.end(), shape.parameters.begin(), shape.parameters.end());
    for (Rational& station : stations) station = own.round(station, lower);
    std::erase_if(stations,
                  [&](const Rational& station) { return station < own.round(low, lower) || station > high; });
    sort_unique(stations);
    return stations;
  }

  /// With the value that leaves the least gap, and of those the one nearest to the start.
  Amounts sweep(Amounts values, std::size_t i) {
    const auto remoteness = [&](const Rational& value) { return (value - varied_[i].start()).abs(); };
    Amounts stations = stations_[i];
    std::stable_sort(stations.begin(), stations.end(),
                     [&](const Rational& a, const Rational& b) { return remoteness(a) < remoteness(b); });
    Amounts found = values;
    for (auto station = stations.begin(); station != stations.end() && !attempt_at(found).is_zero();
         ++station) {
      values[i] = *station;
      if (attempt_at(values) < attempt_at(found)) found = values;
    }
    return found;
  }

  /// Takes one value back towards its start by bisection, as far as the gap stays the same.
  Amounts retreat(Amounts values, std::size_t i) {
    const Rational gap = attempt_at(values);
    const auto will_do = [&](Rational value) {
      std::swap(values[i], value);
      if (attempt_at(values) <= gap) return true;
      values[i] = std::move(value);
      return false;
    };
    Rational failing = varied_[i].start();
    if (gap > gap_of(best.degree) || will_do(failing)) return values;
    while (true) {
      const Rational middle = varied_[i].round((failing + values[i]) / 2, lower);
      if (middle <= std::min(failing, values[i])) return values;
      if (!will_do(middle)) failing = middle;
    }
  }

  const Aim& aim_;
  const std::vector<Varied>& varied_;
  const Trial& trial_;
  ResourceMonitor& monitor_;
  std::map<Amounts, Rational> gaps_;
  std::vector<Amounts> stations_;
};

}  // namespace

TriedChange find_least_change(Module& module, const Aim& aim, const std::vector<Varied>& varied,
                              const Rational& before, const Trial& trial, ResourceMonitor& monitor) {
  TrialSearch search(aim, varied, before, trial, monitor);
  bool is_least = false;
  Reason stopped = attempt([&] {
    const ResourceMonitor::Allowance allowance(monitor,
                                               effort::base_change_work + 100 * module.kb().table_facts());
    const Counterfactual found = find_counterfactual(module, aim, varied, monitor);
    if (!found.values) return;
    is_least = (search.gap_of(found.degree) >= search.gap_of(before)
                    ? found.degree == before
                    : search.confirm(*found.values, found.degree)) &&
               found.is_least;
  });
  if (is_least) return search.best;
  if (is_one_of(stopped, Reason::none, Reason::no_convergence, Reason::memory))
    stopped = attempt([&] { search.search(module.kb()); });
  search.best.reason = stopped == Reason::none ? Reason::no_convergence : stopped;
  return search.best;
}

}  // namespace sfumato
