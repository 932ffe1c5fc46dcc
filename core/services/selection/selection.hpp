// Ranked answers to a conjunctive query: the join of its atoms over what the ontology entails.
#pragma once

#include "datalog/join.hpp"
#include "io/sparql/query.hpp"
#include "routing/entailed_facts.hpp"
#include "sfumato/hierarchy.hpp"

namespace sfumato {

struct Solution {
  datalog::Binding binding;  ///< the best one, of the variables that are not selected
  Rational lower;
  Rational upper;
  std::size_t weakest = 0;  ///< the atom with the least lower bound
};

struct Solutions {
  bool is_inconsistent = false;
  bool has_all = false;
  Reason reason = Reason::none;
  std::vector<Solution> rows{};  ///< in their final order
  ValueTable constants{};
  std::vector<Diagnostic> warnings{};
};

/// After a stop it has the rows found so far, each with its lower bound.
/// Without `finds_weakest`, `Solution::weakest` may be left unset.
Solutions select(Module& module, const sparql::SelectQuery& query, Cutoff cutoff, bool finds_weakest,
                 ResourceMonitor& monitor);

}  // namespace sfumato
