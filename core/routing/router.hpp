// An ontology that changes, and the choice of the module that answers a question. Until it is forked or its
// facts change, it is one module. From then on it is a snapshot, which forks share, and edits of its own.
// A question then goes to the cheapest of three:
//
// - a module of the snapshot, from its cache, if no edit touches the components that it is about;
// - a part: a module of just those components;
// - the whole, rebuilt from both, if the components are coupled or the question needs them all.
//
// Nominals in the TBox link all that can reach them, so there every part holds their components and all
// touched ones.
#pragma once

#include "crisp/reduction.hpp"
#include "routing/edits.hpp"
#include "routing/module_cache.hpp"
#include "routing/question.hpp"

namespace sfumato {

class Router {
 public:
  explicit Router(Options options, effort::Thresholds thresholds = {});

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
  void share_with(Router& fork);
  bool reuse(const Router& earlier);
  Reduction crisp(const CrispOptions& options, Syntax syntax, const Control& control);

  // router.cpp
  template <class T>
  using Work = std::function<T(Module&, ResourceMonitor&)>;
  /// For a Result or a Realization.
  template <class T>
  T route(const Question& question, const Control& control, const Work<T>& work);
  /// For a question about no individual.
  Hierarchy route_terminological(const std::string& key, const Control& control, const Work<Hierarchy>& work);
  /// Calls `work` with a module of the whole ontology, and a monitor.
  template <class AnyWork>
  auto on_whole(const Control& control, AnyWork work) {
    ResourceMonitor monitor = monitor_for(control);
    return or_on_copy(monitor, work, [&] {
      return !whole_ && edits_->empty() ? run(*ModuleCache::Lease(*cache_), monitor, work)
                                        : run(own_whole(), monitor, work);
    });
  }
  /// Null if the whole is at hand. Otherwise a module with all the names of the question, and no axioms.
  std::unique_ptr<Module> signature_for(const Question& question);

  /// Null until it has been forked or its facts have changed.
  [[nodiscard]] const Edits* edits() const { return edits_.get(); }
  [[nodiscard]] const std::vector<Query>& queries() const {
    return whole_ ? whole_->kb().queries : edits_->snapshot().kb().queries;
  }
  [[nodiscard]] const Options& options() const { return options_; }
  [[nodiscard]] const std::string& search_cause() const { return search_cause_; }

 private:
  ResourceMonitor monitor_for(const Control& control) { return {control, statistics, thresholds_}; }
  ResourceMonitor unlimited_monitor() {
    static const Control unlimited;
    return monitor_for(unlimited);
  }
  template <class AnyWork>
  auto run(Module& module, ResourceMonitor& monitor, const AnyWork& work) {
    auto result = work(module, monitor);
    if (module.has_reasoned()) search_cause_ = module.search_cause().text;
    return result;
  }
  /// Asking never changes the ontology: a query that would is answered by a copy, which is thrown away.
  template <class AnyWork, class Usual>
  auto or_on_copy(ResourceMonitor& monitor, const AnyWork& work, Usual usual) {
    try {
      return usual();
    } catch (const ChangesRoles&) {
      Module copy(copy_whole(), options_, 0, Roles::changeable);
      return run(copy, monitor, work);
    }
  }

  // changing.cpp
  Module& own_whole();
  /// A copy of the whole knowledge base, to be changed and handed to `replace`.
  KnowledgeBase copy_whole();
  /// This and `edit` change nothing if there would be a cycle through closing, and add its error instead.
  void replace(KnowledgeBase kb, std::vector<Diagnostic>& diagnostics, ResourceMonitor& monitor);
  /// Makes the present ontology the snapshot, unless the edits of the one before are few.
  void freeze();
  template <class Change>
  void edit(Change change, std::vector<Diagnostic>& diagnostics, ResourceMonitor& monitor);
  template <class Load>
  Loading add_to_whole(const Control& control, Load load_into);
  /// Adds a text of assertions as an edit. False if it must be added to the whole instead.
  bool add_facts(const Source& source, Loading& loading, ResourceMonitor& monitor);
  void retract_read(const KnowledgeBase& read, std::vector<Axiom> axioms, Retraction& retraction,
                    ResourceMonitor& monitor);

  // router.cpp
  /// Null if the components cannot be taken apart.
  std::shared_ptr<const ModuleCache::Verdict> separation(ResourceMonitor& monitor);
  /// Null if it would be most of the ontology.
  Module* part_with(NameSet individuals, const ModuleCache::Verdict& verdict, std::size_t limit = no_id);
  /// Whether the untouched components have the degrees that the snapshot gives them.
  bool can_share_answers(ResourceMonitor& monitor);
  /// What the snapshot says, remembered or asked now.
  template <class T>
  std::shared_ptr<const T> ask_snapshot(const std::string& key, ResourceMonitor& monitor,
                                        const Work<T>& work);
  /// These two give nothing if the question must go to the whole.
  template <class T>
  std::optional<T> ask_snapshot_or_part(const Question& question, ResourceMonitor& monitor,
                                        const Work<T>& work);
  template <class T>
  std::optional<T> ask_snapshot_and_part(const Question& question, ResourceMonitor& monitor,
                                         const Work<T>& work);

  Options options_;
  effort::Thresholds thresholds_;
  /// With a snapshot, it is made when needed and dropped at a change.
  std::unique_ptr<Module> whole_;
  std::shared_ptr<ModuleCache> cache_;
  std::shared_ptr<Edits> edits_;
  bool shares_edits_ = false;  // with a fork, so that they are copied before a change
  bool is_reusing_ = false;    // The snapshot is that of an earlier text, and only `whole_` has this one.
  NameSet unchecked_;          // Their components may have no model.
  std::unique_ptr<Module> part_;
  std::unique_ptr<Reducer> reducer_;
  std::string search_cause_;
};

}  // namespace sfumato
