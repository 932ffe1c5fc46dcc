// A snapshot with what has been derived from it. Reasoners on any threads share it.
#pragma once

#include <list>
#include <mutex>

#include "routing/module.hpp"
#include "routing/snapshot.hpp"
#include "sfumato/reasoner.hpp"

namespace sfumato {

class ModuleCache {
 public:
  /// A module over the snapshot, which one thread has to itself while this lasts.
  class Lease {
   public:
    explicit Lease(ModuleCache& version);
    Lease(const Lease&) = delete;
    Lease& operator=(const Lease&) = delete;
    ~Lease();
    Module& operator*() const { return *module_.front(); }

   private:
    ModuleCache& cache_;
    std::list<std::unique_ptr<Module>> module_;  // A list is handed back without allocating.
  };

  /// What is known of the snapshot's models.
  struct Verdict {
    bool is_inconsistent = false;
    /// It has a model, and a component can be replaced or asked about apart from the others, but for
    /// `anchors`.
    bool is_separated = false;
    /// The individuals that are linked to the TBox's nominals.
    std::vector<std::string> anchors{};
  };

  ModuleCache(KnowledgeBase kb, Options options, ResourceMonitor& monitor)
      : snapshot_(std::make_shared<const Snapshot>(std::move(kb), monitor)), options_(options) {}

  [[nodiscard]] const std::shared_ptr<const Snapshot>& snapshot() const { return snapshot_; }
  /// Keeps a module for later leases. It must be one over the same knowledge base.
  void offer(std::unique_ptr<Module> module);
  [[nodiscard]] bool has_idle_module() const;

  /// Null if it has not been settled.
  [[nodiscard]] std::shared_ptr<const Verdict> known_verdict() const;
  /// The same, after trying.
  std::shared_ptr<const Verdict> verdict(ResourceMonitor& monitor);
  /// For an ontology that may have lost just the facts that make the snapshot hard. It tries only for about
  /// as long as has been spent on doing without.
  std::shared_ptr<const Verdict> verdict_if_cheap(ResourceMonitor& monitor);
  void note_work_without_verdict(std::uint64_t steps);
  /// Sets a verdict that is known from elsewhere.
  void take(Verdict verdict);

  /// The result that was remembered under this key, or else that of `work`, which is remembered if it is
  /// exact.
  template <class T, class Work>
  std::shared_ptr<const T> remember(const std::string& key, Work work) {
    if (std::shared_ptr<const void> known = recall(key)) return std::static_pointer_cast<const T>(known);
    const Lease lease(*this);
    auto result = std::make_shared<const T>(work(*lease));
    if (const std::optional<std::size_t> rows = exact_rows(*result)) keep(key, result, *rows);
    return result;
  }

 private:
  /// The size of a result, in rows; nothing if it is not exact.
  static std::optional<std::size_t> exact_rows(const Result& result);
  static std::optional<std::size_t> exact_rows(const Realization& realization);
  static std::optional<std::size_t> exact_rows(const Hierarchy& hierarchy);
  [[nodiscard]] std::shared_ptr<const void> recall(const std::string& key) const;
  void keep(const std::string& key, std::shared_ptr<const void> result, std::size_t rows);

  std::shared_ptr<const Snapshot> snapshot_;
  Options options_;
  mutable std::mutex mutex_;  // for all below; never held while reasoning
  std::list<std::unique_ptr<Module>> idle_;
  std::shared_ptr<const Verdict> verdict_;
  std::map<std::string, std::shared_ptr<const void>> results_;
  std::size_t rows_ = 0;
  // The steps that `verdict_if_cheap` may take, and the most with which it has failed.
  std::uint64_t patience_ =
      effort::base_verdict_work +
      effort::work_per_axiom * (snapshot_->kb().axioms.size() + snapshot_->kb().table_facts());
  std::uint64_t failed_patience_ = 0;
};

}  // namespace sfumato
