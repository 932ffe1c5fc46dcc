// From the triples of a basic graph pattern to atoms.
#pragma once

#include "io/sparql/lexer.hpp"
#include "io/sparql/query.hpp"

namespace sfumato::sparql {

/// A subject, predicate or object. A prefixed name that has a namespace has become an IRI.
struct PatternTerm {
  Token token;
  std::string short_name{};  ///< of `:Name`, by which it may be found too
  ConceptId literal = no_id;
};

class PatternBuilder {
 public:
  PatternBuilder(KnowledgeBase& kb, SelectQuery& query, std::vector<SyntaxError>& warnings)
      : kb_(kb), query_(query), warnings_(warnings) {}

  /// These throw SyntaxError.
  void add(const PatternTerm& subject, const PatternTerm& predicate, const PatternTerm& object);
  /// Turns the blank nodes that hang off the rest like trees into existential restrictions.
  void roll_up();
  /// An individual or a literal in a FILTER.
  Condition::Operand constant(const PatternTerm& term);

 private:
  Id find_role(const PatternTerm& term, std::optional<bool> wants_value);
  /// `no_id`, with a warning, if the ontology has no such name.
  Id find(NameSpace space, const PatternTerm& term);
  datalog::Term term_of(const PatternTerm& term, bool is_value);
  bool roll_up(Id blank);

  KnowledgeBase& kb_;
  SelectQuery& query_;
  std::vector<SyntaxError>& warnings_;
  std::map<Id, bool> is_value_;  // by variable
  Names unknown_names_;
};

}  // namespace sfumato::sparql
