#include "scene/sketch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace sfumato {
namespace {

/// In ems, for the character that starts with `byte`.
double advance(char byte) {
  const auto is_in = [&](std::string_view set) { return set.find(byte) != std::string_view::npos; };
  const auto code = static_cast<unsigned char>(byte);
  if ((code & 0xC0) == 0x80) return 0;
  if (code >= 0x80) return code >= 0xE3 ? 1.05 : code >= 0xE0 ? 0.85 : 0.72;
  if (is_in("ijlI'J .,")) return 0.32;
  if (is_in("frt()[]:;/-!|")) return 0.41;
  if (is_in("mwMW@%")) return 0.99;
  if (is_in("#+<=>&")) return 0.84;
  if (is_in("cksvxyz_*FL")) return 0.58;
  return byte >= 'A' && byte <= 'Z' ? 0.74 : 0.64;
}

}  // namespace

double text_width(std::string_view text, Font font) {
  double ems = 0;
  for (const char byte : text) ems += advance(byte);
  return ems * font.size * (font.is_bold ? 1.14 : 1);
}

std::string fit_text(std::string_view text, Font font, double width) {
  if (text_width(text, font) <= width + 0.01) return std::string(text);
  double room = width - text_width("…", font) - 0.15 * font.size;
  std::size_t length = 0;
  while (length < text.size() && (room -= text_width(text.substr(length, 1), font)) >= 0) ++length;
  return std::string(text.substr(0, length)) + "…";
}

std::string short_degree(double degree) {
  if (degree > 0 && degree < 0.0005) return ">0";
  if (degree < 1 && degree >= 0.9995) return "<1";
  return fmt::format("{}", std::round(degree * 1000) / 1000 + 0.0);
}

std::string grouped(std::size_t count) {
  std::string digits = std::to_string(count);
  for (std::size_t at = digits.size(); at > 3; at -= 3) digits.insert(at - 3, ",");
  return digits;
}

void Sketch::box(Box box, Ink fill, Stroke stroke, double radius) {
  scene.shapes.push_back({.box = box, .fill = fill, .stroke = stroke, .radius = radius});
}

void Sketch::dot(Vertex centre, double radius, Ink fill, Stroke stroke) {
  box({centre.x - radius, centre.y - radius, 2 * radius, 2 * radius}, fill, stroke, radius);
}

SceneShape& Sketch::through(SceneShape::Kind kind, std::vector<Vertex> points) {
  const auto [left, right] =
      std::minmax_element(points.begin(), points.end(), [](Vertex a, Vertex b) { return a.x < b.x; });
  const auto [top, bottom] =
      std::minmax_element(points.begin(), points.end(), [](Vertex a, Vertex b) { return a.y < b.y; });
  const Box extent{left->x, top->y, right->x - left->x, bottom->y - top->y};
  return scene.shapes.emplace_back(SceneShape{.kind = kind, .box = extent, .points = std::move(points)});
}

void Sketch::path(std::vector<Vertex> points, Stroke stroke) {
  through(SceneShape::Kind::path, std::move(points)).stroke = stroke;
}

void Sketch::arrow(std::vector<Vertex> points, Stroke stroke) {
  constexpr double length = 8;
  const Vertex tip = points.back();
  const double angle = std::atan2(tip.y - points[points.size() - 2].y, tip.x - points[points.size() - 2].x);
  const auto behind = [&](double turn, double distance) {
    return Vertex{tip.x - distance * std::cos(angle + turn), tip.y - distance * std::sin(angle + turn)};
  };
  points.back() = behind(0, 2);
  path(std::move(points), stroke);
  through(SceneShape::Kind::polygon, {tip, behind(-0.45, length), behind(0.45, length)}).fill = stroke.ink;
}

void Sketch::text(Box room, std::string_view text, Font font, Align align) {
  std::string fitted = fit_text(text, font, room.width);
  const double width = text_width(fitted, font);
  const double spare = room.width - width;
  const double height = font.size * 1.2;
  const Box box{room.x + (align == Align::left     ? 0
                          : align == Align::centre ? spare / 2
                                                   : spare),
                room.y + (room.height - height) / 2, width, height};
  scene.shapes.push_back({.kind = SceneShape::Kind::text,
                          .box = box,
                          .fill = font.ink,
                          .text = std::move(fitted),
                          .font_size = font.size,
                          .is_bold = font.is_bold});
}

void Sketch::hotspot(Hotspot::Kind kind, std::uint32_t id, Box box, std::string hint) {
  scene.hotspots.push_back({kind, id, box, std::move(hint)});
}

std::vector<Vertex> bezier(Vertex from, Vertex pull_from, Vertex pull_to, Vertex to) {
  constexpr int segments = 24;
  std::vector<Vertex> points;
  for (int i = 0; i <= segments; ++i) {
    const double t = static_cast<double>(i) / segments;
    const double u = 1 - t;
    const auto blend = [&](double Vertex::*axis) {
      return u * u * u * from.*axis + 3 * u * t * (u * pull_from.*axis + t * pull_to.*axis) +
             t * t * t * to.*axis;
    };
    points.push_back({blend(&Vertex::x), blend(&Vertex::y)});
  }
  return points;
}

const Hotspot* Scene::hotspot_at(Vertex point) const {
  const auto found = std::find_if(hotspots.rbegin(), hotspots.rend(),
                                  [&](const Hotspot& hotspot) { return hotspot.box.contains(point); });
  return found == hotspots.rend() ? nullptr : &*found;
}

}  // namespace sfumato
