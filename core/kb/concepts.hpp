// Concepts, interned in a DAG. Each node names its own operator, so the logic is resolved on
// reading and no later stage asks what "and" means.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "base/rational.hpp"
#include "base/tables.hpp"
#include "sfumato/options.hpp"

namespace sfumato {

using ConceptId = Id;

/// A role name or its inverse.
struct Role {
  Id code = no_id;

  static Role named(Id name) { return {name * 2}; }
  [[nodiscard]] Id name() const { return code / 2; }
  [[nodiscard]] bool is_inverse() const { return (code & 1) != 0; }
  [[nodiscard]] Role inverse() const { return {code ^ 1}; }
  bool operator==(const Role&) const = default;
};

/// The prefixes are the language's: l is Łukasiewicz, g Gödel, p Product, kd Kleene-Dienes and z Zadeh.
/// The comments say what `ref` and `numbers` hold.
enum class Op : std::uint8_t {
  top,
  bottom,
  atom,        // ref: concept name
  complement,  // 1 − C
  g_not,
  l_and,
  l_or,
  g_and,
  g_or,
  p_and,
  p_or,
  l_implies,
  g_implies,
  p_implies,
  kd_implies,
  z_implies,
  l_some,  // ref: role, as in the next ten
  g_some,
  p_some,
  l_all,
  g_all,
  p_all,
  kd_all,
  l_at_least,  // numbers: how many, at least 2; "at most" is a negation of these three
  g_at_least,
  p_at_least,
  self,
  nominal,   // ref: individual
  modified,  // ref: modifier
  weighted,  // numbers: the weight
  above,     // [>= w]: numbers holds w, or ref a variable
  below,     // [<= w]
  w_sum,     // numbers: a weight for each operand, as in the next seven
  w_sum_zero,
  w_max,
  w_min,
  owa,
  choquet,
  sugeno,
  q_sugeno,
  q_owa,        // ref: the quantifier's datatype
  sigma_count,  // ref: role; operands: the concept, a datatype, then any nominals
  datatype,     // ref: datatype; a function of a value, as is its negation or modification
  data_range,   // ref: data range; a datatype too, as are conjunctions and disjunctions of datatypes
  data_some,    // ref: role, as in the next two
  data_all,
  data_at_least,  // numbers: how many
  comparison,     // ref: comparison
  // The parts of a rule, which have no degree of their own; see kb/rules.hpp.
  rule_atoms,
  rule_atom,      // ref: its kind, or past those its built-in; operands: any predicate, then the arguments
  rule_variable,  // ref: its name
};

/// The operators that a logic's plain words stand for.
struct Connectives {
  Op conjunction;
  Op disjunction;
  Op negation;
  Op implication;  ///< `implies` as a concept and in `min-subs?`
  Op inclusion;    ///< `implies` as an axiom
  Op some;
  Op all;
  Op residuum;      ///< of the conjunction
  Op residual_all;  ///< the universal restriction built on the residuum
  Op at_least;
};

const Connectives& connectives(Logic logic);

/// Whether a conjunction can be less than both of its operands.
constexpr bool is_archimedean(Logic logic) { return logic == Logic::lukasiewicz || logic == Logic::product; }

constexpr bool is_negation(Op op) { return op == Op::complement || op == Op::g_not; }
constexpr bool is_conjunction(Op op) { return op == Op::l_and || op == Op::g_and || op == Op::p_and; }
constexpr bool is_disjunction(Op op) { return op == Op::l_or || op == Op::g_or || op == Op::p_or; }
constexpr bool is_implication(Op op) {
  using enum Op;
  return is_one_of(op, l_implies, g_implies, p_implies, kd_implies, z_implies);
}

constexpr bool is_some(Op op) { return is_one_of(op, Op::l_some, Op::g_some, Op::p_some); }
constexpr bool is_all(Op op) {
  using enum Op;
  return is_one_of(op, l_all, g_all, p_all, kd_all);
}

constexpr bool is_quantifier(Op op) { return is_some(op) || is_all(op); }
constexpr bool is_counting(Op op) { return is_one_of(op, Op::l_at_least, Op::g_at_least, Op::p_at_least); }
constexpr bool is_data_restriction(Op op) {
  return is_one_of(op, Op::data_some, Op::data_all, Op::data_at_least);
}
/// Whether its `ref` is a role.
constexpr bool has_role(Op op) {
  return is_quantifier(op) || is_counting(op) || is_data_restriction(op) ||
         is_one_of(op, Op::self, Op::sigma_count);
}
/// An aggregation whose weights go with the operands, and not with their ranks.
constexpr bool weighs_operands(Op op) {
  using enum Op;
  return is_one_of(op, w_sum, w_sum_zero, w_max, w_min);
}
constexpr bool is_aggregation(Op op) {
  using enum Op;
  return weighs_operands(op) || is_one_of(op, weighted, owa, choquet, sugeno, q_sugeno, q_owa);
}
constexpr bool is_rule_part(Op op) { return is_one_of(op, Op::rule_atoms, Op::rule_atom, Op::rule_variable); }
constexpr bool is_atomic(Op op) { return is_one_of(op, Op::top, Op::bottom, Op::atom); }

class Concepts {
 public:
  static constexpr ConceptId top = 0;
  static constexpr ConceptId bottom = 1;

