// Which names the axioms derive from which, read in the direction in which they are written. That gives the
// order of closing and computing, as the dependency graph of a logic program gives its strata (Apt, Blair and
// Walker, 1988). Axioms also work backwards, so the order is only a first guess; see routing/closing.hpp.
#pragma once

#include "kb/knowledge_base.hpp"

namespace sfumato {

struct Name {
  NameSpace space;
  Id id;

  bool operator==(const Name&) const = default;
};

class Dependencies {
 public:
  /// `kb` must outlive it.
  explicit Dependencies(const KnowledgeBase& kb);

  /// The closed names and computed features, in the order in which they are worked out. Each stratum has
  /// only one of the two kinds, and a feature follows those that it is computed from.
  [[nodiscard]] std::vector<std::vector<Name>> strata() const;
  /// Puts `name` after `earlier`. False if it is there already, or if `earlier` depends on it.
  bool postpone(Name name, Name earlier);
  /// The names on a way from this one back to itself through a negation or a computation, with both ends;
  /// empty if there is none.
  [[nodiscard]] std::vector<Name> cycle_through(Name name) const;
  /// Whether it is one of `others`, or is derived from one.
  [[nodiscard]] bool depends_on(Name name, const std::vector<Name>& others) const;
  [[nodiscard]] bool is_derived(Name name) const { return !uses_[node_of(name)].empty(); }
  /// The names that the concept has, or that those are derived from.
  [[nodiscard]] std::vector<Name> read_by(ConceptId c);
  /// The names whose closing may raise the concept, those that no axiom derives last.
  [[nodiscard]] std::vector<Name> negated_in(ConceptId c);

 private:
  /// A name or an axiom.
  using Node = Id;
  struct Use {
    Node node;
    bool is_negative;
    bool is_operand = false;  ///< It is a computed feature whose values are read with no reasoning.
  };
  /// By twice a node, plus one if a negative use leads there: the entry that it was reached from.
  using Reached = IdMap<Id>;

  static Node node_of(Name name) { return 3 * name.id + (name.space == NameSpace::atoms ? 0 : 1); }
  static Name name_of(Node node) { return {node % 3 == 0 ? NameSpace::atoms : NameSpace::roles, node / 3}; }
  Node add_axiom_node() { return 3 * axiom_nodes_++ + 2; }
  /// Calls `visit` with each name and its sign: 1 if the concept grows with it, −1 if it falls, else 0.
  template <class Visit>
  void walk(ConceptId c, int sign, const Visit& visit) const;
  void use(Node user, ConceptId body);
  void raise(ConceptId head, Node axiom);
  void add(const Axiom& axiom);
  void add_rule(const Axiom& axiom, Node node);
  void add(const ComputedFeature& computed);
  [[nodiscard]] bool is_computed(Name name) const;
  [[nodiscard]] Reached reached_from(Node start, bool with_operands) const;
  std::vector<Name> reached_by(ConceptId c, bool only_negatively);

  const KnowledgeBase& kb_;
  IdMap<std::vector<Use>> uses_;
  Id axiom_nodes_ = 0;
};

}  // namespace sfumato
