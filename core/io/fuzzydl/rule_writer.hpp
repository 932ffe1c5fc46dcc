// Rules and their constants, in the fuzzyDL language and in the notation of the papers.
#pragma once

#include "kb/rules.hpp"

namespace sfumato {

/// Whether its digits read back as itself. Any other number needs a literal.
bool is_spelt_as_number(const Rational& number);
std::string write_constant(const DataValue& constant);
/// The body and the head, with a blank between them.
std::string write_rule(const KnowledgeBase& kb, const datalog::Rule& rule);
/// near(?h, ?m) ∧ Museum(?m) → Tip(?h)
std::string show_rule(const KnowledgeBase& kb, const datalog::Rule& rule);

}  // namespace sfumato
