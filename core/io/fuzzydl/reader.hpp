// Reads the fuzzyDL language into a knowledge base.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "base/resource_monitor.hpp"
#include "kb/knowledge_base.hpp"

namespace sfumato {

/// Adds the statements of `sources`, read as one text. It goes on after an error, to find the
/// others; `kb` is then only fit to be thrown away. `logic` overrides any that the text declares.
/// `before_queries` is called once the axioms have been read without errors.
std::vector<Diagnostic> read(KnowledgeBase& kb, std::vector<Source> sources, std::optional<Logic> logic,
                             ResourceMonitor& monitor, const std::function<void()>& before_queries = {});

/// The last logic that the sources declare, if any.
std::optional<Logic> declared_logic(const std::vector<Source>& sources, ResourceMonitor& monitor);

/// What a text's brackets and words tell before it is read.
struct Preview {
  std::vector<std::string> words{};  ///< All names are among them.
  bool only_states_facts = false;
  bool lists_individuals = false;
  bool counts_individuals = false;
  std::optional<Id> first_declaration{};  ///< the offset of a statement that is no axiom
};

Preview preview(std::string_view text, ResourceMonitor& monitor);

struct QueryReading {
  std::optional<Query> query;
  std::vector<Diagnostic> diagnostics;
};

/// Thrown by a query that would give the axioms another meaning, by making one of their roles a feature or by
/// bringing in the universal role. The knowledge base is then as it was.
struct ChangesRoles {};
enum class Roles : std::uint8_t { fixed, changeable };

/// Reads one query. Its new names do not become part of the ontology.
QueryReading read_query(KnowledgeBase& kb, std::string text, Roles roles, ResourceMonitor& monitor);
/// The same for a bare concept, which stands for the query that asks for all its instances.
QueryReading read_retrieval(KnowledgeBase& kb, std::string text, Roles roles, ResourceMonitor& monitor);

}  // namespace sfumato
