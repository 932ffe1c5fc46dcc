#pragma once

#include "base/resource_monitor.hpp"
#include "kb/knowledge_base.hpp"
#include "sfumato/formats.hpp"

namespace sfumato {

enum class Imports : std::uint8_t { apart, merged };

/// What came from OWL is read again and written as it was, with its IRIs and annotations. The rest is
/// translated.
Conversion convert(const KnowledgeBase& kb, Syntax syntax, ResourceMonitor& monitor,
                   Imports imports = Imports::apart);

}  // namespace sfumato
