// Bounds on degrees and values, each with the step that gave it.
//
// The tableau's own steps are about absorbed axioms and normal forms, which no user wrote. So a derivation is
// made afresh, from the few axioms of a justification as they stand, by rules that a reader can check by
// hand.
#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "base/resource_monitor.hpp"
#include "kb/knowledge_base.hpp"
#include "solver/number.hpp"

namespace sfumato {

/// Something about an element that can be bounded.
struct Quantity {
  enum Kind : std::uint8_t { degree, edge, presence, value, constant };

  Kind kind = constant;
  Id element = no_id;
  Id what = no_id;         ///< a concept, or the name of a role
  Id other = no_id;        ///< the end of an edge; for one of many values, the concept that asks for it
  Rational number{};       ///< of a constant
  bool is_strict = false;  ///< The constant is a little more than its number.
  bool is_complement = false;

  static Quantity of(Id element, ConceptId c) { return {degree, element, c}; }
  static Quantity along(Id from, Role role, Id to) {
    return role.is_inverse() ? Quantity{edge, to, role.name(), from} : Quantity{edge, from, role.name(), to};
  }
  static Quantity fixed(Rational number, bool is_strict = false) {
    return {.number = std::move(number), .is_strict = is_strict};
  }
  Quantity operator~() const {
    Quantity flipped = *this;
    flipped.is_complement = !is_complement;
    return flipped;
  }
  [[nodiscard]] auto key() const { return std::tuple(kind, element, what, other); }
};

struct Inference {
  std::string conclusion{};
  std::string arithmetic{};
  Place axiom{};
  std::vector<Id> grounds{};  ///< earlier inferences; `no_id` stands for none
  bool is_given = false;      ///< The axiom says just this.
};

/// An ε only marks a bound as strict.
struct Known {
  Number bound;
  Id inference = no_id;
};

class BoundTable {
 public:
  /// `inferences` is shared by the copies that stand for cases.
  BoundTable(const KnowledgeBase& knowledge_base, std::vector<Inference>& inferences)
      : kb(&knowledge_base), inferences_(&inferences) {}

  const KnowledgeBase* kb;
  std::vector<std::string> elements;
  Id contradiction = no_id;
  std::size_t changes = 0;

  /// A value with no bound has no inference.
  [[nodiscard]] Known get(const Quantity& quantity, Side side) const;
  [[nodiscard]] bool improves(const Quantity& quantity, Side side, const Number& bound) const;
  /// Records the bound if it is better than the one known. The conclusion is filled in.
  void derive(const Quantity& quantity, Side side, const Number& bound, Inference why);
  Id note(Inference inference);
  /// The edges with a positive lower bound, by their far ends.
  [[nodiscard]] std::vector<Id> neighbours(Id element, Role role) const;
  [[nodiscard]] std::vector<Quantity> values(Id element, Role role) const;
  [[nodiscard]] std::string name(const Quantity& quantity) const;

 private:
  [[nodiscard]] Number tidied(const Quantity& quantity, Side side, Number bound) const;

  std::vector<Inference>* inferences_;
  std::map<std::tuple<Quantity::Kind, Id, Id, Id>, std::array<Known, 2>> bounds_;
};

std::string show_degree(const Number& number);

}  // namespace sfumato
