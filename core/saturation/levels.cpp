#include "saturation/levels.hpp"
#include "kb/t_norm.hpp"

namespace sfumato::saturation {

Levels::Levels(const KnowledgeBase& kb) : logic_(kb.logic) {
  make(0, 0);
  make(1, 1);
  make(0, 1);
  if (logic_ == Logic::lukasiewicz) range_ = intern({{0, 0, 1}}, 1);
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
  Loss resolved = shared_.resolved(proof.loss);
  Rational lower = (1 - resolved.constant) / resolved.total_uses();
  if (proof.reach >= lower) proof.reach = 1;
  lower = std::min(lower, proof.reach);
  if (lower.sign() <= 0) {
    proof = {};
    resolved = proof.loss;
    lower = 0;
  }
  const std::uint64_t hash = mix(mix(proof.loss.hash(), lower.hash()), upper.hash());
  const Level known = table_.find(
      hash, [&](Level other) { return pairs_[other].upper == upper && pairs_[other].proof == proof; });
  if (known != no_id) return known;
  const Level level = pairs_.size();
  table_.insert(hash, level);
  const double priority = lower.to_double() + upper.to_double();
  const bool has_shares = !proof.loss.shares.empty() || !proof.loss.edge_uses.is_zero();
  pairs_.reach(level) = {std::move(proof), std::move(resolved), std::move(lower), upper,
                         priority,         has_shares};
  return level;
}

Level Levels::share(Level level, Id conjunction, Id operand) {
  if (logic_ != Logic::lukasiewicz || !is_proved(level)) return level;
  const Proof& whole = pairs_[level].proof;
  return intern({shared_.share(whole.loss, level, conjunction, operand), whole.reach}, upper(level));
}

Level Levels::apply(Operation operation, Level a, Level b) {
  const Id key = static_cast<Id>(Operation::count) * a + static_cast<Id>(operation);
  if (const Level known = results_.find(key, b); known != no_id) return known;
  const Level result = compute(operation, pairs_[a], pairs_[b]);
  results_.insert(key, b, result);
  return result;
}

Level Levels::compute(Operation operation, const Pair& a, const Pair& b) {
  const bool counts_uses = logic_ == Logic::lukasiewicz;
  const Rational reach = std::min(a.proof.reach, b.proof.reach);
  const Loss& p = a.resolved;
  const Loss& q = b.resolved;
  switch (operation) {
    case Operation::join: {
      // Of two that are as good, the one with shares may do better in a conjunction.
      const bool is_better = std::tuple(b.lower, p.constant, p.total_uses(), a.proof.loss.uses) >
                             std::tuple(a.lower, q.constant, q.total_uses(), b.proof.loss.uses);
      return intern(is_better ? b.proof : a.proof, std::max(a.upper, b.upper));
    }
    case Operation::meet:
      return intern(
          {{std::max(p.constant, q.constant), std::max(p.uses, q.uses), std::max(p.edge_uses, q.edge_uses)},
           reach},
          std::min(a.upper, b.upper));
    case Operation::chain: {
      const Rational upper = t_norm(logic_, a.upper, b.upper);
      if (!counts_uses) return make(t_norm(logic_, a.lower, b.lower), upper);
      // The cause is the subject of the step.
      Loss loss{q.constant, 0};
      loss.add(q.total_uses(), a.proof.loss);
      return intern({std::move(loss), std::min(a.proof.reach, (b.proof.reach - p.constant) / p.total_uses())},
                    upper);
    }
    case Operation::multiply: {
      Loss loss = a.proof.loss;
      loss.add(1, b.proof.loss);
      return intern(counts_uses ? Proof{std::move(loss), reach} : Proof{}, t_norm(logic_, a.upper, b.upper));
    }
    case Operation::prove: return intern(a.proof, 1 - p.constant);
    case Operation::detach: return make(0, a.upper + b.upper > 1 ? b.upper : 0);
    case Operation::round: return intern({{0, 1}, counts_uses || a.lower.is_zero() ? a.lower : 1}, 1);
    default: {
      const Rational upper = b.upper >= a.upper ? 1 : b.upper;
      return make(b.lower >= a.lower ? upper : b.lower, upper);
    }
  }
}

}  // namespace sfumato::saturation
