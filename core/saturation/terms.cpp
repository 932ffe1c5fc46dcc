#include "saturation/terms.hpp"

namespace sfumato::saturation {

Terms::Terms(const KnowledgeBase& kb, Levels& levels)
    : kb_(kb), levels_(levels), is_classical_(kb.logic == Logic::classical) {
  for (const Axiom& axiom : kb.axioms.tbox()) {
    if (is_archimedean(kb.logic) && is_one_of(axiom.kind, AxiomKind::disjoint, AxiomKind::disjoint_union)) {
      const ConceptId list = axiom.kind == AxiomKind::disjoint ? axiom.left : axiom.right;
      for (const ConceptId member : kb.concepts.view(list)) disjoint_lists_.edit(member).push_back(list);
    }
    if (axiom.kind != AxiomKind::same) continue;
    for (const Id individual : kb.lists[axiom.list]) same_.unite(individual, kb.lists[axiom.list][0]);
  }
  of(Concepts::top);
  of(Concepts::bottom);
  compound(no_id, {{known(bottom), Levels::assumed}});
}

TermId Terms::make(TermKind kind, std::span<const TermId> operands, Role role, Id number, Id state) {
  std::uint64_t hash = mix(pair_key(static_cast<Id>(kind), role.code), pair_key(number, state));
  for (const TermId operand : operands) hash = mix(hash, operand);
  const TermId found = table_.find(hash, [&](TermId id) {
    const std::span<const TermId> own = this->operands(id);
    return terms_[id].kind == kind && terms_[id].role == role && terms_[id].number == number &&
           terms_[id].state == state && std::equal(own.begin(), own.end(), operands.begin(), operands.end());
  });
  if (found != no_id) return found;
  const TermId id = size();
  table_.insert(hash, id);
  terms_.push_back({kind, role, number, next_id(operands_), next_id(operands), state});
  operands_.insert(operands_.end(), operands.begin(), operands.end());
  if (kind == TermKind::nominal) nominals_.push_back(id);
  return id;
}

TermId Terms::nominal(Id individual) { return make(TermKind::nominal, {}, {}, same_.find(individual)); }

// The filler says nothing, and keeps the new restriction from being merged with any other.
std::array<TermId, 2> Terms::further_edge(TermId existential, Role role) {
  if (is_further_edge(existential)) existential = operand(operand(existential));
  const TermId edge = some(role, unary(TermKind::merge, existential));
  return {edge, make(TermKind::merge, std::array{existential, edge})};
}

TermId Terms::join(TermKind kind, std::vector<TermId> operands) {
  const bool is_conjunction = is_one_of(kind, TermKind::minimum, TermKind::strong_conjunction);
  const TermId neutral = is_conjunction ? top : bottom;
  if (contains(operands, is_conjunction ? bottom : top)) return is_conjunction ? bottom : top;
  std::erase(operands, neutral);
  if (operands.size() <= 1) return operands.empty() ? neutral : operands[0];
  return make(kind, operands);
}

template <class Translate>
std::vector<TermId> Terms::each(ConceptId c, Translate translate) {
  std::vector<TermId> all;
  for (const ConceptId operand : kb_.concepts.view(c)) all.push_back((this->*translate)(operand));
  return all;
}

bool Terms::has_disjoint_operands(ConceptId c) const {
  std::vector<ConceptId> operands = kb_.concepts.operands(c);
  std::sort(operands.begin(), operands.end());
  if (std::adjacent_find(operands.begin(), operands.end()) != operands.end()) return false;
  for (const ConceptId operand : operands) {
    std::vector<ConceptId> disjoint_with;
    for (const ConceptId list : disjoint_lists_[operand])
      disjoint_with.insert(disjoint_with.end(), kb_.concepts.view(list).begin(),
                           kb_.concepts.view(list).end());
    std::sort(disjoint_with.begin(), disjoint_with.end());
    if (!std::includes(disjoint_with.begin(), disjoint_with.end(), operands.begin(), operands.end()))
      return false;
    // One list that has them all speaks for each.
    if (disjoint_lists_[operand].size() == 1) break;
  }
  return true;
}

TermKind Terms::kind_of(ConceptId connective) const {
  const Op op = kb_.concepts.op(connective);
  if (is_conjunction(op))
    return is_classical_ || op == Op::g_and ? TermKind::minimum : TermKind::strong_conjunction;
  // A sum in which only one term can be positive is their maximum.
  return is_classical_ || op == Op::g_or || has_disjoint_operands(connective) ? TermKind::maximum
                                                                              : TermKind::strong_disjunction;
}

bool Terms::is_native(Op op) const {
  const Connectives& own = connectives(kb_.logic);
  return is_classical_ || is_one_of(op, own.some, own.all, own.at_least);
}

bool Terms::is_beyond_rules(ConceptId c) const {
  const Op op = kb_.concepts.op(c);
  if (is_quantifier(op) || is_counting(op)) return kb_.is_concrete(kb_.concepts.role(c));
  // The rules take the logic's conjunction as a bound on any strong one.
  return op == Op::p_and && kb_.logic == Logic::lukasiewicz;
}

TermId Terms::of(ConceptId c) {
  if (translated_[c] != no_id) return translated_[c];
  const TermId term = translate(c);
  if (origins_[term] == no_id) origins_.edit(term) = c;
  return translated_.edit(c) = term;
}

TermId Terms::compound(ConceptId c, std::vector<GradedFact> parts) {
  const TermId term = make(TermKind::compound, {}, {}, c);
  parts_.edit(term) = std::move(parts);
  return term;
}

TermId Terms::translate(ConceptId c) {
  const Concepts& concepts = kb_.concepts;
  const Op op = concepts.op(c);
  const Role role = concepts.role(c);
  const auto in_model = [&](TermId term) {
    return compound(c, {{asked(term), is_classical_ ? Levels::full : Levels::assumed}});
  };
  if (is_atomic(op)) {
    terms_.push_back({TermKind::name, {}, c});
    return size() - 1;
  }
  if (is_beyond_rules(c)) return in_model(unsupported);
  if (is_conjunction(op) || is_disjunction(op)) {
    const TermId term = join(kind_of(c), each(c, &Terms::of));
    // It can be less than the product that the rules prove.
    return op == Op::l_and && kb_.logic == Logic::product ? in_model(term) : term;
  }
  if (is_some(op) || is_counting(op)) {
    const TermId term = some(role, of(concepts.operand(c)), concepts.count(c));
    return is_native(op) ? term : in_model(term);
  }
  if (is_all(op)) {
    const TermId filler = of(concepts.operand(c));
    if (filler == top) return top;
    return is_native(op) ? all(role, asked(filler)) : in_model(all(role, asked(assumed(filler))));
  }
  if (is_negation(op)) return translate_negation(c);
  if (is_implication(op)) return in_model(implication(concepts.operand(c), of(concepts.operand(c, 1))));
  if (is_data_restriction(op)) return make(TermKind::data, {}, role, c);
  switch (op) {
    case Op::comparison:
      return make(TermKind::data, {}, Role::named(kb_.comparisons[concepts.ref(c)].feature), c);
    case Op::nominal: return nominal(concepts.ref(c));
    case Op::self: return self(role);
    default: return in_model(unsupported);
  }
}

// Gödel's negation, once positive, says that its operand is 0.
TermId Terms::translate_negation(ConceptId c) {
  const ConceptId operand = kb_.concepts.operand(c);
  if (is_classical_ && widened(operand) == of(operand)) return negation(operand);
  const bool is_strict = is_classical_ || kb_.concepts.op(c) == Op::g_not;
  if (!is_strict) return make(TermKind::complement, std::array{widened(operand), negation(operand)}, {}, c);
  return compound(c, {{asked(negation(operand)), levels_.positive()},
                      {asked(unary(TermKind::denial, of(operand))), Levels::full}});
}

TermId Terms::widened(ConceptId c) {
  if (widened_[c] != no_id) return widened_[c];
  const TermId term = widen(c);
  return widened_.edit(c) = term;
}

TermId Terms::widen(ConceptId c) {
  const Concepts& concepts = kb_.concepts;
  const Op op = concepts.op(c);
  if (is_beyond_rules(c)) return top;
  if (is_atomic(op) || is_one_of(op, Op::nominal, Op::self, Op::data_some, Op::data_at_least, Op::comparison))
    return of(c);
  if (is_conjunction(op) || is_disjunction(op)) return join(kind_of(c), each(c, &Terms::widened));
  if (!is_some(op) && !is_counting(op)) return top;
  const TermId filler = widened(concepts.operand(c));
  // No link gives more than the minimum, but that can be positive where the logic's own is 0.
  return is_native(op) || !is_archimedean(kb_.logic) ? some(concepts.role(c), filler)
                                                     : assumed(some(concepts.role(c), assumed(filler)));
}

TermId Terms::negation(ConceptId c) {
  if (negations_[c] != no_id) return negations_[c];
  const TermId term = negate(c);
  return negations_.edit(c) = term;
}

TermId Terms::negate(ConceptId c) {
  if (is_one_of(of(c), top, bottom)) return of(c) == top ? bottom : top;
  if (widened(c) == of(c)) return unary(TermKind::denial, of(c));
  if (is_beyond_rules(c)) return unsupported;
  // Only Gödel's own operators are 0 just where their classical reading is false of what is positive.
  using enum Op;
  const bool is_goedel =
      is_one_of(kb_.concepts.op(c), g_and, g_or, g_not, g_implies, g_some, g_all, g_at_least);
  return kb_.logic == Logic::goedel && !is_goedel ? assumed(negate_operator(c)) : negate_operator(c);
}

TermId Terms::negate_operator(ConceptId c) {
  const Concepts& concepts = kb_.concepts;
  const Op op = concepts.op(c);
  const Role role = concepts.role(c);
  if (is_conjunction(op) || is_disjunction(op))
    return join(is_conjunction(op) ? TermKind::maximum : TermKind::minimum, each(c, &Terms::negation));
  if (is_some(op)) {
    // A weak edge passes on less than it is given.
    const TermId filler = negation(concepts.operand(c));
    return all(role, asked(levels_.positive() == Levels::assumed ? assumed(filler) : filler));
  }
  if (is_all(op)) return some(role, negation(concepts.operand(c)));
  if (is_negation(op)) return of(concepts.operand(c));
  if (is_implication(op))
    return join(TermKind::minimum, {of(concepts.operand(c)), negation(concepts.operand(c, 1))});
  if (op == Op::data_all) return make(TermKind::bad_value, {}, role, c);
  if (!is_counting(op)) return unsupported;
  const TermId counted = widened(concepts.operand(c));
  const TermId limit = make(TermKind::at_most, std::array{counted}, role, concepts.count(c) - 1);
  return counted == of(concepts.operand(c)) ? limit : assumed(limit);
}

bool Terms::is_decided_by_negation(ConceptId c) {
  const Op op = kb_.concepts.op(c);
  if (is_classical_ || op == Op::g_not || widened(c) == of(c)) return true;
  const std::span<const ConceptId> operands = kb_.concepts.view(c);
  return op == Op::g_and && std::all_of(operands.begin(), operands.end(),
                                        [&](ConceptId part) { return is_decided_by_negation(part); });
}

bool Terms::is_conjunct(TermId part, TermId whole) const {
  const std::span<const TermId> parts = operands(whole);
  return part == whole ||
         (is_one_of(terms_[whole].kind, TermKind::minimum, TermKind::strong_conjunction) &&
          std::any_of(parts.begin(), parts.end(), [&](TermId one) { return is_conjunct(part, one); }));
}

std::vector<TermId> Terms::disjuncts(TermId term, TermId given) const {
  if (terms_[term].kind == TermKind::denial && is_conjunct(operand(term), given)) return {};
  if (terms_[term].kind != TermKind::maximum) return {term};
  std::vector<TermId> all;
  for (const TermId part : operands(term)) {
    for (const TermId one : disjuncts(part, given)) all.push_back(one);
  }
  return all;
}

TermId Terms::implication(ConceptId left, TermId right, TermId given) {
  std::vector<TermId> cases = disjuncts(negation(left), given);
  for (TermId& one : cases) {
    if (terms_[one].kind != TermKind::denial && !is_one_of(one, top, bottom))
      one = support(one, levels_.positive());
  }
  cases.push_back(right);
  return join(TermKind::maximum, std::move(cases));
}

}  // namespace sfumato::saturation
