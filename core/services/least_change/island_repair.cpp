#include "services/least_change/island_repair.hpp"

#include <cmath>

#include "services/least_change/nearest_model.hpp"

namespace sfumato {

namespace {

/// The greatest double whose shortest decimal is not above it.
double round_down_to_double(const Rational& degree) {
  const double nearest = degree.to_double();
  return Rational::decimal_of(nearest) > degree ? std::nextafter(nearest, 0) : nearest;
}

Rational round_score(const Rational& score) {
  static const Rational scale = Rational::power_of_ten(12);
  return (score * scale).floor() / scale;
}

/// The scores of a group's islands, each with the unknown that stands for it.
class Unknowns {
 public:
  Unknowns(const RepairJob& job, const IslandGroup& group) : job_(job), is_shared_(group.size() > 1) {
    for (const Id island : group) {
      for (const auto& [score, unknown] : of(island)) {
        if (unknown == samples.size()) samples.push_back(score);
        // With more digits, a sum of a few degrees would not fit in a machine word.
        constexpr std::int64_t greatest_scale = 100'000'000'000'000'000;
        const std::int64_t denominator = score.degree->words()[1];
        while (scale < greatest_scale && (denominator == 0 || scale % denominator != 0)) scale *= 10;
      }
    }
  }

  std::vector<Score> samples;  ///< by unknown
  std::int64_t scale = 1;

  /// The reference lasts until the next call.
  const std::vector<std::pair<Score, Id>>& of(Id island) {
    found_.clear();
    job_.for_each_score(island, [&](const Score& score) {
      found_.emplace_back(score, is_shared_ ? find(score.predicate) : next_id(found_));
    });
    for (const auto& [score, unknown] : found_) is_taken_.edit(unknown) = 0;
    return found_;
  }

 private:
  // Two tables may both have a score for a concept, and then each has an unknown.
  Id find(ConceptId c) {
    std::vector<Id>& own = by_concept_.edit(c);
    auto unknown = std::find_if(own.begin(), own.end(), [&](Id known) { return is_taken_[known] == 0; });
    if (unknown == own.end()) unknown = own.insert(own.end(), count_++);
    is_taken_.edit(*unknown) = 1;
    return *unknown;
  }

  const RepairJob& job_;
  bool is_shared_;
  IdMap<std::vector<Id>> by_concept_;
  IdMap<std::uint8_t> is_taken_;
  Id count_ = 0;
  std::vector<std::pair<Score, Id>> found_;
};

class IslandRepairer {
 public:
  IslandRepairer(RepairJob& job, const std::vector<IslandGroup>& groups, ResourceMonitor& monitor)
      : job_(job),
        monitor_(monitor),
        part_(part_for(groups)),
        blame_(job.firm, job.scores, part_->kb, monitor) {
    for (const Name name : job.scores.names()) {
      if (name.space == NameSpace::atoms) part_->copier.copy(job.firm.kb().concepts.find(Op::atom, name.id));
    }
    context_ = &part_->context(job.firm.options(), monitor);
    // Assertions with no individual are listed after the last.
    const Id count = part_->kb.individuals.size();
    const auto by_subject = [&](Id size, auto axiom_at) {
      return Lists(count + 1, [&](auto add) {
        for (Id id = 0; id < size; ++id) add(std::min(axiom_at(id).subject, count), id);
      });
    };
    const std::vector<Axiom>& abox = part_->kb.axioms.abox();
    const std::vector<Item>& derived = context_->rules().tbox[Partition::abox];
    assertions_ = by_subject(next_id(abox), [&](Id id) -> const Axiom& { return abox[id]; });
    derived_ = by_subject(next_id(derived), [&](Id id) -> const Axiom& { return derived[id].axiom; });
  }

  Citations& citations() { return blame_.citations; }

