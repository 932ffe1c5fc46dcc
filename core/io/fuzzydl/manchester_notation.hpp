// Concepts and axioms as Protégé shows them. What OWL lacks is written in the fuzzyDL language.
#pragma once

#include "kb/knowledge_base.hpp"

namespace sfumato::manchester {

/// In single quotes, unless it is one word.
std::string show_name(std::string_view name);
std::string show_role(const KnowledgeBase& kb, Role role);
std::string show_concept(const KnowledgeBase& kb, ConceptId c);
std::string show_operand(const KnowledgeBase& kb, ConceptId c);
std::string show_axiom(const KnowledgeBase& kb, const Axiom& axiom);

}  // namespace sfumato::manchester
