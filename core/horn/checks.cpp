#include "horn/checks.hpp"

#include <numeric>

namespace sfumato::horn {

namespace {

bool by_element(const Graded& a, const Graded& b) { return a.element < b.element; }

}  // namespace

// Kahn's algorithm, from both ends: an element with no edge in, or none out, is on no cycle.
std::vector<Id> Checks::cycle_members(Role role, ResourceMonitor& monitor) {
  const RBox& rbox = rules_.tbox.rbox();
  std::vector<Id> members(facts_.individuals());
  std::iota(members.begin(), members.end(), 0);
  for (const Role direction : {role, role.inverse()}) {
    const std::vector<Role> feeders = rbox.order().feeders(direction);
    if (std::any_of(feeders.begin(), feeders.end(), [&](Role own) { return rbox.is_told_reflexive(own); }))
      break;
    const Adjacency& edges = *plan_.edges_of(feeders);
    monitor.tick(facts_.individuals());
    std::vector<Id> edges_in(facts_.individuals());
    edges.for_each_edge([&](Id /*from*/, Id to, const Rational& /*degree*/) { ++edges_in[to]; });
    std::vector<Id> peeled;
    for (Id element = 0; element < edges_in.size(); ++element) {
      if (edges_in[element] == 0) peeled.push_back(element);
    }
    for (std::size_t i = 0; i < peeled.size(); ++i) {
      for (const Graded& edge : edges.of(peeled[i])) {
        if (--edges_in[edge.element] == 0) peeled.push_back(edge.element);
      }
    }
    std::erase_if(members, [&](Id element) { return edges_in[element] == 0; });
  }
  return members;
}

void Checks::forbid(const Axiom& axiom, Role first, std::optional<Role> second, ResourceMonitor& monitor) {
  if (kb_.is_concrete(first)) throw Unsupported{"it keeps data values apart", axiom.place};
  plan_.forbid_derived_edges(first);
  if (second) plan_.forbid_derived_edges(*second);
  std::vector<Id> suspects(facts_.individuals());
  std::iota(suspects.begin(), suspects.end(), 0);
  if (axiom.kind != AxiomKind::disjoint_roles) suspects = cycle_members(first, monitor);
  for (const Id x : suspects) {
    monitor.tick();
    const std::vector<Graded> others =
        second ? roles_.successors(*second, x, monitor) : std::vector<Graded>{{x, 1}};
    if (others.empty()) continue;
    const std::vector<Graded> own = roles_.successors(first, x, monitor);
    const auto is_shared = [&](const Graded& y) {
      return std::binary_search(others.begin(), others.end(), y, by_element);
    };
    if (std::none_of(own.begin(), own.end(), is_shared)) continue;
    // Each member of a long cycle would cost a search along all of it.
    const bool gives_up = !rules_.tbox.rbox().order().is_simple(first);
    found_.push_back({x, axiom.place});
    if (gives_up) return found_.push_back({no_id, axiom.place});
  }
}

void Checks::check_names(const Axiom& axiom) {
  std::vector<Id> elements = kb_.lists[axiom.list];
  for (Id& element : elements) element = facts_.representative(element);
  std::sort(elements.begin(), elements.end());
  for (std::size_t i = 1; i < elements.size(); ++i) {
    if (elements[i] == elements[i - 1]) found_.push_back({elements[i], axiom.place});
  }
}

void Checks::check_edge(const Axiom& assertion, ResourceMonitor& monitor) {
  const std::vector<Graded> ends =
      roles_.successors(assertion.role, facts_.representative(assertion.subject), monitor);
  const Graded sought{facts_.representative(assertion.object), 0};
  const auto end = std::lower_bound(ends.begin(), ends.end(), sought, by_element);
  const Rational degree = end != ends.end() && end->element == sought.element ? end->degree : 0;
  const int slack = assertion.relation == Relation::at_least ? compare(degree, assertion.degree)
                                                             : compare(assertion.degree, degree);
  if (slack < (assertion.is_strict ? 1 : 0) || !roles_.is_exact(assertion.role, monitor))
    found_.push_back({assertion.subject, assertion.place});
}

std::vector<Violation> Checks::violations(ResourceMonitor& monitor) {
  found_ = facts_.unread();
  for (const Axiom& assertion : facts_.edge_bounds()) check_edge(assertion, monitor);
  for (const Axiom& axiom : kb_.axioms.tbox()) {
    if (axiom.kind == AxiomKind::irreflexive) forbid(axiom, axiom.role, std::nullopt, monitor);
    if (axiom.kind == AxiomKind::asymmetric) forbid(axiom, axiom.role, axiom.role.inverse(), monitor);
    if (axiom.kind == AxiomKind::different) check_names(axiom);
    const std::vector<Role> roles =
        axiom.kind == AxiomKind::disjoint_roles ? kb_.roles_of(axiom) : std::vector<Role>();
    for (std::size_t i = 0; i < roles.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) forbid(axiom, roles[i], roles[j], monitor);
    }
  }
  return std::move(found_);
}

// Each role splits the groups that the roles before it have left.
std::vector<std::vector<Id>> Checks::sharing_key(const Axiom& key, const std::vector<Graded>& members,
                                                 ResourceMonitor& monitor) {
  std::vector<std::vector<Id>> groups(1);
  for (const Graded& member : members) {
    if (facts_.is_named(member.element)) groups[0].push_back(member.element);
  }
  for (const Role role : kb_.roles_of(key)) {
    const Values& values = facts_.values(role.name());
    for (const std::vector<Id>& group : std::exchange(groups, {})) {
      monitor.tick(group.size());
      std::vector<std::tuple<Sort, Rational, Id>> holders;
      for (const Id member : group) {
        if (values.has(member))
          holders.emplace_back(values.at(member).sort, values.at(member).number, member);
        if (kb_.is_concrete(role)) continue;
        for (const Graded& end : roles_.successors(role, member, monitor)) {
          if (facts_.is_named(end.element))
            holders.emplace_back(Sort::number, Rational(end.element, 1), member);
        }
      }
      std::sort(holders.begin(), holders.end());
      const auto is_like_next = [&](std::size_t i) {
        return i + 1 < holders.size() && std::get<0>(holders[i]) == std::get<0>(holders[i + 1]) &&
               std::get<1>(holders[i]) == std::get<1>(holders[i + 1]);
      };
      for (std::size_t i = 0; i < holders.size(); ++i) {
        if (!is_like_next(i)) continue;
        if (i == 0 || !is_like_next(i - 1)) groups.push_back({std::get<2>(holders[i])});
        groups.back().push_back(std::get<2>(holders[i + 1]));
      }
    }
  }
  std::erase_if(groups, [](const std::vector<Id>& group) { return group.size() < 2; });
  return groups;
}

}  // namespace sfumato::horn
