// A knowledge base with what has been derived from it, and the questions of the public API.
#pragma once

#include "io/fuzzydl/reader.hpp"
#include "services/hybrid.hpp"
#include "sfumato/reasoner.hpp"

namespace sfumato {

class Workspace {
 public:
  /// `whole_size` is as for HybridReasoner.
  Workspace(KnowledgeBase kb, Options options, std::size_t whole_size = 0)
      : kb_(std::move(kb)), options_(options), whole_size_(whole_size) {}
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  [[nodiscard]] const KnowledgeBase& kb() const { return kb_; }
  [[nodiscard]] bool has_reasoned() const { return hybrid_ != nullptr; }
  /// Whether a query has made a role a feature, or brought in the universal role.
  [[nodiscard]] bool has_changed_roles() const { return has_changed_roles_; }
  [[nodiscard]] std::string search_cause() const { return hybrid_ ? hybrid_->search_cause() : ""; }
  /// Makes it at the first call.
  HybridReasoner& prepare();
  /// Moves the facts of its tables into the ABox.
  void spell_out_tables(ResourceMonitor& monitor);

  /// Exact if there is a model.
  Status consistency(ResourceMonitor& monitor);
  /// Of a list of individuals, these two put only the best `most` into words.
  Result ask(const Query& query, ResourceMonitor& monitor, std::size_t most = SIZE_MAX);
  Result ask(std::string_view query, ResourceMonitor& monitor, std::size_t most = SIZE_MAX);
  std::vector<Diagnostic> check(std::string_view query);
  Hierarchy classify(Pairs pairs, ResourceMonitor& monitor);
  /// By individual, and not yet ranked.
  Realization instances(std::string_view expression, ResourceMonitor& monitor);
  Realization score(const std::vector<std::string>& concepts, std::string_view individual,
                    ResourceMonitor& monitor);
  Selection select(std::string_view query, Cutoff cutoff, ResourceMonitor& monitor);
  Materialization materialize(Syntax syntax, const InferenceOptions& options, ResourceMonitor& monitor);
  Explanation explain(std::string_view query, std::size_t count, ResourceMonitor& monitor);
  Inspection inspect(std::string_view query, ResourceMonitor& monitor);
  Absorption absorb(AbsorptionDetail detail, ResourceMonitor& monitor);
  Conversion milp(std::string_view query, ResourceMonitor& monitor);

 private:
  QueryReading read(std::string_view text, decltype(&read_query) reader = read_query);
  /// Names the rule that keeps a result from being exact, if one does.
  void add_cause(Status status, std::vector<Diagnostic>& diagnostics);
  void warn_of_missing_inputs(const Query& query, Result& result, ResourceMonitor& monitor);
  void show(const Query& query, Answer& answer, ResourceMonitor& monitor);
  template <class Work>
  void focus(const Query& query, const Finding& finding, ResourceMonitor& monitor, Work work);

  KnowledgeBase kb_;
  Options options_;
  std::size_t whole_size_;
  std::unique_ptr<HybridReasoner> hybrid_;
  bool has_changed_roles_ = false;
};

}  // namespace sfumato
