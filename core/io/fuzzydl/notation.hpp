// The notation of the literature, for people to read: ⟨A ⊓ ∃R.B ⊑ C, 0.8⟩.
// An operator that is not the logic's own carries a letter: Ł, G, KD or Z. A knowledge base may ask for
// Manchester syntax instead.
#pragma once

#include <string>

#include "kb/knowledge_base.hpp"

namespace sfumato {

std::string show_role(const KnowledgeBase& kb, Role role);
std::string show_concept(const KnowledgeBase& kb, ConceptId c);
/// The same, in brackets if it has an infix operator.
std::string show_operand(const KnowledgeBase& kb, ConceptId c);
std::string show_axiom(const KnowledgeBase& kb, const Axiom& axiom);

}  // namespace sfumato
