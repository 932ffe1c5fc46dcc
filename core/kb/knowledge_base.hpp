// What a text says, with names resolved and nothing rewritten.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "kb/axioms.hpp"
#include "kb/closed_world.hpp"
#include "kb/degree_cells.hpp"
#include "kb/fact_table.hpp"
#include "kb/queries.hpp"
#include "kb/signature.hpp"
#include "kb/table_statement.hpp"
#include "values/data_ranges.hpp"

namespace sfumato {

/// `(>= f V)` and its kin.
struct Comparison {
  enum class Against : std::uint8_t { features, variable, string, boolean, fuzzy_number };

  Id feature = no_id;
  Relation relation = Relation::equal;
  Against against = Against::features;
  LinearExpression expression;  ///< for `features` (a number has no summand) and `boolean`
  Id name = no_id;              ///< the variable or the string
  Shape number;
};

/// Something in a file that the knowledge base, or another syntax, cannot hold.
struct Omission {
  std::string why;
  Place place;
};

struct OwlSource {
  Id source;
  bool is_imported;
  std::string location;              ///< the IRI of its file
  std::vector<std::string> aliases;  ///< the IRIs that it is imported by
};

struct AssertedValue {
  Id feature;
  Rational value;
};

/// Reasoning makes a node for each filler that is asked for.
inline constexpr Id max_count = 10'000;

/// A signature, the concepts built on it, and the axioms and queries that use them.
struct KnowledgeBase : Signature {
  Logic logic = Logic::lukasiewicz;
  Id steps = 0;  ///< In a finite truth space, degrees are multiples of 1 / steps.
  bool has_unique_names = true;
  Notation notation = Notation::logic;  ///< for showing it
  Sources sources;

  std::map<std::string, std::pair<ConceptId, Place>, std::less<>>
      named_ranges;  ///< other words for datatypes
  std::optional<std::pair<Rational, Rational>> number_range;

  Concepts concepts;
  Names comparison_keys{Names::Spelling::exact};
  std::vector<Comparison> comparisons;
  std::vector<LinearExpression> expressions;
  Names data_range_keys{Names::Spelling::exact};
  std::vector<DataRange> data_ranges;
  Texts texts;  ///< of the data ranges
  std::vector<std::vector<Id>> lists;
  Id hub = no_id;  ///< the hidden individual through which the universal role links all elements
  std::map<Id, ConceptId> fresh_names;  ///< what each concept name that absorption made stands for

  Axioms axioms;
  /// Further assertions. Whatever reads `axioms` alone does not see them; see kb/copier.hpp.
  std::vector<std::shared_ptr<const FactTable>> tables;
  std::vector<std::shared_ptr<const DegreeCells>> degree_cells;  ///< of the tables that have any
  std::vector<TableStatement> table_statements;
  std::map<Id, TableOptions> table_options;  ///< by the source of each table: those that it was read with
  ClosedWorld closed_world;
  std::vector<Query> queries;
  std::vector<Show> shows;

  std::vector<OwlSource> owl_sources;
  std::vector<Omission> omissions;
  std::vector<Omission> missing_imports;  ///< each with its IRI
  /// OWL is written from its sources, which still hold what has been taken back: the axioms at these places,
  /// and the declarations and annotations of these individuals.
  std::set<std::uint64_t> retracted_places;
  std::set<std::string, std::less<>> forgotten_iris;

  ConceptId intern(Comparison comparison);
  /// Throws BadDataRange.
  ConceptId intern(DataRange range);
  /// The numbers, of any datatype, that stand in this relation to one.
  ConceptId numbers_that_are(Relation relation, const std::string& number);
  /// ≥ n R.C, or for a data role, at least n values in C.
  ConceptId at_least(Id count, Role role, ConceptId filler);
  ConceptId at_most(Id count, Role role, ConceptId filler);
  /// "It has an edge of this role", or a value.
  ConceptId has_filler(Role role);
  /// {o} to a degree.
  ConceptId nominal(Id individual, const Rational& degree);
  /// The first call adds the axioms that define it.
  Role universal_role();
  Id add_list(std::vector<Id> items);
  [[nodiscard]] std::vector<Role> roles_of(const Axiom& axiom) const;
  /// Those that it names, wherever they stand in it.
  [[nodiscard]] std::vector<Id> individuals_in(const Axiom& axiom) const;
  [[nodiscard]] std::vector<Id> individuals_in(const Query& query) const {
    return individuals_in(
        Axiom{.left = query.left, .right = query.right, .subject = query.subject, .object = query.object});
  }
  /// Whether two axioms differ only in their places, and in the order of parts that have none.
  [[nodiscard]] bool are_alike(const Axiom& a, const Axiom& b) const;
  /// Whether all that the concept says is that the feature has a certain value.
  [[nodiscard]] bool gives_value(ConceptId c, Id feature) const;
  [[nodiscard]] bool is_from_owl(Place place) const;
  [[nodiscard]] bool has_rules() const;
  /// Null if there is none of that name.
  [[nodiscard]] const TableStatement* table_statement(std::string_view name) const;
  /// Whether the variables of rules range over it.
  [[nodiscard]] bool is_named(Id individual) const {
    return individuals.is_stated(individual) && !individuals[individual].starts_with("_:");
  }
  /// The greatest degree of the truth space that is not above `value`.
  [[nodiscard]] Rational round_down(const Rational& value) const;
  /// Makes an inclusion's bound a degree of the truth space, which changes no meaning.
  void round_bound(Axiom& inclusion) const;

  [[nodiscard]] std::size_t table_facts() const;
  /// Whether names are unique, or one axiom says that all individuals differ.
  [[nodiscard]] bool individuals_differ() const;
  /// Whether the role, or one that includes it, is declared functional or as a feature with a range.
  [[nodiscard]] bool has_one_value(Role role) const;
  /// The numbers that an assertion gives outright to features of its individual.
  [[nodiscard]] std::vector<AssertedValue> asserted_values(const Axiom& axiom) const;
  /// The weights of an `owa`, `q-owa` or `choquet`, one for each rank.
  [[nodiscard]] std::vector<Rational> rank_weights(ConceptId c) const;
  /// The value of `c` at operands that are all 1, if `c` adds up weights; else 1.
  [[nodiscard]] Rational total_weight(ConceptId c) const;
};

}  // namespace sfumato
