// What users type in Manchester syntax, turned into the fuzzyDL language, so that all later stages see one
// syntax.
#pragma once

#include <functional>

#include "base/resource_monitor.hpp"
#include "kb/knowledge_base.hpp"
#include "sfumato/outline.hpp"

namespace sfumato {

/// What an axiom stands for. With `concept_only` it is an error.
enum class AxiomAs : std::uint8_t { concept_only, query, statement };

struct Translated {
  std::string text;
  bool is_concept = false;
  std::vector<Diagnostic> errors{};
};

/// Whether it has a word or a sign where only Manchester syntax has one, unless that is a name.
bool looks_like_manchester(std::string_view text);

/// `labels` is called only for a word that is no name.
Translated translate_manchester(const KnowledgeBase& kb, std::string_view text, AxiomAs use,
                                const std::function<const Annotations&()>& labels, ResourceMonitor& monitor);

}  // namespace sfumato
