#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "scene/sketch.hpp"
#include "values/calendar.hpp"

namespace sfumato {
namespace {

constexpr Font axis_font{11, Ink::faint};
constexpr Font legend_font{12};
constexpr double legend_row = 22;
constexpr double reach = 10;  // of a handle
constexpr double mark_row = 15;
constexpr std::size_t mark_rows = 3;
constexpr std::size_t few_marks = 12;
// Beyond this, ticks run together, and the histogram alone shows the values.
constexpr std::size_t most_marks = 60;

using Ticks = std::vector<std::pair<double, std::string>>;

/// At round numbers, at least `wanted` apart.
Ticks round_ticks(const Plot& plot, double wanted) {
  const double unit = std::pow(10, std::floor(std::log10(wanted)));
  const double gap = unit * (wanted <= unit ? 1 : wanted <= 2 * unit ? 2 : wanted <= 5 * unit ? 5 : 10);
  const double first = std::ceil(plot.low / gap - 1e-9);
  Ticks ticks;
  for (int i = 0; (first + i) * gap <= plot.high + gap * 1e-9 && i < 64; ++i)
    ticks.emplace_back((first + i) * gap, plot.label_of((first + i) * gap));
  return ticks;
}

/// At the starts of months or years.
Ticks calendar_ticks(const Plot& plot, double wanted) {
  constexpr double days_in_a_month = 30.44;
  const double needed = wanted / days_in_a_month;
  const double years = std::pow(10, std::ceil(std::log10(needed / 12)));
  const auto gap = static_cast<std::int64_t>(needed <= 3           ? std::ceil(needed)
                                             : needed <= 6         ? 6
                                             : needed <= 12        ? 12
                                             : needed <= 6 * years ? 6 * years
                                                                   : 12 * years);
  const CivilDate start = date_of(Rational::decimal_of(std::floor(plot.low)));
  Ticks ticks;
  for (std::int64_t month = std::max<std::int64_t>(0, 12 * start.year / gap * gap); ticks.size() < 64;
       month += gap) {
    const double day = day_of({month / 12, static_cast<int>(month % 12) + 1, 1}).to_double();
    if (day > plot.high) break;
    const std::string date = plot.label_of(day);
    if (day >= plot.low) ticks.emplace_back(day, date.substr(0, date.size() - (gap >= 12 ? 6 : 3)));
  }
  return ticks;
}

class PlotDrawing {
 public:
  PlotDrawing(const Plot& plot, const PlotLook& look) : plot_(plot), look_(look) {}

  Scene run() {
    constexpr double least_height = 120;
    const double width = std::max(look_.width, 280.0);
    const double top = draw_legend(width) + 30;
    const bool has_marks = !plot_.marks.empty() && plot_.marks.size() <= most_marks;
    const double below = 30 + (has_marks ? mark_row * mark_rows + 4 : 0);
    axes_ = {44, top, width - 44 - 28, std::max(least_height, look_.height - top - below)};
    draw_grid();
    if (plot_.marks.size() > few_marks) draw_histogram();
    if (plot_.is_output) draw_area();
    if (has_marks) draw_marks();
    // The rules of an output curve run along it, and would be hidden under it.
    for (std::size_t i = 0; i < plot_.curves.size(); ++i)
      draw_curve(plot_.is_output ? plot_.curves.size() - 1 - i : i);
    if (look_.cursor) draw_cursor(*look_.cursor);
    for (std::uint32_t i = 0; i < plot_.handles.size(); ++i) draw_handle(i);
    sketch_.scene.width = width;
    sketch_.scene.height = axes_.bottom() + below;
    sketch_.scene.axes = axes_;
    sketch_.scene.title = (plot_.is_output ? "Output curve: " : "Membership functions: ") + plot_.title;
    return std::move(sketch_.scene);
  }

 private:
  [[nodiscard]] Vertex place(CurvePoint point) const {
    return {axes_.x + (point.x - plot_.low) / (plot_.high - plot_.low) * axes_.width,
            axes_.bottom() - point.y * axes_.height};
  }

  static double height_of(const Curve& curve) {
    double height = 0;
    for (const CurvePoint& point : curve.points) height = std::max(height, point.y);
    return height;
  }

  [[nodiscard]] Stroke stroke_of(std::size_t curve) const {
    if (plot_.is_output && curve + 1 == plot_.curves.size()) return {Ink::text, 2};
    const bool stands_out = look_.line != 0 && plot_.curves[curve].line == look_.line;
    return {series_ink(curve), stands_out ? 3.5 : 2, plot_.curves[curve].is_derived};
  }

