#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "sfumato/options.hpp"

namespace sfumato {

/// The size of an ontology. As in the absorption paper's Table 3, axioms that end in ⊤ do not count.
struct Summary {
  Logic logic = Logic::lukasiewicz;
  std::string expressivity;  ///< such as SHIF(D); B stands for value restrictions
  std::size_t classes = 0;
  std::size_t primitive_inclusions = 0;
  std::size_t definitions = 0;
  std::size_t domains = 0;
  std::size_t ranges = 0;
  std::size_t general_inclusions = 0;
  std::size_t disjoint_pairs = 0;
  std::size_t graded_axioms = 0;
  std::size_t roles = 0;
  std::size_t features = 0;
  std::size_t datatypes = 0;
  std::size_t individuals = 0;
  std::size_t concept_assertions = 0;
  std::size_t role_assertions = 0;
  std::size_t queries = 0;
  std::vector<std::string> described_tables{};  ///< the names in `table` statements
  std::vector<std::string> scored_tables{};     ///< those with degrees, which `repair` takes as scores
};

struct Figure {
  std::size_t Summary::*field;
  std::string_view name;
  std::string_view label;
};

inline constexpr std::array<Figure, 15> summary_figures{{
    {&Summary::classes, "classes", "concept names"},
    {&Summary::primitive_inclusions, "primitive_inclusions", "primitive inclusions, A ⊑ C"},
    {&Summary::definitions, "definitions", "definitions, A ≐ C"},
    {&Summary::domains, "domains", "domain axioms"},
    {&Summary::ranges, "ranges", "range axioms"},
    {&Summary::general_inclusions, "general_inclusions", "general inclusions, C ⊑ D"},
    {&Summary::disjoint_pairs, "disjoint_pairs", "disjoint pairs"},
    {&Summary::graded_axioms, "graded_axioms", "graded axioms and assertions"},
    {&Summary::roles, "roles", "roles"},
    {&Summary::features, "features", "features"},
    {&Summary::datatypes, "datatypes", "fuzzy datatypes"},
    {&Summary::individuals, "individuals", "individuals"},
    {&Summary::concept_assertions, "concept_assertions", "concept assertions"},
    {&Summary::role_assertions, "role_assertions", "role assertions"},
    {&Summary::queries, "queries", "queries"},
}};

}  // namespace sfumato
