// Consequence-based reasoning with degrees, after ELK (Kazakov, Krötzsch and Simančík, 2014) and Horn-SHIQ
// (Kazakov, 2009).
//
// A context is an element of which only a few facts are assumed. All that follows for it is derived once,
// best first, and shared by every context that needs such a successor. The rules never branch: a case is a
// context with one more assumption. An individual's context is the individual itself, and any other that
// holds its nominal is a variant of it, which takes over its facts and gives none back.
//
// C ⊑ᵤ D says that the context C has D to at least u. Levels combine by the logic's t-norm ⊗.
//
//   R₀   C ⊑₁ C and C ⊑₁ ⊤                                                          process
//   R⊑   C ⊑ᵤ D and the axiom ⟨D ⊑ E, v⟩      give  C ⊑ᵤ⊗ᵥ E                        compose
//   R⊓⁻  C ⊑ᵤ D₁ ⊓ D₂                         gives C ⊑ᵤ D₁ and C ⊑ᵤ D₂             decompose
//   R⊓⁺  C ⊑ᵤ D₁ and C ⊑ᵥ D₂                  give  C ⊑ D₁ ⊓ D₂ to u ⊗ v, or min    level_of_parent
//   R⊔⁺  C ⊑ᵤ D₁                              gives C ⊑ᵤ D₁ ⊔ D₂                    level_of_parent
//   R⊔⁻  C ⊑ᵤ D₁ ⊔ D₂, D₁ ⊑ᵥ E and D₂ ⊑ᵥ E    give  C ⊑ᵤ⊗ᵥ E, where ⊔ is max        add_common_consequences
//   R∃⁻  C ⊑ᵤ ∃R.D                            gives an edge C ─R→ᵤ D                link_successors
//   R∃⁺  C ─R→ᵤ D and D ⊑ᵥ E                  give  C ⊑ᵤ⊗ᵥ ∃R.E                     share
//   R∀   C ⊑ ∀R.E and C ─R→ D                 give  an edge C ─R→ D ⊓ E             link_successors
//   R≤   C ─R→ D₁, C ─R→ D₂ and R functional  give  one edge C ─R→ D₁ ⊓ D₂          link_groups
//   R⊥   C ⊑ᵤ D and C ⊑ᵥ E, which are disjoint, give C ⊑ ⊥ to min(u, v)             compose
//   R{}  C ⊑ᵤ {a} and {a} ⊑ᵥ D                give  C ⊑ D to min(u, v)              adopt
//
// The rules marked ⁺ derive only the terms that some axiom has on its left side. Those are "known", and only
// "asked" terms are taken apart again.
//
// Invariant: where the assumptions of a context hold to s ⊗ their lower bounds, so does each of its facts.
// Under a strong conjunction, a step that uses s twice proves less; see Levels.
#pragma once

#include <deque>
#include <queue>

#include "saturation/saturation_index.hpp"

namespace sfumato::saturation {

using ContextId = Id;

class Saturation {
 public:
  struct Entry {
    TermId term;
    Level known = Levels::none;
    Level asked = Levels::none;
  };

  struct Edge {
    Role role;
    Level level;
    ContextId context;
    TermId existential;  ///< that it was made for
    Id witness;          ///< Successors with the same number are one element, and stand together.
    Id count;            ///< how many of the restriction's fillers it stands for
  };

  struct Context {
    std::vector<GradedFact> assumptions;
    std::vector<Entry> label;
    std::vector<GradedFact> todo;
    /// Places in the label: of the terms that bear on neighbours, of existential restrictions with their
    /// merges and limits, and of what a model must be checked for.
    std::vector<Id> exports;
    std::vector<Id> restrictions;
    std::vector<Id> obligations;
    std::vector<Edge> successors;
    std::vector<Edge> predecessors;   ///< also those that have since moved on to a context that assumes more
    std::vector<ContextId> variants;  ///< also the individuals that are the same as this one
    std::vector<TermId> nominals;
    ContextId individual = no_id;  ///< that it is, or else the first that it is a variant of
    Level bottom = Levels::none;
    bool is_queued = false;
    bool needs_links = false;
    bool is_waiting = false;  ///< to pass facts on to its successors
    bool has_passed_on = false;
    bool has_loops = false;
  };

  Saturation(SaturationIndex& index, ResourceMonitor& monitor);

  /// The reference stays valid.
  const Context& operator[](ContextId id) const { return contexts_[id]; }
  [[nodiscard]] bool is_individual(ContextId id) const { return contexts_[id].individual == id; }

