#pragma once

#include "state.hpp"

namespace sfumato::inspector {

/// From a scene's units to the screen's pixels.
struct Transform {
  ImVec2 origin;
  float scale = 1;

  [[nodiscard]] ImVec2 to_screen(Vertex v) const {
    return {origin.x + static_cast<float>(v.x) * scale, origin.y + static_cast<float>(v.y) * scale};
  }
  [[nodiscard]] Vertex to_scene(ImVec2 p) const {
    return {(p.x - origin.x) / scale, (p.y - origin.y) / scale};
  }
};

/// Bakes the font at a few sizes; the first is for widgets. ImGui keeps `ttf` but does not own it.
void load_fonts(void* ttf, int size, float pixel_ratio);

/// Paints into the current window, within its clip rectangle.
void paint(const State& state, const Transform& transform);

}  // namespace sfumato::inspector
