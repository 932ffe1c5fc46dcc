// The firm ontology, cut into the islands that can be repaired apart.
#pragma once

#include "routing/module.hpp"
#include "services/least_change/scores.hpp"

namespace sfumato {

class FirmOntology {
 public:
  /// Both references must outlive it.
  FirmOntology(const Scores& scores, const Options& options, ResourceMonitor& monitor);

  [[nodiscard]] const KnowledgeBase& kb() const { return kb_; }
  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] bool is_consistent() const { return is_consistent_; }
  /// Whether the axioms have no model even without facts.
  [[nodiscard]] bool is_hopeless() const { return is_hopeless_; }

  /// Each goes by its first member. They are those with scores, and without a model also the others.
  [[nodiscard]] std::vector<Id> islands() const;
  [[nodiscard]] std::span<const Id> members(Id island) const { return components_.members(island); }
  /// Those that the TBox names, with their islands: they stand beside every other.
  [[nodiscard]] const std::vector<Id>& shared() const { return shared_; }
  /// Whether islands may bear on one another all the same, through nominals, keys or rules.
  [[nodiscard]] bool is_coupled() const { return is_coupled_; }
  /// Makes one island of them all.
  void join();
  /// The same for two islands just if they are lone individuals with the same facts. Else nothing.
  [[nodiscard]] std::optional<std::string> signature_of(Id island) const;

  /// Whether some closed name or computed feature is derived from scores. It starts out open.
  [[nodiscard]] bool closes_over_scores() const { return closes_over_scores_; }
  /// Keeps those that have no scores of their own at what the firm facts give them.
  void close_without_scores();

  /// The relevant axioms, and the facts of these and of the shared individuals.
  std::unique_ptr<Submodule> part(std::vector<Id> individuals, ResourceMonitor& monitor) const;
  /// All axioms and statements, with the facts of these. Nothing is closed yet.
  std::unique_ptr<Submodule> whole_for(const std::vector<Id>& individuals, ResourceMonitor& monitor) const;

 private:
  void open_where(const std::function<bool(Name)>& is_opened);
  void add_constraints(Submodule& part) const;

  const Scores& scores_;
  Options options_;
  KnowledgeBase kb_;
  ClosedWorld closed_;  // by the firm facts
  bool is_consistent_ = false;
  bool is_hopeless_ = false;
  bool is_coupled_ = false;
  bool closes_over_scores_ = false;
  std::optional<FactIndex> index_;
  Relevance relevance_;
  Components components_;
  std::vector<Id> nominals_;
  std::vector<Id> shared_;
};

}  // namespace sfumato
