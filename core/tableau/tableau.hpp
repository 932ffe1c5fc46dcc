// The loop of the decision procedure: the solver finds values for the constraints so far, the completion
// check applies the rules that those values call for, and so on until a refutation or a solution that calls
// for none. The rules are those of Bobillo and Straccia's tableau, which applies them all before it solves
// anything.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "normal/abox_partition.hpp"
#include "solver/cdcl/search.hpp"
#include "tableau/completion_check.hpp"

namespace sfumato {

/// Something to be made as great as models allow: every query comes down to one or more.
struct Goal {
  /// Where the formulas are read. `no_id` is any element, or nowhere if they are all variables.
  Id individual = no_id;
  Formula degree = Formulas::truth;  ///< the goal, unless there is a `sum`
  std::vector<Weighted> sum{};       ///< of feature values or variables
  Formula given = Formulas::truth;   ///< two-valued; only models in which it holds count

  [[nodiscard]] bool is_anonymous() const { return individual == no_id && sum.empty(); }
};

/// No feature or variable is followed beyond this; a goal that gets there counts as unbounded.
const Rational& infinity();

/// A clash, for those who draw the forest.
struct ClashRecord {
  NodeId node;
  std::vector<std::pair<Var, Bound>> floors;
  std::vector<std::pair<Var, Bound>> ceilings;
  Id step;
};

/// A forest with its search. What it expands and learns serves every later question put to it.
class Tableau {
 public:
  enum class Outcome : std::uint8_t {
    model,
    open,  ///< the constraints have a solution, but witnesses beyond the limits were left out
    refuted,
    paused,  ///< the work limit was reached
  };

  Tableau(RuleBase& rules, const Scope& scope, Engine engine, ExpansionLimits limits,
          ResourceMonitor& monitor);

  /// Returns a variable that is at most the goal. Anonymous goals are all at one element, and only the last
  /// can be sought.
  Var add_goal(const Goal& goal);
  /// A literal under which the goal's variable meets the bound, and its `given` holds.
  Literal activation_literal(Var goal, const std::optional<Bound>& at_least);
  /// Gives up a literal from `activation_literal` for good.
  void retire(Literal activation);
  void widen(ExpansionLimits limits) { limits_ = limits; }

  /// Seeks a model in which `assumption` holds, and as many of `soft_assumptions` as come easily.
  Outcome solve(Literal assumption, std::vector<Literal> soft_assumptions, Var maximised,
                std::uint64_t work_limit, ResourceMonitor& monitor);
  /// After `model`, whether Product logic has like models in which the goal comes as near to 1 as one likes.
  /// The values are spoilt.
  bool tends_to_one(Var goal, ResourceMonitor& monitor);
  /// Drops all assumptions and propagates, so that every bound is entailed. False at a clash.
  bool propagate_at_root(ResourceMonitor& monitor);
  /// What propagation alone says of a goal, with no assumption. Nothing if it finds a clash.
  std::optional<Bound> ceiling(Var goal, ResourceMonitor& monitor);

  [[nodiscard]] Forest& forest() { return forest_; }
  /// The last walk; after `model`, it describes the model.
  [[nodiscard]] const std::optional<CompletionCheck>& completion() const { return completion_; }
  [[nodiscard]] NodeId anonymous_node() const {
    return root_witness_ == no_id ? no_id : forest_.graph().witness(root_witness_).own;
  }
  /// The node of the last goal, if it has one.
  [[nodiscard]] NodeId focus() const { return focus_ == no_id ? anonymous_node() : focus_; }
  /// Whether a solution has been left open for want of a text, or since rules compute without end. No deeper
  /// forest will change that.
  [[nodiscard]] bool has_undecided_values() const { return has_undecided_values_; }

  /// From now on, keeps clashes for `clashes`.
  void record_clashes();
  /// Instead, counts the clashes and collects the rows that led to them.
  void collect_causes(std::set<Id>& rows, std::size_t& clashes);
  [[nodiscard]] const std::vector<ClashRecord>& clashes() const { return clashes_; }

 private:
  void add_assertion(const Axiom& axiom);
  void add_anonymous(Formula f, Var degree);
  void update_statistics(ResourceMonitor& monitor);

  Forest forest_;
  Search search_;
  ExpansionLimits limits_;
  std::optional<CompletionCheck> completion_;
  Id root_witness_ = no_id;
  NodeId focus_ = no_id;
  bool has_individuals_;
  bool has_undecided_values_ = false;
  std::vector<std::pair<Var, Goal>> conditional_goals_;
  std::vector<ClashRecord> clashes_;
  std::size_t counted_nodes_ = 0;
  std::size_t counted_rows_ = 0;
};

}  // namespace sfumato
