// The least change after which a least degree is at most, or at least, so much.
//
// The first asks for one model, and so is a repair. The second asks that all models reach the degree. It is
// solved by counterexamples: the nearest values that have a model are tried, and if some model at those falls
// short, the whole region in which that kind of model does is ruled out.
#pragma once

#include "services/least_change/varied.hpp"

namespace sfumato {

struct Aim {
  Id individual;
  ConceptId c;
  Rational degree;
  bool is_at_most;
};

struct Counterfactual {
  std::optional<std::vector<Rational>> values{};
  Rational degree{};      ///< that they give: the aim, or else the best in reach
  bool is_least = false;  ///< Otherwise it is only a guess, as where a closed name follows from the change.
};

/// The module must have a model.
Counterfactual find_counterfactual(Module& module, const Aim& aim, const std::vector<Varied>& varied,
                                   ResourceMonitor& monitor);

}  // namespace sfumato
