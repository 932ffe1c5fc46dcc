// DL-safe rules, grounded lazily.
//
// An instance holds by itself while an atom of its body is 0. So once a solution is otherwise a model, only
// the instances whose atoms may all be positive in it are added. They are ordinary constraints on the named
// nodes, which is how reasoning by cases reaches through them.
//
// A value that no axiom writes out can bind a variable only in the models in which a rule computes it.
// Constraints outlive the solution that they were added for, so each such value has a literal that says so.
#pragma once

#include <set>

#include "datalog/join.hpp"
#include "tableau/rules/forest_parts.hpp"

namespace sfumato {

class DatalogRules : private ForestParts {
 public:
  struct Outcome {
    bool has_changed = false;
    bool is_undecided = false;  ///< A rule had to be given up on.
  };

  explicit DatalogRules(const ForestParts& parts) : ForestParts(parts) {}

  /// Whether there are rules, and individuals for them in this forest.
  [[nodiscard]] bool can_apply() const;
  /// `blocker` gives the node that stands in for a blocked one, or `no_id`.
  Outcome ground(const std::function<NodeId(NodeId)>& blocker, ResourceMonitor& monitor);
  /// Those that rules compute in the present solution, and no axiom writes out.
  [[nodiscard]] std::vector<DataValue> computed_values() const;

 private:
  class PossibleFacts;

  /// Nothing vouches that a complex concept is 0 until the search has tried to make it so.
  bool deny_concepts(const std::vector<Id>& individuals);
  Formula formula_of(const datalog::Atom& atom, datalog::Join& join, const datalog::Binding& binding);
  /// True where the values that an instance reads can bind its variables.
  Literal guard_of(const datalog::Rule& rule, const datalog::Binding& binding);
  void add_instance(const datalog::Rule& rule, datalog::Join& join, const datalog::Binding& binding,
                    NodeId node);

  const std::vector<datalog::Rule>& datalog_ = rules.tbox.datalog_rules();
  ValueTable constants_;
  ValueDecoder decoder_{rules.kb, rules.lowering.string_ranks()};
  std::map<Id, Literal> is_computed_;  // by constant
  std::set<std::pair<std::size_t, datalog::Binding>> instances_;
  std::set<std::array<Id, 3>> derived_values_;  // by individual, role and constant
  bool has_given_up_ = false;
};

}  // namespace sfumato
