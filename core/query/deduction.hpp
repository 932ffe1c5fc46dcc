#pragma once

#include <list>
#include <optional>
#include <vector>

#include "query/bound_search.hpp"

namespace sfumato {

/// Everything derived from a knowledge base that outlasts one query: the absorbed TBox, the verdict on
/// consistency, and the expanded forests of the ABox's parts. After `Stopped`, call `recover`.
class Deduction {
 public:
  /// `knowledge_base` must outlive it, and gain no axioms.
  Deduction(KnowledgeBase& knowledge_base, const Options& options, Watch& watch);

  KnowledgeBase& kb;
  const PartitionedTBox tbox;
  RuleBase rules;
  const ABox abox;
  /// From `relevant_degrees`.
  const std::vector<Rational> degrees;

  /// Nothing if the effort did not suffice to tell. `newcomers` are individuals that only a query names.
  std::optional<bool> is_consistent(const std::vector<Id>& newcomers, Watch& watch);
  /// Narrows `supremum`, looking only at the parts that the goal can reach. `only_compares` says
  /// that the goal does no arithmetic on degrees.
  void maximise(const Goal& goal, const Mentions& mentions, bool only_compares, Supremum& supremum,
                Watch& watch);
  /// The same for `degree` at every individual, in the order of `individuals`.
  void maximise_each(Formula degree, const std::vector<Id>& individuals, const Mentions& mentions,
                     bool only_compares, std::vector<Supremum>& suprema, Watch& watch);
  /// Drops the forests, which a stop may have left half changed.
  void recover() { workspaces_.clear(); }

  BoundSearch searcher(Watch& watch);
  /// The given parts, with the individuals mentioned that belong to none.
  [[nodiscard]] Scope scope_of(const std::vector<Id>& parts, const std::vector<Id>& mentioned) const;

 private:
  Workspace& workspace_for(const std::vector<Id>& parts, Watch& watch);
  /// Small parts are taken many at a time, so that their nodes can block one another.
  [[nodiscard]] std::vector<std::vector<Id>> batches() const;
  std::optional<bool> has_model(Workspace& workspace, Watch& watch);
  std::optional<bool> check_all_parts(Watch& watch);

  Engine engine_;
  std::size_t tbox_size_ = 0;
  bool was_checked_ = false;
  std::optional<bool> is_consistent_;
  std::list<std::pair<std::vector<Id>, Workspace>> workspaces_;  // most recently used first
  Id role_revision_;
};

}  // namespace sfumato
