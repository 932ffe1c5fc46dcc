// How a TBox was absorbed, after Bobillo and Straccia, "Optimising fuzzy description logic
// reasoners with general concept inclusion absorption".
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sfumato/control.hpp"
#include "sfumato/diagnostic.hpp"
#include "sfumato/options.hpp"

namespace sfumato {

/// The seven parts of an absorbed TBox, then the two other places that an axiom can be in.
enum class Partition : std::uint8_t { inc, def, syn, dom, rg, disj, g, abox, pending };
inline constexpr std::size_t partition_count = 7;

std::string_view name_of(Partition partition);
/// One line on what the partition holds.
std::string_view describe(Partition partition);

/// An axiom at one moment of absorption.
struct AxiomView {
  std::uint32_t id = 0;  ///< The same in the step that makes it, the one that consumes it and the result.
  Partition partition = Partition::pending;
  std::string notation;        ///< ⟨A ⊓ B ⊑ C, 0.8⟩
  std::string text;            ///< (implies (and A B) C 0.8)
  Location source;             ///< of the statement that it comes from
  std::uint32_t own_line = 0;  ///< as in `source`, but 0 unless it stands in the text that was added first
  std::string why;             ///< in Tg: why no rule applied
  /// For each fresh name in it, a line such as "*1 stands for ∃R.C".
  std::vector<std::string> legend{};
  std::size_t weight = 1;  ///< in the size of its partition: Tdisj counts pairs of concepts
};

struct AbsorptionStep {
  std::string rule;  ///< an id from `absorption_rules()`
  std::vector<AxiomView> before;
  std::vector<AxiomView> after;
};

struct Absorption {
  Reason stopped = Reason::none;  ///< Unless it is `none`, the rest is empty.
  bool was_lazy_unfoldable = false;
  /// Indexed by Partition. A disjointness axiom counts once for each pair, as in the paper.
  std::array<std::size_t, partition_count> sizes{};
  /// By partition, then the assertions that rules made. Empty unless asked for.
  std::vector<AxiomView> axioms;
  /// Empty unless asked for.
  std::vector<AbsorptionStep> steps;
};

enum class AbsorptionDetail : std::uint8_t { sizes, axioms, steps };

struct RuleDescription {
  std::string_view id;
  std::string_view statement;
  std::vector<Logic> logics;  ///< in which it is applied; it is sound in each
  bool in_paper = true;
  std::string_view title{};   ///< in words
  std::string_view reason{};  ///< why it is sound in those logics
};

std::vector<RuleDescription> absorption_rules();

}  // namespace sfumato
