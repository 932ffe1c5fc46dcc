// The rules of a derivation that apply axioms, and the order of all rules.
#include "services/explanation/propagator.hpp"
#include "services/explanation/rule_steps.hpp"

namespace sfumato {

Propagator::Propagator(const KnowledgeBase& kb, std::vector<Inference>& inferences, bool fixes_edges,
                       ResourceMonitor& monitor)
    : table(kb, inferences), kb_(&kb), monitor_(&monitor), fixes_edges_(fixes_edges) {
  for (Id individual = 0; individual < kb.individuals.size(); ++individual)
    table.elements.push_back(kb.individuals[individual]);
}

bool Propagator::advance() {
  const std::size_t before = table.changes;
  const Id count = next_id(table.elements);
  case_splits.clear();
  for (const Axiom& axiom : kb_->axioms) {
    if (axiom.expression == no_id) apply(axiom);
  }
  for (Id x = 0; x < count; ++x) {
    for (ConceptId c = Concepts::bottom + 1; c < kb_->concepts.size(); ++c) {
      const Op op = kb_->concepts.op(c);
      if (is_rule_part(op)) continue;
      if (op == Op::nominal && x < kb_->individuals.size() &&
          (x == kb_->concepts.ref(c) || kb_->has_unique_names)) {
        const bool is_it = x == kb_->concepts.ref(c);
        table.derive(Quantity::of(x, c), is_it ? lower : upper, {is_it ? 1 : 0},
                     {.arithmetic = is_it ? "" : "names are unique"});
      }
      if (is_quantifier(op)) quantify(x, c);
      if (is_counting(op)) this->count(x, c);
      if (op == Op::comparison) compare_value(x, c);
      if (is_data_restriction(op)) quantify_values(x, c);
      if (!kb_->concepts.is_datatype(c)) spell_out(x, c);
    }
  }
  if (table.changes > before) return true;
  // One at a time, so that a functional role's filler is in place before the next restriction asks for one.
  for (Id x = 0; x < count; ++x) {
    for (ConceptId c = 0; c < kb_->concepts.size(); ++c) {
      if (add_witness(x, c)) return true;
    }
  }
  return false;
}

void Propagator::apply(const Axiom& axiom) {
  if (axiom.kind == AxiomKind::rule) return apply_rule(table, axiom, *monitor_);
  if (axiom.kind == AxiomKind::instance || axiom.kind == AxiomKind::related) {
    const Quantity asserted = axiom.kind == AxiomKind::instance
                                  ? Quantity::of(axiom.subject, axiom.left)
                                  : Quantity::along(axiom.subject, axiom.role, axiom.object);
    const Side side = axiom.relation == Relation::at_most ? upper : lower;
    return table.derive(asserted, side, {axiom.degree, axiom.is_strict ? (side == lower ? 1 : -1) : 0},
                        {.axiom = axiom.place, .is_given = true});
  }
  for (Id x = 0; x < table.elements.size(); ++x) {
    if (axiom.kind == AxiomKind::role_chain) follow_chain(x, kb_->roles_of(axiom), axiom);
    axiom.role.code == no_id ? apply_at(x, axiom) : apply_along(x, axiom);
  }
}

void Propagator::keep_apart(const Parts& members, Place axiom) {
  for (const Quantity& member : members) {
    const Known known = table.get(member, lower);
    for (std::size_t i = 0; i < members.size() && known.bound.sign() > 0; ++i) {
      if (&members[i] != &member && table.improves(members[i], upper, {}))
        table.derive(members[i], upper, {}, {.axiom = axiom, .grounds = {known.inference}});
    }
  }
}

void Propagator::keep_crisp(const Quantity& degree, Place axiom) {
  for (const Quantity& side : {degree, ~degree}) {
    if (const Known known = table.get(side, lower); known.bound.sign() > 0)
      table.derive(side, lower, {1}, {.axiom = axiom, .grounds = {known.inference}});
  }
}

void Propagator::apply_at(Id x, const Axiom& axiom) {
  const Quantity left = Quantity::of(x, axiom.left);
  const Quantity right = Quantity::of(x, axiom.right);
  const auto members_of = [&](ConceptId list) {
    Parts members;
    for (const ConceptId member : kb_->concepts.view(list)) members.push_back(Quantity::of(x, member));
    return members;
  };
  switch (axiom.kind) {
    case AxiomKind::inclusion:
      if (axiom.has_force())
        detach(Quantity::fixed(axiom.degree, axiom.is_strict),
               kb_->logic == Logic::classical ? Op::z_implies : axiom.implication, left, right,
               {axiom.place});
      return;
    case AxiomKind::disjoint: return keep_apart(members_of(axiom.left), axiom.place);
    case AxiomKind::crisp_concept: return keep_crisp(left, axiom.place);
    case AxiomKind::disjoint_union: keep_apart(members_of(axiom.right), axiom.place); [[fallthrough]];
    case AxiomKind::definition:
    case AxiomKind::equivalence: at_least(left, Op::g_and, {right}, {axiom.place}); [[fallthrough]];
    case AxiomKind::primitive_definition: return at_least(right, Op::g_and, {left}, {axiom.place});
    case AxiomKind::disjoint_roles:
      for (Id y = 0; y < table.elements.size(); ++y) {
        Parts edges;
        for (const Role role : kb_->roles_of(axiom)) edges.push_back(Quantity::along(x, role, y));
        keep_apart(edges, axiom.place);
      }
      return;
    default: return;
  }
}

void Propagator::apply_to_literals(Id x, const Axiom& axiom) {
  if (axiom.kind != AxiomKind::range || !kb_->concepts.is_datatype(axiom.right)) return;
  for (const StatedLiteral& literal : literals(x, axiom.role)) {
    if (degree_of(literal.value, axiom.right) < 1)
      table.derive(Quantity::of(x, literal.fact), upper, {},
                   {"", "the value is outside the range", axiom.place});
  }
}

void Propagator::apply_to_values(Id x, Role role, const Axiom& axiom) {
  apply_to_literals(x, axiom);
  const Quantity presence{Quantity::presence, x, role.name()};
  if (axiom.kind == AxiomKind::domain)
    at_least(Quantity::of(x, axiom.right), Op::g_and, {presence}, {axiom.place});
  for (const Quantity& value : table.values(x, role)) {
    const bool is_range = axiom.kind == AxiomKind::range && kb_->concepts.is_datatype(axiom.right);
    if (const Known most = is_range ? membership(axiom.right, value, upper) : Known{{1}};
        most.bound < Number{1})
      table.derive(presence, upper, {},
                   {"", "the value is outside the range", axiom.place, {most.inference}});
    for (const Side side : {lower, upper}) {
      const Known known = table.get(value, side);
      if (axiom.kind == AxiomKind::role_inclusion && known.inference != no_id)
        table.derive({Quantity::value, x, axiom.super.name(),
                      kb_->has_one_value(axiom.super) ? 0 : value.other + role.code},
                     side, known.bound, {.axiom = axiom.place, .grounds = {known.inference}});
    }
  }
  if (axiom.kind == AxiomKind::role_inclusion)
    at_least({Quantity::presence, x, axiom.super.name()}, Op::g_and, {presence}, {axiom.place});
}

void Propagator::apply_along(Id x, const Axiom& axiom) {
  const Role role = axiom.kind == AxiomKind::inverse_functional ? axiom.role.inverse() : axiom.role;
  if (kb_->is_concrete(role)) return apply_to_values(x, role, axiom);
  if (axiom.kind == AxiomKind::transitive) return follow_chain(x, {role, role}, axiom);
  if (axiom.kind == AxiomKind::reflexive)
    return table.derive(Quantity::along(x, role, x), lower, {1}, {.axiom = axiom.place});
  if (axiom.kind == AxiomKind::irreflexive)
    return table.derive(Quantity::along(x, role, x), upper, {}, {.axiom = axiom.place});
  Parts named_edges;
  for (Id y = 0; y < table.elements.size(); ++y) {
    const Quantity edge = Quantity::along(x, role, y);
    const Quantity back = Quantity::along(y, axiom.kind == AxiomKind::inverse ? axiom.super : role, x);
    if (y < kb_->individuals.size()) named_edges.push_back(edge);
    switch (axiom.kind) {
      case AxiomKind::domain:
      case AxiomKind::range:
        at_least(Quantity::of(axiom.kind == AxiomKind::domain ? x : y, axiom.right), Op::g_and, {edge},
                 {axiom.place});
        break;
      case AxiomKind::inverse: at_least(edge, Op::g_and, {back}, {axiom.place}); [[fallthrough]];
      case AxiomKind::symmetric: at_least(back, Op::g_and, {edge}, {axiom.place}); break;
      case AxiomKind::asymmetric: keep_apart({edge, back}, axiom.place); break;
      case AxiomKind::crisp_role: keep_crisp(edge, axiom.place); break;
      case AxiomKind::role_inclusion:
        if (axiom.has_force())
          detach(Quantity::fixed(axiom.degree, axiom.is_strict), axiom.implication, edge,
                 Quantity::along(x, axiom.super, y), {axiom.place});
        break;
      default: break;
    }
  }
  if (kb_->has_unique_names &&
      (axiom.kind == AxiomKind::functional || axiom.kind == AxiomKind::inverse_functional))
    keep_apart(named_edges, axiom.place);
}

void Propagator::follow_chain(Id x, const std::vector<Role>& chain, const Axiom& axiom) {
  const Connectives& own = connectives(kb_->logic);
  const bool is_full =
      axiom.implication == Op::z_implies || (axiom.degree.is_one() && axiom.implication != Op::kd_implies);
  if (!axiom.has_force() || (!is_full && axiom.implication != own.residuum)) return;
  for (std::vector<std::pair<Id, Parts>> paths{{x, {}}}; !paths.empty();) {
    auto [end, edges] = std::move(paths.back());
    paths.pop_back();
    if (edges.size() == chain.size()) {
      if (!is_full) edges.push_back(Quantity::fixed(axiom.degree, axiom.is_strict));
      at_least(Quantity::along(x, axiom.kind == AxiomKind::transitive ? axiom.role : axiom.super, end),
               own.conjunction, edges, {axiom.place});
      continue;
    }
    for (const Id next : table.neighbours(end, chain[edges.size()])) {
      paths.emplace_back(next, edges).second.push_back(Quantity::along(end, chain[edges.size()], next));
    }
  }
}

}  // namespace sfumato
