// The rules along edges: universal restrictions, domains and ranges, role inclusions, transitivity.
#include "tableau/forest.hpp"

namespace sfumato {

/// ∀R.C as ∀T.C, for a transitive T below R.
Formula Forest::along(Formula universal, Role transitive) {
  Formula result{along_.find(universal.code, transitive.code)};
  if (!result) {
    result = ~rules.formulas.some(rules.formulas[universal].link, transitive,
                                  ~rules.formulas.filler(universal), rules.roles.is_crisp(transitive));
    along_.insert(universal.code, transitive.code, result.code);
  }
  return result;
}

// From ∀R.C(x) ≥ u and R(x, y) ≥ e, the bound on C(y).
void Forest::detach(Link link, Term universal, Term edge, Term filler) {
  if (filler == one) return;
  switch (link) {
    case Link::lukasiewicz:  // C ≥ u + e − 1
      return store.add_row(always,
                           Inequality::at_least(-1).plus(1, filler).plus(-1, universal).plus(-1, edge));
    case Link::minimum:  // 1 − e ≥ u, or C ≥ u
      return store.add_choice(Literal::positive(universal.var),
                              std::vector<Alternative>{{{Inequality::order(filler, universal)}},
                                                       {{Inequality::order(~edge, universal)}}});
    case Link::mask:  // C ≥ min(u, e)
      return store.add_meet(filler, universal, edge);
  }
}

/// target ≥ a ⊗ b
void Forest::conjoin(Term target, Term a, Term b) {
  detach(rules.kb.logic == Logic::lukasiewicz || b == one ? Link::lukasiewicz : Link::mask, a, b, target);
}

void Forest::apply(NodeId node, Universal universal, Arc arc) {
  if (rules.formulas[universal.formula].kind == Kind::self) {
    if (arc.to == node && rules.roles.includes({rules.formulas[universal.formula].ref}, arc.role)) {
      store.add_row(always, Inequality::order(~Term{arc.degree}, {universal.degree}));
    }
    return;
  }
  pass_on(universal.formula, arc.role, [&](Formula asked) {
    detach(rules.formulas[universal.formula].link, {universal.degree}, {arc.degree}, term(arc.to, asked));
  });
}

void Forest::expand_universal(NodeId node, Universal universal) {
  nodes[node].universals.push_back(universal);
  // By index, here and below: a rule may add nodes, which moves the lists.
  for (Id i = 0; i < nodes[node].arcs.size(); ++i) apply(node, universal, nodes[node].arcs[i]);
  if (rules.formulas[universal.formula].kind == Kind::self) return;
  // ⟨T ⊑ R, n⟩ gives ∀R.C ≤ n ⇒ ∀T.C.
  for (const GradedRole& transitive : rules.roles[{rules.formulas[universal.formula].ref}].transitive_subs) {
    if (transitive.degree.is_one()) continue;
    const Term weaker = term(node, along(universal.formula, transitive.role));
    detach(rules.formulas[universal.formula].link, {universal.degree}, constant(transitive.degree), weaker);
  }
}

void Forest::expand_edge(NodeId from, Arc arc) {
  for (const auto& [node, view] :
       {std::pair(from, arc), std::pair(arc.to, Arc{arc.degree, arc.role.inverse(), from})}) {
    nodes[node].arcs.push_back(view);
    for (const Stated& domain : rules.domains(view.role)) {
      attribute(node, domain.place);
      store.add_row(always, Inequality::order(term(node, domain.formula), {arc.degree}));
    }
    attribute(node);
    for (Id i = 0; i < nodes[node].universals.size(); ++i) apply(node, nodes[node].universals[i], view);
  }
  attribute(from);
  const RoleFacts& facts = rules.roles[arc.role];
  for (const GradedRole& super : facts.derived)
    conjoin({edge(from, super.role, arc.to)}, {arc.degree}, constant(super.degree));
  for (const Role transitive : facts.transitive_supers) {
    if (rules.roles.needs_closure(transitive)) close_transitively(from, arc, transitive);
  }
}

void Forest::close_transitively(NodeId from, Arc arc, Role transitive) {
  has_closure_edges_ = true;
  for (const Arc next : nodes[arc.to].arcs) {
    if (rules.roles.includes(transitive, next.role))
      conjoin({edge(from, transitive, next.to)}, {arc.degree}, {next.degree});
  }
  for (const Arc before : nodes[from].arcs) {
    if (rules.roles.includes(transitive, before.role.inverse())) {
      conjoin({edge(before.to, transitive, arc.to)}, {before.degree}, {arc.degree});
    }
  }
}

}  // namespace sfumato
