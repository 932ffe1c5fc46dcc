#include "normal/role_hierarchy.hpp"

#include <set>

namespace sfumato {

RoleHierarchy::RoleHierarchy(const RBox& rbox) : rbox_(rbox) {
  for (const Role role : rbox.acyclic()) close_below(role, Closure::on_cycles);
  for (const Role role : rbox.closed()) require_closure_below(role);
}

std::vector<Role> RoleHierarchy::started_by(Role role) const {
  std::vector<Role> found{role};
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const Id id : order().using_role(found[i])) {
      const RoleInclusion& inclusion = order().inclusions()[id];
      if (inclusion.chain[0] == found[i] && !contains(found, inclusion.super))
        found.push_back(inclusion.super);
    }
  }
  std::erase_if(found, [&](Role other) { return !order().is_composite(other); });
  return found;
}

const RoleFacts& RoleHierarchy::operator[](Role role) {
  if (role.code >= facts_.size()) facts_.resize(role.code + 1);
  if (facts_[role.code]) return *facts_[role.code];

  RoleFacts& facts = *(facts_[role.code] = std::make_unique<RoleFacts>());
  facts.supers = {role.code};
  std::set<Id> seen{role.code};
  for (std::size_t i = 0; i < facts.supers.size(); ++i) {
    const Role super{facts.supers[i]};
    const RBox::Declared& declared = rbox_[super];
    if (declared.is_functional) facts.functional_supers.push_back(super);
    if (is_crisp(super) && !is_crisp(role)) facts.derived.push_back({super, 1});
    if (declared.irreflexivity) facts.irreflexivity = declared.irreflexivity;
    for (const Axiom* definition : declared.modifications)
      facts.modifications.emplace_back(definition, super);
    facts.disjoint_with.insert(facts.disjoint_with.end(), declared.disjoint_with.begin(),
                               declared.disjoint_with.end());
    for (const Id id : order().using_role(super)) {
      const RoleInclusion& inclusion = order().inclusions()[id];
      if (inclusion.chain.size() > 1) {
        if (!contains(facts.chains, &inclusion)) facts.chains.push_back(&inclusion);
      } else if (!inclusion.is_full() && !rbox_[role].has_data) {
        // Data roles are crisp, so for them any positive degree is full.
        facts.derived.push_back(step_of(inclusion));
      } else if (seen.insert(inclusion.super.code).second) {
        facts.supers.push_back(inclusion.super.code);
      }
    }
  }
  std::sort(facts.supers.begin(), facts.supers.end());
  facts.transitive_subs = rbox_[role].transitive_subs;
  if (rbox_.has_chains()) facts.starts = started_by(role);
  return facts;
}

const RoleAutomaton& RoleHierarchy::automaton(Role composite) {
  if (composite.code >= automata_.size()) automata_.resize(composite.code + 1);
  if (automata_[composite.code]) return *automata_[composite.code];

  RoleAutomaton& automaton = *(automata_[composite.code] = std::make_unique<RoleAutomaton>());
  const std::vector<Role> own = order().equivalents(composite);
  for (const Role role : own) {
    automaton.representative.code = std::min(automaton.representative.code, role.code);
    for (const Id id : order().into(role)) {
      const RoleInclusion& inclusion = order().inclusions()[id];
      const bool starts_here = contains(own, inclusion.chain[0]);
      if (inclusion.chain.size() > 1) {
        (starts_here ? automaton.loops : automaton.steps).push_back(&inclusion);
      } else if (!starts_here && order().is_composite(inclusion.chain[0])) {
        automaton.steps.push_back(&inclusion);
      }
    }
  }
  return automaton;
}

std::vector<const RoleInclusion*> RoleHierarchy::chains_that_need(Role role, ConceptId domain) {
  const auto has_domain = [&](Role first) {
    if (includes(role, first)) return true;
    for (const Id super : (*this)[first].supers) {
      for (const ConceptId own : rbox_.told_domains({super})) {
        if (rbox_.is_told_below(own, domain)) return true;
      }
    }
    return false;
  };
  std::vector<const RoleInclusion*> chains;
  std::vector<Role> below{role};
  for (std::size_t i = 0; i < below.size() && order().is_composite(role); ++i) {
    for (const Id id : order().into(below[i])) {
      const RoleInclusion& inclusion = order().inclusions()[id];
      const Role first = inclusion.chain[0];
      if (inclusion.chain.size() > 1 && !has_domain(first)) chains.push_back(&inclusion);
      if (inclusion.chain.size() == 1 && !order().is_simple(first) && !contains(below, first))
        below.push_back(first);
    }
  }
  return chains;
}

void RoleHierarchy::close_below(Role role, Closure when) {
  if (order().is_simple(role) || closed_[role.name()] >= when) return;
  for (const Role feeder : order().feeders(role)) {
    if (!order().is_simple(feeder)) closed_.edit(feeder.name()) = when;
  }
  ++revision_;
}

}  // namespace sfumato
