#include "services/classification/classification.hpp"

#include <map>
#include <queue>

#include "engine/bound_evaluator.hpp"
#include "engine/goals.hpp"
#include "engine/maximise.hpp"
#include "engine/workers.hpp"
#include "kb/t_norm.hpp"
#include "saturation/subsumer_search.hpp"

namespace sfumato {
namespace {

using saturation::ModelBuilder;
using saturation::Saturation;
using saturation::SaturationIndex;
using saturation::SubsumerVerdict;

using Subsumers = std::vector<Subsumer>;
constexpr Id top_index = Classification::top;
constexpr Id bottom_index = Classification::bottom;

bool is_open(const Subsumer& subsumer) { return subsumer.lower < subsumer.upper; }

/// What all threads read. A row of `result` may be read once it is marked as done.
struct SubsumerTable {
  Classification result;
  Logic logic = Logic::lukasiewicz;
  IdMap<Id> index_of{no_id};
  std::vector<Subsumers> told;
  /// What saturation has found. Such a row is as in `result`, and always lists ⊥ first.
  std::vector<Subsumers> saturated;
  std::vector<Id> subsumer_counts;  ///< by saturation; a more specific concept has more
  std::vector<std::atomic<bool>> is_done;
};

/// The subsumers of one concept, while their bounds close in.
class SubsumerBounds {
 public:
  SubsumerBounds(const SubsumerTable& table, Id subject) : table_(table), subject_(subject) {
    bounds_[bottom_index] = {bottom_index, 0, table.is_done[subject] ? 0 : 1};
    const Subsumers& known =
        table.is_done[subject] ? table.result.subsumers[subject] : table.saturated[subject];
    for (const Subsumer& subsumer : known) bounds_[subsumer.index] = {subsumer.index, 0, subsumer.upper};
    bounds_[subject] = {subject, 0, 1};
    bounds_[top_index] = {top_index, 0, 1};
    raise(subject, 1);
    raise(top_index, 1);
    for (const Subsumer& subsumer : known) raise(subsumer.index, subsumer.lower);
  }

  void settle(ReasoningContext& context, Id max_rounds, ResourceMonitor& monitor) {
    // The model in which the concept is greatest refutes the most.
    if (is_open(entry(bottom_index))) ask(context, bottom_index, max_rounds, monitor);
    if (is_open(entry(bottom_index)) && max_rounds != no_id) return;
    for (const Id index : open_pairs()) {
      if (is_open(entry(index)) && entry(bottom_index).lower < entry(index).upper)
        ask(context, index, max_rounds, monitor);
    }
  }

  [[nodiscard]] std::vector<Id> open_pairs() const {
    std::vector<Id> open;
    const Rational& floor = bounds_.at(bottom_index).lower;
    for (const auto& [index, bounds] : bounds_) {
      if (index != bottom_index && is_open(bounds) && floor < bounds.upper) open.push_back(index);
    }
    // A specific subsumer brings the general ones with it.
    std::stable_sort(open.begin(), open.end(),
                     [&](Id a, Id b) { return table_.subsumer_counts[a] > table_.subsumer_counts[b]; });
    return open;
  }

  [[nodiscard]] Subsumers subsumers() const {
    const Rational& floor = bounds_.at(bottom_index).lower;
    Subsumers all;
    for (const auto& [index, bounds] : bounds_) {
      if (index == subject_ || index == top_index || bounds.upper <= (index == bottom_index ? 0 : floor))
        continue;
      all.push_back({index, std::max(bounds.lower, floor), bounds.upper});
    }
    return all;
  }

 private:
  Subsumer& entry(Id index) {
    return bounds_.try_emplace(index, Subsumer{index, 0, bounds_.at(bottom_index).upper}).first->second;
  }

