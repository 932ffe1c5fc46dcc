// What the pictures are drawn with.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sfumato/scene.hpp"

namespace sfumato {

enum class Align : std::uint8_t { left, centre, right };

struct Font {
  double size = 12;
  Ink ink = Ink::text;
  bool is_bold = false;
};

/// No less than the text takes in DejaVu Sans, so that layouts need no font.
double text_width(std::string_view text, Font font);
/// The text, cut short with an ellipsis if it is wider.
std::string fit_text(std::string_view text, Font font, double width);
/// A degree in at most three decimals, which never rounds to 0 or 1.
std::string short_degree(double degree);
/// 12,345
std::string grouped(std::size_t count);

inline Ink series_ink(std::size_t index) {
  return static_cast<Ink>(static_cast<std::size_t>(Ink::series) + index % series_count);
}

class Sketch {
 public:
  Scene scene;

  void box(Box box, Ink fill, Stroke stroke = {}, double radius = 0);
  void dot(Vertex centre, double radius, Ink fill, Stroke stroke = {});
  void path(std::vector<Vertex> points, Stroke stroke);
  /// It must be convex.
  void polygon(std::vector<Vertex> points, Ink fill) {
    through(SceneShape::Kind::polygon, std::move(points)).fill = fill;
  }
  /// A path with a head at its end.
  void arrow(std::vector<Vertex> points, Stroke stroke);
  /// One line, fitted to the width of `room` and centred in its height.
  void text(Box room, std::string_view text, Font font, Align align = Align::left);
  void hotspot(Hotspot::Kind kind, std::uint32_t id, Box box, std::string hint);

 private:
  SceneShape& through(SceneShape::Kind kind, std::vector<Vertex> points);
};

/// Points along a cubic Bézier curve.
std::vector<Vertex> bezier(Vertex from, Vertex pull_from, Vertex pull_to, Vertex to);

}  // namespace sfumato
