#include "services/least_change/repair.hpp"

#include <fmt/format.h>

#include <cmath>
#include <unordered_map>

#include "io/text/suggestion.hpp"
#include "kb/closing_assertions.hpp"
#include "services/least_change/island_repair.hpp"
#include "services/least_change/repair_report.hpp"

namespace sfumato {

namespace {

class Weights {
 public:
  /// Adds an error for each name that no score has.
  Weights(const KnowledgeBase& kb, const Scores& scores, const RepairOptions& options,
          std::vector<Diagnostic>& diagnostics)
      : kb_(kb), by_column_(kb.degree_cells.size()) {
    std::vector<std::string_view> known;
    for (const Name name : scores.names()) known.emplace_back(kb.names(name.space)[name.id]);
    for (const auto& cells : kb.degree_cells) {
      for (const DegreeCells::Column& column : cells->columns) known.emplace_back(column.header);
    }
    const auto refuse = [&](std::string message) {
      diagnostics.push_back({Severity::error, {"weights"}, std::move(message), {}});
    };
    for (const auto& [name, weight] : options.weights) {
      if (!contains(known, name)) {
        refuse(fmt::format("no table has scores of '{}'{}", name, suggest(name, known)));
      } else if (!(weight > 0) || !std::isfinite(weight)) {
        refuse(fmt::format("the weight of '{}' is {}, and must be a positive number", name, weight));
      } else {
        set(name, Rational::decimal_of(weight));
      }
    }
  }

  const Rational& operator()(const Score& score) const {
    const Rational& own =
        score.object == no_id ? by_concept_[kb_.concepts.ref(score.predicate)] : by_role_[score.predicate];
    const Rational& of_column = by_column_[score.table][score.column];
    return !own.is_zero() ? own : !of_column.is_zero() ? of_column : one_;
  }

 private:
  void set(const std::string& name, const Rational& weight) {
    if (const Id atom = kb_.atoms.find(name); atom != no_id) by_concept_.edit(atom) = weight;
    if (const Id role = kb_.roles.find(name); role != no_id) by_role_.edit(role) = weight;
    for (std::size_t table = 0; table < by_column_.size(); ++table) {
      const std::vector<DegreeCells::Column>& columns = kb_.degree_cells[table]->columns;
      for (Id column = 0; column < columns.size(); ++column) {
        if (columns[column].header == name) by_column_[table].edit(column) = weight;
      }
    }
  }

  const KnowledgeBase& kb_;
  Rational one_ = 1;
  IdMap<Rational> by_concept_;  // 0 where none is given, as in the next two
  IdMap<Rational> by_role_;
  std::vector<IdMap<Rational>> by_column_;
};

using RepairTask = std::vector<IslandGroup>;

/// They depend on the data alone, so that ties are broken in the same way with any number of threads.
std::vector<RepairTask> plan_tasks(const RepairJob& job, const std::vector<Id>& islands) {
  std::vector<IslandGroup> groups;
  std::unordered_map<std::string, std::size_t> group_of;
  for (const Id island : islands) {
    std::optional<std::string> signature = job.firm.signature_of(island);
    const std::size_t group =
        signature ? group_of.try_emplace(std::move(*signature), groups.size()).first->second : groups.size();
    (group == groups.size() ? groups.emplace_back() : groups[group]).push_back(island);
  }
  // Each must outweigh its copy of the TBox.
  const std::size_t axioms = job.firm.kb().axioms.tbox().size();
  const std::size_t most_scores =
      job.how == disjunctive::Effort::quick ? effort::scores_per_task + 16 * axioms : axioms;
  std::vector<RepairTask> tasks;
  std::size_t scores = 0;
  for (const IslandGroup& group : groups) {
    for (const Id island : group) {
      const bool is_full =
          tasks.empty() || scores >= most_scores ||
          (island == group[0] && tasks.back().size() >= effort::programs_per_task + axioms / 16);
      if (is_full) tasks.emplace_back();
      if (is_full) scores = 0;
      if (is_full || island == group[0]) tasks.back().emplace_back();
      tasks.back().back().push_back(island);
      job.for_each_score(island, [&](const Score& /*score*/) { ++scores; });
    }
  }
  return tasks;
}

class Repairer {
 public:
  Repairer(RepairJob& job, FirmOntology& firm, ResourceMonitor& monitor)
      : job_(job), firm_(firm), monitor_(monitor) {}

  std::vector<Id> islands;
  Citations citations;
  bool is_confirmed = true;

  void run() {
    job_.keeps_exact = firm_.is_coupled() || firm_.closes_over_scores();
    repair(islands = firm_.islands());
    if (!job_.keeps_exact) return;
    is_confirmed = false;
    std::vector<Id> refuted = find_refuted(islands);
    if (!refuted.empty() && firm_.is_coupled()) {
      firm_.join();
      repair(islands = firm_.islands());
      refuted = firm_.closes_over_scores() ? find_refuted(islands) : std::vector<Id>();
    }
    if (!refuted.empty()) repair_within_closed_world(refuted);
    is_confirmed = !has_open_check_;
  }

 private:
  void repair(std::vector<Id> chosen) {
    for (const Id island : chosen) job_.islands[island] = {};
    improve(chosen, disjunctive::Effort::quick);
    std::erase_if(chosen, [&](Id island) { return job_.islands[island].reason != Reason::no_convergence; });
    improve(chosen, disjunctive::Effort::thorough);
  }

