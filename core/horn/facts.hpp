// The assertions and the tables of a knowledge base, by predicate.
#pragma once

#include <map>

#include "normal/rule_base.hpp"

namespace sfumato::horn {

/// Thrown where least models cannot be computed. Search then does all the work.
struct Unsupported {
  std::string why;
  Place axiom{};
};

struct Graded {
  Id element;
  Rational degree;
};

/// An individual that an axiom keeps from being evaluated. `no_id` stands for all.
struct Violation {
  Id individual;
  Place axiom;
};

struct Edge {
  Id from;
  Id to;
  Rational degree;
};

/// The one known value of a data role, for each individual.
class Values {
 public:
  [[nodiscard]] bool has(Id element) const {
    return element < numbers_.size() && !std::isnan(numbers_[element]);
  }
  /// Nothing if there is none, or it is no plain number.
  [[nodiscard]] std::optional<double> number(Id element) const {
    return element < numbers_.size() && std::isfinite(numbers_[element]) ? std::optional(numbers_[element])
                                                                         : std::nullopt;
  }
  [[nodiscard]] DataPoint at(Id element) const {
    return std::isinf(numbers_[element]) ? others_[codes_[element]]
                                         : DataPoint{Sort::number, Rational::decimal_of(numbers_[element])};
  }
  /// These two fail if the element has another value already.
  bool set(Id element, Id count, double number);
  bool set(Id element, Id count, const DataPoint& value);

 private:
  std::vector<double> numbers_;  // NaN for none, and infinite for one of `others_`
  IdMap<Id> codes_;
  std::vector<DataPoint> others_;
};

class Facts {
 public:
  /// Throws Unsupported.
  Facts(RuleBase& rules, std::span<const Axiom> derived, ResourceMonitor& monitor);

  /// One more than the last individual of the ontology.
  [[nodiscard]] Id individuals() const { return individuals_; }
  /// By the code of a formula: lower bounds on it, and an axiom that gives one.
  [[nodiscard]] const std::map<Id, std::pair<std::vector<Graded>, Place>>& memberships() const {
    return memberships_;
  }
  [[nodiscard]] const std::vector<Edge>& edges(Id role) const { return edges_[role]; }
  [[nodiscard]] const Values& values(Id role) const { return values_[role]; }
  /// The assertions that are in none of the above.
  [[nodiscard]] const std::vector<Violation>& unread() const { return unread_; }

 private:
  void add(const FactTable& table, ResourceMonitor& monitor);
  void add_numbers(const FactTable& table, const ValueColumn& column);
  void add(const Axiom& assertion);
  void add_membership(Id individual, ConceptId c, const Rational& degree, Place place);
  void add_bound(Id individual, Formula f, const Rational& degree, Place place);
  void add_value(Id individual, Id role, const DataPoint& value, Place place);
  void add_edge(Id from, Role role, Id to, const Rational& degree);
  /// The role and the value, if that is all that the concept says.
  [[nodiscard]] std::optional<std::pair<Id, DataPoint>> value_of(ConceptId c) const;

  RuleBase& rules_;
  const KnowledgeBase& kb_;
  Id individuals_ = 0;
  std::map<Id, std::pair<std::vector<Graded>, Place>> memberships_;
  std::size_t complex_count_ = 0;
  IdMap<std::vector<Edge>> edges_;
  IdMap<Values> values_;
  std::vector<Violation> unread_;
};

}  // namespace sfumato::horn
