// Bounds on any formula at any node, read off a forest with no further search. One forest thus
// speaks for every individual and every concept, where a query speaks for one pair.
#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "tableau/tableau.hpp"

namespace sfumato {

class BoundEvaluator {
 public:
  /// For the one model that the tableau has just found, however far blocking unravels it.
  static BoundEvaluator in_model(Tableau& tableau, ResourceMonitor& monitor) {
    return {tableau.forest(), &tableau.completion().value(), monitor};
  }
  /// For all models. The tableau must be open, and `propagate_at_root` must have come last.
  static BoundEvaluator entailed(Tableau& tableau, ResourceMonitor& monitor) {
    return {tableau.forest(), nullptr, monitor};
  }

  Number least(NodeId node, Formula f);
  Number most(NodeId node, Formula f) { return Number{1} - least(node, ~f); }

 private:
  struct Neighbour {
    Number degree;
    NodeId node;
    NodeId original;  ///< which may be blocked by `node`
  };

  BoundEvaluator(Forest& forest, const CompletionCheck* completion, ResourceMonitor& monitor);

  [[nodiscard]] std::optional<Number> floor_of(NodeId node, Formula f) const;
  [[nodiscard]] bool knows_all_neighbours(NodeId node) const {
    return completion_ != nullptr && !completion_->is_cached(node) &&
           !(completion_->has_cached_nodes() && forest_.graph()[node].kind == NodeKind::named);
  }
  Number derive(NodeId node, Formula f);
  [[nodiscard]] Number matches(NodeId node, Formula f, const Number& labelled) const;
  Number sum(NodeId node, Formula f);
  Number product(NodeId node, Formula f);
  Number rank(NodeId node, Formula f);
  Number least_of_some(NodeId node, Formula f);
  Number most_of_some(NodeId node, Formula f);
  Number most_along(NodeId node, const std::vector<Role>& roles, Formula filler);
  /// The n best links of a number restriction, best first.
  std::vector<Number> best_links(NodeId node, Formula count, Side side);
  Number least_of_count(NodeId node, Formula f);
  Number most_of_count(NodeId node, Formula f);
  Number values(NodeId node, Formula f);
  /// In the model, a blocked node is a copy of its blocker, so the blocker has the neighbours of both.
  [[nodiscard]] std::vector<Neighbour> neighbours(NodeId node, Role role) const;

  Forest& forest_;
  const CompletionCheck* completion_;
  ResourceMonitor& monitor_;
  std::unordered_map<NodeId, std::vector<NodeId>> blocked_by_;
  PairMap known_;
  std::vector<Number> values_;
  int depth_ = 0;
};

}  // namespace sfumato
