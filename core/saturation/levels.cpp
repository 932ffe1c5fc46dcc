#include "saturation/levels.hpp"
#include "kb/t_norm.hpp"

namespace sfumato::saturation {

Levels::Levels(const KnowledgeBase& kb) : logic_(kb.logic) {
  make(0, 0);
  make(1, 1);
  make(0, 1);
  if (logic_ == Logic::lukasiewicz) range_ = intern({{0, 0, 1}}, {1});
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

// Łukasiewicz's implication from the subject is 1 − (1 − t) + the fact, which is least where the proof runs
// out. Product logic's is their quotient, which tends to 0 if the subject is used twice.
Level Levels::intern(Proof proof, const Value& value) {
  Loss resolved = shared_.resolved(proof.loss);
  const Rational uses = resolved.total_uses();
  Rational lower = logic_ == Logic::product && uses > 1 ? 0 : (1 - resolved.constant) / uses;
  if (proof.reach >= lower) proof.reach = 1;
  lower = std::min(lower, proof.reach);
  if (lower.sign() <= 0) {
    proof = {};
    resolved = proof.loss;
    lower = 0;
  }
  const std::uint64_t hash = mix(mix(proof.loss.hash(), lower.hash()), value.factor.hash() + value.power);
  const Level known = table_.find(
      hash, [&](Level other) { return pairs_[other].value == value && pairs_[other].proof == proof; });
  if (known != no_id) return known;
  const Level level = pairs_.size();
  table_.insert(hash, level);
  const double priority = lower.to_double() + value.factor.to_double() - 2.0 * value.power;
  const bool has_shares = !proof.loss.shares.empty() || !proof.loss.edge_uses.is_zero();
  pairs_.reach(level) = {std::move(proof), std::move(resolved), std::move(lower), value,
                         priority,         has_shares};
  return level;
}

Level Levels::share(Level level, Id conjunction, Id operand) {
  if (!is_archimedean(logic_) || !is_proved(level)) return level;
  const Proof& whole = pairs_[level].proof;
  return intern({shared_.share(whole.loss, level, conjunction, operand), whole.reach}, pairs_[level].value);
}

Levels::Value Levels::conjoin(const Value& a, const Value& b) const {
  Rational factor = t_norm(logic_, a.factor, b.factor);
  const Id power = factor.is_zero() ? 0 : a.power + b.power;
  return {std::move(factor), power};
}

Level Levels::apply(Operation operation, Level a, Level b) {
  const Id key = static_cast<Id>(Operation::count) * a + static_cast<Id>(operation);
  if (const Level known = results_.find(key, b); known != no_id) return known;
  const Level result = compute(operation, pairs_[a], pairs_[b]);
  results_.insert(key, b, result);
  return result;
}

Level Levels::compute(Operation operation, const Pair& a, const Pair& b) {
  const bool is_lukasiewicz = logic_ == Logic::lukasiewicz;
  const Rational reach = std::min(a.proof.reach, b.proof.reach);
  const Loss& p = a.resolved;
  const Loss& q = b.resolved;
  switch (operation) {
    case Operation::join: {
      // Of two that are as good, the one with shares may do better in a conjunction.
      const bool is_better = std::tuple(b.lower, p.constant, p.total_uses(), a.proof.loss.uses) >
                             std::tuple(a.lower, q.constant, q.total_uses(), b.proof.loss.uses);
      return intern(is_better ? b.proof : a.proof, std::max(a.value, b.value));
    }
    case Operation::meet:
      return intern(
          {{std::max(p.constant, q.constant), std::max(p.uses, q.uses), std::max(p.edge_uses, q.edge_uses)},
           reach},
          std::min(a.value, b.value));
    case Operation::chain: {
      const Value value = conjoin(a.value, b.value);
      if (!is_archimedean(logic_)) return make(t_norm(logic_, a.lower, b.lower), value.factor);
      // The cause is the subject of the step.
      Loss loss{q.constant, 0};
      loss.add(q.total_uses(), a.proof.loss, logic_);
      return intern(
          {std::move(loss),
           is_lukasiewicz ? std::min(a.proof.reach, (b.proof.reach - p.constant) / p.total_uses()) : 1},
          value);
    }
    case Operation::multiply: {
      Loss loss = a.proof.loss;
      loss.add(1, b.proof.loss, logic_);
      return intern(is_archimedean(logic_) ? Proof{std::move(loss), reach} : Proof{},
                    conjoin(a.value, b.value));
    }
    case Operation::prove: return intern(a.proof, {1 - p.constant});
    case Operation::detach: return make(0, a.value.factor + b.value.factor > 1 ? b.value.factor : 0);
    case Operation::round: return intern({{0, 1}, is_lukasiewicz || a.lower.is_zero() ? a.lower : 1}, {1});
    default: {
      const Rational upper = b.value < a.value ? b.value.factor : 1;
      return make(b.lower >= a.lower ? upper : b.lower, upper);
    }
  }
}

}  // namespace sfumato::saturation
