#include "tableau/rules/role_rules.hpp"

#include "tableau/rules/links.hpp"

namespace sfumato {

/// ∀R.C as ∀T.C, for a transitive T below R.
Formula RoleRules::along(Formula universal, Role transitive) {
  Formula result{along_.find(universal.code, transitive.code)};
  if (!result) {
    result = ~rules.formulas.some(rules.formulas[universal].link, transitive,
                                  ~rules.formulas.filler(universal), rules.roles.is_crisp(transitive));
    along_.insert(universal.code, transitive.code, result.code);
  }
  return result;
}

void RoleRules::apply(NodeId node, Universal universal, Arc arc) {
  if (rules.formulas[universal.formula].kind == Kind::count) return counting_.limit_neighbour(universal, arc);
  if (rules.formulas[universal.formula].kind == Kind::self) {
    if (arc.to == node && rules.roles.includes({rules.formulas[universal.formula].ref}, arc.role)) {
      store.add_row(always, Inequality::order(~Term{arc.degree}, {universal.degree}));
    }
    return;
  }
  pass_on(universal.formula, arc.role, [&](Formula asked) {
    detach(store, rules.formulas[universal.formula].link, {universal.degree}, {arc.degree},
           labels.term(arc.to, asked));
  });
}

void RoleRules::expand_universal(NodeId node, Universal universal) {
  graph.add_universal(node, universal);
  // By index, here and below: a rule may add nodes, which moves the lists.
  for (Id i = 0; i < graph[node].arcs.size(); ++i) apply(node, universal, graph[node].arcs[i]);
  if (rules.formulas[universal.formula].kind != Kind::some) return;
  chains_.start_automaton(node, universal);
  // ⟨T ⊑ R, n⟩ gives ∀R.C ≤ n ⇒ ∀T.C.
  for (const GradedRole& transitive : rules.roles[{rules.formulas[universal.formula].ref}].transitive_subs) {
    if (transitive.degree.is_one()) continue;
    const Term weaker = labels.term(node, along(universal.formula, transitive.role));
    detach(store, rules.formulas[universal.formula].link, {universal.degree},
           labels.constant(transitive.degree, transitive.is_strict), weaker);
  }
}

void RoleRules::expand_edge(NodeId from, Arc arc) {
  for (const auto& [node, view] :
       {std::pair(from, arc), std::pair(arc.to, Arc{arc.degree, arc.role.inverse(), from})}) {
    graph.add_arc(node, view);
    for (const Stated& domain : rules.domains(view.role)) {
      labels.attribute(node, domain.place);
      store.add_row(always, Inequality::order(labels.term(node, domain.formula), {arc.degree}));
    }
    labels.attribute(node);
    for (Id i = 0; i < graph[node].universals.size(); ++i) apply(node, graph[node].universals[i], view);
  }
  labels.attribute(from);
  const RoleFacts& facts = rules.roles[arc.role];
  for (const GradedRole& super : facts.derived) include(store, labels, from, super, arc.to, {arc.degree});
  for (const RoleInclusion* chain : facts.chains) {
    if (rules.roles.needs_closure(chain->super)) chains_.draw_paths(from, arc, *chain);
  }
  for (const auto& [definition, side] : facts.modifications) modify(from, arc, *definition, side);
  if (rules.roles.forbids_edges()) keep_roles_disjoint(from, arc);
}

// R ≐ m(S). Both edges are drawn with their true degrees, and lie on one piece of the modifier's graph.
void RoleRules::modify(NodeId from, Arc arc, const Axiom& definition, Role side) {
  labels.attribute(from, definition.place);
  store.add_row(always, Inequality::order({labels.edge(from, side, arc.to)}, {arc.degree}));
  for (const Role own : {definition.role, definition.super}) {
    if (own.name() != side.name()) continue;
    const auto along = [&](Role role) {
      return labels.edge(from, own == side ? role : role.inverse(), arc.to);
    };
    const Var y = along(definition.role);
    const Var x = along(definition.super);
    const auto number = static_cast<Id>(&definition - rules.kb.axioms.tbox().data());
    if (modified_.find(y, number) != no_id) continue;
    modified_.insert(y, number, 0);
    const Polyline line = rules.kb.modifiers[definition.list].polyline();
    std::vector<Rational> corners{0, 1};
    for (const Point& point : line) corners.push_back(clamp_to_unit(point.x));
    sort_unique(corners);
    std::vector<Alternative> pieces;
    // From `low` to `high`: one corner, or all that lies between two.
    const auto add_piece = [&](const Rational& low, const Rational& high) {
      const Rational middle = (low + high) / 2;
      const Rational slope = low == high ? 0
                                         : (value_at(line, (middle + high) / 2) - value_at(line, middle)) /
                                               ((high - middle) / 2);
      const Rational offset = value_at(line, middle) - slope * middle;
      pieces.push_back({{Inequality::at_least(low, low != high).plus(1, {x}),
                         Inequality::at_least(-high, low != high).plus(-1, {x}),
                         Inequality::at_least(offset).plus(1, {y}).plus(-slope, {x}),
                         Inequality::at_least(-offset).plus(-1, {y}).plus(slope, {x})}});
    };
    for (std::size_t i = 0; i < corners.size(); ++i) {
      if (i > 0) add_piece(corners[i - 1], corners[i]);
      add_piece(corners[i], corners[i]);
    }
    store.add_choice(always, std::move(pieces));
  }
}

void RoleRules::keep_roles_disjoint(NodeId from, Arc arc) {
  const RoleFacts& facts = rules.roles[arc.role];
  if (facts.irreflexivity && arc.to == from) {
    labels.attribute(from, *facts.irreflexivity);
    store.add_clause({~Literal::positive(arc.degree)});
  }
  // From the end with fewer arcs, as the other may be a hub.
  const bool turns = graph[arc.to].arcs.size() < graph[from].arcs.size();
  for (const auto& [disjoint, place] : facts.disjoint_with) {
    for (const Arc& other : graph[turns ? arc.to : from].arcs) {
      if (other.to != (turns ? from : arc.to) ||
          !rules.roles.includes(turns ? disjoint.inverse() : disjoint, other.role))
        continue;
      labels.attribute(from, place);
      store.add_clause({~Literal::positive(arc.degree), ~Literal::positive(other.degree)});
    }
  }
}

}  // namespace sfumato
