#include "solver/lp/substitution.hpp"

namespace sfumato {
namespace {

using Matrix = std::vector<std::vector<Rational>>;

/// Gauss and Jordan's elimination, which leaves the solution in the last column. Returns a column without a pivot.
Id eliminate(Matrix& rows, ResourceMonitor& monitor) {
  for (Id column = 0; column < rows.size(); ++column) {
    const auto found = std::find_if(rows.begin() + column, rows.end(), [&](const auto& row) { return !row[column].is_zero(); });
    if (found == rows.end()) return column;
    std::swap(*found, rows[column]);
    std::vector<Rational>& pivot = rows[column];
    for (std::size_t j = pivot.size(); j-- > column;) pivot[j] = pivot[j] / pivot[column];
    for (std::vector<Rational>& row : rows) {
      if (&row == &pivot || row[column].is_zero()) continue;
      monitor.tick(row[column].is_big() ? 10 * row.size() : 1 + row.size() / 4);
      for (std::size_t j = row.size(); j-- > column;) row[j] -= row[column] * pivot[j];
    }
  }
  return no_id;
}

}  // namespace

void Substitution::search(Id seed, const Gains& gains) {
  const auto open = [&](Id unknown, Id parent) {
    stack_.push_back(places_.edit(unknown) = next_id(solution_));
    solution_.push_back({unknown, {}});
    const Id first = next_id(gains_);
    gains(unknown, gains_);
    nodes_.push_back({parent, first, first, next_id(gains_)});
  };
  if (places_[seed] == no_id) open(seed, no_id);
  while (!stack_.empty()) {
    const Id place = stack_.back();
    if (nodes_[place].next_gain == nodes_[place].end) {
      nodes_[place].is_open = false;
      finished_.push_back(place);
      stack_.pop_back();
      continue;
    }
    const Id next = gains_[nodes_[place].next_gain++].unknown;
    if (const Id known = places_[next]; known == no_id) {
      open(next, solution_[place].unknown);
    } else if (nodes_[known].is_open && !std::exchange(nodes_[known].is_torn, true)) {
      torn_.push_back(known);
    }
  }
}

std::vector<Rational> Substitution::spread(ResourceMonitor& monitor) {
  monitor.tick(1 + gains_.size() / 4);
  std::vector<Rational> arrived(torn_.size());
  for (auto place = finished_.rbegin(); place != finished_.rend(); ++place) {
    const Rational& own = solution_[*place].amount;
    if (own.is_zero()) continue;
    if (own.is_big()) monitor.tick(own.is_long() ? 100 : 10);
    for (Id i = nodes_[*place].first_gain; i < nodes_[*place].end; ++i) {
      const Id to = places_[gains_[i].unknown];
      Rational& sum = nodes_[to].is_torn ? arrived[static_cast<std::size_t>(std::find(torn_.begin(), torn_.end(), to) - torn_.begin())]
                                         : solution_[to].amount;
      sum += gains_[i].amount * own;
    }
  }
  return arrived;
}

Id Substitution::solve(const std::vector<Entry>& seeds, const Gains& gains, ResourceMonitor& monitor) {
  for (const Entry& entry : solution_) places_.edit(entry.unknown) = no_id;
  solution_.clear();
  nodes_.clear();
  gains_.clear();
  finished_.clear();
  torn_.clear();
  stack_.clear();
  for (const Entry& seed : seeds) search(seed.unknown, gains);
  const auto sow = [&] {
    for (const Entry& seed : seeds) solution_[places_[seed.unknown]].amount += seed.amount;
  };
  const auto clear = [&] {
    for (Entry& entry : solution_) entry.amount = 0;
  };
  sow();
  const std::vector<Rational> from_seeds = spread(monitor);
  if (torn_.empty()) return no_id;

  // Each torn unknown gets what the seeds send it, and what all torn ones send it in turn.
  Matrix rows(torn_.size());
  for (std::size_t j = 0; j < torn_.size(); ++j) {
    clear();
    solution_[torn_[j]].amount = 1;
    const std::vector<Rational> sent = spread(monitor);
    for (std::size_t i = 0; i < rows.size(); ++i) rows[i].push_back((i == j ? 1 : 0) - sent[i]);
  }
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i].push_back(from_seeds[i]);
  if (const Id column = eliminate(rows, monitor); column != no_id) return solution_[torn_[column]].unknown;
  clear();
  sow();
  for (std::size_t i = 0; i < rows.size(); ++i) solution_[torn_[i]].amount += rows[i].back();
  spread(monitor);
  return no_id;
}

}  // namespace sfumato
