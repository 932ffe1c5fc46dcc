// A completion forest as trees that grow downwards.
//
// Named nodes form a graph, and lines between them would cross. So they hang in a spanning tree from the
// node that the query is about, and each edge outside the tree is written in its source's card. Siblings
// that do not fit the width go on in a further row, below all that hangs from the row before.
#pragma once

#include <vector>

#include "sfumato/scene.hpp"

namespace sfumato {

inline constexpr double card_width = 272;
inline constexpr double card_header = 28;
inline constexpr double card_row = 19;
inline constexpr double level_gap = 52;
inline constexpr double more_height = 26;

struct Card {
  std::uint32_t node = 0;
  Box box;
  std::optional<std::uint32_t> parent;      ///< an index into the cards
  std::vector<std::uint32_t> entries;       ///< of the node's label, as many as fit
  std::vector<std::uint32_t> edges;         ///< written in it, as many as fit
  std::vector<std::uint32_t> parent_edges;  ///< between it and its parent
  std::uint32_t level = 0;                  ///< an index into `level_tops`
  std::size_t rows_left_out = 0;
  std::size_t descendants = 0;
  bool is_folded = false;
  bool has_queried_row = false;  ///< above the others
};

/// Stands for the children, or the roots, beyond the first pages.
struct MoreButton {
  std::uint32_t node = Hotspot::roots;
  Box box;
  std::size_t count = 0;
};

struct ForestLayout {
  std::vector<Card> cards;
  std::vector<MoreButton> buttons;
  std::vector<double> level_tops;
  double width = 0;
  double height = 0;
};

/// Whatever appears at the step of `look` is on a card, in place of something else if need be.
ForestLayout lay_out_forest(const ForestView& forest, const ForestLook& look);

}  // namespace sfumato
