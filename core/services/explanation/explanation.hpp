// Why an answer is what it is. Axioms force one side of it, and a model shows that the other goes no further.
#pragma once

#include <memory>

#include "services/answering/verification.hpp"
#include "services/explanation/bound_table.hpp"
#include "services/explanation/premises.hpp"
#include "sfumato/formats.hpp"

namespace sfumato {

/// A justification, and how the answer follows from it.
struct Argument {
  std::vector<Premise> premises;
  bool is_minimal = false;
  std::unique_ptr<Subontology> module;
  std::vector<Inference> derivation{};  ///< the conclusion last
  /// Where no derivation is found: what the search runs into, and the context that its forest lives in.
  std::unique_ptr<ReasoningContext> context{};
  std::optional<Refutation> refutation{};
};

struct Grounds {
  std::vector<Argument> arguments;
  bool has_all = false;  ///< There is certainly no other justification.
  std::optional<ExtractedModel> model;
  ModelCheck check;
  Verification verification = Verification::none;
  Reason stopped = Reason::none;
};

/// With up to `count` arguments. A stop keeps what was found.
Grounds explain(ReasoningContext& context, const Query& query, const Finding& finding, std::size_t count,
                ResourceMonitor& monitor);

/// The finding's bound from one justification, in SMT-LIB. `sources` are those of the whole ontology.
Conversion prove(ReasoningContext& context, const Query& query, const Finding& finding,
                 const Sources& sources, ResourceMonitor& monitor);

}  // namespace sfumato
