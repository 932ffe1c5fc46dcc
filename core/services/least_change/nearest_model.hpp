// The model in which some degrees and values are nearest to their targets.
//
// A forest's constraints hold in every model, so the nearest solution of those, read as a disjunctive
// program, bounds the change from below. It is the answer if the forest was expanded in full, or if the
// tableau finds a model with just these values. Where the tableau refutes them, the forest has grown by what
// it took, and the program is read again. What a program cannot say, as a product, is left to the tableau's
// own search.
#pragma once

#include <set>

#include "disjunctive/nearest_point.hpp"
#include "engine/reasoning_context.hpp"

namespace sfumato {

using disjunctive::Effort;
using disjunctive::Target;

struct ChangeProblem {
  struct Unknown {
    Id individual;
    Formula formula;  ///< a primitive name, a value or a variable, and no two the same
    Rational step{};  ///< if its values must be multiples of this
  };
  /// A two-valued formula that must hold.
  struct Condition {
    Id individual;
    Formula formula;
  };

  Scope scope;
  std::vector<Unknown> unknowns{};
  std::vector<Condition> conditions{};

  /// Adds an unknown from 0 to 1, which only conditions tie to anything.
  Formula add_variable(RuleBase& rules, Id individual, Rational step = 0);
};

struct LeastChange {
  bool has_no_model = false;
  std::optional<std::vector<Rational>> values{};  ///< of the unknowns, in the nearest model that was found
  Rational at_least{};                            ///< No model is nearer.
  Reason reason = Reason::none;                   ///< why the values may not be the nearest, or are missing
};

class NearestModel {
 public:
  /// `context` must outlive it. `scale` is that of NearestPoint.
  NearestModel(ReasoningContext& context, ChangeProblem problem, Rational scale, ResourceMonitor& monitor);

  /// By programs alone. A stop gives what has been found.
  LeastChange solve(std::span<const Target> targets, Effort how = Effort::thorough);
  /// The same, and then by the tableau. The unknowns must be degrees, and none be pinned. If a model at the
  /// distance `known` is at hand, there may be no values, and with no reason that one is the nearest.
  LeastChange solve_or_search(std::span<const Target> targets, Effort how,
                              const std::optional<Rational>& known);
  std::vector<disjunctive::Conflict> find_conflicts(std::span<const Target> targets);

  /// From now on the unknowns lie outside the region that these bound.
  void exclude(const std::vector<Inequality>& region);
  /// A region around the last values that `solve` gave. If `is_complete`, all of its points have models.
  std::vector<Inequality> region();
  [[nodiscard]] bool is_complete() const { return is_complete_; }
  /// What its values are multiples of, or 0.
  [[nodiscard]] Rational step_of(Id unknown) const;

 private:
  disjunctive::Program presolved(disjunctive::Products products);
  void read_program();
  [[nodiscard]] Goal goal_under(std::vector<Formula> conditions) const;
  /// Whether there is a model with these values; nothing if that stays open.
  std::optional<bool> admits(OpenForest& forest, const std::vector<Rational>& values);
  /// The same in a forest of its own, since the search would have to carry the values of all rows before.
  std::optional<bool> admits(const std::vector<Rational>& values);
  void refine(std::span<const Target> targets, Effort how, LeastChange& change);
  /// Some model, from a program whose solutions all meet the products.
  void restrict(std::span<const Target> targets, LeastChange& change);
  void search(std::span<const Target> targets, Effort how, const std::optional<Rational>& known,
              LeastChange& change);

  ReasoningContext& context_;
  ChangeProblem problem_;
  Rational scale_;
  ResourceMonitor& monitor_;
  OpenForest forest_;  // It learns from every refutation.
  std::vector<Var> variables_;
  bool is_complete_ = false;
  std::vector<disjunctive::Constraint> excluded_;
  disjunctive::Program program_;
  std::optional<disjunctive::NearestPoint> solver_;  // unless the forest is too large
  disjunctive::Program restricted_;
  std::optional<disjunctive::NearestPoint> restricted_solver_;
  std::vector<Number> solution_;
  std::set<std::vector<Rational>> admitted_;
};

}  // namespace sfumato
