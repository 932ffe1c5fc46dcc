// The subsumers of one concept, from saturation and its models. A name that the first model leaves open is
// followed through the cases, until one of them has a model without it or all of them prove it.
#pragma once

#include "saturation/model_builder.hpp"

namespace sfumato::saturation {

struct NameBounds {
  ConceptId name;
  Rational lower;
  Rational upper;

  /// Whether a model without the name would be news.
  [[nodiscard]] bool may_be_denied() const { return lower.is_zero() && !upper.is_zero(); }
};

/// The concept names in a label, without ⊤ and ⊥. The upper bounds hold if the context is in a model.
std::vector<NameBounds> names_in(const Saturation::Context& context, const SaturationIndex& index);

struct SubsumerVerdict {
  std::vector<NameBounds> names;
  Rational unsatisfiable;  ///< the least degree to which ⊥ subsumes it
  /// If the ontology has a model, ⊥ does not subsume it, and no other name subsumes it at all.
  bool has_model = false;
};

SubsumerVerdict find_subsumers(ConceptId subject, SaturationIndex& index, Saturation& saturation,
                               ModelBuilder& models);
/// The same for this concept alone.
SubsumerVerdict find_subsumers(ConceptId subject, const KnowledgeBase& kb, RoleHierarchy& roles,
                               ResourceMonitor& monitor);

}  // namespace sfumato::saturation
