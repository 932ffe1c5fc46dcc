// What one thread keeps between queries: its formulas and its caches, over an ontology that all share.
#pragma once

#include <memory>

#include "engine/classical_successors.hpp"
#include "engine/compiled_ontology.hpp"
#include "engine/consistency.hpp"
#include "engine/forest_cache.hpp"
#include "engine/name_index.hpp"

namespace sfumato {

class ReasoningContext {
 public:
  explicit ReasoningContext(std::shared_ptr<const CompiledOntology> ontology);
  /// Compiles `kb` first.
  ReasoningContext(KnowledgeBase& kb, const Options& options, ResourceMonitor& monitor)
      : ReasoningContext(std::make_shared<const CompiledOntology>(kb, options, monitor)) {}
  ReasoningContext(const ReasoningContext&) = delete;
  ReasoningContext& operator=(const ReasoningContext&) = delete;

  [[nodiscard]] const std::shared_ptr<const CompiledOntology>& ontology() const { return ontology_; }
  [[nodiscard]] const KnowledgeBase& kb() const { return ontology_->kb(); }
  [[nodiscard]] const Options& options() const { return ontology_->options(); }
  [[nodiscard]] const ABoxPartition& abox() const { return ontology_->abox(); }
  [[nodiscard]] const std::vector<Rational>& degrees() const { return ontology_->degrees(); }

  RuleBase& rules() { return rules_; }
  ConsistencyCheck& consistency() { return consistency_; }
  SuccessorCache& successors() { return successors_; }
  const NameIndex& names(ResourceMonitor& monitor);
  /// `only_compares` says that its goals do no arithmetic on degrees.
  BoundSearch searcher(ResourceMonitor& monitor, bool only_compares = true);
  /// The reference lasts until the next call.
  OpenForest& forest_for(const std::vector<Id>& parts, ResourceMonitor& monitor, bool has_element = false) {
    return forests_.forest_for(parts, has_element, searcher(monitor));
  }

  /// Runs `work`, and says what stopped it. The forests are then dropped, since they may be half changed.
  template <class Work>
  Reason attempt(Work work) {
    const Reason reason = sfumato::attempt(work);
    if (reason != Reason::none) forests_.clear();
    return reason;
  }

 private:
  std::shared_ptr<const CompiledOntology> ontology_;
  RuleBase rules_;
  ConsistencyCheck consistency_{*this};
  ClassicalSuccessors successors_{rules_};
  std::optional<NameIndex> names_;
  ForestCache forests_;
};

}  // namespace sfumato
