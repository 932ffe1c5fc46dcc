// A concept's degree as a term. It is written as semantics/evaluator.cpp computes it.
//
// A restriction becomes a function with two facts that hold in every witnessed model: no neighbour gives
// more, and some neighbour, a Skolem function, gives just so much. Each is stated only where a proof can need
// it.
#pragma once

#include "semantics/smtlib/script.hpp"

namespace sfumato::smtlib {

/// What is assumed of a term: that it is great, that it is small, or either.
enum class Polarity : std::uint8_t { positive = 1, negative = 2, both = 3 };

constexpr Polarity opposite(Polarity polarity) {
  return polarity == Polarity::both ? polarity : static_cast<Polarity>(3 - static_cast<int>(polarity));
}

class ConceptWriter {
 public:
  ConceptWriter(const KnowledgeBase& kb, Script& script) : kb_(kb), script_(script) {}

  /// It adds the symbols that it applies to `x` to `triggers`.
  Text degree(ConceptId c, const Text& x, Polarity polarity, Texts& triggers);
  Text degree(ConceptId c, const Text& x, Polarity polarity) {
    Texts unused;
    return degree(c, x, polarity, unused);
  }
  Text membership(ConceptId datatype, const Text& value);
  Text sum(const LinearExpression& over_variables);
  /// The sum of a definition's weights may pass 1, which is cut off everywhere else.
  Text uncut_degree(ConceptId c, const Text& x, Polarity polarity, Texts& triggers);

 private:
  struct Restriction {
    Text function;
    int stated = 0;  ///< the polarities that it has been defined for
  };

  Text connect(ConceptId c, const Texts& operands);
  Text aggregate(ConceptId c, const Texts& operands);
  Text shape(Id datatype, const Text& x);
  Text compare_feature(const Comparison& comparison, const Text& x, Texts& triggers);
  Text count(ConceptId c, const Text& x);
  Text restriction(ConceptId c, Polarity polarity);
  /// What these neighbours or values give the restriction at x.
  Text links(ConceptId c, const Texts& fillers, Polarity polarity);
  void bound_by_all(ConceptId c, const Text& own, Polarity polarity);
  void attain(ConceptId c, const Text& own, Polarity polarity);

  const KnowledgeBase& kb_;
  const Concepts& concepts_ = kb_.concepts;
  Script& script_;
  std::map<ConceptId, Restriction> restrictions_;
};

}  // namespace sfumato::smtlib
