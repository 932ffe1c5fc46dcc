// Every change is tried before it is given. Where no program finds one that works, as in Product logic,
// trials alone seek one: a line search in each value, which need not find the least.
#pragma once

#include "services/least_change/counterfactual.hpp"

namespace sfumato {

/// The least degree with these values; nothing if they have no model, or it stays open.
using Trial = std::function<std::optional<Rational>(const std::vector<Rational>&)>;

struct TriedChange {
  std::optional<std::vector<Rational>> values;  ///< Nothing if no change is better than none.
  Rational degree;
  Reason reason = Reason::none;  ///< why a better one may exist
};

/// `before` is the least degree as it is, which falls short of the aim. A stop keeps the best so far.
TriedChange find_least_change(Module& module, const Aim& aim, const std::vector<Varied>& varied,
                              const Rational& before, const Trial& trial, ResourceMonitor& monitor);

}  // namespace sfumato
