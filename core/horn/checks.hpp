// The axioms that raise no degree, and that compare individuals or edges. Where the least model satisfies
// them anyway, as it mostly does, a sort or a graph search shows that.
#pragma once

#include "horn/role_search.hpp"

namespace sfumato::horn {

class Checks {
 public:
  /// All arguments must outlive it. The methods throw Unsupported.
  Checks(RuleBase& rules, const Facts& facts, Plan& plan, RoleSearch& roles)
      : rules_(rules), kb_(rules.kb), facts_(facts), plan_(plan), roles_(roles) {}

  /// Where the edges and names break an axiom, which they then do in every candidate. Keys are left aside.
  std::vector<Violation> violations(ResourceMonitor& monitor);
  /// The groups of `members` that are named, and share a value or a named neighbour in each role of the key.
  std::vector<std::vector<Id>> sharing_key(const Axiom& key, const std::vector<Graded>& members,
                                           ResourceMonitor& monitor);

 private:
  void check_names(const Axiom& axiom);
  void check_edge(const Axiom& assertion, ResourceMonitor& monitor);
  /// With no second role, it forbids loops.
  void forbid(const Axiom& axiom, Role first, std::optional<Role> second, ResourceMonitor& monitor);
  /// The elements that may lie on a cycle of the role's feeders.
  std::vector<Id> cycle_members(Role role, ResourceMonitor& monitor);

  RuleBase& rules_;
  const KnowledgeBase& kb_;
  const Facts& facts_;
  Plan& plan_;
  RoleSearch& roles_;
  std::vector<Violation> found_;
};

}  // namespace sfumato::horn
