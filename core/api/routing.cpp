// Which workspace answers a question; see api/incremental.hpp.
#include <fmt/format.h>

#include "api/incremental.hpp"

namespace sfumato {

namespace {

using changes::Edits;
using changes::NameSet;

/// The baseline's rows for the untouched individuals, and the excerpt's for the others.
Realization joined(const Realization& shared, const Realization& own, const Edits& edits) {
  Realization all{.status = Status::exact,
                  .concepts = own.concepts,
                  .diagnostics = own.diagnostics,
                  .left_out = own.left_out,
                  .has_expression = own.has_expression};
  std::unordered_map<std::string_view, Id> index_of;
  for (Id i = 0; i < own.concepts.size(); ++i) index_of.emplace(own.concepts[i], i);
  struct Cursor {
    const Realization& from;
    std::vector<Id> concepts{};
    std::size_t next = 0;
  };
  std::array<Cursor, 2> cursors{{{shared}, {own}}};
  for (Cursor& cursor : cursors) {
    for (const std::string& name : cursor.from.concepts) cursor.concepts.push_back(index_of.at(name));
  }
  const auto take = [&](Cursor& cursor, Id row) {
    const Realization& from = cursor.from;
    bool is_open = std::binary_search(from.unsettled.begin(), from.unsettled.end(), row);
    if (is_open) all.unsettled.push_back(next_id(all.individuals));
    for (; cursor.next < from.memberships.size() && from.memberships[cursor.next].individual <= row;
         ++cursor.next) {
      const Membership& one = from.memberships[cursor.next];
      if (one.individual < row) continue;
      all.memberships.push_back({next_id(all.individuals), cursor.concepts[one.concept_index], one.degree});
      is_open |= !one.degree.is_exact();
    }
    all.individuals.push_back(from.individuals[row]);
    if (!is_open) return;
    all.status = Status::bounds;
    all.reason = from.reason;
  };
  all.individuals.reserve(shared.individuals.size() + own.individuals.size());
  all.memberships.reserve(shared.memberships.size() + own.memberships.size());
  Id next = 0;
  Id row = 0;
  for (const Id id : edits.baseline().kb().individuals.stated()) {
    if (!edits.touches(id)) {
      take(cursors[0], row);
    } else if (next < own.individuals.size() && own.individuals[next] == shared.individuals[row]) {
      take(cursors[1], next++);
    }
    ++row;
  }
  while (next < own.individuals.size()) take(cursors[1], next++);
  return all;
}

Result joined(const Result& shared, Result own, const Edits& edits) {
  std::vector<std::pair<std::uint64_t, Answer>> rows;
  for (const Answer& answer : shared.answers) {
    if (!edits.touches(answer.individual)) rows.emplace_back(edits.rank_of(answer.individual), answer);
  }
  for (Answer& answer : own.answers) rows.emplace_back(edits.rank_of(answer.individual), std::move(answer));
  std::sort(rows.begin(), rows.end(), [](const auto& a, const auto& b) {
    return std::pair(b.second.lower, a.first) < std::pair(a.second.lower, b.first);
  });
  own.answers.clear();
  for (auto& row : rows) own.answers.push_back(std::move(row.second));
  return own;
}

std::size_t most_answers(const Control& control) { return std::max<std::size_t>(control.max_answers, 1); }

bool lists_all(const Result& result) { return result.lists_individuals; }
bool lists_all(const Realization& realization) {
  return realization.status != Status::inconsistent && !has_errors(realization.diagnostics);
}

Gist gist_in(std::string_view text) {
  const Control unlimited;
  Statistics uncounted;
  ResourceMonitor monitor(unlimited, uncounted);
  return gist_of(text, monitor);
}

}  // namespace

std::shared_ptr<const SharedVersion::Verdict> IncrementalReasoner::division(ResourceMonitor& monitor) {
  if (!edits_->baseline().is_separable() || options_.verifies) return nullptr;
  auto verdict = edits_->only_add() ? version_->verdict(monitor) : version_->verdict_if_cheap(monitor);
  return verdict && verdict->is_divided ? verdict : nullptr;
}

Workspace* IncrementalReasoner::excerpt_with(NameSet individuals, const SharedVersion::Verdict& verdict,
                                             std::size_t limit) {
  const changes::Baseline& baseline = edits_->baseline();
  individuals.insert(unchecked_.begin(), unchecked_.end());
  if (baseline.has_nominals()) {
    individuals.merge(edits_->individuals());
    individuals.insert(verdict.anchors.begin(), verdict.anchors.end());
  }
  const auto is_there = [&](const std::string& name) { return excerpt_->kb().individuals.states(name); };
  if (excerpt_ && !excerpt_->has_changed_roles() &&
      std::all_of(individuals.begin(), individuals.end(), is_there))
    return excerpt_.get();
  std::optional<KnowledgeBase> kb = edits_->excerpt(
      individuals,
      std::min(limit, edits_->size() + std::max(thresholds_.slice_size, baseline.individuals() / 2)));
  if (!kb) return nullptr;
  excerpt_ = std::make_unique<Workspace>(std::move(*kb), options_, baseline.individuals());
  return excerpt_.get();
}

bool IncrementalReasoner::can_share_answers(ResourceMonitor& monitor) {
  if (edits_->empty()) return true;
  const auto verdict = edits_->baseline().has_nominals() ? nullptr : division(monitor);
  if (!verdict || unchecked_.empty()) return verdict != nullptr;
  Workspace* part = excerpt_with({}, *verdict);
  if (part != nullptr && part->consistency(monitor) == Status::exact) unchecked_.clear();
  return unchecked_.empty();
}

template <class T, class Work>
std::optional<T> IncrementalReasoner::ask_about(const Gist& gist, const std::string& key,
                                                ResourceMonitor& monitor, Work work) {
  NameSet named;
  bool is_touched = false;
  for (const std::string& word : gist.words) {
    is_touched |= edits_->touches(word) || edits_->is_new_name(word);
    if (edits_->touches(word) || edits_->baseline().find(word) != no_id) named.insert(word);
  }
  const auto verdict = edits_->empty() ? nullptr : division(monitor);
  if (!edits_->empty() && (!verdict || gist.counts_individuals)) return std::nullopt;
  const auto ask_excerpt = [&](std::size_t limit) -> std::optional<T> {
    Workspace* part = excerpt_with(named, *verdict, limit);
    if (part == nullptr) return std::nullopt;
    T result = run(*part, monitor, work);
    if (part->has_changed_roles()) return std::nullopt;
    if (!unchecked_.empty() && part->consistency(monitor) == Status::exact) unchecked_.clear();
    return result;
  };
  if (is_touched || !can_share_answers(monitor)) return ask_excerpt(no_id);
  // A new workspace over the baseline would cost far more than a few individuals do.
  if (verdict && !named.empty() && !version_->has_idle_workspace()) {
    if (std::optional<T> result = ask_excerpt(thresholds_.slice_size)) return result;
  }
  const auto shared =
      version_->remember<T>(key, [&](Workspace& workspace) { return run(workspace, monitor, work); });
  return shared ? std::optional(*shared) : std::nullopt;
}

template <class T, class Work>
std::optional<T> IncrementalReasoner::ask_about_all(const Gist& gist, const std::string& key,
                                                    ResourceMonitor& monitor, Work work) {
  const auto is_special = [&](const std::string& word) {
    return edits_->is_new_name(word) || edits_->touches(word) || edits_->baseline().find(word) != no_id;
  };
  if (!edits_->empty() &&
      (gist.counts_individuals || std::any_of(gist.words.begin(), gist.words.end(), is_special)))
    return std::nullopt;
  const auto verdict = edits_->empty() || edits_->baseline().has_nominals() ? nullptr : division(monitor);
  // The last excerpt may also hold untouched components, which would then be listed twice.
  excerpt_.reset();
  Workspace* part = verdict ? excerpt_with(edits_->individuals(), *verdict) : nullptr;
  if (!edits_->empty() && (part == nullptr || part->consistency(monitor) != Status::exact))
    return std::nullopt;
  unchecked_.clear();
  const auto shared =
      version_->remember<T>(key, [&](Workspace& workspace) { return run(workspace, monitor, work); });
  // A name that only the question has may be that of an individual, which is linked to none.
  if (!shared || part == nullptr || !shared->diagnostics.empty())
    return shared && edits_->empty() ? std::optional(*shared) : std::nullopt;
  T own = run(*part, monitor, work);
  return lists_all(*shared) && lists_all(own) ? std::optional(joined(*shared, std::move(own), *edits_))
                                              : std::nullopt;
}

template <class T, class Work>
T IncrementalReasoner::route(const Gist& gist, const std::string& key, const Control& control, Work work) {
  ResourceMonitor monitor = monitor_for(control);
  std::optional<T> result;
  if (version_)
    result = gist.lists_individuals ? ask_about_all<T>(gist, key, monitor, work)
                                    : ask_about<T>(gist, key, monitor, work);
  if (result) return std::move(*result);
  const std::uint64_t start = monitor.work();
  T of_whole = run(own_whole(), monitor, work);
  if (version_) version_->note_work_without_verdict(monitor.work() - start);
  return of_whole;
}

Result IncrementalReasoner::ask(std::string_view query, const Control& control) {
  // After a change, two lists are joined, and both must be whole.
  const std::size_t most = version_ && !edits_->empty() ? SIZE_MAX : most_answers(control);
  const auto work = [&](Workspace& workspace, ResourceMonitor& monitor) {
    return workspace.ask(query, monitor, most);
  };
  Result result = is_sparql(query) ? on_whole(control, work)
                                   : route<Result>(version_ ? gist_in(query) : Gist(),
                                                   fmt::format("ask {} {}", most, query), control, work);
  if (result.answers.size() > most_answers(control)) {
    result.omitted = result.answers.size() - most_answers(control);
    result.answers.resize(most_answers(control));
  }
  return result;
}

Result IncrementalReasoner::ask_stated(std::size_t index, const Control& control) {
  if (!version_ || queries()[index].precedes_logic)
    return on_whole(control, [&](Workspace& workspace, ResourceMonitor& monitor) {
      return workspace.ask(workspace.kb().queries[index], monitor, most_answers(control));
    });
  const Query query = queries()[index];
  Result result = ask(query.text, control);
  // What is wrong with its text was said when that was read.
  std::erase_if(result.diagnostics, [](const Diagnostic& one) { return one.where.file == "query"; });
  for (Answer& answer : result.answers) answer.line = query.line;
  return result;
}

std::vector<Diagnostic> IncrementalReasoner::check(std::string_view query) {
  if (whole_ || edits_->empty() || is_sparql(query))
    return on_whole(
        {}, [&](Workspace& workspace, ResourceMonitor& /*monitor*/) { return workspace.check(query); });
  KnowledgeBase kb = changes::signature_of(edits_->terminology());
  for (const std::string& word : gist_in(query).words) {
    if (edits_->may_have(word)) kb.individuals.mark_stated(kb.individuals.intern(word));
  }
  return Workspace(std::move(kb), options_).check(query);
}

Hierarchy IncrementalReasoner::classify(Pairs pairs, const Control& control) {
  const auto work = [&](Workspace& workspace, ResourceMonitor& monitor) {
    return workspace.classify(pairs, monitor);
  };
  ResourceMonitor monitor = monitor_for(control);
  if (!version_ || edits_->has_new_concepts() || !can_share_answers(monitor)) return on_whole(control, work);
  return *version_->remember<Hierarchy>(pairs == Pairs::all ? "all pairs" : "direct pairs",
                                        [&](Workspace& workspace) { return run(workspace, monitor, work); });
}

Realization IncrementalReasoner::instances(std::string_view expression, const Control& control) {
  Gist gist = version_ ? gist_in(expression) : Gist();
  gist.lists_individuals = true;
  return route<Realization>(gist, fmt::format("instances {}", expression), control,
                            [&](Workspace& workspace, ResourceMonitor& monitor) {
                              return workspace.instances(expression, monitor);
                            });
}

Realization IncrementalReasoner::score(const std::vector<std::string>& concepts, std::string_view individual,
                                       const Control& control) {
  Gist gist{concepts, false, individual.empty()};
  if (!individual.empty()) gist.words.push_back(composed(individual));
  // The baseline would not list the new names.
  if (!individual.empty() && version_ && edits_->has_new_concepts()) {
    const Names& atoms = edits_->terminology().atoms;
    for (const Id atom : atoms.stated()) {
      if (edits_->is_new_name(atoms[atom])) gist.words.push_back(atoms[atom]);
    }
  }
  std::string key = fmt::format("score {} {}", individual.size(), individual);
  for (const std::string& name : concepts) key += fmt::format(" {} {}", name.size(), name);
  return route<Realization>(gist, key, control, [&](Workspace& workspace, ResourceMonitor& monitor) {
    return workspace.score(concepts, individual, monitor);
  });
}

}  // namespace sfumato
