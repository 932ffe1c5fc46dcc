// From concepts and axioms to formulas. A formula has the same value as its concept in every interpretation.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "normal/compiled_tbox.hpp"
#include "normal/formulas.hpp"
#include "normal/role_hierarchy.hpp"

namespace sfumato {

Link link_of(Op restriction);

/// Translates concepts and axioms into formulas, on demand.
class Lowering {
 public:
  Lowering(const KnowledgeBase& kb, const CompiledTBox& tbox, RoleHierarchy& roles, Formulas& formulas);

  /// If set, it may stand in for the sum of a `sigma-count` over all individuals, which has a term for each.
  /// It is given the role, the counted formula, and the weight of a term.
  std::function<Formula(Role, Formula, const Rational&)> sum_over_individuals;

  Formula lower(ConceptId c);
  /// The two-valued formula "this inclusion, assertion or constraint holds here".
  Formula holds(const Axiom& axiom);
  /// The logic's own.
  Formula conjunction(std::vector<Formula> operands);
  Formula implication(Op op, Formula premise, Formula conclusion);
  Formula name(Id atom);
  Formula definition(Formula defined) { return lower(tbox_.definition(formulas_[defined].ref)->right); }
  [[nodiscard]] Place place_of_definition(Formula defined) const {
    return tbox_.definition(formulas_[defined].ref)->place;
  }
  Formula related(Role role, Id individual);
  Formula quantifier(Op op, Role role, Formula filler);
  Formula variable(Id name) { return formulas_.leaf(Kind::variable, name, false); }
  Formula compare(Relation relation, const Rational& constant, std::vector<Weighted> difference);

  // data_lowering.cpp
  Formula has_value(Slot slot) { return formulas_.slot_leaf(Kind::has_value, slot.role, slot.index, true); }
  Formula value(Slot slot) { return formulas_.slot_leaf(Kind::value, slot.role, slot.index); }
  Formula sort(Slot slot) { return formulas_.slot_leaf(Kind::sort, slot.role, slot.index); }
  /// Nothing if each value of the role has its own.
  [[nodiscard]] std::optional<Sort> fixed_sort(Id role) const;
  Formula has_sort(Slot slot, Sort wanted);
  Formula same_value(Slot a, Slot b);
  Formula lies_in(const Interval& interval, Slot slot);
  Formula membership(ConceptId datatype, Slot slot);
  bool has_one_value(Role role);
  /// Whether any formula of the kind `values` has been made. The next four take one, uncomplemented.
  [[nodiscard]] bool has_many_values() const { return has_many_values_; }
  [[nodiscard]] Id count_of(Formula values) const;
  Formula counts_towards(Formula values, Slot slot);
  /// Its own slots have different values that count.
  Formula enough_values(Formula values);
  /// The value does not count, or is one of the n − 1 that the complement allows.
  Formula no_further_value(Formula values, Slot slot);

  /// The concept that `f` was first made for, or `no_id`.
  [[nodiscard]] ConceptId origin(Formula f) const { return origins_[f.code]; }
  /// The datatype and the slot that `f` was first made for by `membership`, or `no_id`.
  [[nodiscard]] const std::pair<ConceptId, Slot>& datatype_origin(Formula f) const {
    return datatype_origins_[f.code];
  }
  /// The numbers that stand for strings, in the same order. The empty one is 0, and no value lies below it.
  const std::map<std::string, Rational>& string_ranks();
  /// The same by id, for a string that the knowledge base had at the start.
  [[nodiscard]] Rational rank_of_string(Id string) const { return {first_ranks_[string], 1}; }

 private:
  Formula translate(ConceptId c);
  Formula apply(const Polyline& line, Formula x);
  /// `x` counts in so many parts of the datatype's unit.
  Formula apply_datatype(Id datatype, Formula x, const Rational& parts = 1);
  Formula connect(ConceptId c, const std::vector<Formula>& operands);
  /// To the greatest degree of the truth space that is not above it.
  Formula rounded(Formula f);
  Formula threshold(ConceptId c, Formula operand);
  Formula aggregate(ConceptId c, const std::vector<Formula>& operands);
  Formula sigma_count(ConceptId c);
  Formula comparison(const Comparison& comparison);
  Rational string_rank(const std::string& text);
  Formula data_restriction(ConceptId c);
  Formula shape_membership(Id datatype, Slot slot);
  Formula translate_membership(ConceptId datatype, Slot slot);
  Formula precedes(Slot a, Slot b);
  void add_sort(LinearForm& form, std::int32_t factor, Slot slot);

  const KnowledgeBase& kb_;
  const CompiledTBox& tbox_;
  RoleHierarchy& roles_;
  Formulas& formulas_;

  IdMap<Formula> lowered_;
  IdMap<Formula> names_;
  IdMap<ConceptId> origins_{no_id};
  IdMap<std::pair<ConceptId, Slot>> datatype_origins_{{no_id, {}}};
  std::vector<Id> first_ranks_;
  std::map<std::string, Rational> string_ranks_;  // empty until it is needed
  IdMap<ConceptId> value_restrictions_;           // by formula node
  Id slot_count_ = 1;
  bool has_many_values_ = false;
};

}  // namespace sfumato