  // Best first, so that each concept is raised once.
  void raise(Id start, const Rational& degree) {
    std::priority_queue<std::pair<Rational, Id>> todo;
    for (todo.emplace(degree, start); !todo.empty();) {
      const auto [reached, index] = todo.top();
      todo.pop();
      if (reached.sign() <= 0 || reached <= entry(index).lower) continue;
      entry(index).lower = reached;
      const bool is_closed = index != subject_ && table_.is_done[index];
      for (const Subsumer& next : is_closed ? table_.result.subsumers[index] : table_.told[index]) {
        const Rational onward = t_norm(table_.logic, reached, next.lower);
        if (!is_closed) {
          todo.emplace(onward, next.index);
        } else if (onward.sign() > 0) {
          Rational& lower = entry(next.index).lower;
          lower = std::max(lower, onward);
        }
      }
    }
  }

  void ask(ReasoningContext& context, Id index, Id max_rounds, ResourceMonitor& monitor) {
    const Query query{.kind = QueryKind::subsumption,
                      .implication = connectives(table_.logic).implication,
                      .left = table_.result.concepts[index],
                      .right = table_.result.concepts[subject_]};
    Supremum negated{1 - entry(index).upper, 1 - entry(index).lower};

    const auto on_model = [&](Tableau& tableau) { refute(context, tableau, monitor); };
    maximise(context, goal_of(context, query, true), {}, is_order_query(context, query), negated, monitor,
             {on_model, max_rounds}, &forests_);
    raise(index, 1 - negated.at_most.value_or(1));
    if (index != bottom_index)
      entry(index).upper = std::min(entry(index).upper, 1 - negated.at_least.value_or(0));
  }

  void refute(ReasoningContext& context, Tableau& tableau, ResourceMonitor& monitor) {
    const NodeId node = tableau.forest().graph().resolve(tableau.anonymous_node());
    BoundEvaluator evaluator = BoundEvaluator::in_model(tableau, monitor);
    const auto formula = [&](Id index) {
      return context.rules().lowering.lower(table_.result.concepts[index]);
    };
    const Number own = evaluator.least(node, formula(subject_));
    const auto implies = [&](const Number& other) -> Rational {
      if (own <= other) return 1;
      if (table_.logic == Logic::lukasiewicz) return 1 - own.real + other.real;
      if (table_.logic == Logic::product) return over(other, own, upper).real;
      return table_.logic == Logic::goedel ? other.real : 0;
    };
    if (implies({}) < entry(bottom_index).upper) {
      for (const ConceptId c : context.names(monitor).candidates(tableau.forest(), node))
        entry(table_.index_of[c]);
    }
    for (auto& [index, bounds] : bounds_) {
      if (index != bottom_index && is_open(bounds))
        bounds.upper = std::min(bounds.upper, implies(evaluator.most(node, formula(index))));
    }
    // Last, so that a stop cannot leave it speaking for concepts that have yet to be listed.
    entry(bottom_index).upper = std::min(entry(bottom_index).upper, implies({}));
  }

  const SubsumerTable& table_;
  Id subject_;
  std::map<Id, Subsumer> bounds_;
  ElementForests forests_;
};

class Classifier {
 public:
  Classifier(ReasoningContext& context, ResourceMonitor& monitor) : context_(context), monitor_(monitor) {
    table_.logic = context.kb().logic;
    std::vector<ConceptId>& concepts = table_.result.concepts = stated_concepts(context.kb());
    concepts.insert(concepts.begin(), {Concepts::top, Concepts::bottom});
    for (Id i = 0; i < concepts.size(); ++i) table_.index_of.edit(concepts[i]) = i;
    table_.result.subsumers.resize(concepts.size());
    table_.told.resize(concepts.size());
    table_.saturated.resize(concepts.size());
    table_.subsumer_counts.resize(concepts.size());
    table_.is_done = std::vector<std::atomic<bool>>(concepts.size());
    table_.is_done[bottom_index] = true;
  }

