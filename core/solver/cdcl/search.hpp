// Conflict-driven clause learning modulo linear arithmetic: DPLL(T) (Nieuwenhuis, Oliveras and Tinelli,
// 2006), with values tried before the simplex method is called, as in model-constructing solvers (de Moura
// and Jovanović, 2013). It works through the store's agenda by the cheapest means that will do.
//
// A broken choice takes a branch. A broken row first has one of its degrees guessed to be 1, which is how a ⊕
// is met by one disjunct; then has one value moved; and only then goes to the linear program.
//
// Invariant: every constraint that the trial values break is on the agenda. Decisions are literals, of which
// there are finitely many, and each clash learns a clause, so the search ends.
#pragma once

#include <functional>
#include <vector>

#include "sfumato/options.hpp"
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
  void generalise(ResourceMonitor& monitor);
  void decide(Literal literal, ResourceMonitor& monitor);
  void take_branch(Id choice, ResourceMonitor& monitor);
  void settle_variable(Var var, ResourceMonitor& monitor);
  bool repair_row(Task task, ResourceMonitor& monitor);
  bool repair_by_one_value(const Row& row, ResourceMonitor& monitor);
  bool repair_by_many_values(const Row& row, ResourceMonitor& monitor);
  bool repair_product(Id id, ResourceMonitor& monitor);
  /// The value of one variable at which the row would hold, with the others as they are.
  [[nodiscard]] Number target_in(const Row& row, const Coefficient& moved) const;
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
  Splits splits_;
  bool has_met_root_ = false;
  IdMap<Id> failures_;        // by tag
  IdMap<Id> failed_guesses_;  // by variable
  std::vector<bool> hint_;    // from GLPK's branch and bound, by variable
  Id hinted_choices_ = 0;
  Id costly_guesses_ = 0;
  /// Arithmetic clashes to let pass before the next is generalised. Each failure doubles that.
  Id clashes_to_skip_ = 1;
  Id skipped_clashes_ = 0;
  Id clashes_since_restart_ = 0;
};

}  // namespace sfumato
