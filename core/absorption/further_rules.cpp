// What `--rules full` adds. The paper's rules move an axiom under one name and leave the rest of its
// left side as a disjunction to branch on. Naming, inverse and binary absorption (Hudek and Weddell)
// turn a left side of names, ⊓, ⊔ and ∃ into rules that only propagate. Guarded absorption takes
// whatever is left and can only fail where some name or edge is positive.
#include <array>

#include "absorption/rules.hpp"

namespace sfumato {
namespace {

/// Whether rules that only propagate can tell that `c` is positive.
bool is_recognisable(const RuleContext& x, ConceptId c) {
  const Op op = x.concepts.op(c);
  const auto operands = x.concepts.view(c);
  const auto recognisable = [&](ConceptId operand) { return is_recognisable(x, operand); };
  if (is_conjunction(op)) return std::any_of(operands.begin(), operands.end(), recognisable);
  if (is_disjunction(op)) return std::all_of(operands.begin(), operands.end(), recognisable);
  if (!is_some(op)) return x.is_primitive(c);
  return operands[0] == Concepts::top || x.concepts.is_value_restriction(c) || recognisable(operands[0]);
}

// Sound because the left side only grows with the conjunct, and the marker can be given its value.
Match name_conjuncts(RuleContext& x, const Axiom& a) {
  const Op op = x.concepts.op(a.left);
  if (!is_conjunction(op) || !reads_as(a, residuum_of(x, op))) return {};
  std::vector<ConceptId> conjuncts = x.concepts.operands(a.left);
  std::vector<Axiom> axioms{a};
  for (ConceptId& conjunct : conjuncts) {
    if (x.is_atom(conjunct) || !is_recognisable(x, conjunct)) continue;
    const auto [marker, is_new] = x.marker_for(conjunct);
    if (is_new) axioms.push_back(order_axiom(conjunct, marker));
    conjunct = marker;
  }
  axioms[0].left = x.concepts.with_operands(a.left, conjuncts);
  return axioms[0].left == a.left ? Match{} : rewritten(std::move(axioms));
}

Match invert(RuleContext& x, const Axiom& a) {
  if (!is_some(x.concepts.op(a.left)) || !is_recognisable(x, x.concepts.operand(a.left))) return {};
  if (!reads_as(a, x.own.residuum))
    return refuse("its implication is not the residuum of the conjunction in ∃");
  const ConceptId back =
      x.concepts.restriction(x.own.residual_all, x.concepts.role(a.left).inverse(), a.right);
  return rewritten({with_sides(a, x.concepts.operand(a.left), back)});
}

Match join_names(RuleContext& x, const Axiom& a) {
  const Op op = x.concepts.op(a.left);
  if (!is_conjunction(op) || !reads_as(a, residuum_of(x, op))) return {};
  std::vector<ConceptId> names;
  std::vector<ConceptId> rest;
  for (const ConceptId conjunct : x.concepts.view(a.left)) {
    (x.is_primitive(conjunct) && names.size() < effort::max_curried_names ? names : rest).push_back(conjunct);
  }
  if (names.size() < 2) return {};
  const Op residuum = residuum_of(x, op);
  ConceptId body = rest.empty() ? a.right : x.concepts.binary(residuum, x.concepts.fold(op, rest), a.right);
  Match match;
  for (; names.size() > 1; names.pop_back()) {
    body = x.concepts.binary(residuum, names.back(), body);
    match.triggers.push_back(x.concepts.ref(names.back()));
  }
  match.fires = true;
  match.axioms = {with_sides(a, names[0], body)};
  return match;
}

/// Names and roles of which at least one must be positive.
struct Guards {
  std::vector<ConceptId> names;
  std::vector<Id> roles;

  // Most elements have some edge, and few have a given name.
  [[nodiscard]] std::size_t cost() const { return names.size() + 4 * roles.size(); }
};
using MaybeGuards = std::optional<Guards>;

class GuardSearch {
 public:
  explicit GuardSearch(const RuleContext& context) : x_(context) {}

  /// Guards that `c` > 0 forces.
  MaybeGuards above_zero(ConceptId c) {
    const Op op = x_.concepts.op(c);
    if (c == Concepts::bottom) return Guards{};
    if (x_.is_primitive(c)) return Guards{{c}, {}};
    if (x_.is_atom(c)) return unfold(c, &GuardSearch::above_zero);
    if (const std::optional<Role> role = required_role(x_.kb, c)) return Guards{{}, {role->code}};
    if (is_conjunction(op) || op == Op::w_sum_zero) return best_of(c, &GuardSearch::above_zero);
    if (is_negation(op) || (is_implication(op) && x_.concepts.operand(c, 1) == Concepts::bottom)) {
      return below_one(x_.concepts.operand(c));
    }
    const bool keeps_zero =
        is_disjunction(op) || op == Op::above || op == Op::below || (is_aggregation(op) && op != Op::w_min) ||
        (op == Op::modified && value_at(x_.kb.modifiers[x_.concepts.ref(c)].polyline(), 0).is_zero());
    return keeps_zero ? union_of(c, &GuardSearch::above_zero) : std::nullopt;
  }

