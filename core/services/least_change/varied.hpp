// What `whatif` may change of an individual, and what counts as a change.
#pragma once

#include "routing/module.hpp"
#include "sfumato/what_if.hpp"

namespace sfumato {

/// A feature's value, or the degree to which a concept name is stated.
struct Varied {
  Name name;
  WhatIf::Change::Kind kind;
  std::optional<Rational> from{};
  /// Its range. Where none is declared, that of the known values, which it may then leave.
  Rational low = 0;
  Rational high = 1;
  bool is_confined = true;
  Rational step{};  ///< that its values are multiples of, or 0

  /// Where the search starts. A value that is missing may be any, at no cost.
  [[nodiscard]] Rational start() const { return from.value_or(round((low + high) / 2, lower)); }
  [[nodiscard]] Rational weight() const { return from ? 1 / (high - low) : 0; }
  /// Its step; or else a power of ten, about a billionth of its range.
  [[nodiscard]] Rational resolution() const;
  [[nodiscard]] Rational round(const Rational& value, Side side) const;
};

/// The names that are given, or by default those of the individual that `c` depends on. Adds an error for
/// each that cannot be varied. The module must have a model.
std::vector<Varied> find_varied(Module& module, Id individual, ConceptId c,
                                const std::vector<std::string>& names, std::vector<Diagnostic>& diagnostics,
                                ResourceMonitor& monitor);

Rational distance_of(const std::vector<Varied>& varied, const std::vector<Rational>& values);

/// Those that the concept reads, and that the individual has no value of.
std::vector<std::string> find_unknown_features(Module& module, Id individual, ConceptId c,
                                               ResourceMonitor& monitor);

}  // namespace sfumato
