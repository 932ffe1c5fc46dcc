#include <fmt/format.h>

#include <cmath>

#include "sfumato/text.hpp"
#include "view/views.hpp"

namespace sfumato {
namespace {

bool is_better(const Membership& a, const Membership& b) { return a.degree.lower > b.degree.lower; }

}  // namespace

Degree degree_between(const Rational& lower, const Rational& upper) {
  if (lower.is_one()) return {};
  Degree degree{lower.to_double(), upper.to_double()};
  // Bounds must not pass for an exact degree.
  if (lower < upper && degree.is_exact()) degree.lower = std::nextafter(degree.lower, -1.0);
  return degree;
}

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

Realization view_degrees(const KnowledgeBase& kb, const std::vector<Id>& individuals, const Degrees& found) {
  if (found.is_inconsistent) return {Status::inconsistent};
  Realization view{found.unsettled.empty() ? Status::exact : Status::bounds};
  view.individuals.reserve(individuals.size());
  view.memberships.reserve(found.bounds.size());
  auto next = found.bounds.begin();
  auto unsettled = found.unsettled.begin();
  for (const Id individual : individuals) {
    const Id index = next_id(view.individuals);
    view.individuals.push_back(kb.individuals[individual]);
    if (unsettled != found.unsettled.end() && *unsettled == individual) {
      view.unsettled.push_back(index);
      ++unsettled;
    }
    const auto first = std::ssize(view.memberships);
    for (; next != found.bounds.end() && next->individual == individual; ++next) {
      view.memberships.push_back({index, next->concept_index, degree_between(next->lower, next->upper)});
      if (next->is_open()) view.status = Status::bounds;
    }
    std::sort(view.memberships.begin() + first, view.memberships.end(),
              [](const Membership& a, const Membership& b) {
                return is_better(a, b) || (!is_better(b, a) && a.concept_index < b.concept_index);
              });
  }
  if (view.status == Status::bounds) view.reason = found.reason;
  return view;
}

void rank_instances(Realization& view, Cutoff cutoff) {
  for (const std::uint32_t individual : std::exchange(view.unsettled, {}))
    view.memberships.push_back({individual, 0, {0, 1}});
  std::erase_if(view.memberships,
                [&](const Membership& membership) { return membership.degree.upper < cutoff.least; });
  const auto is_exact = [](const Membership& membership) { return membership.degree.is_exact(); };
  if (view.status == Status::bounds &&
      std::all_of(view.memberships.begin(), view.memberships.end(), is_exact)) {
    view.status = Status::exact;
    view.reason = Reason::none;
  }
  std::stable_sort(view.memberships.begin(), view.memberships.end(),
                   [](const Membership& a, const Membership& b) { return is_better(a, b); });
  view.memberships.resize(std::min(view.memberships.size(), cutoff.count));
}

void for_each_row(const Realization& realization,
                  const std::function<void(std::uint32_t, const std::vector<Degree>&)>& visit) {
  std::vector<Degree> degrees;
  auto next = realization.memberships.begin();
  for (std::uint32_t individual = 0; individual < realization.individuals.size(); ++individual) {
    const bool is_unsettled =
        std::binary_search(realization.unsettled.begin(), realization.unsettled.end(), individual);
    degrees.assign(realization.concepts.size(), {0, is_unsettled ? 1.0 : 0.0});
    for (; next != realization.memberships.end() && next->individual == individual; ++next)
      degrees[next->concept_index] = next->degree;
    visit(individual, degrees);
  }
}

std::string full_digits(const Degree& degree) {
  return degree.is_exact() ? fmt::format("{}", degree.lower)
                           : fmt::format("{} to {}", degree.lower, degree.upper);
}

std::string describe(const Degree& degree) {
  if (degree.is_exact()) return degree.lower == 1 ? "1" : format_number(degree.lower);
  return fmt::format("{} to {}", format_number(degree.lower, degree.upper),
                     format_number(degree.upper, degree.lower));
}

}  // namespace sfumato
