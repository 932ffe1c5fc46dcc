// All that an ontology entails about its individuals, with bounds, for joins to read.
//
// Concepts come from retrieval. An edge or a value comes from the least model where a candidate is a model.
// Elsewhere one model is drawn: what is entailed is in every model, so only its edges and values are asked
// about.
#pragma once

#include "datalog/database.hpp"
#include "routing/module.hpp"

namespace sfumato {

/// Its relations hold the upper bounds. Consistency must have been checked. A stop is thrown on.
class EntailedFacts : public datalog::Database {
 public:
  /// `kb` is that of `module`.
  EntailedFacts(KnowledgeBase& kb, Module& module, ValueTable& constants, ResourceMonitor& monitor)
      : Database(kb, kb.individuals.stated(), constants, monitor), kb_(kb), module_(module) {}

  /// The lower bound of a fact that has been read, and whose upper bound is above 0.
  Rational lower_bound(const datalog::Atom& atom, Id first, Id second);
  /// Why some bounds differ, or facts are missing.
  [[nodiscard]] Reason reason() const { return reason_; }
  /// If not, no model was found that shows which edges and values there can be.
  [[nodiscard]] bool has_all() const { return has_all_; }

  bool differ(Id a, Id b) override { return a != b; }

 private:
  /// What a model has of one role, by individual.
  using Candidates = std::unordered_map<Id, datalog::Tuples>;
  struct RoleSource {
    bool has_least_model = false;
    const Candidates* candidates = nullptr;
  };

  datalog::Tuples members(ConceptId c) override;
  datalog::Tuples neighbours(Role role, Id individual) override;
  datalog::Tuples values(Role role, Id individual) override;

  RoleSource& source_of(Role role);
  void note_candidates(const KnowledgeBase& own, const Model& model, std::map<Id, Candidates>& by_role);
  /// Asks about each candidate that is not known to its degree yet.
  datalog::Tuples settle(Role role, Id individual, datalog::Tuples known);

  KnowledgeBase& kb_;
  Module& module_;
  WrittenValues written_{kb_};
  std::map<Id, RoleSource> sources_;  // by role code
  // By role code: what the models drawn have for the unmodelled individuals, and for all.
  std::array<std::optional<std::map<Id, Candidates>>, 2> drawn_;
  // Only those that differ from the upper bounds.
  std::map<std::tuple<datalog::AtomKind, Id, Id, Id>, Rational> lower_bounds_;
  Reason reason_ = Reason::none;
  bool has_all_ = true;
};

}  // namespace sfumato
