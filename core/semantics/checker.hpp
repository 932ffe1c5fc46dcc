#pragma once

#include <optional>
#include <string>

#include "semantics/evaluator.hpp"

namespace sfumato {

/// Whether the axiom, as it was read, holds in the model.
bool is_satisfied(const KnowledgeBase& kb, const Model& model, Evaluator& evaluator, const Axiom& axiom);

/// The first axiom or declaration of `kb` that the model breaks, in words; nothing if it is a model.
std::optional<std::string> find_violation(const KnowledgeBase& kb, const Model& model,
                                          ResourceMonitor& monitor);

}  // namespace sfumato
