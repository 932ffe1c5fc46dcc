// Closes names and computes features, stratum by stratum: each reads the least degrees that follow so far,
// and what it yields counts as facts from then on.
//
// The strata follow the axioms as they are written. Where a later one might bear on an earlier one all the
// same, that is worked out again at the end. If it has changed it is put off, and if it cannot be, there is a
// cycle, and the ontology has no meaning.
#pragma once

#include "base/resource_monitor.hpp"
#include "normal/dependencies.hpp"

namespace sfumato {

class LeastDegrees;
class Module;

/// Whether closing can end in a cycle, with these facts or with further plain ones.
bool may_have_cycle(const KnowledgeBase& kb, ResourceMonitor& monitor);

class Closing {
 public:
  /// `module` must outlive it.
  explicit Closing(Module& module) : module_(module) {}

  /// Throws Stopped if a degree that it needs stays open, or if there is a cycle. It can then be run again.
  /// While it runs, the module answers for the strata so far.
  void run(ResourceMonitor& monitor);

  /// Warnings about missing values and open degrees, and the error that names a cycle.
  [[nodiscard]] std::vector<Diagnostic> diagnostics() const;
  [[nodiscard]] const std::optional<Diagnostic>& cycle() const { return cycle_; }

 private:
  void run_to_the_end(ResourceMonitor& monitor);
  bool has_model(ResourceMonitor& monitor);
  std::shared_ptr<const Extension> extension_of(Name name, LeastDegrees& least);
  void work_out(const std::vector<Name>& stratum, ResourceMonitor& monitor);
  /// One whose result no longer is what it would be, with its stratum.
  std::optional<std::pair<Name, std::size_t>> find_changed(const Dependencies& dependencies,
                                                           ResourceMonitor& monitor);
  bool has_changed(ClosedName& closed, ResourceMonitor& monitor);
  void refuse(Name name, std::vector<Name> cycle);

  Module& module_;
  std::vector<std::pair<Name, Name>> postponed_;  // each after another
  std::vector<std::vector<Name>> strata_;
  std::size_t done_ = 0;
  bool is_running_ = false;
  bool is_finished_ = false;
  std::vector<Diagnostic> warnings_;
  std::optional<Diagnostic> unfinished_;
  std::optional<Diagnostic> cycle_;
};

}  // namespace sfumato
