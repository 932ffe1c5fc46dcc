// DL-safe rules (Motik, Sattler and Studer, 2005). A variable ranges over the named individuals, or over the
// values that the ontology writes out or computes. For each binding, the logic's conjunction of the body
// implies each atom of the head, to the rule's degree.
//
// In a knowledge base a rule is interned among the concepts, so whatever copies or scans axioms covers it.
#pragma once

#include "kb/built_ins.hpp"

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
};

/// What keeps the rule from having a meaning, to follow "a rule with"; empty if nothing does.
std::string find_flaw(const KnowledgeBase& kb, const Rule& rule);
/// With the logic's implication.
Axiom as_axiom(KnowledgeBase& kb, const Rule& rule);
Rule as_rule(const KnowledgeBase& kb, const Axiom& axiom);
std::vector<Rule> rules_of(const KnowledgeBase& kb);
/// Whether it has a built-in that makes new values.
bool computes(const Rule& rule);
/// How many values rules may compute before they count as endless.
std::size_t max_computed_values(const KnowledgeBase& kb);

}  // namespace sfumato::datalog
