// How far a fact can fall short of 1 under Łukasiewicz's conjunction, as a linear function of what the
// subject lacks.
//
// Losses add up: B ⊗ C lacks what B lacks plus what C lacks. So from A ⊑ B and A ⊑ C it lacks twice what A
// does, and A is below it only to 1/2. But the operands of a conjunction that is asked *share* its loss, so a
// proof that takes each of them once has used the conjunction only once.
//
// Product logic's losses add up in logarithms. There only a proof with one use is worth anything, so the
// constants are just multiplied.
#pragma once

#include <vector>

#include "base/rational.hpp"
#include "base/tables.hpp"
#include "sfumato/options.hpp"

namespace sfumato::saturation {

struct Loss {
  /// So many times what one operand of a conjunction lacks.
  struct Share {
    Id conjunction;  ///< among SharedLosses
    Id operand;
    Rational count;
    bool operator==(const Share&) const = default;
  };

  Rational constant;
  Rational uses;                ///< of the subject
  Rational edge_uses{};         ///< of the edge that leads to this element, whose filler is the subject
  std::vector<Share> shares{};  ///< sorted

  bool operator==(const Loss&) const = default;
  /// Of the existential restriction that edge and filler share the loss of. The way back uses the edge once
  /// more.
  [[nodiscard]] Rational total_uses() const {
    return edge_uses.is_zero() ? uses : std::max(uses, edge_uses + 1);
  }
  void add(const Rational& factor, const Loss& other, Logic logic);
  [[nodiscard]] std::uint64_t hash() const;
};

class SharedLosses {
 public:
  explicit SharedLosses(Logic logic) : logic_(logic) {}

  /// For one operand of a conjunction that has this loss. A conjunction goes by any number that stays the
  /// same.
  Loss share(const Loss& whole, Id whole_id, Id conjunction, Id operand);
  /// An upper bound with no shares. At worst, all that a conjunction lacks falls to the operand that is used
  /// most.
  [[nodiscard]] Loss resolved(Loss loss) const;

 private:
  Logic logic_;
  PairMap ids_;
  std::vector<Loss> wholes_;  // each has only shares of earlier ones
};

}  // namespace sfumato::saturation