  void improve(const std::vector<Id>& chosen, disjunctive::Effort how) {
    job_.how = how;
    const std::vector<RepairTask> tasks = plan_tasks(job_, chosen);
    std::vector<Citations> cited(tasks.size());
    const Reason stopped = attempt([&] {
      for_each_submodule(tasks.size(), firm_.options(), monitor_, [&](std::size_t i, ResourceMonitor& own) {
        repair_islands(job_, tasks[i], cited[i], own);
      });
    });
    for (Citations& more : cited) citations.merge(more);
    if (stopped != Reason::none) throw Stopped(stopped);
  }

  /// Closing is not monotone, so this is a change that works, and not always the least.
  void repair_within_closed_world(const std::vector<Id>& chosen) {
    std::vector<double> at_least;
    at_least.reserve(chosen.size());
    for (const Id island : chosen) at_least.push_back(job_.islands[island].at_least);
    firm_.close_without_scores();
    job_.rounds_scores = contains(job_.is_text, false);
    const Reason stopped = attempt([&] {
      repair(chosen);
      for (const Id island : find_refuted(chosen)) job_.islands[island] = {};
    });
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      IslandRepair& result = job_.islands[chosen[i]];
      result.status = Status::bounds;
      result.reason = Reason::no_convergence;
      result.at_least = at_least[i];
    }
    if (stopped != Reason::none) throw Stopped(stopped);
  }

  bool is_refuted(std::span<const Id> chosen) {
    std::vector<Id> individuals = firm_.shared();
    for (const Id island : chosen)
      individuals.insert(individuals.end(), firm_.members(island).begin(), firm_.members(island).end());
    sort_unique(individuals);
    const std::unique_ptr<Submodule> whole = firm_.whole_for(individuals, monitor_);
    std::vector<Axiom> upper_bounds;
    for (const Id island : chosen) {
      auto exact = job_.islands[island].exact.begin();
      job_.for_each_score(island, [&](const Score& score) {
        const Rational& degree = *exact++;
        const Rational written = job_.as_written(score, degree);
        std::array<Axiom, 2> bounds = job_.scores.as_axioms(score, written, degree);
        if (!written.is_zero()) whole->copier.add(std::move(bounds[0]));
        if (!degree.is_one()) upper_bounds.push_back(std::move(bounds[1]));
      });
    }
    // The world is closed over the table as it will be read: as lower bounds.
    if (!whole->kb.closed_world.empty()) {
      Module closing(std::move(whole->kb), firm_.options());
      if (const Status status = check(closing); status != Status::exact)
        return status == Status::inconsistent;
      whole->kb = std::move(closing.kb());
      freeze_closed_world(whole->kb, monitor_);
    }
    for (Axiom& bound : upper_bounds) whole->copier.add(std::move(bound));
    Module module(std::move(whole->kb), firm_.options());
    return check(module) == Status::inconsistent;
  }

  Status check(Module& module) {
    const Status status = module.consistency(monitor_);
    monitor_.check();
    has_open_check_ |= status == Status::bounds;
    return status;
  }

  /// Of the repaired ones, those that have no model beside the others, or once the world is closed.
  std::vector<Id> find_refuted(std::vector<Id> chosen) {
    std::erase_if(chosen, [&](Id island) { return !job_.islands[island].distance; });
    std::vector<Id> refuted;
    for (std::vector<std::span<const Id>> todo{chosen}; !todo.empty();) {
      const std::span<const Id> some = todo.back();
      todo.pop_back();
      if (some.empty() || !is_refuted(some)) continue;
      if (firm_.is_coupled()) return chosen;
      if (some.size() == 1) refuted.push_back(some[0]);
      if (some.size() > 1)
        todo.insert(todo.end(), {some.subspan(some.size() / 2), some.first(some.size() / 2)});
    }
    return refuted;
  }

  RepairJob& job_;
  FirmOntology& firm_;
  ResourceMonitor& monitor_;
  bool has_open_check_ = false;
};

}  // namespace

Repair repair_scores(Module& module, const RepairOptions& options, ResourceMonitor& monitor) {
  KnowledgeBase& kb = module.kb();
  const Scores scores(kb, monitor);
  Repair repair;
  const Weights weights(kb, scores, options, repair.diagnostics);
  if (has_errors(repair.diagnostics)) return repair;
  FirmOntology firm(scores, module.options(), monitor);
  if (firm.is_hopeless()) return {.status = Status::inconsistent};
  RepairJob job{scores, firm, std::cref(weights), options.lists_conflicts};
  job.islands.resize(kb.individuals.size());
  for (const auto& cells : kb.degree_cells) {
    job.degrees.emplace_back(cells->offsets.size() * cells->columns.size(), NAN);
    job.changes.emplace_back(cells->offsets.size());
    job.is_text.push_back(!kb.sources.text(cells->source).empty());
  }
  monitor.enter(Stage::answering);
  Repairer repairer(job, firm, monitor);
  const Reason stopped = attempt([&] { repairer.run(); });
  for (const Id island : repairer.islands) {
    IslandRepair& result = job.islands[island];
    if (!repairer.is_confirmed && result.status == Status::exact) result.status = Status::bounds;
    // A thread that is told to stop does not know why.
    if (result.status == Status::bounds && is_one_of(result.reason, Reason::none, Reason::cancelled))
      result.reason = stopped == Reason::none ? Reason::no_convergence : stopped;
  }
  repair = report_repair(kb, job, repairer.islands, repairer.citations);
  if (!repairer.is_confirmed)
    repair.diagnostics.push_back({Severity::warning,
                                  {},
                                  "each row was repaired by itself, and it is not known whether the ontology "
                                  "allows them all together",
                                  {}});
  return repair;
}

}  // namespace sfumato
