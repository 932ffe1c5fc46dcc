// All that is derived from a knowledge base before any query. It is immutable, and threads share it.
#pragma once

#include "engine/powers.hpp"
#include "normal/abox_partition.hpp"

namespace sfumato {

class CompiledOntology {
 public:
  /// Absorbs the TBox. `kb` gains concepts; it must outlive this, and gain no axioms.
  CompiledOntology(KnowledgeBase& kb, const Options& options, ResourceMonitor& monitor);

  [[nodiscard]] const KnowledgeBase& kb() const { return kb_; }
  /// Null unless it has rules, which bring new values as they are applied.
  [[nodiscard]] KnowledgeBase* growing_kb() const { return tbox_.datalog_rules().empty() ? nullptr : &kb_; }
  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] const CompiledTBox& tbox() const { return tbox_; }
  [[nodiscard]] const ABoxPartition& abox() const { return abox_; }
  /// From `relevant_degrees`.
  [[nodiscard]] const std::vector<Rational>& degrees() const { return degrees_; }

  [[nodiscard]] bool survives_raising() const { return survives_raising_; }
  [[nodiscard]] const PowerInvariance& powers() const { return powers_; }

 private:
  KnowledgeBase& kb_;
  Options options_;
  CompiledTBox tbox_;
  ABoxPartition abox_;
  std::vector<Rational> degrees_;
  bool survives_raising_;
  PowerInvariance powers_{kb_};
};

}  // namespace sfumato
