// Parts of a large ontology that can be searched on their own: the TBox, with the facts about a few
// individuals.
//
// What a submodule entails, the ontology does. If no fact links its individuals to others, and it gives the
// others' nominals no element, then its models also extend to models of the ontology, by disjoint union.
#pragma once

#include "engine/reasoning_context.hpp"
#include "routing/relevance.hpp"

namespace sfumato {

class Submodule {
 public:
  enum class Nominals : std::uint8_t { all, own_only };
  enum class Edges : std::uint8_t { all, split_only };

  Submodule(const KnowledgeBase& whole, const FactIndex& index, const std::vector<Id>& individuals,
            Nominals nominals, ResourceMonitor& monitor, const Relevance& relevance = {});
  Submodule(const Submodule&) = delete;
  Submodule& operator=(const Submodule&) = delete;

  KnowledgeBase kb;
  Copier copier;
  bool is_independent = false;  ///< No other fact bears on its individuals.

  /// Adds the relevant facts about an individual that name no absent one.
  void add_facts(const FactIndex& index, const Relevance& relevance, Id individual, Edges edges);
  /// Compiles it at the first call, so the concepts to be asked about must be copied before.
  ReasoningContext& context(Options options, ResourceMonitor& monitor);

 private:
  const KnowledgeBase& whole_;
  std::optional<ReasoningContext> context_;
};

}  // namespace sfumato
