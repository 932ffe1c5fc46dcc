// The theory check: the simplex method on bounded unknowns, in exact arithmetic, as in Dutertre and de
// Moura's solver (2006). It starts from the store's values, and meets only the rows that its moves break. An
// unknown that no other can bring within its bounds is the proof of a clash.
//
// It first takes the cheapest pivots, by the ratio test of the dual method, so that few values move and few
// degrees become positive. Those costs are only doubles. If such pivots take long, GLPK suggests a basis. If
// they go round in circles, Bland's rule makes sure of an end.
//
// A goal starts as great as its bounds allow, and is lowered only when nothing else can mend a row. That row
// then proves that it can be no greater, so the first solution is the optimum.
#pragma once

#include <queue>

#include "solver/lp/basis.hpp"

namespace sfumato {

class Simplex {
 public:
  explicit Simplex(Store& store) : store_(store) {}

  /// Moves values until these rows hold, and breaks no other row in force. If no values will do, it reports
  /// the clash to the store and returns false. `goal` may be `no_id`. Only its bound may keep it from
  /// falling.
  bool repair(std::span<const Id> rows, Var goal, ResourceMonitor& monitor);
  /// After a clash, the weights with which its rows add up to a falsehood.
  [[nodiscard]] const std::vector<Rational>& weights() const { return weights_; }

 private:
  struct Cost {
    double reduced;  ///< of raising it
    Id exits = 0;    ///< how often it has been left outside the basis
  };

  /// Variables before slacks, and each by age.
  [[nodiscard]] std::tuple<bool, Id, Id> rank(Id id) const {
    return {basis_[id].is_slack, basis_[id].source, id};
  }
  Id next_broken();
  Cost& cost(Id id);
  void note_leaving(Id id, int direction, double ratio);
  bool mend_directly(Id slack, ResourceMonitor& monitor);
  bool is_free_to_move(Id id, const Coefficient& c);
  bool mend_by_row(Id broken, bool is_careful, ResourceMonitor& monitor);
  /// Whether moving it that way sets off a tableau rule.
  [[nodiscard]] bool activates(Id id, Side towards) const;
  [[nodiscard]] bool can_move(Id id, Side towards) const;
  /// Moves a non-basic unknown until the broken one holds, or it meets its own bound. True in the first case.
  bool advance(Id entering, Id broken, const Rational& rate, bool may_pass_bound);
  void fail(Id broken, const Substitution& row);

  Store& store_;
  Basis basis_{store_};
  Id goal_ = no_id;
  std::vector<std::tuple<bool, Id, Id>> broken_;  // a heap of ranks
  std::vector<Cost> costs_;
  std::vector<Rational> weights_;
};

}  // namespace sfumato
