// An ontology that changes. Until it is forked or its facts change, it is one workspace. From then on it is a
// shared version and its own edits, and each question goes to the cheapest place that can answer it:
//
// - the shared version, if no edit touches the components that it is about;
// - an excerpt, with the TBox and just those components;
// - the whole, rebuilt from both, if the ontology does not divide or the question needs all of it.
//
// Parts that no assertion links have a model together if each has one, by disjoint union. Nominals in the
// TBox link all that can reach them, so there every excerpt holds their components and all touched ones.
#pragma once

#include "api/shared_version.hpp"
#include "changes/edits.hpp"
#include "crisp/reduction.hpp"

namespace sfumato {

class IncrementalReasoner {
 public:
  explicit IncrementalReasoner(Options options, effort::Thresholds thresholds = {});

  Folders folders;
  TableOptions table_options;
  Statistics statistics;

  // changing.cpp
  Loading add(std::vector<Source> sources, const Control& control);
  Loading add(const Table& table, const Control& control);
  Retraction retract(std::string text, const Control& control);
  Loading forget(std::string_view individual);
  Loading set_value(std::string_view individual, std::string_view feature, const Value& value);
  /// Makes `fork`, which is new, a copy of this one.
  void share_with(IncrementalReasoner& fork);
  bool reuse(const IncrementalReasoner& earlier);
  Reduction crisp(const CrispOptions& options, Syntax syntax, const Control& control);

  // routing.cpp
  Result ask(std::string_view query, const Control& control);
  Result ask_stated(std::size_t index, const Control& control);
  std::vector<Diagnostic> check(std::string_view query);
  Hierarchy classify(Pairs pairs, const Control& control);
  Realization instances(std::string_view expression, const Control& control);
  Realization score(const std::vector<std::string>& concepts, std::string_view individual,
                    const Control& control);

  /// Calls `work` with a workspace over the whole ontology, and a monitor.
  template <class Work>
  auto on_whole(const Control& control, Work work) {
    ResourceMonitor monitor = monitor_for(control);
    if (!whole_ && edits_->empty()) return run(*SharedVersion::Lease(*version_), monitor, work);
    return run(own_whole(), monitor, work);
  }
  [[nodiscard]] const std::vector<Query>& queries() const {
    return whole_ ? whole_->kb().queries : edits_->baseline().kb().queries;
  }
  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] const std::string& search_cause() const { return search_cause_; }

 private:
  ResourceMonitor monitor_for(const Control& control) { return {control, statistics, thresholds_}; }
  ResourceMonitor unlimited_monitor() {
    static const Control unlimited;
    return monitor_for(unlimited);
  }
  template <class Work>
  auto run(Workspace& workspace, ResourceMonitor& monitor, Work work) {
    auto result = work(workspace, monitor);
    if (workspace.has_reasoned()) search_cause_ = workspace.search_cause();
    return result;
  }

  // changing.cpp
  Workspace& own_whole();
  /// A copy of the whole knowledge base, to be changed and handed to `replace`.
  KnowledgeBase copy_whole();
  void replace(KnowledgeBase kb);
  /// Makes the present ontology the baseline, unless the edits of the one before are few.
  void freeze();
  template <class Change>
  void edit(Change change);
  template <class Load>
  Loading add_to_whole(const Control& control, Load load_into);
  /// Adds a text of assertions as an edit. False if it must be added to the whole instead.
  bool add_facts(const Source& source, Loading& loading, ResourceMonitor& monitor);
  void retract_read(const KnowledgeBase& read, std::vector<Axiom> axioms, Retraction& retraction);

  // routing.cpp
  /// Null if the components cannot be taken apart.
  std::shared_ptr<const SharedVersion::Verdict> division(ResourceMonitor& monitor);
  /// Null if it would be most of the ontology.
  Workspace* excerpt_with(changes::NameSet individuals, const SharedVersion::Verdict& verdict,
                          std::size_t limit = no_id);
  /// Whether the untouched components have the degrees that the shared version gives them.
  bool can_share_answers(ResourceMonitor& monitor);
  /// These two give nothing if the question must go to the whole.
  template <class T, class Work>
  std::optional<T> ask_about(const Gist& gist, const std::string& key, ResourceMonitor& monitor, Work work);
  template <class T, class Work>
  std::optional<T> ask_about_all(const Gist& gist, const std::string& key, ResourceMonitor& monitor,
                                 Work work);
  template <class T, class Work>
  T route(const Gist& gist, const std::string& key, const Control& control, Work work);

  Options options_;
  effort::Thresholds thresholds_;
  /// With a shared version, it is made when needed and dropped at a change.
  std::unique_ptr<Workspace> whole_;
  std::shared_ptr<SharedVersion> version_;
  std::shared_ptr<changes::Edits> edits_;
  bool shares_edits_ = false;   // with a fork, so that they are copied before a change
  bool is_reusing_ = false;     // The version is that of an earlier text, and only `whole_` has this one.
  changes::NameSet unchecked_;  // Their components may have no model.
  std::unique_ptr<Workspace> excerpt_;
  std::unique_ptr<Reducer> reducer_;
  std::string search_cause_;
};

}  // namespace sfumato
