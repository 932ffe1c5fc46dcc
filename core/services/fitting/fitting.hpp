// Datatypes from data, as in Datil (Huitzil et al., 2018): shoulders and triangles on the centres of
// clusters.
#pragma once

#include "base/resource_monitor.hpp"
#include "kb/knowledge_base.hpp"
#include "sfumato/fitting.hpp"
#include "sfumato/formats.hpp"

namespace sfumato {

/// Statements in the fuzzyDL language.
Conversion fit_datatypes(const KnowledgeBase& kb, const FitOptions& options, ResourceMonitor& monitor);

}  // namespace sfumato
