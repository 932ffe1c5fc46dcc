// The palettes, and scenes as SVG.
#include <fmt/format.h>

#include <array>

#include "sfumato/scene.hpp"

namespace sfumato {
namespace {

std::size_t utf8_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const std::size_t length = lead < 0x80   ? 1
                             : lead < 0xC2 ? 0
                             : lead < 0xE0 ? 2
                             : lead < 0xF0 ? 3
                             : lead < 0xF5 ? 4
                                           : 0;
  for (std::size_t i = 1; i < length; ++i) {
    if (i >= text.size() || (text[i] & 0xC0) != 0x80) return 0;
  }
  return length;
}

// Names are the user's text: they must not become markup, nor make the file ill-formed.
std::string escaped(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    if (length == 0 || static_cast<unsigned char>(text[0]) < ' ') {
      safe += "\uFFFD";
    } else if (text[0] == '<' || text[0] == '>' || text[0] == '&') {
      safe += fmt::format("&#{};", static_cast<int>(text[0]));
    } else {
      safe += text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return safe;
}

std::string paint(Ink ink, Theme theme) {
  return ink == Ink::none ? "none" : fmt::format("#{:06x}", colour_of(ink, theme));
}

std::string element(const SceneShape& shape, Theme theme) {
  const Box& box = shape.box;
  std::string style = fmt::format(R"(fill="{}")", paint(shape.fill, theme));
  if (shape.opacity < 1) style += fmt::format(R"( fill-opacity="{:.2f}")", shape.opacity);
  if (shape.stroke.ink != Ink::none) {
    style += fmt::format(R"( stroke="{}" stroke-width="{}"{})", paint(shape.stroke.ink, theme),
                         shape.stroke.width, shape.stroke.is_dashed ? R"( stroke-dasharray="5 4")" : "");
  }
  if (shape.kind == SceneShape::Kind::box) {
    return fmt::format(R"(<rect x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" rx="{}" {}/>)", box.x,
                       box.y, box.width, box.height, shape.radius, style);
  }
  if (shape.kind == SceneShape::Kind::text) {
    return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" font-size="{}"{} {}>{}</text>)", box.x,
                       box.y + box.height / 2 + 0.35 * shape.font_size, shape.font_size,
                       shape.is_bold ? R"( font-weight="bold")" : "", style, escaped(shape.text));
  }
  std::string points;
  for (const Vertex& point : shape.points)
    points += fmt::format("{}{:.1f},{:.1f}", points.empty() ? "" : " ", point.x, point.y);
  return fmt::format(R"(<{} points="{}" {}/>)", shape.kind == SceneShape::Kind::path ? "polyline" : "polygon",
                     points, style);
}

}  // namespace

std::uint32_t colour_of(Ink ink, Theme theme) {
  // In the order of Ink. Text inks have a contrast of at least 4.5 on paper, cards and washes.
  constexpr std::array<std::uint32_t, ink_count> light{
      0x000000, 0xFAF9F7, 0xFFFFFF, 0xF0EEEA, 0xCFCBC4, 0x68645E, 0x22211F, 0x2B5FB8, 0xE3ECFB, 0x8F5A00,
      0xFCEFCF, 0xB8322A, 0xFBE5E2, 0x2B6CC4, 0xC8581A, 0x1B8562, 0x9A4BB5, 0xA07800, 0xC23B6E, 0x14839B};
  constexpr std::array<std::uint32_t, ink_count> dark{
      0x000000, 0x1B1C1F, 0x25272B, 0x2E3035, 0x494C53, 0xA3A6AD, 0xE9E8E5, 0x86B0F7, 0x24354F, 0xEBB85A,
      0x433617, 0xF58A80, 0x4A2523, 0x74A9F5, 0xF5965C, 0x56C9A0, 0xCE93E6, 0xE0BC4A, 0xF583AD, 0x5BC6DD};
  return (theme == Theme::light ? light : dark).at(static_cast<std::size_t>(ink));
}

std::string to_svg(const Scene& scene, Theme theme) {
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" viewBox="0 0 {0:.0f} {1:.0f}" )"
      R"(font-family="DejaVu Sans, Verdana, sans-serif" stroke-linejoin="round" role="img">)"
      "\n<title>{2}</title>\n"
      R"(<rect width="{0:.0f}" height="{1:.0f}" fill="{3}"/>)"
      "\n",
      scene.width, scene.height, escaped(scene.title), paint(Ink::paper, theme));
  for (const SceneShape& shape : scene.shapes) svg += element(shape, theme) + '\n';
  return svg + "</svg>\n";
}

}  // namespace sfumato
