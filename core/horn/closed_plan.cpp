// What closed names add to a plan. At an individual they bound names and restrictions from above, so the
// least model knows complements that it otherwise counts as 0. Candidates are checked against the same
// bounds.
#include "horn/plan.hpp"

namespace sfumato::horn {

void Plan::forbid_edges_to_unnamed(const ClosedName& closed) {
  const Role role = Role::named(closed.name);
  for (const Role feeder : rules_.tbox.rbox().order().feeders(role)) {
    if (kb_.roles[feeder.name()].starts_with('*'))
      throw Unsupported{"it closes a role that the universal role implies", closed.place};
  }
  if (horn_.witnesses() > 0) forbid_derived_edges(role);
}

const Adjacency* Plan::closed_edges(Role role) {
  for (const Role equal : rules_.tbox.rbox().order().equivalents(role)) {
    const ClosedName* closed = kb_.closed_world.find(NameSpace::roles, equal.name());
    if (closed == nullptr || !closed->extension) continue;
    const Adjacency& edges = closed->extension->edges_of(equal);
    if (!facts_.has_merged()) return &edges;
    const auto list = [&](auto add) {
      edges.for_each_edge([&](Id from, Id to, const Rational& degree) {
        add(facts_.representative(from), facts_.representative(to), degree);
      });
    };
    return &merged_edges_.try_emplace(equal.code, facts_.individuals(), list).first->second;
  }
  return nullptr;
}

Node Plan::closed_limit(Formula f) {
  const FormulaNode formula = formulas_[f];
  const auto limit_of = [&](Formula filler) {
    return combine(Operation::complement, {compile(~filler, entailed)}, entailed);
  };
  if (formula.kind == Kind::atom) {
    const ClosedName* closed = kb_.closed_world.find(NameSpace::atoms, formula.ref);
    if (closed == nullptr || !closed->extension) return no_id;
    return add({.code = Operation::facts, .bounds = &closed->extension->members}, entailed);
  }
  if (formula.kind == Kind::defined) {
    const Auxiliary sum = horn_.auxiliary(f);
    const Adjacency* edges = sum.kind == Auxiliary::sum ? closed_edges({sum.index}) : nullptr;
    return edges == nullptr ? no_id
                            : step(*edges, t_norm_, limit_of(sum.formula), 1, entailed,
                                   Operation::Gather::total, sum.weight);
  }
  const Role role{formula.ref};
  const Adjacency* edges =
      is_one_of(formula.kind, Kind::some, Kind::count, Kind::self) ? closed_edges(role) : nullptr;
  if (edges == nullptr) return no_id;
  if (formula.kind == Kind::self) return self(*edges);
  const bool counts = formula.kind == Kind::count;
  return step(*edges, counts ? formula.link : link_for(role, formula.link), limit_of(formulas_.filler(f)),
              counts ? formula.number : 1, entailed);
}

Node Plan::closed_complement(Formula f) {
  if (kb_.closed_world.empty()) return zero;
  const auto where = [&](Node is_closed, Node limit) {
    return combine(Operation::rank, {is_closed, combine(Operation::complement, {limit}, entailed)}, entailed,
                   2);
  };
  const Kind kind = formulas_[f].kind;
  if (!is_one_of(kind, Kind::has_value, Kind::values)) {
    const Node limit = closed_limit(~f);
    return limit == no_id ? zero : where(combine(Operation::stated, {}, entailed), limit);
  }
  const Id feature = kind == Kind::values ? Role{formulas_[f].ref}.name() : formulas_[f].ref;
  const ClosedName* closed = kb_.closed_world.find(NameSpace::roles, feature);
  const ComputedFeature* computed = kb_.closed_world.definition_of(feature);
  if ((closed == nullptr || !closed->extension) && (computed == nullptr || !computed->values)) return zero;
  const Node is_closed = combine(Operation::has_all_values, {}, entailed, feature);
  if (kind == Kind::has_value) return where(is_closed, compile(~f, entailed));
  if (rules_.lowering.count_of(~f) > 1) return is_closed;
  const Node fails = compile(~rules_.lowering.counts_towards(~f, {feature}), entailed);
  return combine(Operation::rank, {is_closed, fails}, entailed, 2);
}

}  // namespace sfumato::horn
