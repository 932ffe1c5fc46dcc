#pragma once

#include "semantics/evaluator.hpp"
#include "services/explanation/bound_table.hpp"

namespace sfumato {

/// The t-norm behind a conjunction, a disjunction or an implication.
Op conjunction_of(Op op);

/// Applies the axioms, and the meaning of each concept, to the bounds of a table. It is sound and not
/// complete. Nearly every rule is one half of "this is the conjunction of those", read forwards and
/// backwards.
class Propagator {
 public:
  /// At least one of these upper bounds holds.
  struct CaseSplit {
    std::vector<Quantity> cases;
    Number bound;
    Inference why;
  };

  /// The first elements are the individuals. With `fixes_edges`, the edge to a new element is taken to be 1.
  Propagator(const KnowledgeBase& kb, std::vector<Inference>& inferences, bool fixes_edges,
             ResourceMonitor& monitor);

  BoundTable table;
  std::vector<CaseSplit> case_splits;  ///< that the last round left open

  /// One round of all rules, or failing that, of new elements. False if nothing changed.
  bool advance();

 private:
  using Parts = std::vector<Quantity>;
  /// Where a rule comes from, and whatever else it rests on.
  struct Basis {
    Place axiom{};
    Id ground = no_id;
    Id witness = no_id;  ///< the element that it is true of by choice
  };

  /// A concept ∃f.{value} that is known to hold.
  struct StatedLiteral {
    ConceptId fact;
    DataPoint value;
    Id inference;
  };

  // connective_rules.cpp
  /// whole ≥ ⊗ parts, and whole ≤ ⊗ parts
  void at_least(const Quantity& whole, Op conjunction, const Parts& parts, Basis basis);
  void at_most(const Quantity& whole, Op conjunction, const Parts& parts, Basis basis);
  void join(const Quantity& whole, Op conjunction, const Parts& parts, Side side, Basis basis);
  /// degree ≤ p ⇒ q, and degree ≥ p ⇒ q
  void detach(const Quantity& degree, Op implication, const Quantity& p, const Quantity& q, Basis basis);
  void imply(const Quantity& degree, Op implication, const Quantity& p, const Quantity& q, Basis basis);
  void spell_out(Id x, ConceptId c);
  void evaluate(Id x, ConceptId c);

  // axiom_rules.cpp
  void apply(const Axiom& axiom);
  void apply_at(Id x, const Axiom& axiom);
  void apply_to_literals(Id x, const Axiom& axiom);
  void apply_to_values(Id x, Role role, const Axiom& axiom);
  void apply_along(Id x, const Axiom& axiom);
  void follow_chain(Id x, const std::vector<Role>& chain, const Axiom& axiom);
  void keep_apart(const Parts& members, Place axiom);
  void keep_crisp(const Quantity& degree, Place axiom);

  // restriction_rules.cpp
  void quantify(Id x, ConceptId c);
  /// `closing` lists all its neighbours along the role.
  void quantify_closed(Id x, ConceptId c, const Axiom& closing);
  void count(Id x, ConceptId c);
  bool add_witness(Id x, ConceptId c);
  void compare_value(Id x, ConceptId c);
  [[nodiscard]] std::vector<StatedLiteral> literals(Id x, Role role) const;
  [[nodiscard]] Rational degree_of(const DataPoint& value, ConceptId datatype) const;
  void judge_literals(Id x, ConceptId c);
  void quantify_values(Id x, ConceptId c);
  /// The least or greatest degree in a datatype that the bounds of a value allow.
  [[nodiscard]] Known membership(ConceptId datatype, const Quantity& value, Side side) const;

  const KnowledgeBase* kb_;
  ResourceMonitor* monitor_;
  bool fixes_edges_;
  std::size_t new_elements_ = 0;
  std::map<std::pair<Id, ConceptId>, std::pair<Id, Basis>> witnesses_;
};

}  // namespace sfumato
