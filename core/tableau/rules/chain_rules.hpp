// Role chains, by automata (Horrocks and Sattler, "Decidability of SHIQ with complex role inclusion axioms").
//
// A universal restriction runs its role's automaton along the edges, so the edges that paths imply need not
// be drawn. Where that is not enough, they are; blocking is then off, as unravelling would not preserve them.
#pragma once

#include "tableau/rules/forest_parts.hpp"

namespace sfumato {

class ChainRules : private ForestParts {
 public:
  explicit ChainRules(const ForestParts& parts) : ForestParts(parts) {}

  void start_automaton(NodeId node, Universal universal);
  void expand_arrival(NodeId node, Formula f, Var var);
  /// Draws the edges that the inclusion implies for the paths through a new edge.
  void draw_paths(NodeId from, Arc arc, const RoleInclusion& inclusion);
  [[nodiscard]] bool has_closure_edges() const { return has_closure_edges_; }

 private:
  void send_along(NodeId node, Link link, Var degree, const RoleInclusion& inclusion, std::size_t first,
                  Formula filler);

  bool has_closure_edges_ = false;
};

}  // namespace sfumato