  Classification run() {
    const Reason stopped = context_.attempt([&] {
      // This engine takes no shortcuts, and asks the tableau about every concept.
      if (!(context_.options().engine == Engine::milp ? is_consistent() : saturate())) return;
      // Every concept gets a quick try first, so that a hard one cannot use up the time.
      settle_open_rows(1);
      settle_open_rows(no_id);
    });
    if (table_.result.is_inconsistent) return {.is_inconsistent = true};
    note_told();
    for (const Id subject : unsettled()) {
      if (!table_.is_done[subject]) finish(subject, SubsumerBounds(table_, subject).subsumers());
      if (is_settled(subject)) continue;
      table_.result.reason = stopped != Reason::none ? stopped
                             : is_out_of_memory_     ? Reason::memory
                                                     : Reason::no_convergence;
    }
    return std::move(table_.result);
  }

 private:
  bool is_consistent() {
    const std::optional<bool> verdict = context_.consistency().verdict({}, monitor_);
    table_.result.is_inconsistent = verdict == false;
    if (verdict == true) monitor_.enter(Stage::answering);
    return verdict == true;
  }

  void note_told() {
    if (std::exchange(has_told_, true) || unsettled().empty()) return;
    for (const Axiom& axiom : context_.kb().axioms.tbox()) note_told(axiom);
  }

  void note_told(const Axiom& axiom) {
    if (axiom.kind == AxiomKind::inclusion || axiom.kind == AxiomKind::primitive_definition) {
      const Rational degree = axiom.residuum_degree(table_.logic);
      note_told(axiom.left, axiom.right,
                is_one_of(table_.logic, Logic::classical, Logic::zadeh) ? degree.floor() : degree);
    } else if (axiom.kind == AxiomKind::definition || axiom.kind == AxiomKind::equivalence ||
               axiom.kind == AxiomKind::disjoint_union) {
      note_told(axiom.left, axiom.right, 1);
      note_told(axiom.right, axiom.left, 1);
    }
  }

  void note_told(ConceptId left, ConceptId right, const Rational& degree) {
    const Concepts& concepts = context_.kb().concepts;
    concepts.walk(left, [&](ConceptId sub) {
      if (table_.index_of[sub] == no_id) return is_disjunction(concepts.op(sub));
      concepts.walk(right, [&](ConceptId super) {
        const Id index = table_.index_of[super];
        if (index != no_id && index != top_index)
          table_.told[table_.index_of[sub]].push_back({index, degree, 1});
        return is_conjunction(concepts.op(super));
      });
      return false;
    });
  }

  /// False unless the ontology is known to have a model.
  bool saturate() {
    using Assertions = SaturationIndex::Assertions;
    const bool was_checked = context_.consistency().was_checked();
    if (was_checked && !is_consistent()) return false;
    monitor_.enter(Stage::consistency);
    SaturationIndex index(context_.kb(), context_.rules().roles,
                          was_checked ? Assertions::if_nominals : Assertions::always, monitor_);
    Saturation saturation(index, monitor_);
    ModelBuilder models(index, saturation, monitor_);
    // Individuals first, so that the concepts find them complete; and all rules before any case.
    saturation.add_individuals();
    saturation.run();
    for (const ConceptId c : table_.result.concepts) saturation.context_of(index.terms.of(c));
    saturation.add_common_consequences();
    // The two take turns, so that neither can keep the other from what it finds easy.
    for (std::uint64_t share = models.first_share();; share *= 2) {
      models.allow(share);
      if (models.complete_individuals()) context_.consistency().take(true);
      if (!models.is_paused() && !is_consistent()) return false;
      if (!models.is_paused()) find_models(index, saturation, models);
      if (!models.is_paused()) return true;
      const ResourceMonitor::Allowance turn(
          monitor_, monitor_.at_most(share / effort::saturation_steps_per_tableau_step));
      bool has_model = true;
      const Reason stopped = context_.attempt([&] {
        has_model = is_consistent();
        if (has_model) settle_open_rows(1);
      });
      if (!has_model || unsettled().empty()) return has_model;
      if (!is_one_of(stopped, Reason::none, Reason::no_convergence)) throw Stopped(stopped);
    }
  }

