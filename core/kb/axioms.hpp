// Axioms: the TBox, and apart from it the assertions.
#pragma once

#include <array>
#include <iterator>
#include <vector>

#include "kb/concepts.hpp"
#include "kb/sources.hpp"

namespace sfumato {

enum class Relation : std::uint8_t { at_least, at_most, equal };

struct Summand {
  Rational factor;
  Id name;
  bool operator==(const Summand&) const = default;
};

/// constant + Σ factor · name, over variables or over features.
struct LinearExpression {
  Rational constant;
  std::vector<Summand> summands;
  bool operator==(const LinearExpression&) const = default;
};

enum class AxiomKind : std::uint8_t {
  instance,              // subject : left
  related,               // (subject, object) : role
  inclusion,             // left ⊑ right under `implication`
  primitive_definition,  // left ⊑ right
  definition,            // left ≐ right
  equivalence,           // left ≐ right
  disjoint,              // the operands of left
  disjoint_union,        // left, and the operands of right
  domain,                // role, right
  range,                 // role, right
  crisp_concept,         // left
  crisp_role,
  functional,
  inverse_functional,
  symmetric,
  reflexive,
  transitive,
  irreflexive,
  asymmetric,
  inverse,         // role, super
  role_inclusion,  // role ⊑ super
  modified_role,   // role ≐ super under the modifier `list`
  constraint,      // expression `relation` degree
  role_chain,      // the roles of list ⊑ super
  disjoint_roles,  // the roles of list
  key,             // left, and the roles of list
  same,            // the individuals of list
  different,       // the individuals of list
  rule,            // the atoms of left imply each of right
};

struct Axiom {
  AxiomKind kind = AxiomKind::instance;
  Op implication = Op::z_implies;
  Relation relation = Relation::at_least;  ///< of an assertion or a constraint to its degree
  bool is_strict = false;
  bool is_closing = false;  ///< It was not stated; see kb/closing_assertions.hpp.
  ConceptId left = no_id;
  ConceptId right = no_id;
  Role role{};
  Role super{};
  Id subject = no_id;
  Id object = no_id;
  Id list = no_id;
  Rational degree = 1;
  Id expression = no_id;  ///< In an assertion or an inclusion it stands in for `degree`.
  Place place{};

  /// Whether an inclusion rules anything out.
  [[nodiscard]] bool has_force() const { return degree.sign() >= (is_strict ? 0 : 1); }
  /// Whether it asks for more than any degree.
  [[nodiscard]] bool is_beyond_reach() const { return compare(degree, 1) >= (is_strict ? 0 : 1); }
  /// Whether an inclusion says that its left side is nowhere greater than its right.
  [[nodiscard]] bool is_full_inclusion() const {
    if (kind == AxiomKind::primitive_definition) return true;
    if (expression != no_id || implication == Op::kd_implies) return false;
    return degree >= 1 || (implication == Op::z_implies && has_force());
  }
  /// The degree to which an inclusion is sure to hold under the logic's residuum.
  [[nodiscard]] Rational residuum_degree(Logic logic) const {
    if (is_full_inclusion()) return 1;
    // Łukasiewicz's implication is at least as great as the others, and Gödel's is the least residuum.
    const bool carries_over =
        logic == Logic::lukasiewicz || is_one_of(implication, Op::g_implies, connectives(logic).residuum);
    return carries_over && expression == no_id ? clamp_to_unit(degree) : 0;
  }
  /// Whether the reader added it, to spell out the universal role.
  [[nodiscard]] bool is_implicit() const { return place.source == no_id; }
};

constexpr bool asserts_degree(AxiomKind kind) {
  return is_one_of(kind, AxiomKind::instance, AxiomKind::related);
}
constexpr bool lists_roles(AxiomKind kind) {
  return is_one_of(kind, AxiomKind::role_chain, AxiomKind::disjoint_roles, AxiomKind::key);
}
constexpr bool lists_individuals(AxiomKind kind) {
  return is_one_of(kind, AxiomKind::same, AxiomKind::different);
}
constexpr bool relates_two_concepts(AxiomKind kind) {
  using enum AxiomKind;
  return is_one_of(kind, inclusion, primitive_definition, definition, equivalence);
}

/// Whether it belongs to the ABox. `same` and `different` do not: they are compiled with the TBox, to
/// nominals.
constexpr bool is_assertion(AxiomKind kind) { return asserts_degree(kind) || kind == AxiomKind::constraint; }

/// An index into the ABox. Later axioms do not change it.
using AssertionId = Id;

/// The TBox, with the role axioms, and the ABox. As one sequence, they come in the order of reading.
class Axioms {
 public:
  class Iterator {
   public:
    using iterator_category = std::forward_iterator_tag;
    using value_type = Axiom;
    using difference_type = std::ptrdiff_t;
    using pointer = const Axiom*;
    using reference = const Axiom&;

    Iterator() = default;
    Iterator(const Axioms& axioms, std::size_t at) : axioms_(&axioms), at_(at) {}
    const Axiom& operator*() const { return (*axioms_)[at_]; }
    Iterator& operator++() {
      ++at_;
      return *this;
    }
    bool operator==(const Iterator&) const = default;

   private:
    const Axioms* axioms_ = nullptr;
    std::size_t at_ = 0;
  };
  struct Range {
    Iterator first;
    Iterator last;
    [[nodiscard]] Iterator begin() const { return first; }
    [[nodiscard]] Iterator end() const { return last; }
  };

  [[nodiscard]] const std::vector<Axiom>& tbox() const { return boxes_[0]; }
  [[nodiscard]] const std::vector<Axiom>& abox() const { return boxes_[1]; }

  void add(Axiom axiom) {
    const Id box = is_assertion(axiom.kind) ? 1 : 0;
    order_.push_back(2 * next_id(boxes_[box]) + box);
    boxes_[box].push_back(std::move(axiom));
  }
  /// Makes room for so many more, since growing would hold two copies at once.
  void expect(std::size_t in_tbox, std::size_t in_abox) {
    boxes_[0].reserve(boxes_[0].size() + in_tbox);
    boxes_[1].reserve(boxes_[1].size() + in_abox);
  }
  template <class Test>
  void erase_if(Test is_erased) {
    for (Axiom& axiom : take_from(0)) {
      if (!is_erased(axiom)) add(std::move(axiom));
    }
  }
  /// Removes the axioms from the `first` on, and returns them.
  std::vector<Axiom> take_from(std::size_t first) {
    std::vector<Axiom> taken(Iterator(*this, first), end());
    for (; order_.size() > first; order_.pop_back()) boxes_[order_.back() % 2].pop_back();
    return taken;
  }

  [[nodiscard]] std::size_t size() const { return order_.size(); }
  [[nodiscard]] bool empty() const { return order_.empty(); }
  const Axiom& operator[](std::size_t i) const { return boxes_[order_[i] % 2][order_[i] / 2]; }
  [[nodiscard]] Iterator begin() const { return {*this, 0}; }
  [[nodiscard]] Iterator end() const { return {*this, size()}; }
  [[nodiscard]] Range from(std::size_t first) const { return {{*this, first}, end()}; }

 private:
  std::array<std::vector<Axiom>, 2> boxes_;
  std::vector<Id> order_;  // twice the index in its box, plus the box
};

}  // namespace sfumato
