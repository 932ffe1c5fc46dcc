// The search for the supremum of a goal, from two sides: a model shows that the goal can reach a value, and a
// refutation that it cannot pass one.
//
// Where the answer is one of finitely many degrees it is found by bisection, as in FiRE (Simou et al.,
// "Optimization Techniques for Fuzzy Description Logics"). Otherwise each model is improved on until none is
// better, the linear search of optimisation modulo theories (Sebastiani and Tomasi, 2012). Only an open
// forest refutes. If blocking does not close it, forests that are forced to close look for the models, and
// all are deepened in turn: with cyclic axioms the problem is undecidable (Baader, Borgwardt and Peñaloza,
// 2015).
//
// Invariant: the supremum lies within `Supremum` at every moment.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "tableau/tableau.hpp"

namespace sfumato {

/// What is known of the supremum of a goal. It is true at every moment, so it survives a stop.
struct Supremum {
  std::optional<Rational> at_least;
  std::optional<Rational> at_most;
  bool has_no_model = false;
  /// If the two were only close, and have been made one: the best that a model has reached.
  std::optional<Rational> before_rounding{};

  [[nodiscard]] bool is_settled() const { return has_no_model || (at_least && at_least == at_most); }
};

/// In Product logic an answer can be a root, which is no fraction. Bounds this close to each other count as
/// exact: twelve decimals, and at least nine significant digits.
Rational root_tolerance(const Rational& value);

/// An open forest, with the round of deepening that it has come to.
struct OpenForest {
  Scope scope;
  std::unique_ptr<Tableau> tableau;
  Id round = 0;
};

struct SearchHooks {
  /// Hears of each model that is better than those before.
  std::function<void(Tableau&)> on_model;
  Id max_rounds = no_id;
};

class BoundSearch {
 public:
  BoundSearch(RuleBase& rules, Engine engine, ResourceMonitor& monitor)
      : rules_(rules), engine_(engine), monitor_(monitor) {}

  SearchHooks hooks;
  /// If the supremum is known to be one of these (rising), no optimisation is needed.
  std::vector<Rational> candidates;
  /// The relevant degrees, if the ontology and the goal only compare degrees. They must outlive the forests.
  std::span<const Rational> constants;

  /// Only if nothing but the goal's element and its own label will be read from the models.
  SuccessorCache* successors = nullptr;

  OpenForest open(Scope scope);
  /// Narrows `supremum` until it is settled or the effort is spent. Without a goal, the supremum is
  /// 1 if there is a model.
  void narrow(OpenForest& forest, const std::optional<Goal>& goal, Supremum& supremum);
  /// Seeks, among finite models only, one in which the goal reaches `height`.
  void seek_finite_model(const OpenForest& forest, const std::optional<Goal>& goal, const Rational& height);
  /// One attempt on the open forest alone. The soft assumptions that hold after `model` are met together.
  Tableau::Outcome try_once(OpenForest& forest, std::vector<Literal> soft_assumptions);

 private:
  /// One forest at work on the goal.
  struct Attempt {
    Tableau& tableau;
    Var goal;
    bool can_refute;
    std::uint64_t work_limit;
  };

  [[nodiscard]] ExpansionLimits open_limits(const OpenForest& forest) const;
  [[nodiscard]] std::uint64_t work_limit(const OpenForest& forest) const;
  void search_closed(const OpenForest& forest, const std::optional<Goal>& goal, ExpansionLimits limits,
                     Supremum& supremum);
  Tableau::Outcome test(const Attempt& attempt, const std::optional<Bound>& at_least, bool maximise);
  Tableau::Outcome tighten_bounds(const Attempt& attempt, Supremum& supremum);
  Tableau::Outcome linear_search(const Attempt& attempt, Supremum& supremum);
  Tableau::Outcome approximate(Attempt attempt, const Rational& reached, Supremum& supremum);
  Tableau::Outcome bisect(const Attempt& attempt, Supremum& supremum);

  RuleBase& rules_;
  Engine engine_;

  ResourceMonitor& monitor_;
};

}  // namespace sfumato
