// Gaussian elimination on a sparse square system, in exact arithmetic.
#pragma once

#include <map>
#include <vector>

#include "base/rational.hpp"
#include "base/resource_monitor.hpp"

namespace sfumato {

/// Σ factor · unknown = constant
struct Equation {
  std::map<Id, Rational> factors;
  Rational constant;
};

/// The unknowns are numbered as the equations are. Nothing if the system is singular.
std::optional<std::vector<Rational>> eliminate(std::vector<Equation> equations, ResourceMonitor& monitor);

}  // namespace sfumato
