#include "saturation/saturation_index.hpp"

namespace sfumato {

bool is_full_inclusion(const Axiom& axiom) {
  if (axiom.kind == AxiomKind::primitive_definition) return true;
  if (axiom.expression != no_id || axiom.implication == Op::kd_implies) return false;
  return axiom.degree >= 1 || (axiom.implication == Op::z_implies && axiom.has_force());
}

SaturationIndex::SaturationIndex(const KnowledgeBase& kb, Concepts& concepts, RoleHierarchy& roles,
                                 ResourceMonitor& monitor)
    : concepts_(concepts), roles_(roles) {
  entries_.reserve(kb.atoms.size());
  for (ConceptId c = 0, count = concepts_.size(); c < count; ++c) {
    if (!is_negation(concepts_.op(c))) continue;
    const ConceptId denied = denied_.edit(c) = widened(concepts_.operand(c));
    seek(denied);
  }
  for (const Axiom& axiom : kb.axioms.tbox()) {
    monitor.tick();
    add(axiom);
  }
}

SaturationIndex::Entry& SaturationIndex::edit(ConceptId c) {
  if (slots_[c] == 0) {
    slots_.edit(c) = next_id(entries_);
    entries_.emplace_back();
  }
  return entries_[slots_[c]];
}

void SaturationIndex::add(const Axiom& axiom) {
  switch (axiom.kind) {
    case AxiomKind::inclusion:
      if (axiom.expression != no_id) return suspect(axiom.left, axiom.right);
      [[fallthrough]];
    case AxiomKind::primitive_definition:
      if (axiom.has_force()) include(axiom.left, axiom.right, is_full_inclusion(axiom));
      return;
    case AxiomKind::disjoint_union: keep_apart(axiom.right); [[fallthrough]];
    case AxiomKind::definition:
    case AxiomKind::equivalence:
      include(axiom.left, axiom.right, true);
      return include(axiom.right, axiom.left, true);
    case AxiomKind::disjoint: return keep_apart(axiom.left);
    case AxiomKind::domain: return told_domains_.edit(axiom.role.code).push_back(axiom.right);
    case AxiomKind::range: return told_domains_.edit(axiom.role.inverse().code).push_back(axiom.right);
    case AxiomKind::crisp_concept:
      if (concepts_.op(axiom.left) != Op::atom) suspect(axiom.left, Concepts::bottom);
      return;
    case AxiomKind::reflexive: return suspect(Concepts::top, Concepts::bottom);
    default: return;
  }
}

void SaturationIndex::include(ConceptId left, ConceptId right, bool keeps_cuts) {
  if (right == Concepts::top) return;
  seek(left);
  edit(left).told.push_back({right, keeps_cuts});
  if (widened(left) != left) suspect(left, right);
}

void SaturationIndex::keep_apart(ConceptId list) {
  for (const ConceptId member : concepts_.operands(list)) {
    seek(member);
    edit(member).disjoint_with.push_back(list);
    if (widened(member) != member) suspect(member, Concepts::bottom);
  }
}

void SaturationIndex::suspect(ConceptId left, ConceptId right) {
  const ConceptId wide = widened(left);
  seek(wide);
  edit(wide).suspected.push_back(right);
}

void SaturationIndex::seek(ConceptId c) {
  const Op op = concepts_.op(c);
  if (!is_conjunction(op) && !is_disjunction(op) && !is_some(op)) return;
  if (std::exchange(edit(c).is_sought, true)) return;
  for (const ConceptId operand : concepts_.operands(c)) {
    seek(operand);
    Entry& entry = edit(operand);
    (is_conjunction(op) ? entry.conjunctions
     : is_some(op)      ? entry.existentials
                        : entry.composed)
        .push_back(c);
  }
  if (!is_some(op)) return;
  is_sought_role_.edit(concepts_.role(c).code) = 1;
  // For a transitive T below R: ∃T.C ⊑ ∃R.C, and ∃T.∃T.C ⊑ ∃T.C.
  for (const GradedRole& transitive : roles_[concepts_.role(c)].transitive_subs) {
    if (!transitive.degree.is_one()) continue;
    const ConceptId step = concepts_.restriction(op, transitive.role, concepts_.operand(c));
    if (step == c) {
      edit(c).existentials.push_back(c);
    } else {
      seek(step);
      edit(step).composed.push_back(c);
    }
  }
}

ConceptId SaturationIndex::widened(ConceptId c) {
  const Op op = concepts_.op(c);
  // The last four are false at an element that has no name and no data value.
  if (is_atomic(op) || op == Op::nominal || op == Op::data_some || op == Op::data_at_least ||
      op == Op::comparison)
    return c;
  if (is_counting(op))
    return concepts_.restriction(op == Op::l_at_least   ? Op::l_some
                                 : op == Op::p_at_least ? Op::p_some
                                                        : Op::g_some,
                                 concepts_.role(c), widened(concepts_.operand(c)));
  if (!is_conjunction(op) && !is_disjunction(op) && !is_some(op)) return Concepts::top;
  std::vector<ConceptId> operands = concepts_.operands(c);
  for (ConceptId& operand : operands) operand = widened(operand);
  return concepts_.with_operands(c, operands);
}

const std::vector<ConceptId>& SaturationIndex::domains(Role role) {
  std::optional<std::vector<ConceptId>>& all = domains_.edit(role.code);
  if (all) return *all;
  std::vector<ConceptId> found;
  for (const Id super : roles_[role].supers)
    found.insert(found.end(), told_domains_[super].begin(), told_domains_[super].end());
  std::erase(found, Concepts::top);
  sort_unique(found);
  return all.emplace(std::move(found));
}

bool SaturationIndex::is_seen_from_target(Role role) {
  const std::vector<Id>& supers = roles_[role.inverse()].supers;
  return std::any_of(supers.begin(), supers.end(), [&](Id super) { return is_sought_role_[super] != 0; });
}

}  // namespace sfumato
