#pragma once

#include "base/resource_monitor.hpp"
#include "kb/knowledge_base.hpp"
#include "sfumato/formats.hpp"

namespace sfumato {

/// What came from OWL is read again and written as it was, with its IRIs and annotations, and stays
/// apart from what it imports. The rest is translated.
Conversion convert(const KnowledgeBase& kb, Syntax syntax, ResourceMonitor& monitor);

}  // namespace sfumato
