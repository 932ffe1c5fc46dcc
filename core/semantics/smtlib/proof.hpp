// A bound on an answer as a problem in SMT-LIB: the axioms by their meaning, and last the denial of the
// bound. Another solver's `unsat` confirms the side of an answer that no model can show. It comes before
// absorption and the engine, so it shares no code with them.
#pragma once

#include <optional>

#include "kb/knowledge_base.hpp"
#include "sfumato/formats.hpp"

namespace sfumato::smtlib {

/// The query's value is at least `bound` in every model, or for a maximum at most. With none, there is no
/// model. `sources` are those of the axioms' places.
Conversion write_proof(const KnowledgeBase& kb, const Sources& sources, const Query& query,
                       const std::optional<Rational>& bound);

}  // namespace sfumato::smtlib
