// A rule in a finite model, by trying every binding.
#pragma once

#include "kb/rules.hpp"
#include "semantics/evaluator.hpp"

namespace sfumato {

bool satisfies_rule(const KnowledgeBase& kb, const Model& model, Evaluator& evaluator, const Axiom& axiom);

}  // namespace sfumato
