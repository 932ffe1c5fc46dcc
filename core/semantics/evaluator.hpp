// The meaning of the language, read straight off a finite model. It shares no code with absorption or
// the tableau, so that it can check them, and prefers being plain to being fast.
#pragma once

#include <map>
#include <vector>

#include "base/resource_monitor.hpp"
#include "kb/knowledge_base.hpp"
#include "semantics/model.hpp"

namespace sfumato {

/// What joins an edge and its filler in a restriction.
Op connective_of(Op quantifier);

/// The value of a binary connective or implication.
Rational combine(Op op, const Rational& a, const Rational& b);

/// The ends of the paths from `start` along the roles, each with the degree of its best path.
std::map<Id, Rational> follow_chain(const Model& model, Id start, const std::vector<Role>& roles,
                                    Op conjunction);

class Evaluator {
 public:
  /// Values are remembered, so what they depend on must not change.
  Evaluator(const KnowledgeBase& kb, const Model& model, ResourceMonitor& monitor)
      : kb_(kb), model_(model), monitor_(monitor) {}

  Rational value(ConceptId c, Id element);
  [[nodiscard]] ResourceMonitor& monitor() const { return monitor_; }
  /// A datatype at a data value.
  [[nodiscard]] Rational membership(ConceptId datatype, const DataPoint& x) const;
  [[nodiscard]] Rational shape_value(Id datatype, const Rational& x) const;
  [[nodiscard]] Rational value(const LinearExpression& over_variables) const;
  /// The same as `value`, but a weighted sum is not capped at 1.
  Rational raw_value(ConceptId c, Id element);
  /// A connective, modifier or aggregation at these degrees of its operands.
  [[nodiscard]] Rational connect(ConceptId c, std::vector<Rational> values) const;

  /// What the variables of rules can stand for in this model, once the first rule has been checked.
  std::optional<ValueTable> known_values;

 private:
  [[nodiscard]] Rational variable(Id name) const;
  [[nodiscard]] const Rational* feature(Id name, Id element) const;
  [[nodiscard]] Rational unary(ConceptId c, const Rational& x) const;
  Rational count_fillers(ConceptId c, Id element);
  [[nodiscard]] Rational quantify_values(ConceptId c, Id element) const;
  Rational quantify(ConceptId c, Id element);
  Rational count(ConceptId c, Id element);
  [[nodiscard]] Rational compare_feature(const Comparison& comparison, Id element) const;
  [[nodiscard]] Rational aggregate(ConceptId c, std::vector<Rational> values) const;

  const KnowledgeBase& kb_;
  const Model& model_;
  ResourceMonitor& monitor_;
  std::map<std::pair<ConceptId, Id>, Rational> known_;
};

bool satisfies(const Rational& left, Relation relation, const Rational& right);

}  // namespace sfumato
