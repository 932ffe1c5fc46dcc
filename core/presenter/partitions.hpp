// The absorbed TBox as both front ends list it, alone or beside another way to absorb the same text.
#pragma once

#include "sfumato/reasoner.hpp"

namespace sfumato::presenter {

struct AbsorbedTBox {
  Absorption absorption;
  std::string title;
  std::string failure{};  ///< why there is none
};

/// "Gödel, rules: paper"
std::string title_of(Logic logic, RuleSet rules);
std::string_view title_of(Logic logic);

/// Its first error, or why it stopped; empty if it succeeded.
std::string failure_of(const Loading& loading);

/// What an ontology is read from, for reading it again under other options.
struct Inputs {
  std::vector<Source> sources;
  Folders folders{};
  TableOptions tables{};

  /// With its first error, if it has one.
  [[nodiscard]] std::pair<Reasoner, std::string> read(const Options& options, const Control& control) const;
};

AbsorbedTBox absorb_for_comparison(const Inputs& inputs, const Options& options, const Control& control);

struct AxiomFilter {
  std::string text;
  std::optional<Partition> partition;

  /// Those of Tg come first: what could not be absorbed is what the reader has come for.
  [[nodiscard]] std::vector<const AxiomView*> apply(const Absorption& absorption) const;
  /// What to say if that gives none.
  [[nodiscard]] std::string_view hint() const;
};

}  // namespace sfumato::presenter
