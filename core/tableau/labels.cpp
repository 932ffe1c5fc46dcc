#include "tableau/labels.hpp"

namespace sfumato {

Term Labels::term(NodeId node, Formula f) {
  const Formulas& formulas = rules_.formulas;
  if (f.node() == Formulas::truth.node()) return {one.var, f.is_complement()};
  const Kind kind = formulas[f].kind;
  const Id ref = formulas[f].ref;
  if (kind == Kind::at) return term(graph_.named(ref), formulas.filler(f));
  if (kind == Kind::self && !f.is_complement()) return {edge(node, {ref}, node)};
  if (kind == Kind::nominal && graph_[node].kind == NodeKind::named) {
    const Id own = graph_[node].individual;
    if (own == ref || rules_.tbox.are_different(own, ref))
      return (own == ref) != f.is_complement() ? one : ~one;
  } else if (kind == Kind::nominal && f.is_complement()) {
    // An unnamed node that is merged into a named one has its whole label asked for again there.
    return one;
  }
  if (formulas.is_constant(f) || kind == Kind::variable) node = no_id;

  // A variable that is the value itself serves the complement too.
  const bool is_shared = formulas.is_unknown(f) || formulas.is_constant(f);
  const Formula key = is_shared ? f.plain() : f;
  const Var known = labels_.find(node, key.code);
  return {known != no_id ? known : add_variable(node, key), is_shared && f.is_complement()};
}

Var Labels::add_variable(NodeId node, Formula f) {
  const Formulas& formulas = rules_.formulas;
  Var var = no_id;
  if (formulas.is_number(f)) {
    var = add_unknown_number(node, f);
  } else if (formulas.is_constant(f)) {
    var = store_.add_number(Domain::real, {formulas.constant_of(f)}, {formulas.constant_of(f)});
  } else {
    var = store_.add_degree(formulas[f].is_crisp ? Domain::crisp : Domain::degree, f.code, true);
    // What lies between these follows from them, and may be a part that is off the steps.
    const Kind kind = formulas[f].kind;
    if (kind != Kind::sum && kind != Kind::rank) store_.keep_on_steps(var);
    // Implied by the rules, but it shows a clash before either side is expanded.
    const Var opposite = formulas.is_unknown(f) ? no_id : labels_.find(node, (~f).code);
    if (opposite != no_id) store_.add_row(always, Inequality::order(~Term{opposite}, {var}));
  }
  labels_.insert(node, f.code, var);
  assertions_.edit(var) = {node, f, {}, no_id, step_};
  if (formulas[f].kind == Kind::matches) pattern_tests_.edit(node).push_back(var);
  const bool may_merge = !rules_.kb.has_unique_names || rules_.kb.hub != no_id;
  if (may_merge && node != no_id && graph_[node].kind == NodeKind::named && formulas.is_unknown(f))
    unknowns_.edit(node).push_back(var);
  return var;
}

Var Labels::add_degree(bool is_crisp, bool is_dormant) {
  const Var var = store_.add_degree(is_crisp ? Domain::crisp : Domain::degree, no_id, is_dormant);
  store_.keep_on_steps(var);
  return var;
}

Var Labels::add_unknown_number(NodeId node, Formula f) {
  const Id ref = rules_.formulas[f].ref;
  const Bound none{0, false, false};
  if (rules_.formulas[f].kind == Kind::variable) {
    const VariableKind kind = rules_.kb.variable_kinds[ref];
    if (kind == VariableKind::free) return store_.add_number(Domain::real, none, none);
    const bool is_binary = kind == VariableKind::binary || rules_.kb.logic == Logic::classical;
    return store_.add_number(is_binary ? Domain::integer : Domain::real, {0}, {1});
  }
  if (rules_.formulas[f].kind == Kind::sort)
    return store_.add_number(Domain::integer, {0}, {static_cast<std::int32_t>(Sort::last)});
  if (rules_.formulas[f].kind == Kind::floor) {
    const Term value = term(node, rules_.lowering.value(rules_.formulas.slot_of(f)));
    const Var floor = store_.add_number(Domain::integer, none, none);
    store_.add_row(always, Inequality::at_least(0).plus(-1, {floor}).plus(1, value));
    store_.add_row(always, Inequality::at_least(-1, true).plus(1, {floor}).plus(-1, value));
    return floor;
  }
  const RoleInfo& info = rules_.kb.role_info[ref];
  if (info.type == ValueType::boolean) return store_.add_number(Domain::integer, {0}, {1});
  if (info.type == ValueType::string) return store_.add_number(Domain::real, {0}, none);
  if (!info.has_range()) return store_.add_number(Domain::real, none, none);
  return store_.add_number(info.type == ValueType::integer ? Domain::integer : Domain::real, {info.low},
                           {info.high});
}

Term Labels::constant(const Rational& degree, bool is_strict) {
  if (!is_strict) return term(no_id, rules_.formulas.constant(degree));
  const Var above = add_degree(false);
  store_.add_row(always, Inequality::at_least(degree, true).plus(1, {above}));
  return {above};
}

Var Labels::edge(NodeId from, Role role, NodeId to) {
  if (role.is_inverse()) return edge(to, role.inverse(), from);
  Id pair = pairs_.find(from, to);
  if (pair == no_id) pairs_.insert(from, to, pair = pair_count_++);
  Var var = edges_.find(pair, role.name());
  if (var == no_id) {
    var = add_degree(rules_.roles.is_crisp(role), true);
    edges_.insert(pair, role.name(), var);
    assertions_.edit(var) = {from, {}, role, to};
  }
  return var;
}

Inequality Labels::inequality(NodeId node, Formula f) {
  const LinearForm form = rules_.formulas.linear_form(f);
  Inequality row = Inequality::at_least(-form.constant, form.is_strict);
  row.coefficients.reserve(form.operands.size() + 1);
  for (const Weighted& operand : form.operands) row.add(operand.weight, term(node, operand.formula));
  return row;
}

void Labels::require(NodeId node, Literal guard, Formula f) {
  if (f == Formulas::truth) return;
  store_.add_row(guard, rules_.formulas[f].kind == Kind::test
                            ? inequality(node, f)
                            : Inequality::at_least(1).plus(1, term(node, f)));
}

void Labels::require(NodeId node, Literal guard, const Stated& axiom) {
  attribute(node, axiom.place);
  require(node, guard, axiom.formula);
}

bool Labels::assume_softly(NodeId node, Formula f) {
  if (soft_assumptions_.find(node, f.code) != no_id) return false;
  soft_assumptions_.insert(node, f.code, 0);
  attribute(node);
  store_.add_choice(always, std::vector<Alternative>{{{Inequality::at_least(1).plus(1, term(node, f))}}, {}});
  return true;
}

Sort Labels::sort_of(NodeId node, Slot slot) {
  if (const std::optional<Sort> fixed = rules_.lowering.fixed_sort(slot.role)) return *fixed;
  const std::optional<Term> sort = find(node, rules_.lowering.sort(slot));
  return sort ? static_cast<Sort>(store_.value(*sort).real.to_double()) : Sort::number;
}

std::optional<Term> Labels::find(NodeId node, Formula f) const {
  const bool is_shared = rules_.formulas.is_unknown(f);
  const Var var = labels_.find(rules_.formulas[f].kind == Kind::variable ? no_id : node,
                               (is_shared ? f.plain() : f).code);
  return var == no_id ? std::nullopt : std::optional(Term{var, is_shared && f.is_complement()});
}

Number Labels::peek(NodeId node, Formula f) const {
  const Formulas& formulas = rules_.formulas;
  const FormulaNode& formula = formulas[f];
  if (formulas.is_constant(f)) return {formulas.constant_of(f)};
  if (formula.kind == Kind::nominal) return {graph_.is_named(node, formula.ref) != f.is_complement() ? 1 : 0};
  if (formula.kind == Kind::at) {
    const NodeId individual = graph_.find_named(formula.ref);
    return individual == no_id ? Number{} : peek(individual, formulas.filler(f));
  }
  if (formula.kind == Kind::self && !f.is_complement()) {
    const Id pair = pairs_.find(node, node);
    const Var loop = pair == no_id ? no_id : edges_.find(pair, Role{formula.ref}.name());
    return loop == no_id ? Number{} : store_[loop].value;
  }
  const bool is_flipped = formulas.is_unknown(f) && f.is_complement();
  const Var var = labels_.find(node, (is_flipped ? ~f : f).code);
  return store_.value(var == no_id ? Term{one.var, !is_flipped} : Term{var, is_flipped});
}

NodeAssertion Labels::activate(Var var) {
  NodeAssertion& assertion = assertions_.edit(var);
  assertion.step = next_step();
  attribute(assertion.node);
  if (assertion.formula && assertion.node != no_id) graph_.add_to_label(assertion.node, var);
  return assertion;
}

}  // namespace sfumato
