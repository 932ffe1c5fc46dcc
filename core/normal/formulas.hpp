// The normal form that the tableau expands: the language's forty operators in a dozen.
//
// Every formula has a complement, 1 − F, at no cost, and every operator grows with its operands. An
// upper bound is then a lower bound on the complement, so the tableau only ever asks "at least how
// much?", even in Gödel logic, whose own negation has no such normal form.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "kb/concepts.hpp"

namespace sfumato {

struct Formula {
  Id code = no_id;

  [[nodiscard]] Id node() const { return code / 2; }
  [[nodiscard]] bool is_complement() const { return (code & 1) != 0; }
  [[nodiscard]] Formula plain() const { return {code & ~Id{1}}; }
  Formula operator~() const { return {code ^ 1}; }
  bool operator==(const Formula&) const = default;
  explicit operator bool() const { return code != no_id; }
};

inline std::vector<Formula> complements(std::vector<Formula> all) {
  for (Formula& f : all) f = ~f;
  return all;
}

struct Weighted {
  Rational weight;
  Formula formula;
  bool operator==(const Weighted&) const = default;
};

enum class Kind : std::uint8_t {
  // The model's own unknowns.
  atom,       ///< a primitive name
  has_value,  ///< whether a feature has a value
  value,      ///< that value: any number
  sort,       ///< its Sort, for an OWL data role
  floor,      ///< the greatest whole number that is not above it
  matches,    ///< whether it is a text that a pattern matches; `constant` is the pattern's id
  variable,   ///< a user's variable: any number, and the same at every element
  // Everything else is a function of those.
  defined,   ///< a name in Tdef
  sum,       ///< c + Σ wᵢFᵢ, cut off at 0 and 1
  test,      ///< 1 if c + Σ wᵢFᵢ ≥ 0 (or > 0), else 0
  rank,      ///< the k-th greatest operand: max for k = 1, min for k = n
  residuum,  ///< Gödel's implication
  product,   ///< of two operands
  quotient,  ///< its residuum, Product logic's implication
  some,      ///< sup over y of R(x, y) ∘ F(y); its complement is a universal restriction
  count,     ///< the same for the best n different y, joined by the link's conjunction
  values,    ///< a data role has enough values in a datatype
  arrival,   ///< a path of a composite role ends here; see RoleAutomaton
  self,
  nominal,
  at,  ///< F at a named individual
};

/// The ∘ of an existential restriction, with r the edge and f the filler.
enum class Link : std::uint8_t {
  lukasiewicz,  ///< max(0, r + f − 1); the complement of ∀ in Łukasiewicz logic
  minimum,      ///< min(r, f); the complement of ∀ with Kleene-Dienes
  mask,         ///< f if r + f > 1, else 0; the complement of ∀ with Gödel's implication
  product,      ///< r · f
  quotient,     ///< max(0, 1 − (1 − f) / r); the complement of ∀ in Product logic
};

struct FormulaNode {
  Kind kind = Kind::sum;
  Link link = Link::lukasiewicz;
  bool is_strict = false;
  bool is_crisp = false;
  Id ref = no_id;  ///< name, role, individual, variable, or the k of a rank
  Id number = 0;   ///< the n of a count, or the index of a slot
  Rational constant{};
  std::vector<Weighted> operands{};  ///< with positive weights
  /// A guess at the work of making it, and its complement, positive. Branches are tried cheapest first.
  std::array<Id, 2> cost{};
};

/// The place for one data value of an element.
struct Slot {
  Id role = no_id;  ///< its name
  Id index = 0;
  bool operator==(const Slot&) const = default;
};

/// The inside of a sum or a test, with a complement pushed into the operands.
struct LinearForm {
  Rational constant;
  std::vector<Weighted> operands;
  bool is_strict = false;
};

class Formulas {
 public:
  static constexpr Formula truth{0};
  static constexpr Formula falsity{1};

  Formulas();

  const FormulaNode& operator[](Formula f) const { return nodes_[f.node()]; }
  [[nodiscard]] Id size() const { return next_id(nodes_); }
  [[nodiscard]] bool is_unknown(Formula f) const {
    return is_number(f) || is_one_of((*this)[f].kind, Kind::atom, Kind::has_value, Kind::matches);
  }
  [[nodiscard]] bool is_number(Formula f) const {
    return is_one_of((*this)[f].kind, Kind::value, Kind::sort, Kind::floor, Kind::variable);
  }
  [[nodiscard]] bool is_constant(Formula f) const {
    return (*this)[f].kind == Kind::sum && (*this)[f].operands.empty();
  }
  [[nodiscard]] Rational constant_of(Formula f) const {
    return f.is_complement() ? 1 - (*this)[f].constant : (*this)[f].constant;
  }
  [[nodiscard]] Id cost(Formula f) const { return (*this)[f].cost[f.code & 1]; }
  [[nodiscard]] Slot slot_of(Formula f) const { return {(*this)[f].ref, (*this)[f].number}; }
  [[nodiscard]] Id pattern_of(Formula f) const { return static_cast<Id>((*this)[f].constant.to_double()); }
  /// The k of a rank. Its complement is the (n + 1 − k)-th greatest of the operands' complements.
  [[nodiscard]] Id rank_of(Formula f) const {
    const FormulaNode& node = (*this)[f];
    return f.is_complement() ? next_id(node.operands) + 1 - node.ref : node.ref;
  }
  /// The only operand of `some`, `count` or `at`, complemented if `f` is.
  [[nodiscard]] Formula filler(Formula f) const {
    return {(*this)[f].operands[0].formula.code ^ (f.code & 1)};
  }
  /// Operands come cheapest first.
  [[nodiscard]] LinearForm linear_form(Formula f) const;

  Formula leaf(Kind kind, Id ref, bool is_crisp);
  Formula slot_leaf(Kind kind, Id ref, Id index, bool is_crisp = false);
  Formula matches(Slot slot, Id pattern);
  Formula constant(const Rational& degree);
  /// Weights may have either sign.
  Formula sum(Rational constant, std::vector<Weighted> operands);
  Formula test(Rational constant, std::vector<Weighted> operands, bool is_strict = false);
  Formula rank(Id k, std::vector<Formula> operands);
  Formula minimum(std::vector<Formula> operands);
  Formula maximum(std::vector<Formula> operands) { return rank(1, std::move(operands)); }
  Formula lukasiewicz_or(const std::vector<Formula>& operands);
  Formula lukasiewicz_and(std::vector<Formula> operands);
  /// 1 if `a` ≤ `b`, else 0.
  Formula at_most(Formula a, Formula b) { return test(0, {{-1, a}, {1, b}}); }
  Formula residuum(Formula premise, Formula conclusion);
  Formula product(std::vector<Formula> operands);
  Formula quotient(Formula premise, Formula conclusion);
  Formula some(Link link, Role role, Formula filler, bool role_is_crisp);
  Formula count(Link link, Role role, Id n, Formula filler, bool role_is_crisp);
  Formula arrival(Link link, Role role, Formula filler, bool is_crisp);
  Formula at(Id individual, Formula f);

 private:
  /// Folds constants in and makes the weights positive.
  FormulaNode linear_node(Kind kind, Rational constant, std::vector<Weighted> operands) const;
  [[nodiscard]] bool is_bounded(const FormulaNode& node) const;
  [[nodiscard]] bool has_crisp_operands(const FormulaNode& node) const;
  void estimate_cost(FormulaNode& node) const;
  Formula intern(FormulaNode node);

  std::vector<FormulaNode> nodes_;
  InternTable table_;
};

}  // namespace sfumato
