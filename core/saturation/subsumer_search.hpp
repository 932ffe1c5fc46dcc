// The subsumers of one concept, from saturation and its models. A name that the first model leaves open is
// followed through the cases, until one of them has a model without it or all of them prove it.
#pragma once

#include "saturation/model_builder.hpp"

namespace sfumato::saturation {

struct SubsumerVerdict {
  struct Name {
    ConceptId name;
    Rational lower;
    Rational upper;
  };

  std::vector<Name> names;  ///< without ⊤ and ⊥
  Rational unsatisfiable;   ///< the least degree to which ⊥ subsumes it
  /// If the ontology has a model, ⊥ does not subsume it, and no other name subsumes it at all.
  bool has_model = false;
};

SubsumerVerdict find_subsumers(ConceptId subject, SaturationIndex& index, Saturation& saturation,
                               ModelBuilder& models);

}  // namespace sfumato::saturation
