// What the parts of the reader share. Each part throws SyntaxError and leaves recovery to reader.cpp.
#pragma once

#include <fmt/format.h>

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/fuzzydl/form.hpp"
#include "io/text/suggestion.hpp"
#include "kb/knowledge_base.hpp"
#include "kb/rules.hpp"

namespace sfumato {

template <class... Args>
[[noreturn]] void fail(const Form& at, fmt::format_string<Args...> message, Args&&... args) {
  throw SyntaxError{at.place, fmt::format(message, std::forward<Args>(args)...)};
}

/// "expected a role, but found '0.7'"
[[noreturn]] void unexpected(const Form& found, std::string_view wanted);

/// The row of a keyword table whose `word` is `form`, or null.
template <class Table>
const typename Table::value_type* find_keyword(const Table& table, const Form& form) {
  for (const auto& row : table) {
    if (form.is_keyword(row.word)) return &row;
  }
  return nullptr;
}

template <class Table>
void append_keywords(const Table& table, std::vector<std::string_view>& words) {
  for (const auto& row : table) words.push_back(row.word);
}

class Reading {
 public:
  explicit Reading(KnowledgeBase& knowledge_base) : kb(knowledge_base), logic(knowledge_base.logic) {}

  KnowledgeBase& kb;
  Logic logic;  ///< in force at the statement being read
  bool in_query = false;
  bool knows_all_names = true;  ///< False once a statement has been lost to an error.
  bool may_change_roles = true;
  std::vector<Diagnostic> diagnostics;

  void warn(Place place, std::string message);
  void add(Axiom axiom, const Form& statement);

  static std::string_view word(const Form& form, std::string_view wanted);
  static Rational number(const Form& form, std::string_view wanted = "a number");
  static Rational take_number(Cursor& cursor, std::string_view wanted = "a number") {
    return number(cursor.take(wanted), wanted);
  }

  Id atom(const Form& form) { return name(kb.atoms, form, "a concept"); }
  Id individual(const Form& form) { return name(kb.individuals, form, "an individual"); }
  Id take_individual(Cursor& cursor) { return individual(cursor.take("an individual")); }
  Id variable(const Form& form);
  /// A role of either kind.
  Role role(const Form& form);
  Role object_role(const Form& form);
  void require_object(Role role, const Form& form);
  void require_feature(Role role, const Form& form);
  /// As `require_feature`, for a role whose values the datatype must be able to judge.
  void require_feature_for(ConceptId datatype, Role role, const Form& form);
  /// `n + 2 * x - y`, up to the end of the bracket or a relation.
  LinearExpression expression(Cursor& cursor);

  /// Declarations count wherever they stand, but fuzzyDL would misread a use that comes first.
  void note_declaration(std::string_view kind, const Form& name);
  void check_order(std::string_view kind, const Form& use);
  /// Any word can stand for a degree or a feature, so a mistake there would void the axiom in silence.
  void warn_of_lone_names();

 private:
  Id name(Names& names, const Form& form, std::string_view wanted);

  std::map<std::pair<std::string_view, std::string_view>, Place> declarations_;
  std::set<std::pair<const Names*, Id>> reported_;
  std::map<Id, Place> lone_variables_;
  std::vector<std::pair<Id, Place>> inferred_features_;
  IdMap<Id> role_mentions_;
};

// concept_reader.cpp
ConceptId read_concept(Reading& reading, const Form& form);
ConceptId take_concept(Reading& reading, Cursor& cursor);
ConceptId read_concept_or_datatype(Reading& reading, const Form& form);
Id read_datatype(Reading& reading, const Form& form);
void append_constructor_words(std::vector<std::string_view>& words);

// comparison_reader.cpp
std::optional<Relation> relation_of(const Form& form);
ConceptId read_comparison(Reading& reading, Relation relation, const Form& feature, const Form& value);

// data_range_reader.cpp
/// `(xsd:integer >= 0 < 18)`; `no_id` if the head is no built-in datatype.
ConceptId read_data_range(Reading& reading, const Form& head, Cursor& facets);

// declaration_reader.cpp
/// Declarations are read in rounds, so that each finds those it builds on. Other statements have none.
inline constexpr int declaration_rounds = 3;
std::optional<int> declaration_round(const Form& statement);
void read_declaration(Reading& reading, const Form& statement);
Shape read_fuzzy_number(Reading& reading, const Form& form);
void append_declaration_words(std::vector<std::string_view>& words);

// table_statement_reader.cpp
void read_table_statement(Reading& reading, Cursor& parts, const Form& statement);
/// Once all tables have been described.
void check_links(const KnowledgeBase& kb, std::vector<SyntaxError>& errors);

// closed_world_reader.cpp
/// Gives the feature its type. The next two follow the axioms.
void declare_computed_feature(Reading& reading, Cursor& parts, const Form& statement);
void read_computed_feature(Reading& reading, const Form& statement);
void read_closed(Reading& reading, const Form& statement);

// axiom_reader.cpp; false if the statement is no axiom
bool read_axiom(Reading& reading, const Form& statement);
/// Whether it is linear arithmetic with a relation, whatever word it starts with.
bool is_constraint(const Form& statement);
void append_axiom_words(std::vector<std::string_view>& words);

// rule_reader.cpp
datalog::Rule read_rule(Reading& reading, Cursor& parts);
void append_rule_words(std::vector<std::string_view>& words);

// query_reader.cpp
bool is_query_or_show(const Form& statement);
/// Nothing for a show statement, which goes into the knowledge base.
std::optional<Query> read_query_or_show(Reading& reading, const Form& statement);
void append_query_words(std::vector<std::string_view>& words);

}  // namespace sfumato
