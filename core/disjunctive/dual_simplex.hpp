// Minimises Σ weight · |variable − target| under linear rows, by the dual simplex method, in fractions.
//
// The targets themselves are the first vertex: it costs nothing, and only breaks some rows. Each pivot mends
// one at the least further cost, so the work grows with what is wrong and not with the program. Starting from
// the last row's basis would take more pivots, since the scores of two rows have nothing to do with each
// other.
//
// A vertex is given by as many tight constraints as there are variables: rows, bounds, and variables that
// rest on their targets. Each has a slack. The inverse of the basis is kept outright, as each variable's
// sparse sum over those slacks, which makes undoing a branch a matter of restoring a few sums.
#pragma once

#include "disjunctive/program.hpp"

namespace sfumato::disjunctive {

struct Target {
  Rational value{};
  Rational weight{};
  bool is_pinned = false;  ///< It may not move at all.
};

/// What a refutation rests on.
struct Core {
  std::vector<Id> causes;
  std::vector<Var> pinned;
};

class DualSimplex {
 public:
  enum class Outcome : std::uint8_t { solved, refuted, paused };
  /// Σ factor · variable must grow by the shortfall.
  struct Demand {
    std::span<const Coefficient> coefficients;
    Number shortfall;
  };
  struct Mark {
    std::size_t unknowns, slacks, bounds, enforced, sums;
    Number cost;
  };

  explicit DualSimplex(std::vector<Column> columns);
  /// It counts only once it is enforced. `cause` is what a core calls it.
  Id add_row(const Inequality& row, Id cause);

  /// Forgets all, and counts the cost from 0. Then some variables start, with all their rows.
  void begin();
  /// Puts a variable on its target, with its declared bounds.
  void start(Var var, const Target& target);
  void start_row(Id row, bool is_enforced);
  void enforce(Id row);
  void restrict(Var var, Side side, const Rational& bound, Id cause);

  /// It refutes also once the cost reaches `cutoff`.
  Outcome solve(const std::optional<Number>& cutoff, std::uint64_t work_limit, ResourceMonitor& monitor);
  /// Only after `solved`.
  Mark mark();
  void undo(const Mark& mark);

  const Number& operator[](Var var) const { return unknowns_[var].value; }
  [[nodiscard]] const Column& column(Var var) const { return columns_[var]; }
  [[nodiscard]] const Number& cost() const { return cost_; }
  [[nodiscard]] Demand demand_of(Id row) const;
  /// A lower bound on what meeting it adds to the cost; nothing if it cannot be met.
  std::optional<Number> price(const Demand& demand);
  /// The same for meeting one of these, out of what the slacks cost beyond the earlier calls since `release`.
  /// So the results add up.
  Number reserve(std::span<const Demand> alternatives);
  void release();

  /// If set, each refutation by the rows adds to it.
  Core* core = nullptr;

 private:
  struct SparseRow {
    Id first;
    Id size;
    Number bound;
    Id cause;
    bool is_enforced = false;
    bool is_queued = false;
  };
  struct Unknown {
    Number value;
    Id first = 0;  // of its sum over the slacks
    Id size = 0;
    int side = 0;  // of its target, on which its cost is linear; 0 if it rests there
  };
  struct Limit {
    std::optional<Rational> value;
    Id cause = no_id;
  };
  /// With what a unit of it costs in either direction. That of a row or a bound cannot fall.
  struct Slack {
    Rational rise;
    Rational fall;
    Var resting = no_id;
    Id cause = no_id;
    bool can_rise = true;
    bool can_fall = false;

    [[nodiscard]] const Rational* cost_towards(int sign) const {
      return sign > 0 ? (can_rise ? &rise : nullptr) : (can_fall ? &fall : nullptr);
    }
  };
  struct OldLimit {
    Var var;
    Side side;
    Limit limit;
  };

  [[nodiscard]] std::span<const Coefficient> sum_of(Var var) const {
    return {sums_.data() + unknowns_[var].first, unknowns_[var].size};
  }
  Unknown& edit(Var var);
  Slack& edit_slack(Id slack);
  void queue_row(Id row);
  void queue_variable(Var var);
  [[nodiscard]] Slack resting_slack(Var var) const;
  /// Sets `expressed_` to the left side as a sum over the slacks.
  void express(std::span<const Coefficient> coefficients);
  /// The entry of `expressed_` that raises it most cheaply, or null; and what a unit costs.
  const Coefficient* ratio_test(Rational& least) const;
  bool mend_variable(Var var, ResourceMonitor& monitor);
  /// `crossing` is the variable, if the demand only takes it back to its target.
  bool mend(const Demand& demand, Id cause, Var crossing, ResourceMonitor& monitor);
  void pivot(Coefficient leaving, const Number& shortfall, int sign, ResourceMonitor& monitor);
  void substitute_in(Var var, const Coefficient& leaving, const Rational& factor, int sign);
  void compact();

  std::vector<Column> columns_;
  std::vector<SparseRow> rows_;
  std::vector<Coefficient> coefficients_;
  std::vector<std::array<std::vector<Id>, 2>> rows_hurt_;  // by variable, and the side that it moves towards

  std::vector<Var> started_;
  std::vector<Target> targets_;
  std::vector<Unknown> unknowns_;
  std::vector<std::array<Limit, 2>> limits_;
  std::vector<Slack> slacks_;
  std::vector<Coefficient> sums_;        // It only grows, so that old sums can be restored.
  std::vector<std::vector<Var>> users_;  // by slack: the variables whose sums may have it
  Number cost_;

  bool has_marks_ = false;
  std::vector<std::pair<Var, Unknown>> old_unknowns_;
  std::vector<std::pair<Id, Slack>> old_slacks_;
  std::vector<OldLimit> old_limits_;
  std::vector<Id> enforced_;

  std::vector<Id> row_queue_;
  std::vector<Var> variable_queue_;
  std::vector<bool> is_queued_;
  std::vector<Coefficient> expressed_;
  std::vector<Id> position_;               // by slack, in `expressed_`
  std::vector<Rational> reserved_;         // by twice the slack, plus one for its fall
  std::vector<Coefficient> reservations_;  // what those were raised to
  std::vector<std::uint64_t> visited_;
  std::uint64_t pivots_ = 0;
  Id stalled_ = 0;
  std::size_t live_sums_ = 0;
};

}  // namespace sfumato::disjunctive
