#include "absorption/simplifier.hpp"

namespace sfumato {

Simplifier::Simplifier(RuleContext& context, ResourceMonitor& monitor)
    : context_(context), monitor_(monitor) {
  for (const ConceptRule& rule : concept_simplifications()) {
    if ((rule.logics & only(context.kb.logic)) != 0) rules_.push_back(&rule);
  }
}

ConceptId Simplifier::simplify(ConceptId c, Position side, const Listener& listener) {
  if (context_.concepts.arity(c) == 0) return c;
  listener_ = &listener;
  c = normalise(c);
  const ConceptId distributed = side == Position::inside ? no_id : rewrite_once(c, side);
  return distributed == no_id ? c : normalise(distributed);
}

// Outside in, as the rules that push a negation inward expect, and then once more from the inside.
ConceptId Simplifier::normalise(ConceptId c) {
  Concepts& concepts = context_.concepts;
  while (is_normal_[c] == 0 && concepts.arity(c) > 0 && !concepts.is_datatype(c)) {
    monitor_.tick(concepts.arity(c));
    if (const ConceptId simpler = rewrite_once(c, Position::inside); simpler != no_id) {
      c = simpler;
      continue;
    }
    path_.push_back({c, concepts.operands(c), 0});
    for (Id i = 0; i < concepts.arity(c); ++i) {
      path_.back().at = i;
      const ConceptId operand = normalise(concepts.operand(c, i));
      path_.back().operands[i] = operand;
    }
    const ConceptId rebuilt = concepts.with_operands(c, path_.back().operands);
    path_.pop_back();
    if (rebuilt == c) is_normal_.edit(c) = 1;
    c = rebuilt;
  }
  return c;
}

ConceptId Simplifier::rewrite_once(ConceptId c, Position side) {
  for (const ConceptRule* rule : rules_) {
    if (rule->side != side || !rule->applies_to(context_.concepts.op(c))) continue;
    const ConceptId simpler = rule->rewrite(context_, c);
    if (simpler == no_id) continue;
    ++monitor_.statistics().rule_firings;
    if (*listener_) {
      ConceptId whole = simpler;
      for (auto frame = path_.rbegin(); frame != path_.rend(); ++frame) {
        frame->operands[frame->at] = whole;
        whole = context_.concepts.with_operands(frame->parent, frame->operands);
      }
      (*listener_)(rule->id, whole);
    }
    return simpler;
  }
  return no_id;
}

}  // namespace sfumato
