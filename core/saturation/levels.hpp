// The degrees of saturation. Each fact has two: the least that it is proved to have, and the one that it gets
// in the model under construction. Where they meet, the degree is exact.
//
// The proved one is relative to the subject: if A gives B the lower bound d, then B ≥ A ⊗ d at every element.
//
// In Product logic, the one in the model can be a multiple of tⁿ. That stands for a whole family of models,
// one for each t that is near enough to 0.
#pragma once

#include <vector>

#include "kb/knowledge_base.hpp"
#include "saturation/loss.hpp"
#include "saturation/stable_vector.hpp"

namespace sfumato::saturation {

/// A pair of bounds, interned, so that the classical rules only ever compare small numbers.
using Level = Id;

class Levels {
 public:
  static constexpr Level none = 0;
  static constexpr Level full = 1;
  static constexpr Level assumed = 2;  ///< 1 in the model, and not proved at all

  explicit Levels(const KnowledgeBase& kb);

  Level make(const Rational& lower, const Rational& upper) { return intern({{1 - lower, 1}}, {upper}); }
  /// t / 2 in the model, and not proved.
  Level vanishing() { return intern({}, {{1, 2}, 1}); }
  [[nodiscard]] const Rational& lower(Level level) const { return pairs_[level].lower; }
  /// Without its power of t.
  [[nodiscard]] const Rational& upper(Level level) const { return pairs_[level].value.factor; }
  [[nodiscard]] Id power(Level level) const { return pairs_[level].value.power; }
  [[nodiscard]] bool is_proved(Level level) const { return !lower(level).is_zero(); }
  /// Orders levels roughly, the best last.
  [[nodiscard]] double priority(Level level) const { return pairs_[level].priority; }

  /// What it takes for a fact to be positive. Gödel logic only compares degrees, so there it is one below all
  /// that the ontology states, which stands for any such. Elsewhere the model takes 1.
  [[nodiscard]] Level positive() const { return positive_; }
  /// Of a role's range at a successor, under a strong conjunction.
  [[nodiscard]] Level range() const { return range_; }
  /// The degree of a subsumption that has this bound.
  [[nodiscard]] Rational as_degree(const Rational& bound) const;

  Level join(Level a, Level b) {
    if (a == b || b == none) return a;
    if (a == none) return b;
    return (a == full && !has_shares(b)) || (b == full && !has_shares(a)) ? full
                                                                          : apply(Operation::join, a, b);
  }
  Level meet(Level a, Level b) {
    if (a == none || b == none) return none;
    if (a == full && !has_shares(b)) return b;
    return b == full && !has_shares(a) ? a : apply(Operation::meet, a, b);
  }
  /// The level of a fact that has `step` relative to one that has `cause`.
  Level chain(Level cause, Level step) {
    if (step == full || cause == none) return cause;
    return (cause == full && !has_shares(step)) || step == none ? step : apply(Operation::chain, cause, step);
  }
  /// Of one operand of a strong conjunction that is asked at this level.
  Level share(Level level, Id conjunction, Id operand);
  /// The same for another element, which knows nothing of this one's conjunctions.
  Level portable(Level level) { return meet(level, full); }
  /// With no more in the model than is proved.
  Level proved(Level level) { return level == full ? full : apply(Operation::prove, level, level); }
  /// Of the strong conjunction of two facts, which uses the subject for each.
  Level multiply(Level a, Level b) { return apply(Operation::multiply, a, b); }
  /// What Zadeh's universal restriction gives across an edge: all of its degree, or nothing.
  Level detach(Level edge, Level restriction) { return apply(Operation::detach, edge, restriction); }
  bool covers(Level a, Level b) { return join(a, b) == a; }
  /// The same for the model alone.
  bool reaches(Level a, Level b) { return covers(a, unproved(b)); }
  Level unproved(Level level) { return meet(level, assumed); }
  /// 1 in the model, if it is positive there.
  Level raised(Level level) { return level == none ? none : join(level, assumed); }
  /// For a fact that is 0 or 1.
  Level rounded(Level level) { return level <= assumed ? level : apply(Operation::round, level, level); }
  /// 1 on each side that reaches the edge's. Under the minimum, nothing above that can come back along it.
  Level relative_to(Level edge, Level level) {
    return level == edge || level == full ? full : apply(Operation::relative, edge, level);
  }

 private:
  enum class Operation : std::uint8_t { join, meet, chain, multiply, detach, round, prove, relative, count };

  /// It holds where the subject lacks less than `reach`. Under the minimum, only the
  /// constant of the loss counts.
  struct Proof {
    Loss loss{1, 1};
    Rational reach = 1;
    bool operator==(const Proof&) const = default;
  };

  /// factor · t to the power
  struct Value {
    Rational factor;
    Id power = 0;
    bool operator==(const Value&) const = default;
    bool operator<(const Value& other) const {
      return power == other.power || factor.is_zero() || other.factor.is_zero() ? factor < other.factor
                                                                                : power > other.power;
    }
  };

  struct Pair {
    Proof proof;
    Loss resolved;
    Rational lower;
    Value value;
    double priority;
    bool has_shares;  ///< or uses an edge
  };

  [[nodiscard]] bool has_shares(Level level) const { return pairs_[level].has_shares; }
  Level intern(Proof proof, const Value& value);
  [[nodiscard]] Value conjoin(const Value& a, const Value& b) const;
  Level apply(Operation operation, Level a, Level b);
  Level compute(Operation operation, const Pair& a, const Pair& b);

  Logic logic_;
  StableVector<Pair> pairs_;
  SharedLosses shared_{logic_};
  InternTable table_;
  PairMap results_;
  Level positive_ = assumed;
  Level range_ = assumed;
};

}  // namespace sfumato::saturation
