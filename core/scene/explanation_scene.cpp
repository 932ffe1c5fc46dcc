// An explanation as an indented tree, for places that can show only a picture.
#include <fmt/format.h>
#include <algorithm>

#include "scene/sketch.hpp"
#include "sfumato/text.hpp"

namespace sfumato {

Scene draw_explanation(const Explanation& explanation) {
  constexpr std::size_t max_rows = 200;
  constexpr std::uint32_t max_depth = 16;
  constexpr double margin = 16;
  constexpr double row_height = 22;
  constexpr double indent = 18;
  constexpr double widest = 1100;
  constexpr Font faint{11, Ink::faint};
  Sketch sketch;
  double right = 0;
  double y = margin;
  const auto put = [&](double x, std::string_view text, Font font) {
    const double width = std::min(text_width(text, font) + 1, widest - x);
    if (text.empty() || widest - x < 3 * font.size) return x;
    sketch.text({x, y, width, row_height}, text, font);
    right = std::max(right, x + width);
    return x + width + indent / 2;
  };
  for (const Answer& answer : explanation.result.answers) {
    sketch.scene.title = fmt::format("{}   {}", answer.query, describe(answer));
    put(margin, sketch.scene.title, {14, Ink::accent, true});
    y += row_height;
  }
  std::vector<double> parents(max_depth + 1);  // the bottom of the last row at each depth
  for (std::size_t i = 0; i < std::min(explanation.tree.size(), max_rows); ++i) {
    const Line& line = explanation.tree[i];
    const std::uint32_t depth = std::min(line.depth, max_depth);
    const double x = margin + indent * depth;
    if (depth == 0) y += row_height / 2;
    if (depth > 0)
      sketch.path({{x - indent + 5, parents[depth - 1] - 3},
                   {x - indent + 5, y + row_height / 2},
                   {x - 4, y + row_height / 2}},
                  {Ink::line});
    const double end = put(put(x, line.text, {12, Ink::text, depth == 0}), line.detail, faint);
    if (line.axiom)
      put(end,
          fmt::format("{}:{}", line.axiom->source.file.substr(line.axiom->source.file.rfind('/') + 1),
                      line.axiom->source.line),
          {11, Ink::accent});
    parents[depth] = y += row_height;
  }
  if (explanation.tree.size() > max_rows) {
    put(margin, fmt::format("and {} more rows", grouped(explanation.tree.size() - max_rows)), faint);
    y += row_height;
  }
  sketch.scene.width = right + margin;
  sketch.scene.height = y + margin;
  return std::move(sketch.scene);
}

}  // namespace sfumato