  /// Guards that `c` < 1 forces.
  MaybeGuards below_one(ConceptId c) {
    const Op op = x_.concepts.op(c);
    if (c == Concepts::top) return Guards{};
    if (x_.is_atom(c)) return x_.is_primitive(c) ? std::nullopt : unfold(c, &GuardSearch::below_one);
    if (is_all(op) || op == Op::data_all) return Guards{{}, {x_.concepts.ref(c)}};
    if (is_negation(op)) return above_zero(x_.concepts.operand(c));
    if (is_conjunction(op)) return union_of(c, &GuardSearch::below_one);
    if (is_disjunction(op)) return best_of(c, &GuardSearch::below_one);
    return is_implication(op) ? violation(x_.concepts.operand(c, 0), x_.concepts.operand(c, 1))
                              : std::nullopt;
  }

  /// Every implication is 1 if its premise is 0 or its conclusion 1.
  MaybeGuards violation(ConceptId premise, ConceptId conclusion) {
    MaybeGuards first = above_zero(premise);
    return better(std::move(first), below_one(conclusion));
  }

 private:
  using Search = MaybeGuards (GuardSearch::*)(ConceptId);

  static MaybeGuards better(MaybeGuards a, MaybeGuards b) {
    return !a || (b && b->cost() < a->cost()) ? std::move(b) : std::move(a);
  }
  MaybeGuards descend(ConceptId c, Search search) {
    if (depth_ == effort::max_guard_depth) return std::nullopt;
    ++depth_;
    MaybeGuards found = (this->*search)(c);
    --depth_;
    return found;
  }
  MaybeGuards unfold(ConceptId name, Search search) {
    return ++unfoldings_ > effort::max_guard_unfoldings ? std::nullopt
                                                        : descend(x_.definitions[x_.name_of(name)], search);
  }
  MaybeGuards best_of(ConceptId c, Search search) {
    MaybeGuards best;
    for (const ConceptId operand : x_.concepts.view(c))
      best = better(std::move(best), descend(operand, search));
    return best;
  }
  MaybeGuards union_of(ConceptId c, Search search) {
    Guards all;
    for (const ConceptId operand : x_.concepts.view(c)) {
      const MaybeGuards part = descend(operand, search);
      if (!part) return std::nullopt;
      all.names.insert(all.names.end(), part->names.begin(), part->names.end());
      all.roles.insert(all.roles.end(), part->roles.begin(), part->roles.end());
    }
    sort_unique(all.names);
    sort_unique(all.roles);
    return all;
  }

  const RuleContext& x_;
  int unfoldings_ = 0;
  int depth_ = 0;
};

Match put_under_guards(RuleContext& x, const Axiom& a) {
  if (a.expression != no_id) return refuse("its degree is a variable");
  const MaybeGuards guards = GuardSearch(x).violation(a.left, a.right);
  if (!guards)
    return refuse("it can fail where no name and no edge is positive, so it constrains every element");
  // [C ⇒ D ≥ α], the two-valued concept "the axiom holds here"
  const auto at_most = [&](ConceptId c, ConceptId d) { return x.concepts.binary(Op::z_implies, c, d); };
  ConceptId holds = at_most(a.left, a.right);
  if (!is_order(a)) {
    const ConceptId implied = x.concepts.binary(a.implication, a.left, a.right);
    const ConceptId degree = x.concepts.constant(a.degree);
    holds = a.is_strict ? at_most(at_most(implied, degree), Concepts::bottom) : at_most(degree, implied);
  }
  std::vector<Axiom> axioms;
  for (const ConceptId name : guards->names) axioms.push_back(order_axiom(name, holds));
  for (const Id role : guards->roles) axioms.push_back(role_axiom(AxiomKind::domain, {role}, holds));
  return rewritten(std::move(axioms));
}

constexpr auto further_table = std::to_array<AxiomRule>({
    {"NAME", "⟨C ⊓ E ⊑ D, α⟩ ↦ ⟨X ⊓ E ⊑ D, α⟩ and C ⊑ X, for a fresh name X", in_all,
     RuleKind::transformation, name_conjuncts},
    {"INV", "⟨∃R.C ⊑ D, α⟩ ↦ ⟨C ⊑ ∀R⁻.D, α⟩", in_all, RuleKind::transformation, invert},
    {"BIN", "⟨A ⊓ B ⊑ D, α⟩ ↦ ⟨A ⊑ B → D, α⟩, unfolded only where both names are positive", in_all,
     RuleKind::primitive, join_names},
    {"GUARD", "⟨C ⊑ D, α⟩ ↦ [C → D ≥ α] under each name or role of which one is positive where it fails",
     in_all, RuleKind::guard, put_under_guards},
});

}  // namespace

std::span<const AxiomRule> further_rules() { return further_table; }

}  // namespace sfumato