  /// What follows from the term alone, if that has been worked out.
  [[nodiscard]] std::span<const Entry> consequences(TermId term) const {
    return by_term_[term] == no_id ? std::span<const Entry>() : contexts_[by_term_[term]].label;
  }

  /// The context that assumes just this term, fully.
  ContextId context_of(TermId term);
  /// The contexts of all individuals that the index names.
  std::vector<ContextId> add_individuals();
  /// `no_id` once there are too many.
  ContextId context_for(std::vector<GradedFact> assumptions);
  void push(ContextId id, GradedFact fact);
  /// Applies the rules until none gives anything new.
  void run();
  /// Gives each disjunction what all of its disjuncts have, and runs.
  void add_common_consequences();
  /// The contexts that the rules have changed since the last call.
  std::vector<ContextId> take_changed() { return std::exchange(changed_, {}); }

  /// Makes `find` quick for this context.
  void activate(ContextId id);
  [[nodiscard]] Entry find(ContextId id, TermId term) const;
  [[nodiscard]] Level level(ContextId id, Fact fact) const {
    const Entry entry = find(id, term_of(fact));
    return fact == known(entry.term) ? entry.known : entry.asked;
  }
  /// Calls `visit` with what a term at this level gives across an edge.
  template <class Visit>
  void pass_on(TermId term, Level level, Role role, Level edge, Visit visit) {
    for (const Propagation& step : index_[term].propagations) {
      if (step.roles->contains(role))
        visit(GradedFact{step.fact,
                         step.is_kleene_dienes ? levels_.detach(edge, level) : levels_.chain(edge, level)});
    }
  }

 private:
  struct Slot {
    Id activation = 0;
    Id place = 0;
  };

  /// An existential restriction, with the level at which it is asked.
  struct Demand {
    TermId existential;
    Level level;
    Id count;
    Id served_by = no_id;          ///< the demand whose witness is among these fillers
    std::vector<TermId> others{};  ///< individuals that serve as other fillers, and so are none of these
  };

  /// What a witness assumes for its restrictions' sake, and what the rest of the label passes on to it.
  struct Assumptions {
    std::vector<GradedFact> own;
    std::vector<GradedFact> passed;
  };

  // saturation.cpp
  ContextId add_context(std::vector<GradedFact> assumptions);
  void process(ContextId id);
  void derive(ContextId id, GradedFact fact);
  void compose(ContextId id, Entry entry);
  void decompose(ContextId id, Id place, bool is_new);
  Level level_of_parent(ContextId id, TermId parent, Level operand);
  void adopt(ContextId id, Entry nominal);
  void share(ContextId id, Entry entry);
  void send_round(ContextId id, Entry loop, Entry exported);
  std::vector<GradedFact> common_consequences(TermId disjunction);

  // successors.cpp
  void wait_to_pass_on(ContextId id);
  void link_successors(ContextId id);
  void share_out_counts(ContextId id, std::vector<Demand>& demands);
  void link_groups(ContextId id, std::vector<Demand> demands);
  Level edge_level(TermId existential, Level level);
  Assumptions assumptions_of_witness(ContextId id, std::span<const Demand> demands, bool is_named);
  ContextId unnamed_witness(ContextId id, Assumptions assumptions);
  ContextId find_witness(ContextId id, std::span<const Demand> demands);
  void link(ContextId id, std::span<const Demand> demands, bool is_in_model);
  void connect(ContextId id, const Edge& edge);
  void merge_back(const Edge& predecessor, Entry existential);

  SaturationIndex& index_;
  Levels& levels_ = index_.levels;
  Terms& terms_ = index_.terms;
  bool is_archimedean_ = is_archimedean(index_.kb.logic);
  ResourceMonitor& monitor_;
  std::size_t max_contexts_;
  StableVector<Context> contexts_;
  IdMap<ContextId> by_term_{no_id};
  InternTable by_assumptions_;
  std::size_t compound_contexts_ = 0;
  std::deque<ContextId> queue_;
  std::vector<ContextId> waiting_;
  std::vector<ContextId> changed_;
  std::priority_queue<std::tuple<double, Fact, Level>> graded_;  // what the active context has yet to take
  std::vector<GradedFact> spare_todo_;
  std::vector<Entry> spare_label_;
  std::vector<Edge> former_edges_;  // of the active context, sorted
  std::vector<std::pair<ContextId, TermId>> disjunctions_;
  std::vector<Slot> slots_;  // by term, for the active context
  PairMap individual_slots_;
  ContextId active_ = no_id;
  Id activation_ = 0;
};

}  // namespace sfumato::saturation
