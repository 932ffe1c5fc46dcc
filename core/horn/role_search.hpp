// The individuals that a role leads to from one, in the least model. A transitive or chained role is searched
// from that individual, so no closure is built.
#pragma once

#include "datalog/database.hpp"
#include "horn/plan.hpp"

namespace sfumato::horn {

class RoleSearch {
 public:
  /// The individuals at which a formula is above 0, in the least model or a candidate.
  using Evaluate = std::function<std::vector<Graded>(Formula, Id model, ResourceMonitor&)>;

  /// The first four must outlive it.
  RoleSearch(RuleBase& rules, const Facts& facts, Plan& plan, const HornRules& horn, Evaluate evaluate)
      : rules_(rules), facts_(facts), plan_(plan), horn_(horn), evaluate_(std::move(evaluate)) {}

  /// These three throw Unsupported. The first is between representatives, sorted, and the second between
  /// names.
  std::vector<Graded> successors(Role role, Id element, ResourceMonitor& monitor);
  datalog::Tuples neighbours(Role role, Id individual, ResourceMonitor& monitor);
  /// All of `successors` at once, if they are just asserted edges; else null.
  std::shared_ptr<const Adjacency> plain_edges(Role role, ResourceMonitor& monitor) {
    const Paths& paths = paths_of(role, monitor);
    return paths.has_only_edges ? paths.edges : nullptr;
  }
  /// Whether every candidate relates just those individuals, to just those degrees.
  bool is_exact(Role role, ResourceMonitor& monitor);

 private:
  using Reached = std::map<Id, Rational>;
  struct Paths : RolePaths {
    using RolePaths::RolePaths;

    std::shared_ptr<const Adjacency> edges{};
    /// The edges that heads ask for between individuals.
    IdMap<std::vector<Graded>> derived{};
    bool has_only_edges = true;
    std::optional<bool> is_exact{};
  };

  Paths& paths_of(Role role, ResourceMonitor& monitor);
  bool agrees_with_candidates(Role role, ResourceMonitor& monitor);
  Reached along_edges(const Paths& paths, const Reached& from, ResourceMonitor& monitor) const;
  Reached image(Role role, Reached from, ResourceMonitor& monitor);
  Reached along(const RolePaths::Chain& chain, Reached from, ResourceMonitor& monitor);

  RuleBase& rules_;
  const Facts& facts_;
  Plan& plan_;
  const HornRules& horn_;
  Evaluate evaluate_;
  std::map<Id, Paths> paths_;
};

}  // namespace sfumato::horn
