#include "tableau/rules/chain_rules.hpp"

#include "tableau/rules/links.hpp"

namespace sfumato {

// ⟨S₁ … Sₙ ⊑ R, α⟩: what R's fillers must be, those of the path from `first` on must be, weakened by α.
void ChainRules::send_along(NodeId node, Link link, Var degree, const RoleInclusion& inclusion,
                            std::size_t first, Formula filler) {
  for (std::size_t i = inclusion.chain.size(); i > first; --i) {
    const Role role = inclusion.chain[i - 1];
    filler = ~rules.formulas.some(link, role, ~filler, rules.roles.is_crisp(role));
  }
  const GradedRole strength = step_of(inclusion);
  labels.attribute(node, inclusion.axiom->place);
  detach(store, inclusion.is_full() ? Link::lukasiewicz : link, {degree},
         labels.constant(strength.degree, strength.is_strict), labels.term(node, filler));
}

void ChainRules::start_automaton(NodeId node, Universal universal) {
  Formulas& formulas = rules.formulas;
  const Role role{formulas[universal.formula].ref};
  if (!rules.roles.order().is_composite(role) || rules.roles.needs_closure(role)) return;
  const RoleAutomaton& automaton = rules.roles.automaton(role);
  const Link link = formulas[universal.formula].link;
  const Formula filler = formulas.filler(universal.formula);
  const bool is_running =
      formulas[filler].kind == Kind::arrival && formulas[filler].ref == automaton.representative.code;
  if (automaton.loops.empty() || is_running) {
    for (const RoleInclusion* step : automaton.steps)
      send_along(node, link, universal.degree, *step, 0, filler);
    return;
  }
  const Formula arrival =
      formulas.arrival(link, automaton.representative, filler, formulas[universal.formula].is_crisp);
  const Formula running = ~formulas.some(link, role, ~arrival, rules.roles.is_crisp(role));
  store.add_row(always, Inequality::order(labels.term(node, running), {universal.degree}));
}

void ChainRules::expand_arrival(NodeId node, Formula f, Var var) {
  store.add_row(always, Inequality::order(labels.term(node, rules.formulas.filler(f)), {var}));
  for (const RoleInclusion* loop : rules.roles.automaton({rules.formulas[f].ref}).loops)
    send_along(node, rules.formulas[f].link, var, *loop, 1, f);
}

void ChainRules::draw_paths(NodeId from, Arc arc, const RoleInclusion& inclusion) {
  struct Path {
    NodeId start;
    NodeId end;
    std::size_t first;  // it covers the chain from here to `last`
    std::size_t last;
    Term degree;
  };
  has_closure_edges_ = true;
  labels.attribute(from, inclusion.axiom->place);
  const std::vector<Role>& chain = inclusion.chain;
  std::vector<Path> paths;
  for (std::size_t i = 0; i < chain.size(); ++i) {
    if (rules.roles.includes(chain[i], arc.role)) paths.push_back({from, arc.to, i, i, {arc.degree}});
  }
  while (!paths.empty()) {
    const Path path = paths.back();
    paths.pop_back();
    const bool grows_back = path.first > 0;
    const Role wanted = grows_back ? chain[path.first - 1].inverse() : chain[path.last + 1];
    for (const Arc next : graph[grows_back ? path.start : path.end].arcs) {
      if (!rules.roles.includes(wanted, next.role)) continue;
      Path longer = grows_back ? Path{next.to, path.end, path.first - 1, path.last, one}
                               : Path{path.start, next.to, path.first, path.last + 1, one};
      const bool is_whole = longer.last - longer.first + 1 == chain.size();
      const bool is_the_edge = is_whole && inclusion.is_full();
      longer.degree = {is_the_edge ? labels.edge(longer.start, inclusion.super, longer.end)
                                   : labels.add_degree(false)};
      conjoin(store, rules.kb.logic, longer.degree, path.degree, {next.degree});
      if (!is_whole) paths.push_back(longer);
      if (is_whole && !is_the_edge)
        include(store, labels, longer.start, step_of(inclusion), longer.end, longer.degree);
    }
  }
}

}  // namespace sfumato
