#include "routing/module_cache.hpp"

namespace sfumato {

ModuleCache::Lease::Lease(ModuleCache& version) : cache_(version) {
  {
    const std::lock_guard lock(version.mutex_);
    if (!version.idle_.empty()) module_.splice(module_.end(), version.idle_, version.idle_.begin());
  }
  if (module_.empty()) module_.push_back(std::make_unique<Module>(version.snapshot_->kb(), version.options_));
}

ModuleCache::Lease::~Lease() {
  module_.front()->allow_search(true);
  const std::lock_guard lock(cache_.mutex_);
  cache_.idle_.splice(cache_.idle_.begin(), module_);
}

void ModuleCache::offer(std::unique_ptr<Module> module) {
  const std::lock_guard lock(mutex_);
  idle_.push_back(std::move(module));
}

bool ModuleCache::has_idle_module() const {
  const std::lock_guard lock(mutex_);
  return !idle_.empty();
}

std::shared_ptr<const ModuleCache::Verdict> ModuleCache::known_verdict() const {
  const std::lock_guard lock(mutex_);
  return verdict_;
}

void ModuleCache::take(Verdict verdict) {
  auto shared = std::make_shared<const Verdict>(std::move(verdict));
  const std::lock_guard lock(mutex_);
  verdict_ = std::move(shared);
}

std::shared_ptr<const ModuleCache::Verdict> ModuleCache::verdict(ResourceMonitor& monitor) {
  if (auto known = known_verdict()) return known;
  const Lease lease(*this);
  const Status status = (*lease).consistency(monitor);
  if (status == Status::bounds) return nullptr;
  Verdict found{status == Status::inconsistent,
                status == Status::exact && (!snapshot_->shares_values() || (*lease).is_evaluated())};
  const Reason stopped = attempt([&] {
    if (!found.is_separated || !snapshot_->has_nominals()) return;
    const std::optional<std::vector<Id>> anchors = (*lease).nominal_components(monitor);
    found.is_separated = anchors && anchors->size() <= std::max(monitor.thresholds().submodule_size,
                                                                snapshot_->individuals() / 2);
    for (const Id id : found.is_separated ? anchors.value() : std::vector<Id>())
      found.anchors.push_back((*lease).kb().individuals[id]);
  });
  if (stopped == Reason::none) take(std::move(found));
  return known_verdict();
}

std::shared_ptr<const ModuleCache::Verdict> ModuleCache::verdict_if_cheap(ResourceMonitor& monitor) {
  std::unique_lock lock(mutex_);
  const std::uint64_t patience = patience_;
  if (verdict_ || patience < 2 * failed_patience_) return verdict_;
  lock.unlock();
  const std::uint64_t start = monitor.work();
  const ResourceMonitor::Allowance allowance(monitor, patience);
  auto found = verdict(monitor);
  lock.lock();
  if (!found && monitor.work() - start >= patience) failed_patience_ = patience;
  return found;
}

void ModuleCache::note_work_without_verdict(std::uint64_t steps) {
  const std::lock_guard lock(mutex_);
  if (!verdict_) patience_ += steps;
}

std::optional<std::size_t> ModuleCache::exact_rows(const Result& result) {
  const bool is_exact = std::none_of(result.answers.begin(), result.answers.end(), [](const Answer& answer) {
    return answer.status == Status::bounds || answer.verification != Verification::none;
  });
  // An answer is several texts long.
  return is_exact ? std::optional(5 * result.answers.size()) : std::nullopt;
}

std::optional<std::size_t> ModuleCache::exact_rows(const Realization& realization) {
  if (realization.status == Status::bounds) return std::nullopt;
  return std::max(realization.individuals.size(), realization.memberships.size());
}

std::optional<std::size_t> ModuleCache::exact_rows(const Hierarchy& hierarchy) {
  return hierarchy.status == Status::bounds ? std::nullopt : std::optional(hierarchy.edges.size());
}

std::shared_ptr<const void> ModuleCache::recall(const std::string& key) const {
  const std::lock_guard lock(mutex_);
  const auto found = results_.find(key);
  return found == results_.end() ? nullptr : found->second;
}

void ModuleCache::keep(const std::string& key, std::shared_ptr<const void> result, std::size_t rows) {
  if (rows > effort::max_remembered_rows || !snapshot_->kb().shows.empty()) return;
  const std::lock_guard lock(mutex_);
  if (results_.size() == effort::max_remembered_results || rows_ + rows > effort::max_remembered_rows) {
    results_.clear();
    rows_ = 0;
  }
  results_[key] = std::move(result);
  rows_ += rows;
}

}  // namespace sfumato
