#pragma once

#include "routing/module.hpp"
#include "sfumato/reasoner.hpp"

namespace sfumato::questions {

CheckReport diagnose(Module& module, const CheckOptions& options, ResourceMonitor& monitor);

/// The first text with a fix made in it. `without` gives the ontology with its axioms retracted.
Conversion text_with_fix(const KnowledgeBase& kb, const Fix& fix, bool weakens,
                         const std::function<Conversion(Syntax)>& without);

}  // namespace sfumato::questions
