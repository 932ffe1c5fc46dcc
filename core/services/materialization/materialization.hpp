// What follows from an ontology, as axioms: the work of ROBOT's `reason`, with degrees.
#pragma once

#include "routing/module.hpp"
#include "sfumato/selection.hpp"

namespace sfumato {

struct Inferences {
  bool is_inconsistent = false;
  Reason reason = Reason::none;  ///< why some are only lower bounds, or are missing
  std::vector<Axiom> axioms{};   ///< with no places, and without those that `kb` states to that degree
};

/// The module gains the concepts. A stop keeps what was found.
Inferences infer(Module& module, const InferenceOptions& options, ResourceMonitor& monitor);
/// The ontology with these axioms, or its names with them alone.
KnowledgeBase with_inferences(const KnowledgeBase& kb, const std::vector<Axiom>& axioms, bool only_inferred,
                              Syntax syntax, ResourceMonitor& monitor);

}  // namespace sfumato
