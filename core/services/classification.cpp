#include "services/classification.hpp"

#include <map>
#include <queue>

#include "engine/bound_evaluator.hpp"
#include "engine/goals.hpp"
#include "engine/maximise.hpp"
#include "engine/workers.hpp"
#include "saturation/saturation.hpp"

namespace sfumato {
namespace {

using Subsumers = std::vector<Subsumer>;
constexpr Id top_index = Classification::top;
constexpr Id bottom_index = Classification::bottom;

bool is_open(const Subsumer& subsumer) { return subsumer.lower < subsumer.upper; }

/// What all threads read. A row of `result` may be read once it is marked as done.
struct Table {
  Classification result;
  Logic logic = Logic::lukasiewicz;
  IdMap<Id> index_of{no_id};
  std::vector<Subsumers> told;
  std::vector<Saturation::Verdict> verdicts;
  std::vector<std::atomic<bool>> is_done;
};

/// The subsumers of one concept, while their bounds close in.
class SubsumerBounds {
 public:
  SubsumerBounds(const Table& table, Id subject) : table_(table), subject_(subject) {
    const Saturation::Verdict& verdict = table.verdicts[subject];
    if (table.is_done[subject]) {
      bounds_[bottom_index] = {bottom_index, 0, 0};
      for (const Subsumer& subsumer : table.result.subsumers[subject]) bounds_[subsumer.index] = subsumer;
    } else {
      bounds_[bottom_index] = {bottom_index, 0, 1};
      for (const ConceptId c : verdict.subsumers) entry(table.index_of[c]);
      if (verdict.is_complete) bounds_[bottom_index].upper = 0;
    }
    bounds_[subject] = {subject, 0, 1};
    bounds_[top_index] = {top_index, 0, 1};
    raise(subject, 1);
    raise(top_index, 1);
    for (const ConceptId c : verdict.subsumers) {
      if (verdict.is_sound) raise(table.index_of[c], 1);
    }
  }

  void settle(ReasoningContext& context, Id max_rounds, ResourceMonitor& monitor) {
    // The model in which the concept is greatest refutes the most.
    if (is_open(entry(bottom_index)) || open_pairs().size() > 1)
      ask(context, bottom_index, max_rounds, monitor);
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
    const auto depth = [&](Id index) { return table_.verdicts[index].subsumers.size(); };
    std::stable_sort(open.begin(), open.end(), [&](Id a, Id b) { return depth(a) > depth(b); });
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
        const Rational onward = chain(table_.logic, reached, next.lower);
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
    // Even where ⊥ is settled, its model is wanted.
    if (negated.is_settled()) negated.at_least = 0;
    const auto on_model = [&](Tableau& tableau) { refute(context, tableau, monitor); };
    maximise(context, goal_of(context, query, true), {}, is_order_query(context, query), negated, monitor,
             {on_model, max_rounds});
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

  const Table& table_;
  Id subject_;
  std::map<Id, Subsumer> bounds_;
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
    table_.verdicts.resize(concepts.size());
    table_.is_done = std::vector<std::atomic<bool>>(concepts.size());
    table_.is_done[bottom_index] = true;
    for (const Axiom& axiom : context.kb().axioms.tbox()) note_told(axiom);
  }

  Classification run() {
    const Reason stopped = context_.attempt([&] {
      const std::optional<bool> is_consistent = context_.consistency().verdict({}, monitor_);
      table_.result.is_inconsistent = is_consistent == false;
      if (is_consistent != true) return;
      monitor_.enter(Stage::answering);
      saturate();
      // Every concept gets a quick try first, so that a hard one cannot use up the time.
      settle_open_rows(1);
      settle_open_rows(no_id);
    });
    if (table_.result.is_inconsistent) return {.is_inconsistent = true};
    for (const Id subject : unsettled()) {
      if (!table_.is_done[subject]) finish(subject, SubsumerBounds(table_, subject).subsumers());
      if (is_settled(subject)) continue;
      table_.result.reason = stopped != Reason::none ? stopped
                             : ran_out_              ? Reason::memory
                                                     : Reason::no_convergence;
    }
    return std::move(table_.result);
  }

 private:
  void note_told(const Axiom& axiom) {
    if (axiom.kind == AxiomKind::inclusion || axiom.kind == AxiomKind::primitive_definition) {
      // Łukasiewicz's implication is at least as great as the others.
      const bool carries_over =
          axiom.expression == no_id &&
          (table_.logic == Logic::lukasiewicz ||
           (is_one_of(table_.logic, Logic::goedel, Logic::product) &&
            (axiom.implication == Op::g_implies || axiom.implication == Op::p_implies)));
      note_told(axiom.left, axiom.right,
                is_full_inclusion(axiom) ? 1
                : carries_over           ? clamp_to_unit(axiom.degree)
                                         : 0);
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

  void saturate() {
    // The baseline asks the tableau about every concept.
    if (context_.options().engine == Engine::milp) return;
    const std::vector<ConceptId>& concepts = table_.result.concepts;
    const Saturation saturation(context_.kb(), context_.rules().roles, concepts, Saturation::Aim::subsumers,
                                monitor_);
    for (Id subject = 0; subject < concepts.size(); ++subject) {
      const Saturation::Verdict& verdict = table_.verdicts[subject] = saturation.verdict(concepts[subject]);
      if (!verdict.is_sound || !verdict.is_complete) continue;
      std::vector<Id> indices;
      indices.reserve(verdict.subsumers.size());
      for (const ConceptId c : verdict.subsumers) indices.push_back(table_.index_of[c]);
      std::sort(indices.begin(), indices.end());
      Subsumers row;
      row.reserve(indices.size());
      for (const Id index : indices) {
        if (index != subject) row.push_back({index, 1, 1});
      }
      finish(subject, std::move(row));
    }
  }

  void settle_open_rows(Id max_rounds) {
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
                         ran_out_ = true;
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
    for (Id subject = 0; subject < table_.verdicts.size(); ++subject) {
      if (!is_settled(subject)) subjects.push_back(subject);
    }
    const auto depth = [&](Id index) { return table_.verdicts[index].subsumers.size(); };
    std::stable_sort(subjects.begin(), subjects.end(), [&](Id a, Id b) { return depth(a) < depth(b); });
    return subjects;
  }

  ReasoningContext& context_;
  ResourceMonitor& monitor_;
  Table table_;
  std::atomic<bool> ran_out_ = false;
};

}  // namespace

Rational chain(Logic logic, const Rational& first, const Rational& second) {
  if (first.is_one()) return second;
  if (logic == Logic::product) return first * second;
  return logic == Logic::lukasiewicz ? std::max(Rational(0), first + second - 1) : std::min(first, second);
}

Classification classify(ReasoningContext& context, ResourceMonitor& monitor) {
  return Classifier(context, monitor).run();
}

}  // namespace sfumato
