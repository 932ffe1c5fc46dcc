// The solution of a program that is nearest to some targets, by branch and bound over the dual simplex method.
//
// Parts that share no variable are solved apart. Within one, a node's bound is its linear program's, plus the
// penalties (Driebeek, 1966) of broken disjunctions that no slack can mend together. Without those, twenty
// pairs of disjoint names under one root would take a million nodes.
#pragma once

#include "disjunctive/dual_simplex.hpp"

namespace sfumato::disjunctive {

struct Nearest {
  bool is_infeasible = false;
  std::optional<std::vector<Number>> solution{};  ///< by column; the best that was found
  Rational at_least{};                            ///< of the least distance
  bool is_least = false;
  Reason reason = Reason::none;  ///< why not
};

/// Constraints that pinned variables cannot all meet.
struct Conflict {
  Origins origins;
  std::vector<Var> pinned;
};

class NearestPoint {
 public:
  /// `program` must outlive it. Targets are those of its first `count` columns. Arithmetic is quickest if
  /// they are multiples of 1 / `scale`.
  NearestPoint(const Program& program, Id count, const Rational& scale);

  /// A stop gives what has been found.
  Nearest solve(std::span<const Target> targets, ResourceMonitor& monitor);
  /// Conflicts that share no constraint. Without theirs, the program has a solution.
  std::vector<Conflict> find_conflicts(std::span<const Target> targets, ResourceMonitor& monitor);

 private:
  /// Variables that constraints link.
  struct Block {
    std::vector<Var> variables;
    std::vector<Var> discrete;
    std::vector<Id> constraints;
    std::vector<Id> disjunctions;  ///< among those
    std::vector<Id> exclusions;
    std::vector<Id> cliques;
    std::vector<Id> cuts;  ///< rows that follow from the cliques
  };
  /// A way to mend a disjunction: by a row, by a bound, or by keeping only one member of an exclusion.
  struct Branch {
    Number price;
    Id row = no_id;
    Var var = no_id;
    Side side = upper;
    Rational bound{};
    const std::vector<Var>* members = nullptr;
    Id cause = no_id;
  };
  struct Choice {
    Number bound;
    std::vector<Branch> branches;  ///< cheapest first
    DualSimplex::Mark mark{};
    std::size_t next = 0;
  };
  struct Found {
    std::optional<Number> cost;
    Number at_least;
    Reason reason = Reason::none;
  };

  void find_cliques();
  void add_cuts(const std::vector<Var>& clique, Block& block);
  Rational start(const Block& block, std::span<const Target> targets);
  Found search(const Block& block, std::vector<Number>& solution, ResourceMonitor& monitor);
  void take(const Branch& branch);
  /// Nothing if the values are a solution.
  std::optional<Choice> choose(const Block& block, ResourceMonitor& monitor);
  /// These three leave `branches_` empty and give nothing if it holds. Otherwise they give its penalty.
  std::optional<Number> weigh_disjunction(Id constraint);
  std::optional<Number> weigh_exclusion(const std::vector<Var>& members, Id cause);
  std::optional<Number> weigh_step(Var var);
  std::optional<Number> price_of_bound(Var var, Side side, const Rational& bound);
  /// Whether none of `slacks_` from this one on has been counted at this node. If so, they are now.
  bool claim_slacks(std::size_t first);
  void blame_directly(const Block& block, std::span<const Target> targets, std::vector<Conflict>& conflicts);

  const Program& program_;
  Id count_;
  Rational scale_;
  Rational weight_scale_ = 1;
  DualSimplex simplex_;
  std::vector<Id> first_rows_;  // by constraint
  std::vector<std::vector<Var>> cliques_;
  std::vector<std::vector<Var>> ceilings_;  // by variable: those that a row keeps above it
  std::vector<Block> blocks_;

  bool is_blaming_ = false;
  std::vector<bool> is_off_;  // by constraint, and then by exclusion
  std::vector<Branch> branches_;
  std::vector<Id> slacks_;
  std::vector<std::uint64_t> claimed_;
  std::uint64_t node_ = 0;
};

}  // namespace sfumato::disjunctive
