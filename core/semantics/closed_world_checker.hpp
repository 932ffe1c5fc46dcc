// The meaning of `closed` and `define-feature`, read straight off a finite model. It shares no code with
// routing/closing.hpp, which works them out.
#pragma once

#include <functional>

#include "semantics/evaluator.hpp"

namespace sfumato {

/// What no single model shows. `opened` is a closed name whose own closing is left aside, or null.
struct Entailments {
  std::function<Rational(const ClosedName* opened, ConceptId c, Id individual)> degree;
  std::function<Rational(const ClosedName* opened, Role role, Id from, Id to)> edge;
  /// With no value given: whether it has any.
  std::function<bool(const ClosedName* opened, Id feature, Id individual, const DataPoint* value)> has_value;
  std::function<bool(Id a, Id b)> are_same;
};

/// The first statement that the model breaks, in words; nothing if it breaks none.
std::optional<std::string> find_closed_world_violation(const KnowledgeBase& kb, const Model& model,
                                                       const Entailments& entailed, ResourceMonitor& monitor);

}  // namespace sfumato
