// Consequence-based reasoning on the classical reading of the TBox, after ELK (Kazakov, Krötzsch and
// Simančík, 2014) and Horn-SHIQ (Kazakov, 2009).
//
// A context is an element of which only a few concepts are assumed. All that follows for it is derived
// once, and shared by every context that needs such a successor. The rules never branch, so a context
// is then checked for anything that they left out. If it and its successors pass, they unravel into a
// two-valued model, which is a model in every logic.
#pragma once

#include <deque>
#include <map>
#include <set>
#include <vector>

#include "saturation/saturation_index.hpp"

namespace sfumato {

class Saturation {
 public:
  struct Verdict {
    std::vector<ConceptId> subsumers;  ///< names, and perhaps ⊥
    bool is_sound = false;             ///< They subsume it to degree 1.
    bool is_complete = false;          ///< If the ontology has a model, no other name subsumes it at all.
  };

  enum class Aim : std::uint8_t {
    subsumers,
    /// It also guesses a disjunct where none holds, and lets edges end at individuals. Verdicts then mean
    /// nothing.
    models,
  };

  Saturation(const KnowledgeBase& kb, RoleHierarchy& roles, const std::vector<ConceptId>& roots, Aim aim,
             ResourceMonitor& monitor);

  [[nodiscard]] Verdict verdict(ConceptId root) const;
  /// Whether the successor of this root, an existential restriction, has a model that can hang from any
  /// parent.
  [[nodiscard]] bool has_detached_successor(ConceptId root);
  [[nodiscard]] const Concepts& concepts() const { return concepts_; }
  /// What those models take for granted of individuals.
  [[nodiscard]] std::set<std::pair<Id, ConceptId>> requirements() const;

 private:
  /// Twice a concept if it is known to hold, plus one if it has yet to be made to.
  using Fact = Id;

  struct Edge {
    Role role;
    Id context;
    ConceptId existential;  ///< that it was made for
  };

  struct Context {
    std::vector<Fact> facts;
    std::vector<Fact> todo;
    std::vector<Fact> exports;  ///< the facts that bear on its neighbours
    std::vector<ConceptId>
        functionals;  ///< the existential restrictions on functional roles that it asks for
    /// Further roles that an existential's edge has, because its filler's own filler must be this element.
    std::vector<std::pair<ConceptId, Role>> back_roles;
    std::vector<Edge> successors;
    std::vector<Edge> predecessors;
    bool is_queued = false;
    bool needs_links = false;
    bool is_incomplete = false;
    Id individual = no_id;    ///< that it is, if the aim is models
    bool loses_cuts = false;  ///< A step was sound only classically.
  };

  Id context_for(std::vector<Fact> assumptions);
  void push(Id context, Fact fact);
  void activate(Id context);
  [[nodiscard]] bool holds(ConceptId c) const { return marks_[2 * c] == activation_; }
  void process(Id id);
  void compose(Id id, ConceptId c);
  void decompose(Id id, ConceptId c);
  void share(Id id, Fact fact);
  /// Calls `visit` with what a fact of context `id` gives the neighbour that it reaches along `role`.
  template <class Visit>
  void pass_on(Fact fact, Role role, Id affected, Visit visit);
  void merge_back(const Edge& predecessor, ConceptId functional);
  [[nodiscard]] std::vector<Role> roles_of(Id id, ConceptId existential) const;
  void link_successors(Id id);
  void link(Id id, const std::vector<ConceptId>& existentials, const std::vector<Edge>& before);
  void guess_disjuncts(Id id);
  /// Whether the edge's target can take any number of such sources, whatever else holds of them, and asks
  /// nothing of them.
  bool is_blind_to_source(const Edge& edge);
  bool is_local_model(Id id);
  void spread(bool Context::*flag);

  Concepts concepts_;  // a copy, since the rules make concepts and threads share the original
  RoleHierarchy& roles_;
  Logic logic_;
  Aim aim_;
  ResourceMonitor& monitor_;
  SaturationIndex index_;
  std::deque<Context> contexts_;
  IdMap<Id> by_concept_{no_id};
  std::map<std::vector<Fact>, Id> by_assumptions_;
  std::size_t max_contexts_;
  std::deque<Id> queue_;
  IdMap<Id> marks_;  // the facts of the active context bear the number of its activation
  Id activation_ = 0;
};

}  // namespace sfumato
