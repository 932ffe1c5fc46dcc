#include "kb/role_order.hpp"

#include <map>
#include <set>

namespace sfumato {

RoleOrder::RoleOrder(const KnowledgeBase& kb) {
  for (const Axiom& axiom : kb.axioms.tbox()) {
    const Role role = axiom.role;
    switch (axiom.kind) {
      case AxiomKind::symmetric: add({role}, role.inverse(), axiom); break;
      case AxiomKind::transitive: add({role, role}, role, axiom); break;
      case AxiomKind::inverse:
        add({role}, axiom.super.inverse(), axiom);
        add({axiom.super.inverse()}, role, axiom);
        break;
      case AxiomKind::role_inclusion: add({role}, axiom.super, axiom); break;
      case AxiomKind::role_chain: add(kb.roles_of(axiom), axiom.super, axiom); break;
      default: break;
    }
  }
  spread(complex_by_, true);
  spread(composite_by_, false);
}

void RoleOrder::add(std::vector<Role> chain, Role super, const Axiom& axiom) {
  if (!axiom.has_force()) return;
  for (int direction = 0; direction < 2; ++direction) {
    into_.edit(super.code).push_back(next_id(inclusions_));
    for (const Role role : chain) {
      std::vector<Id>& users = using_.edit(role.code);
      if (users.empty() || users.back() != inclusions_.size()) users.push_back(next_id(inclusions_));
    }
    inclusions_.push_back({chain, super, &axiom});
    std::reverse(chain.begin(), chain.end());
    for (Role& role : chain) role = role.inverse();
    super = super.inverse();
  }
}

void RoleOrder::spread(IdMap<Id>& cause, bool with_transitivity) const {
  std::vector<Id> todo;
  for (Id id = 0; id < inclusions_.size(); ++id) {
    const AxiomKind kind = inclusions_[id].axiom->kind;
    if (kind == AxiomKind::role_chain || (with_transitivity && kind == AxiomKind::transitive))
      todo.push_back(id);
  }
  for (std::size_t i = 0; i < todo.size(); ++i) {
    const Role super = inclusions_[todo[i]].super;
    if (cause[super.code] != no_id) continue;
    cause.edit(super.code) = todo[i];
    todo.insert(todo.end(), using_role(super).begin(), using_role(super).end());
  }
}

std::vector<Role> RoleOrder::related_fully(Role role, bool upwards) const {
  std::vector<Role> found{role};
  std::set<Id> seen{role.code};
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const Id id : upwards ? using_role(found[i]) : into(found[i])) {
      const RoleInclusion& inclusion = inclusions_[id];
      const Role next = upwards ? inclusion.super : inclusion.chain[0];
      if (inclusion.chain.size() == 1 && inclusion.is_full() && seen.insert(next.code).second)
        found.push_back(next);
    }
  }
  return found;
}

std::vector<Role> RoleOrder::equivalents(Role role) const {
  const std::vector<Role> above = related_fully(role, true);
  std::vector<Role> both = related_fully(role, false);
  std::erase_if(both, [&](Role below) { return !contains(above, below); });
  return both;
}

bool RoleOrder::is_plain(Role role) const {
  for (const Role feeder : feeders(role)) {
    for (const Id id : into(feeder)) {
      if (inclusions_[id].chain.size() > 1 || !inclusions_[id].is_full()) return false;
    }
  }
  return true;
}

std::vector<Role> RoleOrder::feeders(Role role) const {
  std::vector<Role> found{role};
  std::set<Id> seen{role.code};
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const Id id : into(found[i])) {
      for (const Role member : inclusions_[id].chain) {
        if (seen.insert(member.code).second) found.push_back(member);
      }
    }
  }
  return found;
}

std::vector<const Axiom*> RoleOrder::why_not_simple(Role role) const {
  std::vector<const Axiom*> axioms;
  for (bool more = !is_simple(role); more;) {
    const RoleInclusion& cause = inclusions_[complex_by_[role.code]];
    axioms.push_back(cause.axiom);
    more = cause.chain.size() == 1;
    role = cause.chain[0];
  }
  return axioms;
}

std::vector<const Axiom*> RoleOrder::irregularity(const RoleInclusion& inclusion) const {
  const std::vector<Role> own = equivalents(inclusion.super);
  std::span<const Role> lower = inclusion.chain;
  if (lower.size() <= 2 && contains(own, lower.front()) && contains(own, lower.back())) return {};
  if (contains(own, lower.front())) {
    lower = lower.subspan(1);
  } else if (contains(own, lower.back())) {
    lower = lower.first(lower.size() - 1);
  }
  // Upwards from the super-role, noting by which inclusion, and from where, each role was reached.
  std::map<Id, std::pair<const Axiom*, Id>> reached{{inclusion.super.code, {inclusion.axiom, no_id}}};
  std::vector<Role> todo{inclusion.super};
  for (std::size_t i = 0; i < todo.size(); ++i) {
    if (contains(lower, todo[i]) || contains(lower, todo[i].inverse())) {
      std::vector<const Axiom*> cycle;
      for (Id code = todo[i].code; code != no_id; code = reached[code].second) {
        if (!contains(cycle, reached[code].first)) cycle.insert(cycle.begin(), reached[code].first);
      }
      return cycle;
    }
    for (const Id id : using_role(todo[i])) {
      const RoleInclusion& next = inclusions_[id];
      if (reached.try_emplace(next.super.code, next.axiom, todo[i].code).second) todo.push_back(next.super);
    }
  }
  return {};
}

}  // namespace sfumato
