// DL-safe rules, grounded lazily.
//
// An instance holds by itself while an atom of its body is 0. So once a solution is otherwise a model, only
// the instances whose atoms may all be positive in it are added. They are ordinary constraints on the named
// nodes, which is how reasoning by cases reaches through them.
#pragma once

#include <set>

#include "datalog/join.hpp"
#include "tableau/rules/forest_parts.hpp"

namespace sfumato {

class DatalogRules : private ForestParts {
 public:
  struct Outcome {
    bool has_changed = false;
    bool is_undecided = false;  ///< The rules compute without end.
  };

  explicit DatalogRules(const ForestParts& parts) : ForestParts(parts), known_(rules.kb) {}

  /// Whether there are rules, and individuals for them in this forest.
  [[nodiscard]] bool can_apply() const;
  /// `blocker` gives the node that stands in for a blocked one, or `no_id`.
  Outcome ground(const std::function<NodeId(NodeId)>& blocker, ResourceMonitor& monitor);

 private:
  class PossibleFacts;

  /// Nothing vouches that a complex concept is 0 until the search has tried to make it so.
  bool deny_concepts(const std::vector<Id>& individuals);
  Formula formula_of(const datalog::Atom& atom, datalog::Join& join, const datalog::Binding& binding);
  void add_instance(const datalog::Rule& rule, datalog::Join& join, const datalog::Binding& binding,
                    NodeId node);

  const std::vector<datalog::Rule>& datalog_ = rules.tbox.datalog_rules();
  datalog::Constants constants_;
  datalog::KnownValues known_;
  std::set<std::pair<std::size_t, datalog::Binding>> instances_;
  std::set<std::array<Id, 3>> derived_values_;  // by individual, role and constant
  bool is_endless_ = false;
};

}  // namespace sfumato
