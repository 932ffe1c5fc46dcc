// Solves x(v) = seed(v) + Σ gain(u, v) · x(u), for just the unknowns that the seeds reach.
//
// A basis of the tableau's rows is nearly triangular, so this is mostly one pass in topological order
// (Gilbert and Peierls, 1988). Only the strongly connected components (Tarjan, 1972) need elimination.
#pragma once

#include <functional>
#include <vector>

#include "base/rational.hpp"
#include "base/resource_monitor.hpp"

namespace sfumato {

class Substitution {
 public:
  struct Entry {
    Id unknown;
    Rational amount;
  };
  /// Appends the gains from an unknown to others, and none to itself.
  using Gains = std::function<void(Id, std::vector<Entry>&)>;

  /// Returns `no_id`, or if the system is singular, an unknown on a cycle that makes it so.
  Id solve(const std::vector<Entry>& seeds, const Gains& gains, ResourceMonitor& monitor);

  /// The unknowns that were reached, the seeds first. Some amounts may be 0.
  [[nodiscard]] const std::vector<Entry>& solution() const { return solution_; }
  [[nodiscard]] Rational amount(Id unknown) const {
    return places_[unknown] == no_id ? Rational() : solution_[places_[unknown]].amount;
  }
  /// That it was first reached from.
  [[nodiscard]] Id parent(Id unknown) const { return nodes_[places_[unknown]].parent; }

 private:
  struct Node {
    Id parent;
    Id first_gain;
    Id next_gain;
    Id end;
    Id earliest;      ///< the first place that it leads back to; in the end, that of its component
    Id rank = no_id;  ///< in `order_`
  };

  void search(Id seed, const Gains& gains);
  /// For the component with these ranks. False if it is singular.
  bool solve_cycles(Id first, Id end, ResourceMonitor& monitor);

  IdMap<Id> places_{no_id};
  std::vector<Entry> solution_;
  std::vector<Node> nodes_;
  std::vector<Entry> gains_;
  std::vector<Id> order_;  // places, by component, each after all that it leads to
  std::vector<Id> path_;
  std::vector<Id> unplaced_;  // that are not in `order_` yet
};

}  // namespace sfumato
