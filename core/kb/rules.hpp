// DL-safe rules (Motik, Sattler and Studer, 2005). A variable ranges over the named individuals, or over the
// values that the ontology writes out or computes. For each binding, the logic's conjunction of the body
// implies each atom of the head, to the rule's degree.
//
// In a knowledge base a rule is interned among the concepts, so whatever copies or scans axioms covers it.
#pragma once

#include "kb/literals.hpp"
#include "values/built_ins.hpp"

namespace sfumato::datalog {

enum class AtomKind : std::uint8_t { instance, related, value, same, different, data_range, built_in };

struct Term {
  Id variable = no_id;
  Id constant = no_id;  ///< an individual, or where a value stands, the concept of a literal
};

struct Atom {
  AtomKind kind = AtomKind::instance;
  std::vector<Term> terms{};
  ConceptId predicate = no_id;  ///< of `instance` and `data_range`
  Role role{};
  const BuiltIn* built_in = nullptr;

  [[nodiscard]] bool takes_value(std::size_t index) const {
    return kind == AtomKind::value ? index == 1 : is_one_of(kind, AtomKind::data_range, AtomKind::built_in);
  }
};

struct Rule {
  std::vector<Atom> body{};
  std::vector<Atom> head{};              ///< With none, the body must not hold.
  std::vector<std::string> variables{};  ///< without the ?
  Rational degree = 1;
  Place place{};

  /// Its index, which is new if the name is.
  Id variable(std::string_view name);
  /// By variable: whether it stands for a value.
  [[nodiscard]] std::vector<bool> value_variables() const;
  /// By variable: whether it is the value of a feature in the body. A built-in then only tests it,
  /// since 5.0e0 is `equal` to 5, and yet another value.
  [[nodiscard]] std::vector<bool> read_variables() const;
};

/// What keeps the rule from having a meaning, to follow "a rule with"; empty if nothing does.
std::string find_flaw(const KnowledgeBase& kb, const Rule& rule);
/// The same for a built-in that is given an individual.
std::string misuse_on_individuals(const BuiltIn& built_in);
/// With the logic's implication.
Axiom as_axiom(KnowledgeBase& kb, const Rule& rule);
Rule as_rule(const KnowledgeBase& kb, const Axiom& axiom);
std::vector<Rule> rules_of(const KnowledgeBase& kb);
/// Whether it has a built-in that makes new values.
bool computes(const Rule& rule);
/// Throws Incomputable if rules that have computed so many values count as endless.
void check_count(const KnowledgeBase& kb, std::size_t computed_values);

/// A rule that could not be applied to the end.
struct UnfinishedRule {
  Place place;
  std::string why;  ///< to follow "this rule"
};

}  // namespace sfumato::datalog
