#include "horn/role_search.hpp"

#include <cassert>

#include "kb/t_norm.hpp"

namespace sfumato::horn {

namespace {

/// Adds what is better than the known, to both.
void keep_better(const std::map<Id, Rational>& found, std::map<Id, Rational>& known,
                 std::map<Id, Rational>& fresh) {
  for (const auto& [element, degree] : found) {
    if (degree.sign() > 0 && degree > known[element]) fresh[element] = known[element] = degree;
  }
}

}  // namespace

RoleSearch::Paths& RoleSearch::paths_of(Role role, ResourceMonitor& monitor) {
  if (const auto known = paths_.find(role.code); known != paths_.end()) return known->second;
  // The plan refuses the hierarchies that this could not follow either.
  plan_.node_of(rules_.lowering.quantifier(connectives(rules_.kb.logic).some, role, Formulas::truth),
                entailed, monitor);
  const RoleOrder& order = rules_.tbox.rbox().order();
  Paths paths(rules_.tbox.rbox(), order.is_plain(role) ? order.feeders(role) : order.equivalents(role));
  paths.edges = plan_.edges_of(paths.roles);
  for (const Role own : paths.roles) {
    for (const DerivedEdges& edges : horn_.derived_edges()) {
      if (edges.witness != no_id || edges.role.name() != own.name()) continue;
      paths.has_only_edges = false;
      for (const Graded& source : evaluate_(edges.entailed_degree, entailed, monitor)) {
        if (facts_.representative(source.element) != source.element) continue;
        const Id target = plan_.target_of(edges);
        const Rational degree = rules_.roles.is_crisp(own) ? 1 : source.degree;
        edges.role == own ? paths.derived.edit(source.element).push_back({target, degree})
                          : paths.derived.edit(target).push_back({source.element, degree});
      }
    }
  }
  paths.has_only_edges &= paths.chains.empty() && !paths.is_reflexive;
  return paths_.insert_or_assign(role.code, std::move(paths)).first->second;
}

RoleSearch::Reached RoleSearch::along(const RolePaths::Chain& chain, Reached from, ResourceMonitor& monitor) {
  const RoleInclusion& inclusion = *chain.inclusion;
  for (const Role role : chain.middle(chain.ends_in_cycle)) {
    if (!from.empty()) from = image(role, std::move(from), monitor);
  }
  for (auto& end : from) {
    if (!inclusion.is_full()) end.second = t_norm(rules_.kb.logic, end.second, inclusion.axiom->degree);
  }
  return from;
}

RoleSearch::Reached RoleSearch::along_edges(const Paths& paths, const Reached& from,
                                            ResourceMonitor& monitor) const {
  Reached found = paths.is_reflexive ? from : Reached();
  for (const auto& [element, degree] : from) {
    for (const std::span<const Graded> edges :
         {paths.edges->of(element), std::span<const Graded>(paths.derived[element])}) {
      monitor.tick(1 + edges.size());
      for (const Graded& edge : edges)
        found[edge.element] = std::max(found[edge.element], t_norm(rules_.kb.logic, degree, edge.degree));
    }
  }
  return found;
}

// `starts` are the ends of the paths w with w∘R ⊑ R, and `ends` those of the whole. Roles that include each
// other to a degree take turns in that first part, so each has its own starts.
RoleSearch::Reached RoleSearch::image(Role role, Reached from, ResourceMonitor& monitor) {
  std::map<Id, Reached> starts{{role.code, std::move(from)}};
  std::map<Id, Reached> new_starts = starts;
  Reached ends;
  for (Reached new_ends; !new_starts.empty() || !new_ends.empty();) {
    new_starts.try_emplace(role.code);
    const Reached last_ends = std::exchange(new_ends, {});
    for (const auto& [code, last_starts] : std::exchange(new_starts, {})) {
      const Paths& paths = paths_of({code}, monitor);
      keep_better(along_edges(paths, last_starts, monitor), ends, new_ends);
      for (const RolePaths::Chain& chain : paths.chains) {
        assert(!chain.starts_with_role || code == role.code);  // The plan refuses R∘w ⊑ R within a cycle.
        const Reached next = along(chain, chain.starts_with_role ? last_ends : last_starts, monitor);
        const Id last = chain.ends_with_role ? code : chain.inclusion->chain.back().code;
        chain.ends_in_cycle ? keep_better(next, starts[last], new_starts[last])
                            : keep_better(next, ends, new_ends);
      }
    }
    std::erase_if(new_starts, [](const auto& entry) { return entry.second.empty(); });
  }
  return ends;
}

std::vector<Graded> RoleSearch::successors(Role role, Id element, ResourceMonitor& monitor) {
  const Paths& paths = paths_of(role, monitor);
  if (paths.has_only_edges) return {paths.edges->of(element).begin(), paths.edges->of(element).end()};
  std::vector<Graded> found;
  for (auto& [end, degree] : image(role, {{element, 1}}, monitor)) found.push_back({end, std::move(degree)});
  return found;
}

datalog::Tuples RoleSearch::neighbours(Role role, Id individual, ResourceMonitor& monitor) {
  const Id element = facts_.representative(individual);
  const Paths& paths = paths_of(role, monitor);
  const std::vector<Graded> searched =
      paths.has_only_edges ? std::vector<Graded>() : successors(role, element, monitor);
  const std::span<const Graded> ends = paths.has_only_edges ? paths.edges->of(element) : std::span(searched);
  datalog::Tuples found;
  found.reserve(ends.size());
  for (const Graded& end : ends)
    facts_.for_each_name(end.element, [&](Id name) { found.push_back({name, end.degree}); });
  return found;
}

bool RoleSearch::is_exact(Role role, ResourceMonitor& monitor) {
  std::optional<bool>& known = paths_of(role, monitor).is_exact;
  if (!known) known = agrees_with_candidates(role, monitor);
  return *known;
}

bool RoleSearch::agrees_with_candidates(Role role, ResourceMonitor& monitor) {
  const std::vector<Role> feeders = rules_.tbox.rbox().order().feeders(role);
  const auto is_same = [](const Graded& a, const Graded& b) {
    return a.element == b.element && a.degree == b.degree;
  };
  bool enters_witness = false;
  bool leaves_witness = false;
  for (const DerivedEdges& edges : horn_.derived_edges()) {
    const bool goes_along = contains(feeders, edges.role);
    const bool goes_back = contains(feeders, edges.role.inverse());
    // The source of an edge to an individual may itself be a witness.
    enters_witness |= edges.witness != no_id ? goes_along : goes_back && horn_.witnesses() > 0;
    leaves_witness |= edges.witness != no_id ? goes_back : goes_along;
    if (edges.witness != no_id || (!goes_along && !goes_back)) continue;
    const std::vector<Graded> least = evaluate_(edges.entailed_degree, entailed, monitor);
    for (Id candidate = 0; candidate < horn_.candidates(); ++candidate) {
      const std::vector<Graded> own = evaluate_(edges.candidate_degree, candidate, monitor);
      if (!std::equal(least.begin(), least.end(), own.begin(), own.end(), is_same)) return false;
    }
  }
  return rules_.tbox.rbox().order().is_simple(role) || !enters_witness || !leaves_witness;
}

}  // namespace sfumato::horn
