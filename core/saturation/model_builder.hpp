// Models from saturated contexts: a search through an and-or graph with global caching (Goré and Nguyen,
// 2007).
//
// A context that fails the local check is split into cases, and the first that is not given up stands in for
// it wherever it is a successor. Every context is taken to have a model until it is shown not to, which lets
// cycles close. The contexts that are left then unravel into a model, with the upper bounds as its degrees.
//
// The individuals are completed once, and serve all models. A variant that a model needs is added to its
// individual for good. That can only make later upper bounds less tight, since it is added as unproved.
#pragma once

#include "saturation/local_check.hpp"

namespace sfumato::saturation {

class ModelBuilder {
 public:
  ModelBuilder(SaturationIndex& index, Saturation& saturation, ResourceMonitor& monitor);

  /// The context that takes its place in a model of the TBox, or `no_id` if none was found. Without
  /// assertions, that model stops at individuals.
  ContextId model_of(ContextId id);
  /// Whether the assertions have a model. If the index has them, this comes first.
  bool complete_individuals();
  /// Whether it has a model, if the individuals that it meets can be what it needs. None of them is changed.
  bool fits_by_itself(ContextId id);
  /// Once it has done so much more work it pauses, and finds no model until it is allowed more.
  void allow(std::uint64_t steps) { work_limit_ = monitor_.work() + steps; }
  /// What it is allowed at first.
  [[nodiscard]] std::uint64_t first_share() const;
  [[nodiscard]] bool is_paused() const { return monitor_.work() > work_limit_; }
  /// The contexts for the cases that this one has been split into, made as they are asked for; `no_id` if
  /// there are too many contexts.
  [[nodiscard]] Id case_count(ContextId id) const {
    return next_id(states_[id].cases) - states_[id].guess_count;
  }
  ContextId case_of(ContextId id, Id number) {
    return extend(id, states_[id].cases[states_[id].guess_count + number]);
  }
  /// The context that assumes these facts too; `no_id` if it does already.
  ContextId extend(ContextId id, std::vector<GradedFact> assumptions);
  /// Whether its cases can prove anything.
  [[nodiscard]] bool has_proving_cases(ContextId id) const;
  /// Without assertions: what all those models take for granted of individuals.
  [[nodiscard]] std::vector<std::pair<Id, ConceptId>> requirements() const;

 private:
  struct State {
    Cases cases;
    Id guess_count = 0;             ///< The first cases make several choices at once, and prove nothing.
    std::vector<ContextId> splits;  ///< that it is a case of
    Id next_case = 0;
    ContextId current = no_id;   ///< the context of that case
    ContextId stand_in = no_id;  ///< itself, a case of it, or an individual
    /// When its own label last changed; when its stand-in or the label of that did; and the same for the
    /// stand-in's successors, which its predecessors look at too.
    Id grown_at = 0;
    Id changed_at = 0;
    Id touched_at = 0;
    Id closed_at = 0;  ///< the epoch in which all that it needs was found to be in place
    bool is_visited = false;
    bool is_queued = false;
    bool is_split = false;
    bool has_failed = false;
  };

  void visit(ContextId id);
  /// New contexts go first, depth first. A second look can wait, since more changes may come before it.
  void enqueue(ContextId id, bool is_first = false);
  void saturate();
  void settle();
  void check(ContextId id);
  void split(ContextId id, std::optional<Cases> cases);
  void add_guesses(ContextId id);
  /// False if some have yet to be looked at.
  bool visit_successors(ContextId id);
  bool has_lost_successor(ContextId id);
  ContextId choose_case(ContextId id);
  void set_stand_in(ContextId id, ContextId stand_in);
  [[nodiscard]] ContextId stand_in(ContextId id) const;
  bool adds_nothing(ContextId variant);
  bool is_blind(const Saturation::Edge& edge);
  [[nodiscard]] ConceptId requirement_of(Fact fact) const;
  std::vector<ContextId> needed_variants(ContextId root);

  SaturationIndex& index_;
  Saturation& saturation_;
  ResourceMonitor& monitor_;
  LocalCheck local_check_;
  IdMap<State> states_;
  std::deque<ContextId> todo_;
  std::vector<ContextId> individuals_;

  std::vector<ContextId> given_;  // without assertions, the contexts at which models stop
  bool has_variants_ = false;
  bool individuals_have_failed_ = false;
  std::uint64_t work_limit_ = 0;
  Id clock_ = 0;
  Id epoch_ = 1;
};

}  // namespace sfumato::saturation
