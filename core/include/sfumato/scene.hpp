// Pictures, laid out once as plain shapes. Qt, Dear ImGui and the SVG writer only paint them.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "sfumato/absorption.hpp"
#include "sfumato/explanation.hpp"
#include "sfumato/hierarchy.hpp"
#include "sfumato/inspection.hpp"
#include "sfumato/plot.hpp"

namespace sfumato {

enum class Theme : std::uint8_t { light, dark };

/// A colour by its use, so that one scene serves both themes.
enum class Ink : std::uint8_t {
  none,
  paper,
  card,
  wash,
  line,
  faint,
  text,
  accent,
  accent_wash,
  warning,
  warning_wash,
  danger,
  danger_wash,
  series,  ///< the first of `series_count`
};
inline constexpr std::size_t series_count = 7;
inline constexpr std::size_t ink_count = static_cast<std::size_t>(Ink::series) + series_count;

/// 0xRRGGBB
std::uint32_t colour_of(Ink ink, Theme theme);

struct Vertex {
  double x = 0;
  double y = 0;
};

struct Box {
  double x = 0;
  double y = 0;
  double width = 0;
  double height = 0;

  [[nodiscard]] double right() const { return x + width; }
  [[nodiscard]] double bottom() const { return y + height; }
  [[nodiscard]] bool contains(Vertex v) const {
    return v.x >= x && v.x <= right() && v.y >= y && v.y <= bottom();
  }
};

struct Stroke {
  Ink ink = Ink::none;
  double width = 1;
  bool is_dashed = false;
};

struct SceneShape {
  enum class Kind : std::uint8_t {
    box,      ///< with corners of `radius`
    path,     ///< open, through `points`
    polygon,  ///< convex
    text,     ///< one line in DejaVu Sans, from the left of `box` and centred in its height
  };

  Kind kind = Kind::box;
  Box box;  ///< for every kind, what it covers
  std::vector<Vertex> points;
  Ink fill = Ink::none;
  Stroke stroke;
  double radius = 0;
  std::string text;
  double font_size = 0;
  bool is_bold = false;
  double opacity = 1;  ///< of the fill of a box
};

/// A place that answers to the pointer.
struct Hotspot {
  enum class Kind : std::uint8_t {
    node,       ///< id: a node of the forest, or a concept of the hierarchy or heat map
    fold,       ///< id: the node whose children it shows or hides
    more,       ///< id: the node or concept with further children, or `roots`
    handle,     ///< id: a handle of the plot
    curve,      ///< id: a curve of the plot
    partition,  ///< id: a Partition
  };
  static constexpr std::uint32_t roots = ~std::uint32_t{0};

  Kind kind = Kind::node;
  std::uint32_t id = 0;
  Box box;
  std::string hint;
};

struct Scene {
  double width = 0;
  double height = 0;
  std::string title;
  std::vector<SceneShape> shapes;  ///< back to front
  std::vector<Hotspot> hotspots;   ///< back to front
  Box axes;                        ///< of a plot: where its x runs from low to high
  std::optional<Box> highlight{};  ///< what a viewer should bring into sight

  [[nodiscard]] const Hotspot* hotspot_at(Vertex point) const;
};

std::string to_svg(const Scene& scene, Theme theme);

/// What the viewer has done to a forest.
struct ForestLook {
  std::uint32_t step = ~std::uint32_t{0};  ///< Later things are left out, and the rest stay in place.
  std::optional<std::uint32_t> selected;
  std::uint32_t line = 0;                 ///< Nodes at which the axiom of this line was applied stand out.
  std::set<std::uint32_t> cited_lines{};  ///< So do those of these lines.
  bool shows_unused = false;
  std::set<std::uint32_t> toggled;        ///< folded if they open by default, and the reverse
  std::multiset<std::uint32_t> extended;  ///< once for each further page of children
  double width = 0;   ///< Trees that would reach beyond it start a new row. With 0, they all stand in one.
  double height = 0;  ///< If this is set too, rows may be wider where the forest then fits the room better.

  /// Does what a click on the hotspot means.
  void press(const Hotspot& hotspot);
};

/// Large forests open folded, around the node that the query is about.
Scene draw_forest(const ForestView& forest, const ForestLook& look);

/// "0.7" in the model, or "≥0.7" if that is only asked for.
std::string describe_degree(const LabelEntry& entry);

/// The moments at which something appears in the forest, in order: each rule that was applied, and each node
/// that is blocked.
struct Growth {
  std::uint32_t step = 0;
  std::string event;
  std::string cause{};  ///< the axiom or concept behind it, and the constraint that this added
};
std::vector<Growth> growth_of(const ForestView& forest);

struct PlotLook {
  double width = 720;
  double height = 420;
  std::optional<double> cursor;  ///< a value, at which the legend reads each degree
  std::optional<std::uint32_t> active_handle;
  std::uint32_t line = 0;  ///< The curve defined on this line stands out.
  /// In place of the plot's own ends, which must not move under a handle that is dragged.
  std::optional<std::pair<double, double>> axis{};
};

Scene draw_plot(const Plot& plot, const PlotLook& look);
/// The value at a horizontal position in the plot's scene.
double value_at(const Plot& plot, const Scene& scene, double x);

/// A small hierarchy whole; of a large one, what lies above and below the concept `focus`.
Scene draw_hierarchy(const Taxonomy& taxonomy, std::uint32_t focus);
/// The same, with no more concepts than fit so much room.
Scene draw_hierarchy(const Taxonomy& taxonomy, std::uint32_t focus, double width, double height);

/// Individuals by concepts: the strongest of those memberships in which either name holds `filter`.
Scene draw_heat_map(const Realization& realization, std::string_view filter = {});

/// The answer, and below it the first rows of its tree.
Scene draw_explanation(const Explanation& explanation);

/// The seven partitions side by side, for one absorption or for two to compare.
Scene draw_partitions(const std::vector<const Absorption*>& absorptions,
                      const std::vector<std::string>& names, std::optional<Partition> selected, double width);

/// Where the axioms are after a step, and how that step moved one. `progress` runs from 0 to 1 as it moves.
Scene draw_step(const Absorption& absorption, std::size_t step, double progress, double width);

}  // namespace sfumato
