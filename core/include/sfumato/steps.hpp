// A closer look at one step of absorption, for those who are learning it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sfumato/absorption.hpp"

namespace sfumato {

/// The entry of `absorption_rules()` that a step or a trial names. Another id throws `std::out_of_range`.
const RuleDescription& absorption_rule(std::string_view id);

/// What a rule makes of an axiom that has the shape for it.
struct RuleTrial {
  std::string rule;                  ///< an id from `absorption_rules()`
  std::vector<std::string> results;  ///< in notation; none if the axiom is dropped
  std::string refusal;               ///< why it may not be applied; empty if it may
};

/// The steps that led to this one, itself, and those that take up its results, in order.
std::vector<std::uint32_t> way_through(const Absorption& absorption, std::uint32_t step);

/// A piece of text. Those with the same `part` are one letter of a rule, and what it stands for.
struct Span {
  static constexpr int plain = -1;
  std::string text;
  int part = plain;
};

struct MatchedPattern {
  std::vector<Span> pattern;
  std::vector<Span> before;
  std::vector<Span> after;
};

/// Nothing unless the rule's statement, with the same text for each letter on both sides, reads as the step
/// does.
std::optional<MatchedPattern> match_pattern(const AbsorptionStep& step);

}  // namespace sfumato
