// Between data values and the concepts that give them to an individual.
#pragma once

#include <functional>

#include "kb/knowledge_base.hpp"
#include "values/data_value.hpp"

namespace sfumato {

/// The value in a literal, or in a concept that `gives_value`.
std::optional<DataValue> value_in(const KnowledgeBase& kb, ConceptId c);
/// The concept "has this value". It is ⊥ if the role cannot hold one of that type.
ConceptId value_concept(KnowledgeBase& kb, Role role, const DataValue& value);
/// The same for a `kb` that only stores axioms, and does not know the type of the role.
ConceptId value_concept(KnowledgeBase& kb, Role role, ValueType type, const DataValue& value);
/// What is left of an asserted concept without the conjuncts that give the feature a value.
ConceptId without_values(KnowledgeBase& kb, ConceptId c, Id feature);
/// What a cell that is not empty holds.
DataValue value_in(const KnowledgeBase& kb, const ValueColumn& column, std::size_t row);

/// By feature: a value that an assertion or a cell gives the individual.
IdMap<std::optional<DataValue>> stated_values(const KnowledgeBase& kb, Id individual);
/// By concept name: the greatest degree that an assertion or a cell gives the individual outright.
IdMap<Rational> stated_degrees(const KnowledgeBase& kb, Id individual);
/// Whether it only says that its individual is in a concept name to at least some degree.
bool states_degree(const KnowledgeBase& kb, const Axiom& axiom);

/// A number, or a date in days since 1970, that an individual is known to have.
struct KnownAmount {
  Id individual;
  Id feature;
  double amount;
  bool is_date;
  Place place;
};
/// Those that are asserted or have been computed, and if `with_tables` those in cells.
void for_each_amount(const KnowledgeBase& kb, bool with_tables,
                     const std::function<void(const KnownAmount&)>& visit);

/// Finds the values at points of the solver, among which are the ranks of the strings of *string* features.
class ValueDecoder {
 public:
  /// Both arguments must outlive it, and may grow.
  ValueDecoder(const KnowledgeBase& kb, const std::map<std::string, Rational>& ranks)
      : kb_(kb), ranks_(ranks) {}
  std::optional<DataValue> at(const DataPoint& point);

 private:
  const KnowledgeBase& kb_;
  const std::map<std::string, Rational>& ranks_;
  std::map<Rational, const std::string*> by_rank_;
};

/// The values that the axioms and tables write out. With those that rules compute, they are all that a
/// variable can stand for. The knowledge base also holds the constants of past queries and retracted axioms,
/// which do not count.
class WrittenValues {
 public:
  /// `kb` must outlive it. It is read at the first question.
  explicit WrittenValues(const KnowledgeBase& kb) : kb_(kb) {}
  bool contains(const DataValue& value);

 private:
  void collect();

  const KnowledgeBase& kb_;
  std::optional<ValueTable> values_;
};

}  // namespace sfumato
