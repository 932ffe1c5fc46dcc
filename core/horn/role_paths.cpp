#include "horn/role_paths.hpp"

namespace sfumato::horn {

RolePaths::RolePaths(const RBox& rbox, std::vector<Role> own_roles) : roles(std::move(own_roles)) {
  const RoleOrder& order = rbox.order();
  for (const Role own : roles) {
    is_reflexive |= rbox.is_told_reflexive(own);
    for (const Id id : order.into(own)) {
      const RoleInclusion& inclusion = order.inclusions()[id];
      const std::vector<Role>& chain = inclusion.chain;
      if (chain.size() == 1 && contains(roles, chain[0])) continue;
      chains.push_back({&inclusion, contains(roles, chain[0]), contains(roles, chain.back()),
                        contains(order.feeders(chain.back()), own)});
    }
  }
}

void RolePaths::require_followable(const RBox& rbox, Logic logic, Link link) const {
  const Link t_norm = link_of(connectives(logic).some);
  const bool is_associative = link == t_norm || (t_norm == Link::minimum && link == Link::mask) ||
                              (t_norm == Link::product && link == Link::quotient);
  const auto is_crisp = [&](Role role) { return rbox.is_crisp(role); };
  for (const Role own : roles) {
    for (const Id id : rbox.order().into(own)) {
      const RoleInclusion& inclusion = rbox.order().inclusions()[id];
      const bool is_plain = inclusion.chain.size() == 1 && inclusion.is_full();
      const bool is_residual =
          inclusion.is_full() || inclusion.axiom->implication == connectives(logic).residuum;
      const bool rounds_up =
          is_crisp(own) &&
          !(inclusion.is_full() && std::all_of(inclusion.chain.begin(), inclusion.chain.end(), is_crisp));
      if (!(is_plain || is_associative) || !is_residual || rounds_up)
        throw Unsupported{"it mixes the operators of several logics, or crisp and graded roles",
                          inclusion.axiom->place};
    }
  }
}

}  // namespace sfumato::horn