  void find_models(SaturationIndex& index, Saturation& saturation, ModelBuilder& models) {
    const std::vector<ConceptId>& concepts = table_.result.concepts;
    // One model for each before any gets more, since contexts are limited.
    for (const ConceptId c : concepts) models.model_of(saturation.context_of(index.terms.of(c)));
    for (Id subject = 0; subject < concepts.size(); ++subject) {
      if (!is_settled(subject)) take(subject, find_subsumers(concepts[subject], index, saturation, models));
    }
  }

  void take(Id subject, SubsumerVerdict verdict) {
    table_.subsumer_counts[subject] = next_id(verdict.names);
    if (verdict.unsatisfiable.is_one()) return finish(subject, {{bottom_index, 1, 1}});
    Subsumers row;
    row.reserve(verdict.names.size());
    for (saturation::NameBounds& name : verdict.names) {
      const Id index = table_.index_of[name.name];
      if (!is_one_of(index, subject, no_id) && name.upper.sign() > 0)
        row.push_back({index, std::move(name.lower), std::move(name.upper)});
    }
    std::sort(row.begin(), row.end(), [](const Subsumer& a, const Subsumer& b) { return a.index < b.index; });
    if (verdict.has_model && std::none_of(row.begin(), row.end(), is_open))
      return finish(subject, std::move(row));
    row.insert(row.begin(), {bottom_index, verdict.unsatisfiable, verdict.has_model ? 0 : 1});
    // The tableau goes on from here, unless its own turn has come further.
    if (verdict.has_model) table_.is_done[subject] = false;
    table_.saturated[subject] = std::move(row);
  }

  void settle_open_rows(Id max_rounds) {
    note_told();
    const std::vector<Id> subjects = unsettled();
    // Other threads may be reading a row that is done, so its replacement waits until they have ended.
    std::vector<std::optional<Subsumers>> replacements(subjects.size());
    const Reason stopped = context_.attempt([&] {
      for_each_index(context_, subjects.size(), monitor_,
                     [&](ReasoningContext& context, std::size_t i, ResourceMonitor& monitor) {
                       SubsumerBounds bounds(table_, subjects[i]);
                       const Reason reason =
                           context.attempt([&] { bounds.settle(context, max_rounds, monitor); });
                       if (table_.is_done[subjects[i]]) {
                         replacements[i] = bounds.subsumers();
                       } else {
                         finish(subjects[i], bounds.subsumers());
                       }
                       if (reason == Reason::memory) {
                         is_out_of_memory_ = true;
                       } else if (reason != Reason::none) {
                         throw Stopped(reason);
                       }
                     });
    });
    for (std::size_t i = 0; i < subjects.size(); ++i) {
      if (std::optional<Subsumers>& row = replacements[i])
        table_.result.subsumers[subjects[i]] = std::move(*row);
    }
    if (stopped != Reason::none) throw Stopped(stopped);
  }

  void finish(Id subject, Subsumers row) {
    table_.result.subsumers[subject] = std::move(row);
    table_.is_done[subject] = true;
  }

  [[nodiscard]] bool is_settled(Id subject) const {
    const Subsumers& row = table_.result.subsumers[subject];
    return table_.is_done[subject] && std::none_of(row.begin(), row.end(), is_open);
  }

  /// The general ones first.
  [[nodiscard]] std::vector<Id> unsettled() const {
    std::vector<Id> subjects;
    for (Id subject = 0; subject < table_.subsumer_counts.size(); ++subject) {
      if (!is_settled(subject)) subjects.push_back(subject);
    }
    std::stable_sort(subjects.begin(), subjects.end(),
                     [&](Id a, Id b) { return table_.subsumer_counts[a] < table_.subsumer_counts[b]; });
    return subjects;
  }

  ReasoningContext& context_;
  ResourceMonitor& monitor_;
  SubsumerTable table_;
  bool has_told_ = false;
  std::atomic<bool> is_out_of_memory_ = false;
};

}  // namespace

Classification classify(ReasoningContext& context, ResourceMonitor& monitor) {
  return Classifier(context, monitor).run();
}

}  // namespace sfumato
