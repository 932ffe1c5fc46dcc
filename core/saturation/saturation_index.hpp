// The axioms as rules on terms, indexed by the term that sets each off.
#pragma once

#include "base/resource_monitor.hpp"
#include "kb/rules.hpp"
#include "saturation/data_model.hpp"
#include "saturation/role_paths.hpp"
#include "saturation/stable_vector.hpp"

namespace sfumato::saturation {

class SaturationIndex {
 public:
  enum class Rounding : std::uint8_t { none, in_model, always };

  struct Rules {
    std::vector<GradedFact> told;           ///< follow where it is known
    std::vector<GradedFact> parts;          ///< follow where it is asked
    std::vector<TermId> parents;            ///< the sought terms that it is an operand of
    std::vector<Id> disjoint_with;          ///< the groups of disjoint terms that it is in
    std::vector<Propagation> propagations;  ///< reach its neighbours where it is known
    TermId denial = no_id;
    Rounding rounding = Rounding::none;
    bool has_parts = false;      ///< If not, it is asked wherever it is known.
    bool is_obligation = false;  ///< The rules do not see to it, so a model must be checked for it.
    bool is_sought = false;
    bool is_ready = false;
  };

  enum class Assertions : std::uint8_t { never, if_nominals, always };

  SaturationIndex(const KnowledgeBase& knowledge_base, RoleHierarchy& hierarchy, Assertions assertions,
                  ResourceMonitor& monitor);

  const KnowledgeBase& kb;

  RoleHierarchy& roles;
  Levels levels{kb};
  Terms terms{kb, levels};
  RolePaths paths{kb, roles, terms};
  DataModel data{kb, roles, terms};

  /// The reference stays valid.
  const Rules& operator[](TermId term) {
    return term < rules_.size() && rules_[term].is_ready ? rules_[term] : prepare(term);
  }
  /// What holds at the source of an edge, to the edge's degree. A range is the domain of the inverse.
  const std::vector<TermId>& domains(Role role);
  [[nodiscard]] const std::vector<TermId>& disjoint_group(Id group) const { return disjoint_groups_[group]; }
  /// Adds to the parts of a term. Contexts that have asked for it already are not told.
  void add_part(TermId term, GradedFact part) { edit(term).parts.push_back(part); }
  TermId denial_of(TermId term) { return edit(term).denial = terms.unary(TermKind::denial, term); }
  /// Whether what holds at the source of an edge can make a left side true at its target.
  bool is_seen_from_target(Role role);

  /// Whether two nominals cannot be one element.
  [[nodiscard]] bool are_different(TermId a, TermId b) const;
  [[nodiscard]] bool has_assertions() const { return has_assertions_; }
  /// Whether something other than these rules binds the individuals, or the degrees of axioms.
  [[nodiscard]] bool leaves_out_constraints() const { return leaves_out_constraints_; }
  /// It is known of what some key or rule may apply to.
  [[nodiscard]] TermId key_or_rule() const { return key_or_rule_; }

 private:
  Rules& edit(TermId term) { return rules_.reach(term); }
  const Rules& prepare(TermId term);
  void add_parts(TermId term, Rules& rules);
  void add(const Axiom& axiom);
  void add_inclusion(const Axiom& axiom);
  void add_assertion(const Axiom& axiom);
  void add_rule(const datalog::Rule& rule);
  /// At least as great as the atoms that are linked to this argument. It takes them out of the list.
  TermId rolled_up(datalog::Term argument, std::vector<datalog::Atom>& atoms);
  void add_domain(Role role, ConceptId domain);
  void define(ConceptId left, ConceptId right);
  void include(ConceptId left, TermId right, Level strength);
  void keep_apart(ConceptId list);
  void keep_apart(ConceptId one, ConceptId other);
  void tell(TermId cause, Fact fact, Level strength);
  /// Makes saturation recognise the term, as far as it is built of ⊓, ⊔ and ∃.
  void seek(TermId term);
  [[nodiscard]] bool is_on_steps(const Axiom& axiom) const;

  StableVector<Rules> rules_;
  IdMap<std::vector<Id>> differences_;  // by nominal, the lists of different individuals that it is in
  std::vector<std::vector<TermId>> disjoint_groups_;
  std::vector<TermId> sought_loops_;
  IdMap<std::vector<TermId>> told_domains_;
  IdMap<std::optional<std::vector<TermId>>> domains_;
  IdMap<std::uint8_t> is_sought_role_;
  std::optional<IdMap<std::uint8_t>> feeds_sought_role_;
  TermId key_or_rule_ = terms.make(TermKind::name, {}, {}, no_id);
  TermId named_ = terms.make(TermKind::name, {}, {}, no_id, 1);
  bool has_assertions_ = false;
  bool leaves_out_constraints_ = false;
};

}  // namespace sfumato::saturation