  void repair(const IslandGroup& group) {
    Unknowns unknowns(job_, group);
    NearestModel model(*context_, problem_of(group, unknowns.samples), {unknowns.scale, 1}, monitor_);
    std::vector<Target> targets;
    for (const Id island : group) {
      const std::vector<std::pair<Score, Id>>& scores = unknowns.of(island);
      targets.assign(unknowns.samples.size(), {});
      for (const auto& [score, unknown] : scores)
        targets[unknown] = {job_.rounds_scores ? round_score(*score.degree) : *score.degree,
                            job_.weight_of(score)};
      IslandRepair& result = job_.islands[island];
      const LeastChange change = model.solve_or_search(targets, job_.how, result.distance);
      const bool is_better = change.values && write(scores, *change.values, result);
      result.status = change.has_no_model             ? Status::inconsistent
                      : change.reason == Reason::none ? Status::exact
                                                      : Status::bounds;
      result.reason = change.reason;
      result.at_least = std::max(result.at_least, change.at_least.to_double());
      const std::span<const Id> members = job_.firm.members(island);
      if (change.has_no_model) result.cause = blame_.justify({members.begin(), members.end()}, {});
      if (is_better && job_.lists_conflicts) find_conflicts(island, scores, *change.values, model, targets);
      monitor_.tick(scores.size());
    }
  }

 private:
  std::unique_ptr<Submodule> part_for(const std::vector<IslandGroup>& groups) const {
    std::vector<Id> individuals;
    for (const IslandGroup& group : groups) {
      const std::span<const Id> members = job_.firm.members(group[0]);
      individuals.insert(individuals.end(), members.begin(), members.end());
    }
    return job_.firm.part(std::move(individuals), monitor_);
  }

  Scope scope_of(Id island) {
    Scope scope;
    for (const Id member : job_.firm.members(island))
      scope.individuals.push_back(part_->copier.individual(member));
    for (const Id shared : job_.firm.shared()) scope.individuals.push_back(part_->copier.individual(shared));
    sort_unique(scope.individuals);
    const auto add_facts = [&](Id subject) {
      scope.assertions.insert(scope.assertions.end(), assertions_[subject].begin(),
                              assertions_[subject].end());
      scope.derived.insert(scope.derived.end(), derived_[subject].begin(), derived_[subject].end());
    };
    for (const Id individual : scope.individuals) add_facts(individual);
    add_facts(part_->kb.individuals.size());
    return scope;
  }

  ChangeProblem problem_of(const IslandGroup& group, const std::vector<Score>& scores) {
    RuleBase& rules = context_->rules();
    Copier& copier = part_->copier;
    ChangeProblem problem{scope_of(group[0])};
    PairMap taken;
    for (const Score& score : scores) {
      const Id subject = copier.individual(group.size() > 1 ? group[0] : score.subject);
      const Formula f = score.object == no_id ? rules.lowering.lower(copier.copy(score.predicate))
                                              : rules.lowering.related(Role::named(score.predicate),
                                                                       copier.individual(score.object));
      if (rules.formulas[f].kind == Kind::atom && taken.find(subject, f.code) == no_id) {
        taken.insert(subject, f.code, 0);
        problem.unknowns.push_back({subject, f});
        continue;
      }
      // A label only says "at least", so any other degree is held from both sides.
      const Rational step = rules.formulas[f].is_crisp ? 1
                            : rules.kb.steps == 0      ? 0
                                                       : Rational(1, rules.kb.steps);
      const Formula variable = problem.add_variable(rules, subject, step);
      problem.conditions.push_back({subject, rules.formulas.test(0, {{1, f}, {-1, variable}})});
      problem.conditions.push_back({subject, rules.formulas.test(0, {{-1, f}, {1, variable}})});
    }
    return problem;
  }

  /// Unless the repair that it has is as near.
  bool write(const std::vector<std::pair<Score, Id>>& scores, const std::vector<Rational>& values,
             IslandRepair& result) {
    std::vector<Rational> changes(1);  // by row
    const auto ends_row = [&](std::size_t i) {
      return i + 1 == scores.size() || scores[i + 1].first.row != scores[i].first.row ||
             scores[i + 1].first.table != scores[i].first.table;
    };
    Rational distance;
    for (std::size_t i = 0; i < scores.size(); ++i) {
      const auto& [score, unknown] = scores[i];
      if (values[unknown] != *score.degree)
        changes.back() += job_.weight_of(score) * (values[unknown] - *score.degree).abs();
      if (!ends_row(i)) continue;
      distance += changes.back();
      changes.emplace_back();
    }
    if (result.distance && *result.distance <= distance) return false;
    result = {.distance = std::move(distance), .at_least = result.at_least};
    auto change = changes.begin();
    for (std::size_t i = 0; i < scores.size(); ++i) {
      const auto& [score, unknown] = scores[i];
      const Rational& value = values[unknown];
      if (job_.keeps_exact) result.exact.push_back(value);
      double& degree = job_.degrees[score.table][job_.cell_of(score)];
      degree = value == *score.degree ? NAN : round_down_to_double(value);
      if (!std::isnan(degree) && job_.is_text[score.table] && Rational::decimal_of(degree) != value &&
          value.decimal_places())
        result.long_degrees.emplace_back(score, value);
      if (ends_row(i)) job_.changes[score.table][score.row] = change++->to_double();
    }
    return true;
  }