  Concepts();

  /// Interns the node as given: no operand is dropped or moved.
  ConceptId make(Op op, Id ref, const std::vector<ConceptId>& operands,
                 const std::vector<Rational>& numbers = {});
  ConceptId leaf(Op op, Id ref) { return intern(op, ref, {}, {}); }
  ConceptId atom(Id name) { return leaf(Op::atom, name); }
  ConceptId unary(Op op, ConceptId operand) { return make(op, no_id, {operand}); }
  ConceptId binary(Op op, ConceptId left, ConceptId right) { return make(op, no_id, {left, right}); }
  ConceptId restriction(Op op, Role role, ConceptId filler) { return make(op, role.code, {filler}); }
  /// `no_id` if it has not been made.
  [[nodiscard]] ConceptId find(Op op, Id ref, std::span<const ConceptId> operands = {}) const;
  /// A conjunction or disjunction; of one operand it is that operand, and of none its unit.
  ConceptId fold(Op op, const std::vector<ConceptId>& operands);
  /// The concept with this degree everywhere.
  ConceptId constant(const Rational& degree);
  ConceptId with_operands(ConceptId c, const std::vector<ConceptId>& operands);

  [[nodiscard]] Op op(ConceptId c) const { return nodes_[c].op; }
  [[nodiscard]] Id ref(ConceptId c) const { return nodes_[c].ref; }
  [[nodiscard]] Role role(ConceptId c) const { return {nodes_[c].ref}; }
  [[nodiscard]] Id arity(ConceptId c) const { return nodes_[c].arity; }
  [[nodiscard]] ConceptId operand(ConceptId c, Id i = 0) const { return operands_[nodes_[c].first + i]; }
  /// Valid until the next concept is made; `operands` gives a copy.
  [[nodiscard]] std::span<const ConceptId> view(ConceptId c) const {
    return {operands_.data() + nodes_[c].first, nodes_[c].arity};
  }
  [[nodiscard]] std::vector<ConceptId> operands(ConceptId c) const {
    const auto all = view(c);
    return {all.begin(), all.end()};
  }
  [[nodiscard]] std::vector<Rational> numbers(ConceptId c) const { return numbers_[nodes_[c].numbers]; }
  /// How many fillers a counting restriction asks for; 1 for any other.
  [[nodiscard]] Id count(ConceptId c) const {
    const std::vector<Rational>& own = numbers_[nodes_[c].numbers];
    return own.empty() ? 1 : static_cast<Id>(own[0].to_double());
  }
  [[nodiscard]] Id size() const { return next_id(nodes_); }

  /// Whether `c` denotes a membership function over data values.
  [[nodiscard]] bool is_datatype(ConceptId c) const;
  /// Whether it is fit to stand for a name: with no part shared, of moderate size and depth.
  [[nodiscard]] bool is_small(ConceptId c) const;
  /// Whether `c` is a degree or a fuzzy nominal, whose weight is only ever compared.
  [[nodiscard]] bool is_graded_constant(ConceptId c) const {
    return op(c) == Op::weighted && (operand(c) == top || op(operand(c)) == Op::nominal);
  }
  /// Whether `c` is ∃R.{o}.
  [[nodiscard]] bool is_value_restriction(ConceptId c) const {
    return is_some(op(c)) && op(operand(c)) == Op::nominal;
  }

  /// Calls `visit` on `c` and everything below it, parents first, until it returns false for a subtree.
  template <class Visit>
  void walk(ConceptId c, Visit visit) const {
    if (!visit(c) || arity(c) == 0) return;
    std::vector<ConceptId> todo(view(c).rbegin(), view(c).rend());
    while (!todo.empty()) {
      const ConceptId next = todo.back();
      todo.pop_back();
      if (visit(next)) todo.insert(todo.end(), view(next).rbegin(), view(next).rend());
    }
  }

 private:
  struct Node {
    Op op;
    Id ref;
    Id first;
    Id arity;
    Id numbers;
  };

  [[nodiscard]] ConceptId find(std::uint64_t hash, Op op, Id ref, std::span<const ConceptId> operands,
                               const std::vector<Rational>& numbers) const;
  ConceptId intern(Op op, Id ref, std::span<const ConceptId> operands, const std::vector<Rational>& numbers);

  std::vector<Node> nodes_;
  std::vector<ConceptId> operands_;
  std::vector<std::vector<Rational>> numbers_{1};
  InternTable table_;
};

}  // namespace sfumato
