#pragma once

#include <vector>

#include "kb/knowledge_base.hpp"

namespace sfumato {

/// The TBox in five forms only: inclusion, equivalence, domain, range, and disjointness of names.
/// Conditions that the language leaves implicit are spelled out, some as assertions or constraints.
std::vector<Axiom> terminology(KnowledgeBase& kb);

/// The inclusions that say the same as an axiom of one of those forms, on object roles.
std::vector<Axiom> as_inclusions(KnowledgeBase& kb, const Axiom& axiom);

}  // namespace sfumato
