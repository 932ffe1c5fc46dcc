// Number restrictions and functional roles: the ≥-, choose- and ≤-rules of SROIQ, with degrees.
//
// ≥ n R.C makes n sibling witnesses, of which no two may be bound to one node. Its complement, an at-most
// restriction, excuses each neighbour whose edge or filler is weak enough and counts the others. Merges are
// offered lazily, only where the present solution counts too many.
#pragma once

#include "tableau/rules/witness_rules.hpp"

namespace sfumato {

class CountingRules : private ForestParts {
 public:
  CountingRules(const ForestParts& parts, WitnessRules& witnesses)
      : ForestParts(parts), witnesses_(witnesses) {}

  void expand_at_least(NodeId node, Formula f, Var var);
  /// The choose-rule, for one neighbour.
  void limit_neighbour(Universal limit, Arc arc);
  /// The ≤-rule. These two return false if the present solution needs no merge.
  bool merge_functional_fillers(NodeId node);
  bool enforce_limits(NodeId node, ResourceMonitor& monitor);

  /// Whether it is an at-most restriction in force that limits the neighbours along `role`.
  [[nodiscard]] bool is_limit(const Universal& universal, Role role) const;
  [[nodiscard]] bool is_counted(const Universal& limit, NodeId neighbour) const;
  /// Whether a functional role or an at-most restriction of `node` counts this neighbour.
  [[nodiscard]] bool counts_along(NodeId node, Role role, NodeId neighbour) const;
  /// The strongest arc to each neighbour that counts, earlier nodes first.
  [[nodiscard]] std::vector<Arc> counted_neighbours(NodeId node, const Universal& limit) const;
  /// The most that the conjunction of the edge and the filler can be, rounded towards `side`.
  [[nodiscard]] Number link_towards(const Universal& limit, const Arc& arc, Side side = upper) const;

 private:
  bool enforce_limit(NodeId node, Universal limit);
  /// A term that is at least, or at most, the product of these.
  Term multiply(const std::vector<Term>& factors, Side side);
  void prefer_distinct_siblings(std::vector<Arc>& arcs, Id count) const;
  /// The merges that are not ruled out, given what is added to `conditions`.
  std::vector<Literal> merges_among(const std::vector<Arc>& arcs, std::vector<Literal>& conditions);
  void merge_two_of(const Universal& limit, const std::vector<Arc>& arcs);

  WitnessRules& witnesses_;
  PairMap counted_;  // (at-most restriction's variable, neighbour) to a selector
};

}  // namespace sfumato
