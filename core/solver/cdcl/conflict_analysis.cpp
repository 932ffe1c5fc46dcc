// Learning from a clash, as in GRASP (Marques-Silva and Sakallah, 1999): resolve back to the first unique
// implication point. A bound such as "≥ 0.3" is no literal, so it is always replaced by its own reasons.
#include <queue>
#include <unordered_map>

#include "solver/cdcl/store.hpp"

namespace sfumato {

class ConflictAnalysis {
 public:
  explicit ConflictAnalysis(const Store& store, Id first_level = 1)
      : store_(store), first_level_(first_level) {
    for (const auto& [var, side] : store_.clash_.bounds) need_bound(var, side, no_id);
    for (const Literal literal : store_.clash_.literals) need_literal(literal);
  }

  struct LearntClause {
    std::vector<Literal> clause;  ///< its first literal is the one to be asserted
    Id clash_level = 0;
    Id jump_level = 0;
  };

  std::vector<Id> rows() {
    std::vector<Id> all = store_.clash_.rows;
    while (!latest_.empty()) {
      const Id at = latest_.top();
      latest_.pop();
      const Store::Reason& reason = store_.trail_[at].reason;
      if (reason.cause != Store::Cause::decision) need_reasons(at);
      if (is_one_of(reason.cause, Store::Cause::row, Store::Cause::row_guard))
        all.push_back(reason.constraint);
    }
    return all;
  }

  LearntClause run(ResourceMonitor& monitor) {
    LearntClause learnt;
    while (!latest_.empty()) {
      monitor.tick();
      const Id at = latest_.top();
      latest_.pop();
      const Store::Entry& entry = store_.trail_[at];
      const std::optional<Literal> literal = as_literal(entry, needs_[at]);
      const bool shares_level = !latest_.empty() && store_.trail_[latest_.top()].level == entry.level;
      if (!literal || (learnt.clause.empty() && shares_level)) {
        need_reasons(at);
        continue;
      }
      if (learnt.clause.empty()) learnt.clash_level = entry.level;
      if (learnt.clause.size() == 1) learnt.jump_level = entry.level;
      learnt.clause.push_back(~*literal);
    }
    return learnt;
  }

 private:
  static constexpr unsigned whole_bound = 1U << 4;

  /// The weakest literal that gives all that is needed of the entry.
  static std::optional<Literal> as_literal(const Store::Entry& entry, unsigned needs) {
    if ((needs & whole_bound) != 0 && entry.exact == 0) return std::nullopt;
    if ((needs & whole_bound) != 0) needs = entry.exact;
    for (const Id fact : {Literal::is_full, Literal::is_zero, Literal::is_positive, Literal::is_not_full}) {
      if ((needs >> fact & 1) != 0) return Literal::of(entry.var, fact);
    }
    return std::nullopt;
  }

  void need(Id entry, unsigned what) {
    if (entry == no_id || store_.trail_[entry].level < first_level_) return;
    const auto [slot, is_new] = needs_.try_emplace(entry, 0);
    slot->second |= what;
    if (is_new) latest_.push(entry);
  }

  void need_literal(Literal literal) { need(store_.entry_of(literal), 1U << literal.fact()); }

  void need_bound(Var var, Side side, Id before) {
    Id entry = store_[var].last_entry[side];
    while (entry != no_id && entry >= before) entry = store_.trail_[entry].previous;
    need(entry, whole_bound);
  }

  void need_reasons(Id at) {
    const Store::Reason reason = store_.trail_[at].reason;
    if (reason.cause == Store::Cause::clause) {
      for (const Literal literal : store_.parts(store_.clauses_[reason.constraint])) {
        if (literal.code != reason.position) need_literal(~literal);
      }
      return;
    }
    const Row& row = store_.rows_[reason.constraint];
    if (reason.cause == Store::Cause::row) need_literal(row.guard);
    const auto coefficients = store_.parts(row);
    for (Id i = 0; i < coefficients.size(); ++i) {
      if (i != reason.position) need_bound(coefficients[i].var, coefficients[i].best_side(), at);
    }
  }

  const Store& store_;
  Id first_level_;
  std::priority_queue<Id> latest_;
  std::unordered_map<Id, unsigned> needs_;
};

std::vector<Id> Store::rows_behind_clash() const { return ConflictAnalysis(*this, 0).rows(); }

std::vector<Literal> Store::resolve(ResourceMonitor& monitor) {
  ConflictAnalysis::LearntClause learnt = ConflictAnalysis(*this).run(monitor);
  // A long backjump would undo much that is still good, so it becomes chronological backtracking. But a step
  // back that only meets the next clash had its cause further down, so such steps grow.
  step_back_ =
      std::exchange(has_decided_, false) ? 1 : std::max(Id{1}, std::min(8 * step_back_, learnt.clash_level));
  const Id distance = learnt.clash_level - learnt.jump_level;
  backtrack(distance > std::max(effort::longest_backjump, step_back_) ? learnt.clash_level - step_back_
                                                                      : learnt.jump_level);
  origin_ = clash_.origin;
  push_clause(learnt.clause, true);
  return std::move(learnt.clause);
}

}  // namespace sfumato
