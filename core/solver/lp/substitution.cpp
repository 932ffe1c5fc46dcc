#include "solver/lp/substitution.hpp"

#include "solver/lp/elimination.hpp"

namespace sfumato {

void Substitution::search(Id seed, const Gains& gains) {
  const auto open = [&](Id unknown, Id parent) {
    const Id place = places_.edit(unknown) = next_id(solution_);
    path_.push_back(place);
    unplaced_.push_back(place);
    solution_.push_back({unknown, {}});
    const Id first = next_id(gains_);
    gains(unknown, gains_);
    nodes_.push_back({parent, first, first, next_id(gains_), place});
  };
  if (places_[seed] == no_id) open(seed, no_id);
  while (!path_.empty()) {
    const Id place = path_.back();
    if (Node& node = nodes_[place]; node.next_gain < node.end) {
      const Id next = gains_[node.next_gain].unknown;
      if (places_[next] == no_id) {
        open(next, solution_[place].unknown);
        continue;
      }
      ++node.next_gain;
      if (const Node& reached = nodes_[places_[next]]; reached.rank == no_id)
        node.earliest = std::min(node.earliest, reached.earliest);
      continue;
    }
    path_.pop_back();
    for (; nodes_[place].earliest == place && !unplaced_.empty() && unplaced_.back() >= place;
         unplaced_.pop_back()) {
      nodes_[unplaced_.back()].earliest = place;
      nodes_[unplaced_.back()].rank = next_id(order_);
      order_.push_back(unplaced_.back());
    }
  }
}

bool Substitution::solve_cycles(Id first, Id end, ResourceMonitor& monitor) {
  std::vector<Equation> equations(end - first);
  for (Id rank = first; rank < end; ++rank) {
    const Node& node = nodes_[order_[rank]];
    equations[rank - first].factors[rank - first] += 1;
    equations[rank - first].constant = solution_[order_[rank]].amount;
    for (Id i = node.first_gain; i < node.end; ++i) {
      if (const Id to = nodes_[places_[gains_[i].unknown]].rank; to >= first)
        equations[to - first].factors[rank - first] -= gains_[i].amount;
    }
  }
  std::optional<std::vector<Rational>> amounts = eliminate(std::move(equations), monitor);
  for (Id rank = first; amounts && rank < end; ++rank)
    solution_[order_[rank]].amount = std::move((*amounts)[rank - first]);
  return amounts.has_value();
}

Id Substitution::solve(const std::vector<Entry>& seeds, const Gains& gains, ResourceMonitor& monitor) {
  for (const Entry& entry : solution_) places_.edit(entry.unknown) = no_id;
  solution_.clear();
  nodes_.clear();
  gains_.clear();
  order_.clear();
  path_.clear();
  unplaced_.clear();
  for (const Entry& seed : seeds) {
    search(seed.unknown, gains);
    solution_[places_[seed.unknown]].amount += seed.amount;
  }
  monitor.tick(1 + gains_.size() / 4);
  for (Id end = next_id(order_), first = end; end > 0; end = first) {
    const Id root = order_[end - 1];
    while (first > 0 && nodes_[order_[first - 1]].earliest == root) --first;
    if (end - first > 1 && !solve_cycles(first, end, monitor)) return solution_[root].unknown;
    for (Id rank = first; rank < end; ++rank) {
      const Id place = order_[rank];
      const Rational& own = solution_[place].amount;
      if (own.is_big()) monitor.tick(own.is_long() ? 100 : 10);
      for (Id i = nodes_[place].first_gain; i < nodes_[place].end && !own.is_zero(); ++i) {
        if (const Id to = places_[gains_[i].unknown]; nodes_[to].rank < first)
          solution_[to].amount += gains_[i].amount * own;
      }
    }
  }
  return no_id;
}

}  // namespace sfumato
