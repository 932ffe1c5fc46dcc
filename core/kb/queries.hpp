// Queries and show statements.
#pragma once

#include <string>

#include "kb/axioms.hpp"
#include "kb/shapes.hpp"

namespace sfumato {

enum class QueryKind : std::uint8_t {
  consistency,
  instance,  ///< subject : left
  all_instances,
  related,
  subsumption,     ///< left subsumes right
  satisfiability,  ///< left, at `subject` if there is one
  variable,
  smallest_of_maxima,
  largest_of_maxima,
  middle_of_maxima,
  best_non_fuzzy_performance,
  classify,
  centroid,  ///< of an output curve, which takes no search; see services/defuzzification
};

/// Whether the answer lies between 0 and 1.
constexpr bool has_degree(QueryKind kind) {
  using enum QueryKind;
  return is_one_of(kind, consistency, instance, all_instances, related, subsumption, satisfiability);
}
constexpr bool is_defuzzification(QueryKind kind) {
  return is_one_of(kind, QueryKind::smallest_of_maxima, QueryKind::largest_of_maxima,
                   QueryKind::middle_of_maxima);
}
/// As in fuzzyDL, these two do not depend on the ontology.
constexpr bool ignores_ontology(QueryKind kind) {
  return is_one_of(kind, QueryKind::best_non_fuzzy_performance, QueryKind::classify);
}
/// Whether the answer is the least or the greatest value of something over all models.
constexpr bool is_extremum(QueryKind kind) {
  return (has_degree(kind) && kind != QueryKind::consistency) || kind == QueryKind::variable;
}

struct Query {
  QueryKind kind = QueryKind::consistency;
  bool maximum = false;
  Op implication = Op::z_implies;
  ConceptId left = no_id;
  ConceptId right = no_id;
  Role role{};
  Id subject = no_id;
  Id object = no_id;
  LinearExpression expression;
  Shape number;
  std::string text;
  Id line = 0;                  ///< if the ontology states it
  bool precedes_logic = false;  ///< It stands above the declaration of the logic, so its text alone misleads.
  Place place{};
  std::string expected{};  ///< what follows `% =>` on its last line
};

enum class ShowKind : std::uint8_t {
  concepts,
  instances,
  variables,
  abstract_fillers,
  concrete_fillers,
  concrete_instance,
  language,
};

struct Show {
  ShowKind kind = ShowKind::language;
  Id subject = no_id;     ///< of the `-for` statements
  Id feature = no_id;     ///< of `concrete_instance`
  std::vector<Id> items;  ///< individuals, concepts, variables, role names or datatypes
};

}  // namespace sfumato
