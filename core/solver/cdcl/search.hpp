// Conflict-driven clause learning modulo linear arithmetic: DPLL(T) (Nieuwenhuis, Oliveras and Tinelli,
// 2006), with a trial value for every variable, as in model-constructing solvers (de Moura
// and Jovanović, 2013). It works through the store's agenda by the cheapest means that will do.
//
// A broken choice takes a branch. A broken row in which no degree that could rise is positive yet has one
// made so, which is how a ⊕ is met by one disjunct. Any other goes to the simplex method.
//
// Invariant: every constraint that the trial values break is on the agenda. Decisions are literals, of which
// there are finitely many, and each clash learns a clause, so the search ends.
#pragma once

#include <functional>
#include <vector>

#include "sfumato/options.hpp"
#include "solver/lp/simplex.hpp"
#include "solver/nonlinear/products.hpp"

namespace sfumato {

class Search {
 public:
  enum class Verdict : std::uint8_t { solved, refuted, paused };

  Search(Store& store, Engine engine) : store_(store), engine_(engine) {}

  /// Hears of each clash before it is resolved.
  std::function<void(const Clash&)> on_clash;

  /// Starts over, under `assumption`. `soft_assumptions` are taken in order, each unless it has been refuted.
  /// A `goal` is kept as great as the branch allows; `no_id` is none.
  void restart(Literal assumption, std::vector<Literal> soft_assumptions, Var goal,
               const ResourceMonitor& monitor);
  /// Goes on from where it stopped, with any constraints added since, until `work_limit`.
  Verdict run(ResourceMonitor& monitor, std::uint64_t work_limit);

 private:
  /// What a decision interrupted, to go back to when it is undone.
  struct Position {
    Id next_soft_assumption = 0;
    bool goal_is_greatest = false;
  };

  bool step(ResourceMonitor& monitor);
  bool learn(ResourceMonitor& monitor);
  void decide(Literal literal, ResourceMonitor& monitor);
  void take_branch(Id choice, ResourceMonitor& monitor);
  void settle_variable(Var var, ResourceMonitor& monitor);
  bool repair_row(Id id, ResourceMonitor& monitor);
  /// The variable that is best moved to mend the row, or null.
  [[nodiscard]] const Coefficient* best_to_move(const Row& row) const;
  [[nodiscard]] bool needs_decision(const Coefficient* moved) const {
    return moved != nullptr && store_[moved->var].has_literals() && !store_.is_positive(moved->var);
  }
  bool repair_product(Id id, ResourceMonitor& monitor);
  [[nodiscard]] Id failures(Var var) const {
    return store_[var].tag == no_id ? 0 : failures_[store_[var].tag];
  }

  Store& store_;
  Engine engine_;
  Literal assumption_;
  std::vector<Literal> soft_assumptions_;
  Var goal_ = no_id;
  Position position_;
  std::vector<Position> positions_;
  Simplex simplex_{store_};
  Splits splits_;
  bool has_met_root_ = false;
  bool have_logarithms_failed_ = false;  // then envelopes go first
  IdMap<Id> failures_;                   // by tag
  std::vector<bool> hint_;               // from GLPK's branch and bound, by variable
  Id hinted_choices_ = 0;
  Id clashes_since_restart_ = 0;
};

}  // namespace sfumato
