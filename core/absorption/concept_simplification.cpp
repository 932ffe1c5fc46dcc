// CS1 to CS35 of the paper's section 3.1, with the logics of its Table 6 as corrected: CS23 is
// classical only, and CS15 holds in Gödel and Product logic too.
#include <array>
#include <unordered_set>

#include "absorption/rules.hpp"

namespace sfumato {
namespace {

constexpr ConceptId top = Concepts::top;
constexpr ConceptId bottom = Concepts::bottom;

template <Op wanted>
constexpr bool is(Op op) {
  return op == wanted;
}

Op dual(Op op) {
  switch (op) {
    case Op::l_and: return Op::l_or;
    case Op::l_or: return Op::l_and;
    case Op::p_and: return Op::p_or;
    case Op::p_or: return Op::p_and;
    case Op::g_and: return Op::g_or;
    default: return Op::g_and;
  }
}

/// Tests operands for membership in linear time, however many there are.
class Members {
 public:
  explicit Members(std::span<const ConceptId> all) : all_(all) {
    if (all.size() > 16) set_.insert(all.begin(), all.end());
  }
  [[nodiscard]] bool has(ConceptId c) const { return set_.empty() ? contains(all_, c) : set_.contains(c); }

 private:
  std::span<const ConceptId> all_;
  std::unordered_set<ConceptId> set_;
};

template <class Drop>
ConceptId drop_operands(Concepts& concepts, ConceptId c, Drop drop) {
  std::vector<ConceptId> kept;
  for (const ConceptId operand : concepts.view(c)) {
    if (!drop(operand)) kept.push_back(operand);
  }
  return kept.size() == concepts.arity(c) ? no_id : concepts.fold(concepts.op(c), kept);
}

template <ConceptId zero>
ConceptId annihilate(RuleContext& x, ConceptId c) {
  return contains(x.concepts.view(c), zero) ? zero : no_id;
}

template <ConceptId unit>
ConceptId drop_unit(RuleContext& x, ConceptId c) {
  return drop_operands(x.concepts, c, [](ConceptId operand) { return operand == unit; });
}

ConceptId drop_repeats(RuleContext& x, ConceptId c) {
  std::unordered_set<ConceptId> seen;
  return drop_operands(x.concepts, c, [&](ConceptId operand) { return !seen.insert(operand).second; });
}

template <Id position, ConceptId from, ConceptId to>
ConceptId constant_operand(RuleContext& x, ConceptId c) {
  return x.concepts.operand(c, position) == from ? to : no_id;
}

ConceptId double_negation(RuleContext& x, ConceptId c) {
  const ConceptId inner = x.concepts.operand(c);
  return x.concepts.op(inner) == Op::complement ? x.concepts.operand(inner) : no_id;
}

template <bool (*is_inner)(Op)>
ConceptId de_morgan(RuleContext& x, ConceptId c) {
  const ConceptId inner = x.concepts.operand(c);
  const Op op = x.concepts.op(inner);
  if (!is_inner(op) || (x.concepts.op(c) == Op::g_not && (op == Op::l_and || op == Op::l_or))) return no_id;
  std::vector<ConceptId> operands = x.concepts.operands(inner);
  for (ConceptId& operand : operands) operand = x.concepts.unary(x.concepts.op(c), operand);
  return x.concepts.fold(dual(op), operands);
}

ConceptId flip_quantifier(RuleContext& x, ConceptId c, Op from, Op to) {
  const ConceptId inner = x.concepts.operand(c);
  if (x.concepts.op(inner) != from || x.concepts.is_value_restriction(inner)) return no_id;
  if (x.kb.is_concrete(x.concepts.role(inner))) return no_id;
  return x.concepts.restriction(to, x.concepts.role(inner),
                                x.concepts.unary(x.concepts.op(c), x.concepts.operand(inner)));
}

ConceptId not_all(RuleContext& x, ConceptId c) { return flip_quantifier(x, c, x.own.all, x.own.some); }
ConceptId not_some(RuleContext& x, ConceptId c) { return flip_quantifier(x, c, x.own.some, x.own.all); }

constexpr bool is_material(Op op) { return op == Op::l_implies || op == Op::kd_implies; }

ConceptId material_implication(RuleContext& x, ConceptId c) {
  const ConceptId premise = x.concepts.unary(Op::complement, x.concepts.operand(c, 0));
  return x.concepts.binary(x.concepts.op(c) == Op::l_implies ? Op::l_or : Op::g_or, premise,
                           x.concepts.operand(c, 1));
}

ConceptId not_implication(RuleContext& x, ConceptId c) {
  const ConceptId inner = x.concepts.operand(c);
  if (!is_material(x.concepts.op(inner))) return no_id;
  const ConceptId conclusion = x.concepts.unary(Op::complement, x.concepts.operand(inner, 1));
  return x.concepts.binary(x.concepts.op(inner) == Op::l_implies ? Op::l_and : Op::g_and,
                           x.concepts.operand(inner, 0), conclusion);
}

bool negates_member(const RuleContext& x, ConceptId c, const Members& members) {
  return x.concepts.op(c) == x.own.negation && members.has(x.concepts.operand(c));
}

template <Op Connectives::*connective, ConceptId result>
ConceptId opposites(RuleContext& x, ConceptId c) {
  if (x.concepts.op(c) != x.own.*connective) return no_id;
  const auto operands = x.concepts.view(c);
  const Members members(operands);
  const bool clash = std::any_of(operands.begin(), operands.end(),
                                 [&](ConceptId d) { return negates_member(x, d, members); });
  return clash ? result : no_id;
}

ConceptId absorb_dual(RuleContext& x, ConceptId c) {
  const Members members(x.concepts.view(c));
  return drop_operands(x.concepts, c, [&](ConceptId operand) {
    const auto inner = x.concepts.view(operand);
    return x.concepts.op(operand) == dual(x.concepts.op(c)) &&
           std::any_of(inner.begin(), inner.end(), [&](ConceptId d) { return members.has(d); });
  });
}

ConceptId resolve_unit(RuleContext& x, ConceptId c) {
  std::vector<ConceptId> operands = x.concepts.operands(c);
  const Members members(operands);
  for (ConceptId& operand : operands) {
    if (x.concepts.op(operand) != dual(x.concepts.op(c))) continue;
    const ConceptId shorter =
        drop_operands(x.concepts, operand, [&](ConceptId d) { return negates_member(x, d, members); });
    if (shorter == no_id) continue;
    operand = shorter;
    return x.concepts.with_operands(c, operands);
  }
  return no_id;
}

template <bool (*is_merged)(Op)>
ConceptId merge_restrictions(RuleContext& x, ConceptId c) {
  Concepts& concepts = x.concepts;
  PairMap group_of;
  std::vector<ConceptId> kept;
  std::vector<std::vector<ConceptId>> fillers;
  for (const ConceptId operand : concepts.view(c)) {
    const Id op = static_cast<Id>(concepts.op(operand));
    const bool merges = is_merged(concepts.op(operand)) && !concepts.is_value_restriction(operand);
    Id group = merges ? group_of.find(op, concepts.ref(operand)) : no_id;
    if (group == no_id) {
      group = next_id(kept);
      if (merges) group_of.insert(op, concepts.ref(operand), group);
      kept.push_back(operand);
      fillers.emplace_back();
    }
    if (merges) fillers[group].push_back(concepts.operand(operand));
  }
  if (kept.size() == concepts.arity(c)) return no_id;
  for (std::size_t i = 0; i < kept.size(); ++i) {
    if (fillers[i].size() > 1)
      kept[i] = concepts.with_operands(kept[i], {concepts.fold(concepts.op(c), fillers[i])});
  }
  return concepts.fold(concepts.op(c), kept);
}

ConceptId split_premise(RuleContext& x, ConceptId c) {
  const ConceptId premise = x.concepts.operand(c, 0);
  const ConceptId conclusion = x.concepts.operand(c, 1);
  // Each case gets a copy of the conclusion, which nested implications would multiply.
  if (x.concepts.op(premise) != Op::g_or || x.concepts.arity(conclusion) > 0) return no_id;
  std::vector<ConceptId> cases = x.concepts.operands(premise);
  for (ConceptId& one : cases) one = x.concepts.binary(x.concepts.op(c), one, conclusion);
  return x.concepts.fold(Op::g_and, cases);
}

ConceptId drop_bare_existential(RuleContext& x, ConceptId c) {
  const Concepts& concepts = x.concepts;
  const auto all = concepts.view(c);
  return drop_operands(x.concepts, c, [&](ConceptId bare) {
    return is_some(concepts.op(bare)) && concepts.operand(bare) == top &&
           std::any_of(all.begin(), all.end(), [&](ConceptId other) {
             return other != bare && concepts.op(other) == concepts.op(bare) &&
                    concepts.ref(other) == concepts.ref(bare);
           });
  });
}

ConceptId flatten(RuleContext& x, ConceptId c) {
  std::vector<ConceptId> flat;
  for (const ConceptId operand : x.concepts.view(c)) {
    if (x.concepts.op(operand) == x.concepts.op(c)) {
      flat.insert(flat.end(), x.concepts.view(operand).begin(), x.concepts.view(operand).end());
    } else {
      flat.push_back(operand);
    }
  }
  return flat.size() == x.concepts.arity(c) ? no_id : x.concepts.with_operands(c, flat);
}

template <Op over>
ConceptId distribute(RuleContext& x, ConceptId c) {
  Concepts& concepts = x.concepts;
  std::vector<ConceptId> operands = concepts.operands(c);
  std::size_t size = operands.size();
  ConceptId* split = nullptr;
  for (ConceptId& operand : operands) {
    if (concepts.op(operand) != over) continue;
    size = std::min(size * concepts.arity(operand), effort::max_distributed_size + 1);
    if (split == nullptr) split = &operand;
  }
  if (split == nullptr || size > effort::max_distributed_size) return no_id;
  std::vector<ConceptId> cases = concepts.operands(*split);
  for (ConceptId& one : cases) {
    *split = one;
    one = concepts.with_operands(c, operands);
  }
  return concepts.fold(over, cases);
}

ConceptId true_premise(RuleContext& x, ConceptId c) {
  return x.concepts.operand(c, 0) == top && x.concepts.op(c) != Op::z_implies ? x.concepts.operand(c, 1)
                                                                              : no_id;
}

ConceptId false_conclusion(RuleContext& x, ConceptId c) {
  const Op negation = is_material(x.concepts.op(c)) ? Op::complement : Op::g_not;
  if (x.concepts.operand(c, 1) != bottom || negation != x.own.negation) return no_id;
  return x.concepts.unary(negation, x.concepts.operand(c, 0));
}

constexpr LogicSet involutive = in_c | in_z | in_l;
constexpr LogicSet idempotent = in_c | in_z | in_g;

// CS32 to CS35 stand before CS16, which would otherwise leave them nothing to match.
constexpr std::array<ConceptRule, 35> simplification_table{{
    {"CS1", "C ⊓ ⊥ ↦ ⊥", in_all, is_conjunction, annihilate<bottom>},
    {"CS2", "C ⊓ ⊤ ↦ C", in_all, is_conjunction, drop_unit<top>},
    {"CS3", "C ⊓G C ↦ C", in_all, is<Op::g_and>, drop_repeats},
    {"CS4", "C ⊔G C ↦ C", in_all, is<Op::g_or>, drop_repeats},
    {"CS5", "C ⊔ ⊥ ↦ C", in_all, is_disjunction, drop_unit<bottom>},
    {"CS6", "C ⊔ ⊤ ↦ ⊤", in_all, is_disjunction, annihilate<top>},
    {"CS7", "∃R.⊥ ↦ ⊥", in_all, is_some, annihilate<bottom>},
    {"CS8", "∀R.⊤ ↦ ⊤", in_all, is_all, annihilate<top>},
    {"CS9", "¬⊤ ↦ ⊥", in_all, is_negation, constant_operand<0, top, bottom>},
    {"CS10", "¬⊥ ↦ ⊤", in_all, is_negation, constant_operand<0, bottom, top>},
    {"CS11", "¬¬C ↦ C", involutive, is<Op::complement>, double_negation},
    {"CS12", "¬(C ⊓ D) ↦ ¬C ⊔ ¬D", in_all, is_negation, de_morgan<is_conjunction>},
    {"CS13", "¬(C ⊔ D) ↦ ¬C ⊓ ¬D", in_all, is_negation, de_morgan<is_disjunction>},
    {"CS14", "¬∀R.C ↦ ∃R.¬C", involutive, is_negation, not_all},
    {"CS15", "¬∃R.C ↦ ∀R.¬C", in_all, is_negation, not_some},
    {"CS32", "C → ⊤ ↦ ⊤", in_all, is_implication, constant_operand<1, top, top>},
    {"CS33", "⊤ → C ↦ C", in_all, is_implication, true_premise},
    {"CS34", "⊥ → C ↦ ⊤", in_all, is_implication, constant_operand<0, bottom, top>},
    {"CS35", "C → ⊥ ↦ ¬C", in_all, is_implication, false_conclusion},
    {"CS16", "C → D ↦ ¬C ⊔ D", involutive, is_material, material_implication},
    {"CS17", "¬(C → D) ↦ C ⊓ ¬D", involutive, is<Op::complement>, not_implication},
    {"CS18", "C ⊓ ¬C ↦ ⊥", in_c | in_l | in_g | in_p, is_conjunction,
     opposites<&Connectives::conjunction, bottom>},
    {"CS19", "C ⊔ ¬C ↦ ⊤", in_c | in_l, is_disjunction, opposites<&Connectives::disjunction, top>},
    {"CS20", "C ⊓ (C ⊔ D) ↦ C", idempotent, is<Op::g_and>, absorb_dual},
    {"CS21", "C ⊔ (C ⊓ D) ↦ C", idempotent, is<Op::g_or>, absorb_dual},
    {"CS22", "C ⊓ (¬C ⊔ D) ↦ C ⊓ D", in_c | in_g, is<Op::g_and>, resolve_unit},
    {"CS23", "C ⊔ (¬C ⊓ D) ↦ C ⊔ D", in_c, is<Op::g_or>, resolve_unit},
    {"CS24", "∀R.C ⊓G ∀R.D ↦ ∀R.(C ⊓G D)", in_all, is<Op::g_and>, merge_restrictions<is_all>},
    {"CS25", "∃R.C ⊔ ∃R.D ↦ ∃R.(C ⊔ D)", idempotent, is<Op::g_or>, merge_restrictions<is_some>},
    {"CS26", "(C ⊔G D) → E ↦ (C → E) ⊓G (D → E)", in_all, is_implication, split_premise},
    {"CS27", "∃R.C ⊓G ∃R.⊤ ↦ ∃R.C", in_all, is<Op::g_and>, drop_bare_existential},
    {"CS28", "C ⊓ (D ⊓ E) ↦ C ⊓ D ⊓ E", in_all, is_conjunction, flatten},
    {"CS29", "C ⊔ (D ⊔ E) ↦ C ⊔ D ⊔ E", in_all, is_disjunction, flatten},
    {"CS30", "C ⊓ (D ⊔G E) ↦ (C ⊓ D) ⊔G (C ⊓ E)", in_all, is_conjunction, distribute<Op::g_or>,
     Position::whole_left},
    {"CS31", "C ⊔ (D ⊓G E) ↦ (C ⊔ D) ⊓G (C ⊔ E)", in_all, is_disjunction, distribute<Op::g_and>,
     Position::whole_right},
}};

}  // namespace

std::span<const ConceptRule> concept_simplifications() { return simplification_table; }

}  // namespace sfumato
