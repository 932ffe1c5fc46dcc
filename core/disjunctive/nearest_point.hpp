// The solution of a program that is nearest to some targets, by branch and bound over the dual simplex
// method.
//
// Parts that share no variable are solved apart. Within one, a node's bound is its linear program's, plus the
// penalties (Driebeek, 1966) of broken disjunctions each paid out of what the others leave of the reduced
// costs. Without those, twenty pairs of disjoint names under one root would take a million nodes.
#pragma once

#include "disjunctive/dual_simplex.hpp"

namespace sfumato::disjunctive {

/// How long a solution is improved on.
enum class Effort : std::uint8_t { quick, thorough };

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
  Nearest solve(std::span<const Target> targets, ResourceMonitor& monitor, Effort how = Effort::thorough);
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
    Number penalty;
    std::vector<Branch> branches;  ///< cheapest first
    Number bound{};                ///< of its node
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
  Found search(const Block& block, std::vector<Number>& solution, Effort how, ResourceMonitor& monitor);
  void take(const Branch& branch);
  void take_next(Choice& choice);
  /// Nothing if the values are a solution. `best` is the cost to beat.
  std::optional<Choice> choose(const Block& block, const std::optional<Number>& best,
                               ResourceMonitor& monitor);
  std::vector<Choice> list_choices(const Block& block, ResourceMonitor& monitor);
  /// Gives the branches their true prices, and guesses what part of the search below this node they leave.
  double look_ahead(Choice& choice, const Number& best, double gap, ResourceMonitor& monitor);
  /// These three leave `branches_` empty and give nothing if it holds. Otherwise they give its penalty.
  std::optional<Number> weigh_disjunction(Id constraint);
  std::optional<Number> weigh_exclusion(const std::vector<Var>& members, Id cause);
  std::optional<Number> weigh_step(Var var);
  [[nodiscard]] DualSimplex::Demand demand_of(const Coefficient& only, const Rational& bound) const;
  void blame_directly(const Block& block, std::span<const Target> targets, std::vector<Conflict>& conflicts);

  const Program& program_;
  Id count_;
  Rational scale_;
  Rational weight_scale_ = 1;
  DualSimplex simplex_;
  std::vector<Id> first_rows_;  // by constraint; of several alternatives, each is followed by its converse
  std::vector<std::vector<Var>> cliques_;
  std::vector<std::vector<Var>> ceilings_;  // by variable: those that a row keeps above it
  std::vector<Block> blocks_;

  bool is_blaming_ = false;
  std::vector<bool> is_off_;  // by constraint, and then by exclusion
  std::vector<Branch> branches_;
  std::vector<DualSimplex::Demand> demands_;
};

}  // namespace sfumato::disjunctive
