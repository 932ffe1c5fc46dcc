#include "saturation/role_paths.hpp"

namespace sfumato::saturation {

RolePaths::RolePaths(const KnowledgeBase& kb, RoleHierarchy& roles, Terms& terms)
    : roles_(roles), terms_(terms) {
  find_edge_roles(kb);
  for (const Role acyclic : roles.acyclic()) {
    for (const Role feeder : roles.order().feeders(acyclic))
      acyclic_above_.edit(feeder.code).push_back(acyclic);
  }
  const auto give_up = [&](Role role) {
    if (!is_supported(role)) return;
    for (const Role feeder : roles.order().feeders(role)) is_unsupported_.edit(feeder.name()) = 1;
  };
  for (const RoleInclusion& inclusion : roles.order().inclusions()) {
    if (inclusion.is_full() &&
        (inclusion.chain.size() == 1 || !roles.needs_closure_in_trees(inclusion.super)))
      continue;
    for (const Role role : inclusion.chain) give_up(role);
  }
  for (const Axiom& axiom : kb.axioms.tbox()) {
    if (axiom.kind != AxiomKind::modified_role) continue;
    give_up(axiom.role);
    give_up(axiom.super);
  }
}

void RolePaths::find_edge_roles(const KnowledgeBase& kb) {
  std::vector<bool> is_used(kb.roles.size());
  for (const Role role : roles_.reflexive()) is_used[role.name()] = true;
  for (ConceptId c = 0; c < kb.concepts.size(); ++c) {
    if (has_role(kb.concepts.op(c))) is_used[kb.concepts.role(c).name()] = true;
    if (is_counting(kb.concepts.op(c))) has_count_.edit(kb.concepts.role(c).code) = 1;
  }
  for (const Axiom& axiom : kb.axioms.abox()) {
    if (axiom.kind == AxiomKind::related) is_used[axiom.role.name()] = true;
  }
  for (Role role{0}; role.name() < is_used.size(); ++role.code) {
    if (!is_used[role.name()]) continue;
    for (const Id super : roles_[role].supers) edge_roles_.edit(super).add(role);
  }
}

void RolePaths::list_supers(Role role) {
  const std::vector<Id>& codes = roles_[role].supers;
  std::vector<bool>& supers = supers_.edit(role.code);
  supers.resize(codes.back() + 1);
  for (const Id code : codes) supers[code] = true;
}

bool RolePaths::has_number_restriction(Role role) {
  const RoleFacts& facts = roles_[role];
  return std::any_of(facts.supers.begin(), facts.supers.end(),
                     [&](Id super) { return has_count_[super] != 0; });
}

void RolePaths::follow(Role role, Id state, Fact fact, std::vector<Propagation>& steps) {
  if (roles_.order().is_simple(role)) {
    if (!edge_roles_[role.code].members().empty()) steps.push_back({&edge_roles_[role.code], fact});
    return;
  }
  const PathAutomaton& paths = automaton(role);
  for (const PathAutomaton::Step& step : paths.states[state].steps) {
    steps.push_back({&step.roles, step.to == PathAutomaton::cut_off ? asked(Terms::unsupported)
                                  : paths.states[step.to].steps.empty()
                                      ? fact
                                      : asked(terms_.all(representative(role), fact, step.to))});
  }
}

const PathAutomaton& RolePaths::automaton(Role role) {
  role = representative(role);
  PathAutomaton& paths = automata_.reach(role.code);
  if (paths.states.empty()) paths = build_automaton(role);
  return paths;
}

PathAutomaton RolePaths::build_automaton(Role role) {
  using Builder = PathAutomatonBuilder;
  Builder builder;
  builder.add_step(Builder::start, edge_roles_[role.code], Builder::end);
  for (const GradedRole& transitive : roles_[role].transitive_subs) {
    if (!transitive.degree.is_one() || (follows_chains(role) && follows_chains(transitive.role))) continue;
    const Id along = builder.add_state();
    for (const Id from : {Builder::start, along})
      builder.add_step(from, edge_roles_[transitive.role.code], along);
    builder.add_empty_step(along, Builder::end);
  }
  if (follows_chains(role)) {
    const RoleAutomaton& chains = roles_.automaton(role);
    for (const RoleInclusion* step : chains.steps) add_chain(builder, role, *step);
    for (const RoleInclusion* loop : chains.loops) add_chain(builder, role, *loop);
  }
  return builder.build();
}

// Where the role itself begins its chain, a path goes on from the end; where it ends it, from the start.
void RolePaths::add_chain(PathAutomatonBuilder& builder, Role role, const RoleInclusion& inclusion) {
  if (!inclusion.is_full()) return;
  const bool is_first = representative(inclusion.chain.front()) == role;
  const bool is_last = representative(inclusion.chain.back()) == role;
  Id state = is_first ? PathAutomatonBuilder::end : PathAutomatonBuilder::start;
  for (std::size_t i = is_first ? 1 : 0; i + (is_last ? 1 : 0) < inclusion.chain.size(); ++i) {
    const Id from = std::exchange(state, builder.add_state());
    builder.add_paths(from, automaton(inclusion.chain[i]), state);
  }
  builder.add_empty_step(state, is_last ? PathAutomatonBuilder::start : PathAutomatonBuilder::end);
}

}  // namespace sfumato::saturation
