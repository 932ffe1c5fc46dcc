#include "saturation/role_paths.hpp"

namespace sfumato::saturation {

RolePaths::RolePaths(const KnowledgeBase& kb, RoleHierarchy& roles, Terms& terms)
    : roles_(roles), terms_(terms) {
  find_used_roles(kb);
  const auto give_up = [&](Role role) {
    if (!is_supported(role)) return;
    for (const Role feeder : roles.order().feeders(role)) is_unsupported_.edit(feeder.name()) = 1;
  };
  for (const RoleInclusion& inclusion : roles.order().inclusions()) {
    if (inclusion.is_full() && (inclusion.chain.size() == 1 || !roles.needs_closure(inclusion.super)))
      continue;
    for (const Role role : inclusion.chain) give_up(role);
  }
  for (const Axiom& axiom : kb.axioms.tbox()) {
    if (axiom.kind != AxiomKind::modified_role) continue;
    give_up(axiom.role);
    give_up(axiom.super);
  }
}

// Ontologies import hundreds of chains, and use few of their roles.
void RolePaths::find_used_roles(const KnowledgeBase& kb) {
  std::vector<Role> todo = roles_.reflexive();
  for (ConceptId c = 0; c < kb.concepts.size(); ++c) {
    if (has_role(kb.concepts.op(c))) todo.push_back(kb.concepts.role(c));
    if (is_counting(kb.concepts.op(c))) has_count_.edit(kb.concepts.role(c).code) = 1;
  }
  for (const Axiom& axiom : kb.axioms.abox()) {
    if (axiom.kind == AxiomKind::related) todo.push_back(axiom.role);
  }
  const auto is_used = [&](Role role) { return is_used_[role.name()] != 0; };
  while (!todo.empty()) {
    const Role role = todo.back();
    todo.pop_back();
    if (std::exchange(is_used_.edit(role.name()), 1) != 0) continue;
    // Each inclusion is also listed backwards, so one direction finds them all.
    for (const Id id : roles_.order().using_role(role)) {
      const RoleInclusion& inclusion = roles_.order().inclusions()[id];
      if (std::all_of(inclusion.chain.begin(), inclusion.chain.end(), is_used))
        todo.push_back(inclusion.super);
    }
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

void RolePaths::follow(Role role, Fact fact, std::vector<Propagation>& steps) {
  Seen seen;
  follow(role, fact, steps, seen);
}

void RolePaths::go_on(TermId arrival, std::vector<Propagation>& steps) {
  Seen seen;
  for (const RoleInclusion* loop : roles_.automaton(terms_[arrival].role).loops)
    follow(*loop, 1, asked(arrival), steps, seen);
}

void RolePaths::follow(Role role, Fact fact, std::vector<Propagation>& steps, Seen& seen) {
  if (is_used_[role.name()] == 0) return;
  if (has_automaton(role)) {
    if (!seen.emplace(role.code, fact).second) return;
    const RoleAutomaton& automaton = roles_.automaton(role);
    const Term target = terms_[term_of(fact)];
    if (!automaton.loops.empty() &&
        (target.kind != TermKind::arrival || target.role != automaton.representative))
      fact = asked(terms_.make(TermKind::arrival, {}, automaton.representative, fact));
    for (const RoleInclusion* step : automaton.steps) follow(*step, 0, fact, steps, seen);
  }
  steps.push_back({role, fact});
  for (const GradedRole& transitive : roles_[role].transitive_subs) {
    const Role along = transitive.role;
    if (!transitive.degree.is_one() || is_used_[along.name()] == 0) continue;
    if (!has_automaton(role) || !has_automaton(along))
      steps.push_back({along, asked(terms_.all(along, fact))});
  }
}

void RolePaths::follow(const RoleInclusion& inclusion, std::size_t first, Fact fact,
                       std::vector<Propagation>& steps, Seen& seen) {
  const std::vector<Role>& chain = inclusion.chain;
  const auto is_unused = [&](Role role) { return is_used_[role.name()] == 0; };
  if (!inclusion.is_full() || std::any_of(chain.begin(), chain.end(), is_unused)) return;
  for (std::size_t i = chain.size() - 1; i > first; --i) fact = asked(terms_.all(chain[i], fact));
  follow(chain[first], fact, steps, seen);
}

}  // namespace sfumato::saturation
