#include "painter.hpp"

#include <array>
#include <cmath>

namespace sfumato::inspector {
namespace {

// ImGui sizes a font by its line height, and scenes by its em.
constexpr float line_per_em = 1.164F;

// Glyphs are bitmaps, and look best at or a little below the size at which they were baked.
ImFont* font_for(float size) {
  ImFont* best = nullptr;
  const auto misfit = [&](const ImFont* font) {
    return font->FontSize >= size - 0.1F ? font->FontSize - size : 3 * (size - font->FontSize);
  };
  for (ImFont* font : ImGui::GetIO().Fonts->Fonts) {
    if (best == nullptr || misfit(font) < misfit(best)) best = font;
  }
  return best;
}

void paint_text(ImDrawList& list, const SceneShape& shape, const Transform& transform, ImU32 colour) {
  const float size = static_cast<float>(shape.font_size) * line_per_em * transform.scale;
  const ImVec2 middle = transform.to_screen({shape.box.x, shape.box.y + shape.box.height / 2});
  const ImVec2 at(std::round(middle.x), std::round(middle.y - size / 2));
  list.AddText(font_for(size), size, at, colour, shape.text.c_str());
  // The font has one weight. Small type is struck twice in one place, since an offset would smear it.
  if (shape.is_bold)
    list.AddText(font_for(size), size, {at.x + (size < 12 ? 0.0F : 1.0F), at.y}, colour, shape.text.c_str());
}

void paint_dashes(ImDrawList& list, const std::vector<ImVec2>& points, ImU32 colour, float width,
                  float scale) {
  const float dash = 5 * scale;
  const float period = 9 * scale;
  float phase = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    const ImVec2 from = points[i - 1];
    const ImVec2 to = points[i];
    const float length = std::hypot(to.x - from.x, to.y - from.y);
    const auto along = [&](float distance) {
      return ImVec2(from.x + (to.x - from.x) * distance / length,
                    from.y + (to.y - from.y) * distance / length);
    };
    for (int n = 0; length > 0 && static_cast<float>(n) * period - phase < length; ++n) {
      const float start = static_cast<float>(n) * period - phase;
      if (start + dash > 0)
        list.AddLine(along(std::max(0.0F, start)), along(std::min(length, start + dash)), colour, width);
    }
    phase = std::fmod(phase + length, period);
  }
}

}  // namespace

void load_fonts(void* ttf, int size, float pixel_ratio) {
  // Latin, Greek and Cyrillic; punctuation and indices; arrows and the symbols of logic; ⟨ and ⟩.
  static constexpr std::array<ImWchar, 13> ranges{0x20,   0x17F,  0x391,  0x45F,  0x2010, 0x209C, 0x2190,
                                                  0x21A6, 0x2200, 0x22A5, 0x27E8, 0x27E9, 0};
  ImFontConfig config;
  config.FontDataOwnedByAtlas = false;
  config.OversampleH = pixel_ratio < 1.5F ? 2 : 1;
  config.RasterizerMultiply = 1.15F;
  for (const float em : {13.0F, 9.0F, 11.0F, 12.0F, 20.0F}) {
    ImGui::GetIO().Fonts->AddFontFromMemoryTTF(ttf, size, std::round(em * line_per_em * pixel_ratio), &config,
                                               ranges.data());
  }
}

void paint(const State& state, const Transform& transform) {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  for (const SceneShape& shape : state.scene.shapes) {
    const ImVec2 low = transform.to_screen({shape.box.x, shape.box.y});
    const ImVec2 high = transform.to_screen({shape.box.right(), shape.box.bottom()});
    if (!ImGui::IsRectVisible({low.x - 4, low.y - 4}, {high.x + 4, high.y + 4})) continue;
    const ImU32 fill = state.colour(shape.fill);
    const ImU32 stroke = state.colour(shape.stroke.ink);
    const float width = static_cast<float>(shape.stroke.width) * transform.scale;
    std::vector<ImVec2> points;
    for (const Vertex& point : shape.points) {
      const ImVec2 next = transform.to_screen(point);
      if (points.empty() || next.x != points.back().x || next.y != points.back().y) points.push_back(next);
    }
    if (shape.kind == SceneShape::Kind::box) {
      const float radius = static_cast<float>(shape.radius) * transform.scale;
      list.AddRectFilled(low, high, fill, radius);
      list.AddRect(low, high, stroke, radius, 0, width);
    } else if (shape.kind == SceneShape::Kind::text) {
      paint_text(list, shape, transform, fill);
    } else if (shape.kind == SceneShape::Kind::polygon) {
      list.AddConvexPolyFilled(points.data(), static_cast<int>(points.size()), fill);
    } else if (shape.stroke.is_dashed) {
      paint_dashes(list, points, stroke, width, transform.scale);
    } else {
      list.AddPolyline(points.data(), static_cast<int>(points.size()), stroke, 0, width);
    }
  }
}

}  // namespace sfumato::inspector
