#include <fmt/format.h>

#include <cmath>

#include "sfumato/text.hpp"
#include "view/views.hpp"

namespace sfumato {
namespace {

Degree degree_between(const Rational& lower, const Rational& upper) {
  if (lower.is_one()) return {};
  Degree degree{lower.to_double(), upper.to_double()};
  // Bounds must not pass for an exact degree.
  if (lower < upper && degree.is_exact()) degree.lower = std::nextafter(degree.lower, -1.0);
  return degree;
}

bool is_better(const Membership& a, const Membership& b) { return a.degree.lower > b.degree.lower; }

}  // namespace

Hierarchy view_hierarchy(const KnowledgeBase& kb, const Classification& classification) {
  if (classification.is_inconsistent) return {Status::inconsistent};
  Hierarchy hierarchy{classification.reason == Reason::none ? Status::exact : Status::bounds,
                      classification.reason,
                      {"*top*", "*bottom*"}};
  for (Id sub = 0; sub < classification.concepts.size(); ++sub) {
    if (sub > Hierarchy::bottom)
      hierarchy.concepts.push_back(kb.atoms[kb.concepts.ref(classification.concepts[sub])]);
    for (const Subsumer& super : classification.subsumers[sub])
      hierarchy.edges.push_back({sub, super.index, degree_between(super.lower, super.upper)});
  }
  return hierarchy;
}

Realization view_instances(const KnowledgeBase& kb, const std::vector<Finding>& findings, Cutoff cutoff) {
  Realization view{Status::exact};
  for (const Finding& finding : findings) {
    if (finding.individual == no_id) return {finding.status, finding.reason};
    const Degree degree = degree_between(finding.lower.value_or(0), finding.upper.value_or(1));
    view.individuals.push_back(kb.individuals[finding.individual]);
    if (degree.upper == 0 || degree.upper < cutoff.least) continue;
    view.memberships.push_back({next_id(view.individuals) - 1, 0, degree});
    if (finding.status != Status::bounds) continue;
    view.status = Status::bounds;
    view.reason = finding.reason;
  }
  std::stable_sort(view.memberships.begin(), view.memberships.end(), is_better);
  view.memberships.resize(std::min(view.memberships.size(), cutoff.count));
  return view;
}

Realization view_realization(KnowledgeBase& kb, const std::vector<IndividualTypes>& types, Reason reason) {
  Realization view;
  IdMap<Id> index_of(no_id);
  for (const ConceptId c : stated_concepts(kb)) {
    index_of.edit(c) = next_id(view.concepts);
    view.concepts.push_back(kb.atoms[kb.concepts.ref(c)]);
  }
  bool is_exact = true;
  for (const IndividualTypes& own_types : types) {
    const Id individual = next_id(view.individuals);
    view.individuals.push_back(kb.individuals[own_types.individual]);
    if (!own_types.is_complete) view.unsettled.push_back(individual);
    const auto first = static_cast<std::ptrdiff_t>(view.memberships.size());
    for (const MembershipBounds& membership : own_types.memberships) {
      if (membership.upper.is_zero()) continue;
      view.memberships.push_back(
          {individual, index_of[membership.to], degree_between(membership.lower, membership.upper)});
      is_exact = is_exact && !membership.is_open();
    }
    std::sort(view.memberships.begin() + first, view.memberships.end(),
              [](const Membership& a, const Membership& b) {
                return is_better(a, b) || (!is_better(b, a) && a.concept_index < b.concept_index);
              });
  }
  view.status = is_exact && view.unsettled.empty() ? Status::exact : Status::bounds;
  view.reason = view.status == Status::exact ? Reason::none : reason;
  return view;
}

std::string describe(const Degree& degree) {
  if (degree.is_exact()) return degree.lower == 1 ? "1" : format_number(degree.lower);
  return fmt::format("{} to {}", format_number(degree.lower, degree.upper),
                     format_number(degree.upper, degree.lower));
}

}  // namespace sfumato
