// The assertions and the tables of a knowledge base, by predicate.
#pragma once

#include <map>
#include <set>

#include "normal/components.hpp"
#include "normal/rule_base.hpp"

namespace sfumato::horn {

/// A cycle through sums may reach its least fixpoint only in the limit. What its axioms, which go by their
/// places, pass along an edge is then rounded: down in the least model, and up in candidates, which so bound
/// a model from above.
using Approximated = std::set<std::uint64_t>;

/// Thrown where least models cannot be computed. Search then does all the work.
struct Unsupported {
  std::string why;
  Place axiom{};
  Approximated endless{};  ///< the axioms of a cycle that keeps raising a degree
};

/// An individual that an axiom keeps from being evaluated. `no_id` stands for all.
struct Violation {
  Id individual;
  Place axiom;
  bool is_of_degrees =
      false;  ///< Other degrees and values at the individual, and new neighbours, may mend it.
};

struct Edge {
  Id from;
  Id to;
  Rational degree;
};

/// That a formula is above a degree at an individual.
struct StrictBound {
  Id individual;
  Formula formula;
  Rational degree;
  Place place;
};

/// What rules, keys and functional roles have added to the assertions.
struct DerivedFacts {
  std::vector<Axiom> assertions;
  std::vector<std::pair<Id, Id>> identities;
};

/// Names of one individual are merged: all their facts are those of the first, which represents them.
class Facts {
 public:
  /// Throws Unsupported.
  Facts(RuleBase& rules, const DerivedFacts& derived, ResourceMonitor& monitor);

  /// One more than the last individual of the ontology.
  [[nodiscard]] Id individuals() const { return individuals_; }
  [[nodiscard]] bool has_merged() const { return has_merged_; }
  [[nodiscard]] Id representative(Id individual) const { return identities_.of(individual); }
  /// Calls `visit` with each name that the element represents.
  template <class Visit>
  void for_each_name(Id element, Visit visit) const {
    if (!has_merged_ && element < individuals_ && kb_.individuals.is_stated(element)) visit(element);
    for (const Id name : identities_.members(element)) {
      if (kb_.individuals.is_stated(name)) visit(name);
    }
  }
  /// Whether the variables of rules, and keys, range over the element.
  [[nodiscard]] bool is_named(Id element) const;
  /// Whether two representatives differ in every model: by their names, or by the values of a feature.
  [[nodiscard]] bool differ(Id a, Id b) const;

  /// By the code of a formula: lower bounds on it, and an axiom that gives one.
  [[nodiscard]] const std::map<Id, std::pair<std::vector<Graded>, Place>>& memberships() const {
    return memberships_;
  }
  [[nodiscard]] std::size_t edge_count(Id role) const { return edges_[role].size() + edges_in_tables_[role]; }
  /// Calls `visit` with each source, target and degree. Those of tables are read where they are.
  template <class Visit>
  void for_each_edge(Id role, const Visit& visit) const {
    for (const Edge& edge : edges_[role]) visit(edge.from, edge.to, edge.degree);
    for (std::size_t i = 0; edges_in_tables_[role] > 0 && i < tables_.size(); ++i) {
      for (const GradedFact& fact : tables_[i]->facts) {
        if (fact.predicate == role && is_read_in_place(fact))
          visit(representative(fact.subject), representative(fact.object), fact.degree);
      }
    }
  }
  [[nodiscard]] const Values& values(Id role) const {
    return computed_[role] != nullptr ? *computed_[role] : values_[role];
  }
  /// Whether closing or computing leaves the element no value of the role but the one above.
  [[nodiscard]] bool has_all_values(Id role, Id element) const;
  /// Whether it stands for an individual of the ontology, so that closed names are closed there.
  [[nodiscard]] bool is_stated(Id element) const;
  /// What candidates are checked against. The second are assertions of edges, with any bound.
  [[nodiscard]] const std::vector<StrictBound>& strict_bounds() const { return strict_bounds_; }
  [[nodiscard]] const std::vector<Axiom>& edge_bounds() const { return edge_bounds_; }
  /// The assertions that are in none of the above.
  [[nodiscard]] const std::vector<Violation>& unread() const { return unread_; }

 private:
  static bool is_read_in_place(const GradedFact& fact) {
    return fact.object != no_id && fact.degree.is_one();
  }
  void merge(const DerivedFacts& derived);
  void add(const FactTable& table, ResourceMonitor& monitor);
  void add_numbers(const FactTable& table, const ValueColumn& column);
  void add(const Axiom& assertion);
  void add(const ComputedFeature& computed);
  void limit_values(const ClosedName& closed);
  void add_membership(Id individual, ConceptId c, const Rational& degree, Place place);
  void add_bound(Id individual, Formula f, const Rational& degree, Place place);
  /// False if there are too many complex ones for it to be evaluated.
  bool admit(Formula f);
  void add_value(Id individual, Id role, const DataPoint& value, Place place);
  void add_edge(Id from, Role role, Id to, const Rational& degree);
  /// The role and the value, if that is all that the concept says.
  [[nodiscard]] std::optional<std::pair<Id, DataPoint>> value_of(ConceptId c) const;

  RuleBase& rules_;
  const KnowledgeBase& kb_;
  // The knowledge base lets go of them when a search spells them out.
  std::vector<std::shared_ptr<const FactTable>> tables_ = kb_.tables;
  Id individuals_ = 0;
  Components identities_;
  bool has_merged_ = false;
  std::map<Id, std::pair<std::vector<Graded>, Place>> memberships_;
  std::set<Id> complex_formulas_;
  IdMap<std::vector<Edge>> edges_;
  IdMap<std::size_t> edges_in_tables_;
  IdMap<Values> values_;
  IdMap<const Values*> computed_;               // in their place, where they can be taken as they are
  IdMap<const std::vector<Id>*> value_counts_;  // of closed features
  std::vector<Id> single_valued_;               // the data roles that have values, and allow only one
  std::vector<StrictBound> strict_bounds_;
  std::vector<Axiom> edge_bounds_;
  std::vector<Violation> unread_;
};

}  // namespace sfumato::horn
