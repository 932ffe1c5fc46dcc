#include "engine/classical_successors.hpp"

#include "saturation/model_builder.hpp"

namespace sfumato {
namespace {

using saturation::asked;
using saturation::ContextId;
using saturation::Levels;
using saturation::ModelBuilder;
using saturation::Saturation;
using saturation::SaturationIndex;
using saturation::TermKind;

/// Whether the witness in the model of this restriction asks nothing of its parent, and cannot tell one from
/// another.
bool has_detached_witness(Id restriction, SaturationIndex& index, Saturation& saturation,
                          ModelBuilder& models) {
  if (index.terms[restriction].kind != TermKind::some) return false;
  const Role role = index.terms[restriction].role;
  if (!index.paths.is_supported(role) || index.is_seen_from_target(role) ||
      !index.paths.acyclic_above(role).empty() || !index.roles[role.inverse()].functional_supers.empty())
    return false;
  std::vector<saturation::GradedFact> assumptions{{asked(index.terms.operand(restriction)), Levels::full}};
  for (const Id range : index.domains(role.inverse())) assumptions.push_back({asked(range), Levels::full});
  const ContextId witness = saturation.context_for(std::move(assumptions));
  const ContextId model = witness == no_id ? no_id : models.model_of(witness);
  if (model == no_id || saturation[model].individual != no_id) return false;
  const Saturation::Context& context = saturation[model];
  bool looks_back = false;
  for (const Id place : context.exports) {
    saturation.pass_on(context.label[place].term, Levels::full, role.inverse(), Levels::full,
                       [&](saturation::GradedFact /*fact*/) { looks_back = true; });
  }
  for (const Id place : context.obligations) {
    const saturation::Term& term = index.terms[context.label[place].term];
    looks_back |= term.kind == TermKind::at_most && index.paths.includes(term.role, role.inverse());
  }
  return !looks_back;
}

}  // namespace

bool ClassicalSuccessors::covers(Formula existential, std::size_t forest_size, ResourceMonitor& monitor) {
  // It is filled once a forest has cost about as much as that would.
  if (!is_filled_ && 100 + 4 * forest_size > kb_.concepts.size()) fill(monitor);
  const ConceptId c = rules_.lowering.origin(existential);
  return is_filled_ && c != no_id && is_covered_[c] != 0;
}

void ClassicalSuccessors::fill(ResourceMonitor& monitor) {
  SaturationIndex index(kb_, rules_.roles, SaturationIndex::Assertions::never, monitor);
  Saturation saturation(index, monitor);
  ModelBuilder models(index, saturation, monitor);
  IdMap<std::uint8_t> is_covered;
  for (ConceptId c = 0; c < kb_.concepts.size(); ++c) {
    if (is_some(kb_.concepts.op(c)) && !kb_.concepts.is_value_restriction(c) &&
        has_detached_witness(index.terms.of(c), index, saturation, models))
      is_covered.edit(c) = 1;
  }
  requirements_.clear();
  for (const auto& [individual, c] : models.requirements())
    requirements_.push_back({individual, rules_.lowering.lower(c)});
  is_covered_ = std::move(is_covered);
  is_filled_ = true;
}

}  // namespace sfumato
