// Writes the fuzzyDL language. What it writes reads back with the same meaning.
#pragma once

#include <string>

#include "kb/knowledge_base.hpp"

namespace sfumato {

std::string write_name(std::string_view name);
std::string write_role(const KnowledgeBase& kb, Role role);
/// Whether it is `(missing f)`.
bool is_missing_value(const KnowledgeBase& kb, ConceptId c);
std::string write_concept(const KnowledgeBase& kb, ConceptId c);
std::string write_data_range(const DataRange& range);
/// What a feature is compared with.
std::string write_value(const KnowledgeBase& kb, const Comparison& comparison);
std::string write_expression(const KnowledgeBase& kb, const LinearExpression& sum);
std::string write_shape(const KnowledgeBase& kb, const Shape& shape);
/// The declaration of a data role's type.
std::string write_range(const KnowledgeBase& kb, Id role);
std::string write_axiom(const KnowledgeBase& kb, const Axiom& axiom);
std::string write_query(const KnowledgeBase& kb, const Query& query);

/// The logic, declarations, axioms, show statements and queries, a line each.
std::string write_knowledge_base(const KnowledgeBase& kb);

}  // namespace sfumato
