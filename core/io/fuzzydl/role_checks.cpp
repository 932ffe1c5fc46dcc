#include "io/fuzzydl/role_checks.hpp"

#include <fmt/format.h>

#include <set>

#include "io/fuzzydl/notation.hpp"
#include "kb/role_order.hpp"

namespace sfumato {
namespace {

constexpr std::string_view only_finite = "only finite models are sought, so some answers may be bounds";

std::string name_axioms(const KnowledgeBase& kb, const std::vector<const Axiom*>& axioms, Place from) {
  std::vector<std::string> names;
  names.reserve(axioms.size());
  for (const Axiom* axiom : axioms) {
    names.push_back(axiom->is_implicit() ? "the universal role"
                                         : fmt::format("{} on {}", show_axiom(kb, *axiom),
                                                       kb.sources.cite(axiom->place, from)));
  }
  return fmt::format("{}", fmt::join(names, ", "));
}

std::vector<Role> roles_that_must_be_simple(const KnowledgeBase& kb, const Axiom& axiom, bool has_counting) {
  if (axiom.kind == AxiomKind::disjoint_roles) return kb.roles_of(axiom);
  if (axiom.kind == AxiomKind::irreflexive || axiom.kind == AxiomKind::asymmetric) return {axiom.role};
  std::vector<Role> roles;
  for (const ConceptId side : {axiom.left, axiom.right}) {
    if (side == no_id || !has_counting) continue;
    kb.concepts.walk(side, [&](ConceptId c) {
      if (is_counting(kb.concepts.op(c))) roles.push_back(kb.concepts.role(c));
      return true;
    });
  }
  return roles;
}

}  // namespace

std::vector<SyntaxError> check_roles(const KnowledgeBase& kb, std::size_t first_axiom,
                                     std::vector<SyntaxError>& errors) {
  const RoleOrder order(kb);
  std::vector<SyntaxError> warnings;
  const Axiom* last = nullptr;
  const Axiom* first_new = kb.axioms.tbox().data() + kb.axioms.tbox().size();
  for (const Axiom& axiom : kb.axioms.from(first_axiom)) first_new -= is_assertion(axiom.kind) ? 0 : 1;
  for (const RoleInclusion& inclusion : order.inclusions()) {
    const Axiom* axiom = inclusion.axiom;
    if (axiom->kind != AxiomKind::role_chain || axiom < first_new || std::exchange(last, axiom) == axiom)
      continue;
    const std::vector<const Axiom*> cycle = order.irregularity(inclusion);
    if (cycle.empty()) continue;
    warnings.push_back(
        {axiom->place, fmt::format("this role chain is not regular, as its role depends on itself by {}; {}",
                                   name_axioms(kb, cycle, axiom->place), only_finite)});
  }

  bool has_counting = false;
  for (ConceptId c = 0; c < kb.concepts.size(); ++c) has_counting |= is_counting(kb.concepts.op(c));
  std::set<Id> reported;
  for (const Axiom& axiom : kb.axioms.from(first_axiom)) {
    const std::vector<Role> roles = roles_that_must_be_simple(kb, axiom, has_counting);
    for (const Role role : roles) {
      if (axiom.kind == AxiomKind::disjoint_roles && kb.is_concrete(role) != kb.is_concrete(roles[0]))
        errors.push_back(
            {axiom.place, "only roles of one kind can be disjoint: all with data values, or none"});
      if (order.is_simple(role) || !reported.insert(role.name()).second) continue;
      warnings.push_back(
          {axiom.place, fmt::format("'{}' should be a simple role here, but paths imply it by {}; {}",
                                    kb.roles[role.name()],
                                    name_axioms(kb, order.why_not_simple(role), axiom.place), only_finite)});
    }
  }
  return warnings;
}

}  // namespace sfumato
