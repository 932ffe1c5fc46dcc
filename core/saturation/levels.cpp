#include "saturation/levels.hpp"

namespace sfumato::saturation {

Levels::Levels(const KnowledgeBase& kb) : logic_(kb.logic) {
  make(0, 0);
  make(1, 1);
  make(0, 1);
  if (logic_ == Logic::classical) positive_ = full;
  if (logic_ != Logic::goedel || kb.steps != 0) return;
  Rational least = 1;
  for (const Axiom& axiom : kb.axioms) {
    if (axiom.degree.sign() > 0 && axiom.degree < least) least = axiom.degree;
  }
  positive_ = make(least / 2, least / 2);
}

Rational Levels::as_degree(const Rational& bound) const {
  // Zadeh's subsumption holds only if the second is nowhere less than the first.
  if (logic_ == Logic::zadeh) return bound.floor();
  return positive_ > assumed && bound <= upper(positive_) ? 0 : bound;
}

// The implication from the subject is 1 − (1 − t) + the fact, which is least where the proof runs out.
Level Levels::intern(Proof proof, const Rational& upper) {
  Rational lower = proof.degree / proof.uses;
  if (proof.reach >= lower) proof.reach = 1;
  lower = std::min(lower, proof.reach);
  if (lower.sign() <= 0) proof = {lower = 0};
  const std::uint64_t hash =
      mix(mix(lower.hash(), proof.uses.hash()), mix(proof.degree.hash() + 1, upper.hash()));
  const Level known = table_.find(
      hash, [&](Level other) { return pairs_[other].upper == upper && pairs_[other].proof == proof; });
  if (known != no_id) return known;
  table_.insert(hash, next_id(pairs_));
  const double priority = lower.to_double() + upper.to_double();
  pairs_.push_back({std::move(proof), std::move(lower), upper, priority});
  return next_id(pairs_) - 1;
}

Level Levels::apply(Operation operation, Level a, Level b) {
  const Id key = static_cast<Id>(Operation::count) * a + static_cast<Id>(operation);
  if (const Level known = results_.find(key, b); known != no_id) return known;
  const Level result = compute(operation, Pair(pairs_[a]), Pair(pairs_[b]));
  results_.insert(key, b, result);
  return result;
}

Level Levels::compute(Operation operation, const Pair& a, const Pair& b) {
  const bool counts_uses = logic_ == Logic::lukasiewicz;
  const Proof& p = a.proof;
  const Proof& q = b.proof;
  switch (operation) {
    case Operation::join: {
      const bool is_better = std::tie(b.lower, q.degree, p.uses) > std::tie(a.lower, p.degree, q.uses);
      return intern(is_better ? q : p, std::max(a.upper, b.upper));
    }
    case Operation::meet:
      return intern({std::min(p.degree, q.degree), std::max(p.uses, q.uses), std::min(p.reach, q.reach)},
                    std::min(a.upper, b.upper));
    case Operation::chain: {
      const Rational upper = conjoin(logic_, a.upper, b.upper);
      if (!counts_uses) return make(conjoin(logic_, a.lower, b.lower), upper);
      // The cause lacks 1 − p.degree + p.uses · t, and that is the t of the step.
      const Rational lack = 1 - p.degree;
      return intern({q.degree - q.uses * lack, p.uses * q.uses, std::min(p.reach, (q.reach - lack) / p.uses)},
                    upper);
    }
    case Operation::multiply:
      return intern(
          counts_uses ? Proof{p.degree + q.degree - 1, p.uses + q.uses, std::min(p.reach, q.reach)} : Proof{},
          conjoin(logic_, a.upper, b.upper));
    case Operation::detach: return make(0, a.upper + b.upper > 1 ? b.upper : 0);
    case Operation::round: return intern({1, 1, counts_uses || a.lower.is_zero() ? a.lower : 1}, 1);
    default: {
      const Rational upper = b.upper >= a.upper ? 1 : b.upper;
      return make(b.lower >= a.lower ? upper : b.lower, upper);
    }
  }
}

Rational conjoin(Logic logic, const Rational& first, const Rational& second) {
  if (first.is_one()) return second;
  if (logic == Logic::product) return first * second;
  return logic == Logic::lukasiewicz ? std::max(Rational(0), first + second - 1) : std::min(first, second);
}

}  // namespace sfumato::saturation
