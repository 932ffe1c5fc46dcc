#include "view/forest_history.hpp"

#include <map>

namespace sfumato {
namespace {

class Historian {
 public:
  Historian(const Forest& forest, std::vector<Conclusion> shown)
      : forest_(forest), store_(forest.store()), shown_(std::move(shown)) {
    std::stable_sort(shown_.begin(), shown_.end(), [&](Conclusion a, Conclusion b) {
      return std::pair(step_of(a), a.side) < std::pair(step_of(b), b.side);
    });
    for (Id i = 0; i < shown_.size(); ++i) index_.edit(shown_[i].code()) = i;
    causes_.resize(shown_.size());
  }

  std::vector<Application> run() {
    for (Id id = 0; id < store_.rows().size(); ++id) {
      if (store_.is_true(store_.rows()[id].guard)) read_row(id);
    }
    for (const Clause& clause : store_.clauses()) {
      if (!clause.is_learnt) read_clause(clause);
    }
    std::map<Key, std::vector<Id>> groups;
    for (Id i = 0; i < shown_.size(); ++i) groups[key_of(i)].push_back(i);

    std::vector<Application> history;
    std::vector<bool> is_reached(shown_.size());
    for (Id first = 0; first < shown_.size(); ++first) {
      std::vector<Id> chain;
      for (Id i = first; i != no_id && !is_reached[i]; i = causes_[i].premise) {
        chain.push_back(i);
        for (const Id sibling : groups[key_of(i)]) is_reached[sibling] = true;
      }
      for (; !chain.empty(); chain.pop_back()) {
        const Cause& cause = causes_[chain.back()];
        const std::vector<Id>& group = groups[key_of(chain.back())];
        Application& one =
            history.emplace_back(Application{{},
                                             cause.premise == no_id ? Conclusion() : shown_[cause.premise],
                                             cause.axiom,
                                             causes_[group[0]].row,
                                             cause.is_query});
        for (const Id i : group) one.conclusions.push_back(shown_[i]);
      }
    }
    return history;
  }

 private:
  struct Cause {
    Id premise = no_id;
    Place axiom{};
    Id row = no_id;
    bool is_query = false;
    std::tuple<int, Id> rank{std::numeric_limits<int>::max(), 0};  ///< The least counts.
  };
  /// What conclusions of one application share: the premise, the axiom, and the node that they are at.
  using Key = std::tuple<Id, std::uint64_t, Id>;

  [[nodiscard]] Id step_of(Conclusion one) const { return forest_.labels().assertion(one.var).step; }

  [[nodiscard]] Key key_of(Id i) const {
    const Cause& cause = causes_[i];
    if (cause.premise == no_id && cause.axiom.source == no_id) return {no_id, i, no_id};
    const NodeAssertion& own = forest_.labels().assertion(shown_[i].var);
    const NodeId from =
        cause.premise == no_id ? no_id : forest_.labels().assertion(shown_[cause.premise].var).node;
    // An edge goes with the node at its far end.
    return {cause.premise, cause.axiom.key(), own.to == no_id || own.to == from ? own.node : own.to};
  }

  /// A rule is that of a compound concept, though names and edges take part in it.
  [[nodiscard]] int rank_as_premise(Id i) const {
    const Formula f = forest_.labels().assertion(shown_[i].var).formula;
    return shown_[i].side == upper ? 2 : !f || forest_.rules().formulas[f].kind == Kind::atom ? 1 : 0;
  }

  /// Of a constraint that needs `wanted` the more, the more `others` hold.
  void offer(Conclusion wanted, const std::vector<Conclusion>& others, Cause cause, const Origin& origin,
             bool is_needed) {
    const Id own = index_[wanted.code()];
    if (own == no_id) return;
    const auto order = [&](Id i) { return std::pair(rank_as_premise(i), no_id - i); };
    for (const Conclusion other : others) {
      const Id i = other.var == wanted.var ? no_id : index_[other.code()];
      if (i != no_id && (cause.premise == no_id || order(i) < order(cause.premise))) cause.premise = i;
    }
    cause.axiom = origin.axiom;
    const bool is_later = wanted.side == lower &&
                          (origin.step >= step_of(wanted) || (cause.premise != no_id && cause.premise > own));
    const bool is_groundless = cause.premise == no_id && cause.axiom.source == no_id && !cause.is_query;
    cause.rank = {
        4 * static_cast<int>(is_groundless) + 2 * static_cast<int>(is_later) + static_cast<int>(!is_needed),
        origin.step};
    if (cause.rank < causes_[own].rank) causes_[own] = std::move(cause);
  }

  void read_row(Id id) {
    const Row& row = store_.rows()[id];
    std::vector<Conclusion> others{{row.guard.var(), row.guard.side()}};
    bool is_query = false;
    for (const Coefficient& c : store_.parts(row)) {
      others.push_back({c.var, c.best_side()});
      const bool is_goal = !forest_.labels().assertion(c.var).formula && !store_[c.var].has_literals();
      is_query |= is_goal && c.var != one.var && row.origin.axiom.source == no_id;
    }
    const Number surplus = store_.surplus(row);
    for (const Coefficient& c : store_.parts(row)) {
      Number without = surplus;
      without.add(-c.factor.abs(), store_.value({c.var, c.factor.sign() < 0}));
      offer({c.var, opposite(c.best_side())}, others, {.row = id, .is_query = is_query}, row.origin,
            row.form != RowForm::linear || without.sign() < (row.is_strict ? 1 : 0));
    }
  }

  void read_clause(const Clause& clause) {
    std::vector<Conclusion> others;
    std::vector<Literal> met;
    for (const Literal literal : store_.parts(clause)) {
      store_.is_true(literal) ? met.push_back(literal)
                              : others.push_back({literal.var(), opposite(literal.side())});
    }
    for (const Literal literal : met)
      offer({literal.var(), literal.side()}, others, {}, clause.origin, met.size() == 1);
  }

  const Forest& forest_;
  const Store& store_;
  std::vector<Conclusion> shown_;  // in the order in which they became positive
  IdMap<Id> index_{no_id};         // into that, by code
  std::vector<Cause> causes_;
};

}  // namespace

std::vector<Application> trace_history(const Forest& forest, const std::vector<Conclusion>& shown) {
  return Historian(forest, shown).run();
}

std::string_view name_rule(const Forest& forest, Formula premise) {
  const RuleBase& rules = forest.rules();
  const Kind kind = rules.formulas[premise].kind;
  if (kind == Kind::some) return premise.is_complement() ? "the ∀-rule" : "the ∃-rule";
  if (kind == Kind::count) return premise.is_complement() ? "the ≤-rule" : "the ≥-rule";
  bool is_negated = rules.lowering.origin(premise) == no_id;
  ConceptId c = rules.lowering.origin(is_negated ? ~premise : premise);
  if (c == no_id) return "";
  for (; is_negation(rules.kb.concepts.op(c)); c = rules.kb.concepts.operand(c)) is_negated = !is_negated;
  const Op op = rules.kb.concepts.op(c);
  if (is_conjunction(op) || is_disjunction(op))
    return is_conjunction(op) != is_negated ? "the ⊓-rule" : "the ⊔-rule";
  if (is_implication(op)) return "the →-rule";
  if (is_data_restriction(op) || op == Op::comparison) return "the rule for data values";
  return is_aggregation(op)   ? "the rule for aggregations"
         : op == Op::modified ? "the rule for modifiers"
                              : "";
}

}  // namespace sfumato
