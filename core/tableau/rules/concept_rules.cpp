#include "tableau/rules/concept_rules.hpp"

namespace sfumato {

// ⟨A ⊑ C, α⟩ holds where A is 0, so it is stated only where A, and any other trigger, has been positive.
void ConceptRules::unfold(NodeId node, Id name, Var var) {
  const auto is_active = [&](Id trigger) {
    const std::optional<Term> other =
        trigger == name ? Term{var} : labels.find(node, rules.lowering.name(trigger));
    return other && !store[other->var].is_dormant;
  };
  for (const Id unfolding : rules.tbox.triggered_by(name)) {
    const std::vector<Id>& triggers = rules.tbox.unfolding(unfolding).triggers;
    if (std::all_of(triggers.begin(), triggers.end(), is_active))
      labels.require(node, always, rules.unfold(unfolding));
  }
  for (const Id group : rules.tbox.disjointness_of(name)) keep_disjoint(node, group, var);
}

void ConceptRules::keep_disjoint(NodeId node, Id group, Var var) {
  labels.attribute(node, rules.tbox[Partition::disj][group].axiom.place);
  if (const ConceptId defined = rules.tbox.defined_member(group); defined != no_id) {
    store.add_row(Literal::positive(var),
                  Inequality::at_least(1).plus(1, labels.term(node, ~rules.lowering.lower(defined))));
  }
  Id slot = disjoint_slots_.find(node, group);
  if (slot == no_id) {
    disjoint_slots_.insert(node, group, slot = next_id(disjoint_members_));
    disjoint_members_.emplace_back();
  }
  for (const Var other : disjoint_members_[slot])
    store.add_clause({~Literal::positive(var), ~Literal::positive(other)});
  disjoint_members_[slot].push_back(var);
}

// v > 0 → c + Σ wᵢFᵢ ≥ v. A sum that cannot be negative, such as ⊕, needs no guard.
void ConceptRules::expand_sum(NodeId node, Formula f, Var var) {
  const LinearForm form = rules.formulas.linear_form(f);
  const bool can_be_negative =
      form.constant.sign() < 0 ||
      std::any_of(form.operands.begin(), form.operands.end(),
                  [&](const Weighted& w) { return rules.formulas.is_number(w.formula); });
  store.add_row(can_be_negative ? Literal::positive(var) : always,
                labels.inequality(node, f).plus(-1, {var}));
}

// At least k operands reach v.
void ConceptRules::expand_rank(NodeId node, Formula f, Var var) {
  const std::vector<Weighted> operands = rules.formulas.linear_form(f).operands;
  const Id k = rules.formulas.rank_of(f);
  const bool is_crisp = rules.formulas[f].is_crisp;
  const auto reaches = [&](const Weighted& operand) {
    return Inequality::order(labels.term(node, operand.formula), {var});
  };
  if (k == operands.size()) {
    for (const Weighted& operand : operands) store.add_row(always, reaches(operand));
  } else if (k == 1 && !is_crisp) {
    std::vector<Alternative> alternatives;
    alternatives.reserve(operands.size());
    for (const Weighted& operand : operands)
      alternatives.push_back({{reaches(operand)}, operand.formula.code});
    store.add_choice(Literal::positive(var), std::move(alternatives));
  } else {
    Inequality count = Inequality::at_least(static_cast<std::int32_t>(k));
    for (const Weighted& operand : operands) {
      const Term counted = is_crisp ? labels.term(node, operand.formula)
                                    : Term{store.add_selector(operand.formula.code).var()};
      if (!is_crisp) store.add_row(Literal::positive(counted.var), reaches(operand));
      count.add(1, counted);
    }
    store.add_row(Literal::positive(var), std::move(count));
    if (is_crisp) return;
    // Whichever operands are picked, this holds, so GLPK can refute many picks at once.
    Inequality total = Inequality::at_least(0);
    for (const Weighted& operand : operands) total.add(1, labels.term(node, operand.formula));
    store.add_row(always, std::move(total).plus(-static_cast<std::int32_t>(k), {var}));
  }
}

// C →G D ≥ v is D ≥ min(C, v). Its complement is positive only where C > D, and is then 1 − D.
void ConceptRules::expand_residuum(NodeId node, Formula f, Var var) {
  const Formulas& formulas = rules.formulas;
  const Formula premise = formulas[f].operands[0].formula;
  const Formula conclusion = formulas[f].operands[1].formula;
  if (f.is_complement()) {
    const Term negated = labels.term(node, ~conclusion);
    store.add_row(always, Inequality::order(negated, {var}));
    store.add_row(Literal::positive(var),
                  Inequality::at_least(1, true).plus(1, labels.term(node, premise)).plus(1, negated));
    return;
  }
  const Term target = labels.term(node, conclusion);
  if (formulas.is_unknown(premise)) return store.add_meet(target, {var}, labels.term(node, premise));
  std::vector<Alternative> alternatives{{{Inequality::order(target, {var})}, conclusion.code}};
  const Term denial = labels.term(node, ~premise);
  if (formulas.cost(~premise) <= formulas.cost(conclusion)) {
    alternatives.insert(alternatives.begin(),
                        {{Inequality::at_least(1).plus(1, denial).plus(1, target)}, (~premise).code});
  } else {
    alternatives.push_back({{Inequality::at_least(1).plus(1, target).plus(1, denial)}, (~premise).code});
  }
  store.add_choice(Literal::positive(var), std::move(alternatives));
}

// With v > 0: C · D ≥ v, and C · D ≤ 1 − v for its complement. C ⇒ D ≥ v is v · C ≤ D, and its complement
// is (1 − v) · C ≥ D with C > 0.
void ConceptRules::expand_product(NodeId node, Formula f, Var var) {
  const Formula first = rules.formulas[f].operands[0].formula;
  const Formula second = rules.formulas[f].operands[1].formula;
  const bool is_quotient = rules.formulas[f].kind == Kind::quotient;
  // A side that must stay small is read off its complement's variable.
  const Term c = f.is_complement() != is_quotient ? ~labels.term(node, ~first) : labels.term(node, first);
  const Term d = f.is_complement() ? ~labels.term(node, ~second) : labels.term(node, second);
  const Term v{var, f.is_complement()};
  if (!is_quotient)
    return store.add_product(always, c, d,
                             f.is_complement() ? RowForm::product_at_most : RowForm::product_at_least, v);
  store.add_product(Literal::positive(var), v, c,
                    f.is_complement() ? RowForm::product_at_least : RowForm::product_at_most, d);
  if (f.is_complement()) store.add_row(Literal::positive(var), Inequality::at_least(0, true).plus(1, c));
}

void ConceptRules::start(NodeId node) {
  if (graph[node].is_started) return;
  const bool has_axioms = !rules.general().empty() || !rules.roles.reflexive().empty();
  const Literal guard = graph[node].kind == NodeKind::named || !has_axioms ? always : store.add_selector();
  graph.start(node, guard);
  if (!has_axioms) return;
  for (const Stated& axiom : rules.general()) labels.require(node, guard, axiom);
  labels.attribute(node);
  for (const Role role : rules.roles.reflexive())
    store.add_row(guard, Inequality::at_least(1).plus(1, {labels.edge(node, role, node)}));
}

// A ≐ C: C ≥ v, for either sign.
void ConceptRules::expand_definition(NodeId node, Formula f, Var var) {
  const Formula body = rules.lowering.definition(f);
  labels.attribute(node, rules.lowering.place_of_definition(f));
  store.add_row(always, Inequality::order(labels.term(node, f.is_complement() ? ~body : body), {var}));
}

}  // namespace sfumato