  /// Returns its bottom. Each entry keeps room for a reading, so that nothing moves with the cursor.
  double draw_legend(double width) {
    constexpr double swatch = 26;
    constexpr double reading = 48;
    Vertex at{16, 10};
    for (std::uint32_t i = 0; i < plot_.curves.size(); ++i) {
      const Curve& curve = plot_.curves[i];
      const double name = std::min(text_width(curve.name, legend_font), width - 32 - swatch - reading);
      if (at.x + swatch + name + reading > width - 12) at = {16, at.y + legend_row};
      sketch_.path({{at.x, at.y + legend_row / 2}, {at.x + swatch - 6, at.y + legend_row / 2}}, stroke_of(i));
      sketch_.text({at.x + swatch, at.y, name, legend_row}, curve.name, legend_font);
      if (look_.cursor || plot_.is_output) {
        sketch_.text({at.x + swatch + name + 5, at.y, reading - 5, legend_row},
                     short_degree(look_.cursor ? curve.degree_at(*look_.cursor) : height_of(curve)),
                     {12, stroke_of(i).ink, true});
      }
      sketch_.hotspot(
          Hotspot::Kind::curve, i, {at.x, at.y, swatch + name, legend_row},
          curve.line == 0 ? curve.name : fmt::format("{}, defined on line {}", curve.name, curve.line));
      at.x += swatch + name + reading + 8;
    }
    return at.y + legend_row;
  }

  void draw_grid() {
    sketch_.box(axes_, Ink::card, {Ink::line});
    for (const double degree : {0.0, 0.25, 0.5, 0.75, 1.0}) {
      const double y = place({0, degree}).y;
      if (degree > 0 && degree < 1) sketch_.path({{axes_.x, y}, {axes_.right(), y}}, {Ink::wash});
      sketch_.text({2, y - 8, axes_.x - 12, 16}, fmt::format("{}", degree), axis_font, Align::right);
    }
    const double widest = std::max(text_width(plot_.label_of(plot_.low), axis_font),
                                   text_width(plot_.label_of(plot_.high), axis_font));
    const double wanted = (plot_.high - plot_.low) * std::max(70.0, widest + 30) / axes_.width;
    for (const auto& [value, label] :
         plot_.is_of_dates&& wanted > 20 ? calendar_ticks(plot_, wanted) : round_ticks(plot_, wanted)) {
      const double x = place({value, 0}).x;
      const double width = text_width(label, axis_font);
      if (x > axes_.x + 1 && x < axes_.right() - 1)
        sketch_.path({{x, axes_.y}, {x, axes_.bottom()}}, {Ink::wash});
      sketch_.text(
          {std::clamp(x - width / 2, 2.0, axes_.right() + 26 - width), axes_.bottom() + 8, width, 16}, label,
          axis_font);
    }
  }

  // The tallest bar reaches half way up, so that the curves stay in front.
  void draw_histogram() {
    const auto bins =
        std::clamp<std::size_t>(static_cast<std::size_t>(2 * std::sqrt(plot_.marks.size())), 10, 50);
    const double width = axes_.width / static_cast<double>(bins);
    std::vector<double> counts(bins);
    for (const Mark& mark : plot_.marks)
      ++counts[std::min(bins - 1,
                        static_cast<std::size_t>(std::max(0.0, place({mark.value, 0}).x - axes_.x) / width))];
    const double unit = axes_.height / 2 / *std::max_element(counts.begin(), counts.end());
    for (std::size_t i = 0; i < bins; ++i) {
      if (counts[i] > 0)
        sketch_.box({axes_.x + static_cast<double>(i) * width + 0.5, axes_.bottom() - counts[i] * unit,
                     width - 1, counts[i] * unit},
                    Ink::accent_wash);
    }
  }

  // In strips, since a polygon must be convex.
  void draw_area() {
    const std::vector<CurvePoint>& points = plot_.curves.back().points;
    for (std::size_t i = 1; i < points.size(); ++i) {
      const CurvePoint& from = points[i - 1];
      const CurvePoint& to = points[i];
      if (from.x < to.x && from.y + to.y > 0)
        sketch_.polygon({place(from), place(to), place({to.x, 0}), place({from.x, 0})}, Ink::accent_wash);
    }
  }

