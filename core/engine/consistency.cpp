#include "engine/consistency.hpp"

#include "engine/reasoning_context.hpp"

namespace sfumato {

namespace {

std::optional<bool> has_model(ReasoningContext& context, OpenForest& forest, ResourceMonitor& monitor) {
  Supremum supremum;
  context.searcher(monitor).narrow(forest, std::nullopt, supremum);
  return supremum.is_settled() ? std::optional(!supremum.has_no_model) : std::nullopt;
}

std::optional<bool> check_all_parts(ReasoningContext& context, ResourceMonitor& monitor) {
  // Every batch gets a quick try first, so that a hard part cannot hide a plain contradiction.
  std::vector<std::vector<Id>> hard;
  for (const std::vector<Id>& batch : context.abox().batches(monitor.thresholds().batch_size)) {
    const Tableau::Outcome outcome =
        context.searcher(monitor).try_once(context.forest_for(batch, monitor), {});
    if (outcome == Tableau::Outcome::refuted) return false;
    if (outcome == Tableau::Outcome::model) continue;
    if (batch.empty()) hard.emplace_back();
    for (const Id part : batch) hard.push_back({part});
  }
  std::optional<bool> verdict = true;
  for (const std::vector<Id>& parts : hard) {
    const std::optional<bool> found = has_model(context, context.forest_for(parts, monitor), monitor);
    if (found == false) return false;
    if (!found) verdict.reset();
  }
  return verdict;
}

}  // namespace

std::optional<bool> ConsistencyCheck::verdict(const std::vector<Id>& newcomers, ResourceMonitor& monitor) {
  if (!was_checked_) {
    monitor.enter(Stage::consistency);
    is_consistent_ = check_all_parts(context_, monitor);
    was_checked_ = true;
  }
  // Nominals can limit the size of the domain, and then one more name may be one too many.
  if (is_consistent_ == false || newcomers.empty() || !context_.abox().has_global_nominals())
    return is_consistent_;
  OpenForest forest =
      context_.searcher(monitor).open(context_.abox().join(context_.abox().parts_for({}), newcomers));
  return has_model(context_, forest, monitor);
}

}  // namespace sfumato
