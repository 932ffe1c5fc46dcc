#pragma once

#include <vector>

#include "io/fuzzydl/form.hpp"
#include "kb/knowledge_base.hpp"

namespace sfumato {

/// Warnings where the axioms from `first_axiom` on break SROIQ's rules on roles: irregular chains, and
/// roles that are not simple where edges are counted or ruled out. What has no meaning goes to `errors`.
std::vector<SyntaxError> check_roles(const KnowledgeBase& kb, std::size_t first_axiom,
                                     std::vector<SyntaxError>& errors);

}  // namespace sfumato
