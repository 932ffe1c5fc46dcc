#pragma once

#include <map>
#include <string>

#include "absorption/tbox.hpp"
#include "normal/formulas.hpp"
#include "normal/role_hierarchy.hpp"

namespace sfumato {

/// Translates concepts and axioms into formulas, on demand.
class Lowering {
 public:
  Lowering(const KnowledgeBase& kb, const PartitionedTBox& tbox, RoleHierarchy& roles, Formulas& formulas);

  Formula lower(ConceptId c);
  /// The two-valued formula "this inclusion, assertion or constraint holds here".
  Formula holds(const Axiom& axiom);
  Formula implication(Op op, Formula premise, Formula conclusion);
  Formula name(Id atom);
  Formula definition(Formula defined) { return lower(definitions_[formulas_[defined].ref]->right); }
  [[nodiscard]] Place place_of_definition(Formula defined) const {
    return definitions_[formulas_[defined].ref]->place;
  }
  Formula related(Role role, Id individual);
  Formula has_value(Id feature) { return formulas_.leaf(Kind::has_value, feature, true); }
  Formula value(Id feature) { return formulas_.leaf(Kind::value, feature, false); }
  Formula variable(Id name) { return formulas_.leaf(Kind::variable, name, false); }
  /// A datatype, perhaps negated or modified, at `x`.
  Formula membership(ConceptId datatype, Formula x);
  Formula compare(Relation relation, const Rational& constant, std::vector<Weighted> difference);

  /// The concept that `f` was first made for, or `no_id`.
  [[nodiscard]] ConceptId origin(Formula f) const { return origins_[f.code]; }
  /// The numbers that stand for strings, in the same order.
  [[nodiscard]] const std::map<std::string, Rational>& string_ranks() const { return string_ranks_; }

 private:
  Formula translate(ConceptId c);
  Formula apply(const Polyline& line, Formula x);
  Formula apply_datatype(Id datatype, Formula x);
  Formula apply_unary(ConceptId c, Formula x);
  Formula threshold(ConceptId c, Formula operand);
  Formula aggregate(ConceptId c, const std::vector<Formula>& operands);
  Formula sigma_count(ConceptId c);
  Formula comparison(const Comparison& comparison);
  Formula quantifier(Op op, Role role, Formula filler);
  Rational string_rank(const std::string& text);

  const KnowledgeBase& kb_;
  const UnionFind& synonyms_;
  RoleHierarchy& roles_;
  Formulas& formulas_;
  IdMap<const Axiom*> definitions_;
  IdMap<std::uint8_t> crisp_;
  IdMap<Formula> lowered_;
  IdMap<Formula> names_;
  IdMap<ConceptId> origins_{no_id};
  std::map<std::string, Rational> string_ranks_;
};

}  // namespace sfumato
