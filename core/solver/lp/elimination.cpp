#include "solver/lp/elimination.hpp"

#include <set>

namespace sfumato {

// The shortest equation and its rarest unknown make the least fill (Markowitz, 1957).
std::optional<std::vector<Rational>> eliminate(std::vector<Equation> equations, ResourceMonitor& monitor) {
  std::set<std::pair<std::size_t, Id>> by_length;
  std::vector<std::set<Id>> uses(equations.size());
  for (Id id = 0; id < equations.size(); ++id) {
    std::erase_if(equations[id].factors, [](const auto& entry) { return entry.second.is_zero(); });
    by_length.emplace(equations[id].factors.size(), id);
    for (const auto& [unknown, factor] : equations[id].factors) uses[unknown].insert(id);
  }
  std::vector<std::pair<Id, Id>> pivots;  // equations, with their unknowns
  while (!by_length.empty()) {
    const Id id = by_length.extract(by_length.begin()).value().second;
    const Equation& own = equations[id];
    if (own.factors.empty()) return std::nullopt;
    Id pivot = own.factors.begin()->first;
    for (const auto& [unknown, factor] : own.factors) {
      uses[unknown].erase(id);
      if (uses[unknown].size() < uses[pivot].size()) pivot = unknown;
    }
    pivots.emplace_back(id, pivot);
    for (const Id other : std::exchange(uses[pivot], {})) {
      Equation& changed = equations[other];
      const Rational times = changed.factors.at(pivot) / own.factors.at(pivot);
      monitor.tick(own.factors.size() * (times.is_big() ? 10 : 1));
      by_length.erase({changed.factors.size(), other});
      changed.constant -= times * own.constant;
      for (const auto& [unknown, factor] : own.factors) {
        const bool cancels = (changed.factors[unknown] -= times * factor).is_zero();
        if (cancels) changed.factors.erase(unknown);
        cancels ? void(uses[unknown].erase(other)) : void(uses[unknown].insert(other));
      }
      by_length.emplace(changed.factors.size(), other);
    }
  }
  std::vector<Rational> values(equations.size());
  for (auto step = pivots.rbegin(); step != pivots.rend(); ++step) {
    Equation& own = equations[step->first];
    for (const auto& [unknown, factor] : own.factors) own.constant -= factor * values[unknown];
    values[step->second] = own.constant / own.factors.at(step->second);
  }
  return values;
}

}  // namespace sfumato
