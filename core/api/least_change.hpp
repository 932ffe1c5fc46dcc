// Repairs, what it would take, and why two individuals differ.
#pragma once

#include "routing/module.hpp"
#include "sfumato/reasoner.hpp"

namespace sfumato::questions {

Repair repair(Module& module, const RepairOptions& options, ResourceMonitor& monitor);

struct WhatIfQuestion {
  std::string_view individual;
  std::string_view expression;
  const WhatIfOptions& options;
  const Control& control;
};
/// `unchanged` has the module's ontology, and its forks try the changes.
WhatIf what_if(Module& module, Reasoner& unchanged, const WhatIfQuestion& question, ResourceMonitor& monitor);

Contrast explain_versus(Module& module, std::string_view query, std::string_view other,
                        ResourceMonitor& monitor);

}  // namespace sfumato::questions
