#include "normal/role_hierarchy.hpp"

#include <map>

namespace sfumato {

RoleHierarchy::RoleHierarchy(const KnowledgeBase& kb, Watch& watch) : logic_(kb.logic) {
  for (const Axiom& axiom : kb.axioms) {
    const Role role = axiom.role;
    switch (axiom.kind) {
      case AxiomKind::crisp_role: crisp_.edit(role.name()) = 1; break;
      case AxiomKind::functional: functional_.edit(role.code) = 1; break;
      case AxiomKind::inverse_functional: functional_.edit(role.inverse().code) = 1; break;
      case AxiomKind::transitive: transitive_.edit(role.name()) = 1; break;
      case AxiomKind::reflexive: reflexive_.push_back(role); break;
      case AxiomKind::symmetric: include(role, role.inverse(), 1); break;
      case AxiomKind::inverse:
        include(role, axiom.super.inverse(), 1);
        include(axiom.super.inverse(), role, 1);
        break;
      case AxiomKind::role_inclusion:
        // Data roles are crisp, so any positive degree is full.
        if (axiom.degree.sign() > 0)
          include(role, axiom.super, kb.is_concrete(role) ? 1 : clamp_to_unit(axiom.degree));
        break;
      default: break;
    }
  }
  for (Role role{0}; role.name() < kb.roles.size(); ++role.code) {
    if (transitive_[role.name()] == 0) continue;
    for (GradedRole& super : graded_supers(role, watch)) {
      if (is_functional(super.role) || (is_crisp(super.role) && !is_crisp(role)))
        closed_.edit(role.name()) = 1;
      transitive_subs_.edit(super.role.code).push_back({role, std::move(super.degree)});
    }
  }
}

void RoleHierarchy::include(Role sub, Role super, const Rational& degree) {
  direct_supers_.edit(sub.code).push_back({super, degree});
  direct_supers_.edit(sub.inverse().code).push_back({super.inverse(), degree});
}

std::vector<GradedRole> RoleHierarchy::graded_supers(Role role, Watch& watch) const {
  std::map<Id, Rational> best{{role.code, 1}};
  std::vector<Role> todo{role};
  for (std::size_t i = 0; i < todo.size(); ++i) {
    watch.tick();
    const Rational so_far = best[todo[i].code];
    for (const GradedRole& step : direct_supers_[todo[i].code]) {
      Rational degree =
          logic_ == Logic::lukasiewicz ? so_far + step.degree - 1 : std::min(so_far, step.degree);
      if (is_crisp(role) && degree.sign() > 0 && is_crisp(step.role)) degree = 1;
      if (degree.sign() <= 0 || (best.contains(step.role.code) && best[step.role.code] >= degree)) continue;
      best[step.role.code] = std::move(degree);
      todo.push_back(step.role);
    }
  }
  std::vector<GradedRole> supers;
  supers.reserve(best.size());
  for (auto& [code, degree] : best) supers.push_back({{code}, std::move(degree)});
  return supers;
}

const RoleFacts& RoleHierarchy::operator[](Role role) {
  if (role.code >= facts_.size()) facts_.resize(role.code + 1);
  if (facts_[role.code]) return *facts_[role.code];

  RoleFacts& facts = *(facts_[role.code] = std::make_unique<RoleFacts>());
  facts.supers = {role.code};
  std::vector<bool> seen;
  const auto is_new = [&](Role other) {
    if (other.code >= seen.size()) seen.resize(other.code + 1);
    return other != role && !seen[other.code] && (seen[other.code] = true);
  };
  for (std::size_t i = 0; i < facts.supers.size(); ++i) {
    const Role super{facts.supers[i]};
    if (is_functional(super)) facts.functional_supers.push_back(super);
    if (transitive_[super.name()] != 0) facts.transitive_supers.push_back(super);
    if (is_crisp(super) && !is_crisp(role)) facts.derived.push_back({super, 1});
    for (const GradedRole& step : direct_supers_[super.code]) {
      if (!step.degree.is_one()) {
        facts.derived.push_back(step);
      } else if (is_new(step.role)) {
        facts.supers.push_back(step.role.code);
      }
    }
  }
  std::sort(facts.supers.begin(), facts.supers.end());
  facts.transitive_subs = transitive_subs_[role.code];
  return facts;
}

void RoleHierarchy::require_closure_below(Role role) {
  for (const GradedRole& sub : transitive_subs_[role.code]) {
    if (needs_closure(sub.role)) continue;
    closed_.edit(sub.role.name()) = 1;
    ++revision_;
  }
}

}  // namespace sfumato
