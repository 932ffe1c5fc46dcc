#pragma once

#include <map>

#include "base/resource_monitor.hpp"
#include "kb/knowledge_base.hpp"
#include "sfumato/explanation.hpp"

namespace sfumato {

/// The axioms and the declarations that bear on answers, each under a text that depends neither on the syntax
/// nor on the order of parts that have none.
std::map<std::string, Citation> view_statements(KnowledgeBase kb, ResourceMonitor& monitor);

}  // namespace sfumato