  [[nodiscard]] bool leaves_trace(const Score& score) {
    if (score.object != no_id) return false;
    const Id name = part_->kb.concepts.ref(part_->copier.copy(score.predicate));
    return context_->rules().tbox.representative(name) == name;
  }

  void find_conflicts(Id island, const std::vector<std::pair<Score, Id>>& scores,
                      const std::vector<Rational>& values, NearestModel& model,
                      std::vector<Target>& targets) {
    std::vector<PinnedScore> pinned(targets.size());
    std::map<std::pair<Id, Id>, Origins> changed;  // by table and row
    bool is_only_rounded = true;
    for (const auto& [score, unknown] : scores) {
      const Rational step = model.step_of(unknown);
      const Rational rounded =
          step.is_zero() ? *score.degree : (*score.degree / step + Rational(1, 2)).floor() * step;
      pinned[unknown] = {score, rounded};
      targets[unknown] = {rounded, 0, true};
      if (values[unknown] != *score.degree) changed[{score.table, score.row}];
      is_only_rounded &= values[unknown] == rounded;
    }
    Origins all;
    std::vector<PinnedScore> involved;
    for (const disjunctive::Conflict& conflict :
         is_only_rounded ? std::vector<disjunctive::Conflict>() : model.find_conflicts(targets)) {
      involved.clear();
      for (const Var unknown : conflict.pinned) involved.push_back(pinned[unknown]);
      const bool is_traced = std::all_of(involved.begin(), involved.end(),
                                         [&](const PinnedScore& one) { return leaves_trace(one.score); });
      const Origins axioms = blame_.of_conflict(island, conflict.origins, involved, is_traced);
      all.insert(all.end(), axioms.begin(), axioms.end());
      for (const auto& [score, degree] : involved) {
        if (const auto row = changed.find({score.table, score.row}); row != changed.end())
          row->second.insert(row->second.end(), axioms.begin(), axioms.end());
      }
    }
    if (all.empty() && !is_only_rounded) {
      std::erase_if(pinned, [](const PinnedScore& one) { return one.score.degree == nullptr; });
      const std::span<const Id> members = job_.firm.members(island);
      all = blame_.justify({members.begin(), members.end()}, pinned);
    }
    sort_unique(all);
    for (auto& [row, axioms] : changed) {
      sort_unique(axioms);
      // It only gives way to the change of a linked row.
      job_.islands[island].conflicts.push_back(
          {row.first, row.second, axioms.empty() ? all : std::move(axioms)});
    }
  }

  RepairJob& job_;
  ResourceMonitor& monitor_;
  std::unique_ptr<Submodule> part_;
  Blame blame_;
  ReasoningContext* context_ = nullptr;
  Lists assertions_;  // by subject, like the next
  Lists derived_;
};

}  // namespace

Rational RepairJob::as_written(const Score& score, const Rational& degree) const {
  const bool is_spelt = degree == *score.degree || (is_text[score.table] && degree.decimal_places());
  return is_spelt ? degree : Rational::decimal_of(round_down_to_double(degree));
}

void repair_islands(RepairJob& job, const std::vector<IslandGroup>& groups, Citations& citations,
                    ResourceMonitor& monitor) {
  IslandRepairer repairer(job, groups, monitor);
  Reason stopped = Reason::none;
  for (const IslandGroup& group : groups) {
    stopped = attempt([&] { repairer.repair(group); });
    for (const Id island : group) {
      IslandRepair& result = job.islands[island];
      if (result.status == Status::bounds && result.reason == Reason::none) result.reason = stopped;
    }
    // One island that is too large does not hold up the others.
    if (is_one_of(stopped, Reason::timeout, Reason::cancelled)) break;
  }
  citations = std::move(repairer.citations());
  monitor.check();
}

}  // namespace sfumato