  // Every value gets a tick, and a name where one of a few rows has room for it.
  void draw_marks() {
    constexpr Font font{11, Ink::text};
    std::array<double, mark_rows> free_from{};
    double last_tick = -1;
    for (const Mark& mark : plot_.marks) {
      const double x = place({mark.value, 0}).x;
      if (x - last_tick >= 1) sketch_.box({x - 1, axes_.bottom() - 9, 2, 14}, Ink::text);
      if (x - last_tick >= 1) last_tick = x;
      const double width = std::min(text_width(mark.individual, font), 130.0);
      const double left = std::clamp(x - width / 2, 2.0, axes_.right() + 26 - width);
      auto* row = std::find_if(free_from.begin(), free_from.end(), [&](double from) { return from <= left; });
      if (row == free_from.end()) continue;
      *row = left + width + 8;
      if (plot_.marks.size() <= few_marks)
        sketch_.path({{x, axes_.y}, {x, axes_.bottom()}},
                     plot_.is_output ? Stroke{Ink::text, 1} : Stroke{Ink::line, 1, true});
      sketch_.text({left, axes_.bottom() + 26 + mark_row * static_cast<double>(row - free_from.begin()),
                    width, mark_row},
                   mark.individual, font);
    }
  }

  void draw_curve(std::size_t index) {
    if (plot_.is_output && height_of(plot_.curves[index]) == 0) return;
    std::vector<Vertex> points;
    for (const CurvePoint& point : plot_.curves[index].points) {
      const Vertex next = place(point);
      if (points.empty() || std::hypot(next.x - points.back().x, next.y - points.back().y) > 0.01)
        points.push_back(next);
    }
    sketch_.path(std::move(points), stroke_of(index));
  }

  void draw_cursor(double value) {
    constexpr Font font{11, Ink::paper, true};
    const double x = place({value, 0}).x;
    sketch_.path({{x, axes_.y - 8}, {x, axes_.bottom()}}, {Ink::faint});
    for (std::size_t i = 0; i < plot_.curves.size(); ++i)
      sketch_.dot(place({value, plot_.curves[i].degree_at(value)}), 3.5, stroke_of(i).ink);
    const std::string label = plot_.label_of(value);
    const double width = text_width(label, font) + 14;
    const Box tag{std::clamp(x - width / 2, 2.0, axes_.right() + 26 - width), axes_.y - 27, width, 18};
    sketch_.box(tag, Ink::text, {}, 9);
    sketch_.text(tag, label, font, Align::centre);
  }

  void draw_handle(std::uint32_t index) {
    const Handle& handle = plot_.handles[index];
    Vertex at = place(handle.at);
    // Where break points meet, each steps aside along the vertical, so that any can be taken.
    const auto is_covered = [&](const Hotspot& other) {
      return other.kind == Hotspot::Kind::handle &&
             std::hypot(other.box.x + reach - at.x, other.box.y + reach - at.y) < reach;
    };
    while (std::any_of(sketch_.scene.hotspots.begin(), sketch_.scene.hotspots.end(), is_covered))
      at.y += handle.at.y > 0.5 ? 1.6 * reach : -1.6 * reach;
    const Ink ink = series_ink(handle.curve);
    const bool is_active = look_.active_handle == index;
    sketch_.dot(at, is_active ? 7 : 5, is_active ? ink : Ink::card, {ink, 2});
    sketch_.hotspot(Hotspot::Kind::handle, index, {at.x - reach, at.y - reach, 2 * reach, 2 * reach},
                    fmt::format("{} at {}: drag to change the text", plot_.curves[handle.curve].name,
                                plot_.label_of(handle.at.x)));
  }

  const Plot& plot_;
  const PlotLook& look_;
  Sketch sketch_;
  Box axes_;
};

}  // namespace

Scene draw_plot(const Plot& plot, const PlotLook& look) {
  if (!look.axis) return PlotDrawing(plot, look).run();
  Plot held = plot;
  std::tie(held.low, held.high) = *look.axis;
  for (Curve& curve : held.curves) {
    for (CurvePoint& point : curve.points) point.x = std::clamp(point.x, held.low, held.high);
    curve.points.front().x = held.low;
    curve.points.back().x = held.high;
  }
  return PlotDrawing(held, look).run();
}

double value_at(const Plot& plot, const Scene& scene, double x) {
  const double value = plot.low + (x - scene.axes.x) / scene.axes.width * (plot.high - plot.low);
  return std::clamp(std::round(value / plot.step()) * plot.step(), plot.low, plot.high);
}

}  // namespace sfumato
