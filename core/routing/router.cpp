#include "routing/router.hpp"

#include "routing/joining.hpp"

namespace sfumato {

namespace {

bool lists_all(const Result& result) { return result.lists_individuals; }
bool lists_all(const Realization& realization) {
  return realization.status != Status::inconsistent && !has_errors(realization.diagnostics);
}

/// Only the whole knows all values, so where rules share them, nothing else may search.
template <class Ask>
auto unless_searched(Ask ask) -> decltype(ask()) {
  try {
    return ask();
  } catch (const NeedsSearch&) {
    return {};
  }
}

}  // namespace

template <class T>
T Router::route(const Question& question, const Control& control, const Work<T>& work) {
  ResourceMonitor monitor = monitor_for(control);
  return or_on_copy(monitor, work, [&] {
    if (!cache_) return run(*whole_, monitor, work);
    std::optional<T> found = unless_searched([&] {
      return question.lists_individuals ? ask_snapshot_and_part(question, monitor, work)
                                        : ask_snapshot_or_part(question, monitor, work);
    });
    if (found) return std::move(*found);
    const std::uint64_t start = monitor.work();
    T of_whole = run(own_whole(), monitor, work);
    cache_->note_work_without_verdict(monitor.work() - start);
    return of_whole;
  });
}

Hierarchy Router::route_terminological(const std::string& key, const Control& control,
                                       const Work<Hierarchy>& work) {
  ResourceMonitor monitor = monitor_for(control);
  const std::shared_ptr<const Hierarchy> shared = unless_searched([&] {
    const bool is_shared = cache_ && !edits_->has_new_concepts() && can_share_answers(monitor);
    return is_shared ? ask_snapshot(key, monitor, work) : nullptr;
  });
  return shared ? *shared : on_whole(control, work);
}

std::unique_ptr<Module> Router::signature_for(const Question& question) {
  if (whole_ || edits_->empty()) return nullptr;
  KnowledgeBase kb = signature_of(edits_->terminology());
  for (const std::string& word : question.words) {
    if (edits_->may_have(word)) kb.individuals.mark_stated(kb.individuals.intern(word));
  }
  return std::make_unique<Module>(std::move(kb), options_, 0, Roles::changeable);
}

std::shared_ptr<const ModuleCache::Verdict> Router::separation(ResourceMonitor& monitor) {
  if (!edits_->snapshot().is_separable() || options_.verifies) return nullptr;
  auto verdict = edits_->only_add() ? cache_->verdict(monitor) : cache_->verdict_if_cheap(monitor);
  return verdict && verdict->is_separated ? verdict : nullptr;
}

Module* Router::part_with(NameSet individuals, const ModuleCache::Verdict& verdict, std::size_t limit) {
  const Snapshot& snapshot = edits_->snapshot();
  individuals.insert(unchecked_.begin(), unchecked_.end());
  if (snapshot.has_nominals()) {
    individuals.merge(edits_->individuals());
    individuals.insert(verdict.anchors.begin(), verdict.anchors.end());
  }
  const auto is_there = [&](const std::string& name) { return part_->kb().individuals.states(name); };
  if (part_ && std::all_of(individuals.begin(), individuals.end(), is_there)) return part_.get();
  std::optional<KnowledgeBase> kb = edits_->extract(
      individuals,
      std::min(limit, edits_->size() + std::max(thresholds_.submodule_size, snapshot.individuals() / 2)));
  if (!kb) return nullptr;
  part_ = std::make_unique<Module>(std::move(*kb), options_, snapshot.individuals());
  part_->allow_search(!snapshot.shares_values());
  return part_.get();
}

bool Router::can_share_answers(ResourceMonitor& monitor) {
  if (edits_->empty()) return true;
  const auto verdict = edits_->snapshot().has_nominals() ? nullptr : separation(monitor);
  if (!verdict || unchecked_.empty()) return verdict != nullptr;
  Module* part = part_with({}, *verdict);
  if (part != nullptr && part->consistency(monitor) == Status::exact) unchecked_.clear();
  return unchecked_.empty();
}

template <class T>
std::shared_ptr<const T> Router::ask_snapshot(const std::string& key, ResourceMonitor& monitor,
                                              const Work<T>& work) {
  const bool may_search = edits_->empty() || !edits_->snapshot().shares_values();
  return cache_->remember<T>(may_search ? key : "evaluated " + key, [&](Module& module) {
    module.allow_search(may_search);
    return run(module, monitor, work);
  });
}

template <class T>
std::optional<T> Router::ask_snapshot_or_part(const Question& question, ResourceMonitor& monitor,
                                              const Work<T>& work) {
  NameSet named;
  bool is_touched = false;
  for (const std::string& word : question.words) {
    is_touched |= edits_->touches(word) || edits_->is_new_name(word);
    if (edits_->touches(word) || edits_->snapshot().find(word) != no_id) named.insert(word);
  }
  const auto verdict = edits_->empty() ? nullptr : separation(monitor);
  if (!edits_->empty() && (!verdict || question.counts_individuals)) return std::nullopt;
  const auto ask_part = [&](std::size_t limit) -> std::optional<T> {
    Module* part = part_with(named, *verdict, limit);
    if (part == nullptr) return std::nullopt;
    T result = run(*part, monitor, work);
    if (!unchecked_.empty() && part->consistency(monitor) == Status::exact) unchecked_.clear();
    return result;
  };
  if (is_touched || !can_share_answers(monitor)) return ask_part(no_id);
  // A new module over the snapshot would cost far more than a few individuals do.
  if (verdict && !named.empty() && !cache_->has_idle_module()) {
    if (std::optional<T> result = ask_part(thresholds_.submodule_size)) return result;
  }
  return *ask_snapshot(question.key, monitor, work);
}

template <class T>
std::optional<T> Router::ask_snapshot_and_part(const Question& question, ResourceMonitor& monitor,
                                               const Work<T>& work) {
  const auto is_special = [&](const std::string& word) {
    return edits_->is_new_name(word) || edits_->touches(word) || edits_->snapshot().find(word) != no_id;
  };
  if (!edits_->empty() &&
      (question.counts_individuals || std::any_of(question.words.begin(), question.words.end(), is_special)))
    return std::nullopt;
  const auto verdict = edits_->empty() || edits_->snapshot().has_nominals() ? nullptr : separation(monitor);
  // The last part may also hold untouched components, which would then be listed twice.
  part_.reset();
  Module* part = verdict ? part_with(edits_->individuals(), *verdict) : nullptr;
  if (!edits_->empty() && (part == nullptr || part->consistency(monitor) != Status::exact))
    return std::nullopt;
  unchecked_.clear();
  const auto shared = ask_snapshot(question.key, monitor, work);
  if (edits_->empty()) return *shared;
  // A name that only the question has may be that of an individual, which is linked to none.
  if (!shared->diagnostics.empty()) return std::nullopt;
  T own = run(*part, monitor, work);
  return lists_all(*shared) && lists_all(own) ? std::optional(joined(*shared, std::move(own), *edits_))
                                              : std::nullopt;
}

template Result Router::route(const Question&, const Control&, const Work<Result>&);
template Realization Router::route(const Question&, const Control&, const Work<Realization>&);

}  // namespace sfumato
