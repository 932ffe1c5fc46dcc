// Individuals by concepts. Of a large realization it shows the strongest rows, and the columns that tell
// them apart best.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "scene/sketch.hpp"
#include "sfumato/text.hpp"

namespace sfumato {
namespace {

struct Axis {
  std::vector<std::uint32_t> shown;
  std::size_t total = 0;
};

Axis strongest(const std::map<std::uint32_t, double>& weights, std::size_t limit) {
  Axis axis{{}, weights.size()};
  for (const auto& entry : weights) axis.shown.push_back(entry.first);
  std::stable_sort(axis.shown.begin(), axis.shown.end(),
                   [&](auto a, auto b) { return weights.at(a) > weights.at(b); });
  axis.shown.resize(std::min(axis.total, limit));
  return axis;
}

std::string share_of(const Axis& axis, std::string_view what) {
  if (axis.shown.size() == axis.total)
    return fmt::format("{} {}{}", grouped(axis.total), what, axis.total == 1 ? "" : "s");
  return fmt::format("{} of {} {}s", axis.shown.size(), grouped(axis.total), what);
}

void draw_cell(Sketch& sketch, Box cell, const Degree& degree) {
  const bool is_dark = degree.is_exact() && degree.lower > 0.7;
  sketch.box(cell, degree.is_exact() ? Ink::accent : Ink::warning_wash, {}, 3);
  if (degree.is_exact())
    sketch.scene.shapes.back().opacity = is_dark ? 0.35 + 0.65 * degree.lower : 0.1 + 0.65 * degree.lower;
  const std::string label = (degree.is_exact() ? "" : "≥") + short_degree(degree.lower);
  sketch.text(cell, label, {11, is_dark ? Ink::paper : Ink::text}, Align::centre);
}

}  // namespace

Scene draw_heat_map(const Realization& realization, std::string_view filter) {
  constexpr double column_width = 48;
  constexpr double row_height = 23;
  constexpr std::size_t stairs = 4;
  constexpr double top = 40 + stairs * 16;

  std::vector<const Membership*> matching;
  std::map<std::uint32_t, double> weights;
  for (const Membership& m : realization.memberships) {
    if (!mentions(realization.individuals[m.individual], filter) &&
        !mentions(realization.concepts[m.concept_index], filter))
      continue;
    matching.push_back(&m);
    weights[m.individual] += m.degree.lower;
  }
  const Axis rows = strongest(std::exchange(weights, {}), 60);
  std::map<std::pair<std::uint32_t, std::uint32_t>, Degree> cells;
  for (const Membership* m : matching) {
    const bool is_shown = std::find(rows.shown.begin(), rows.shown.end(), m->individual) != rows.shown.end();
    weights[m->concept_index] += is_shown ? m->degree.lower : 0;
    if (is_shown) cells[{m->individual, m->concept_index}] = m->degree;
  }
  // Columns with degrees between 0 and 1 lead. Then counts the variance over the rows on show, and last the
  // sum.
  const auto count = static_cast<double>(rows.shown.size());
  std::map<std::uint32_t, double> squares;
  for (const auto& [place, degree] : cells) squares[place.second] += degree.lower * degree.lower;
  for (auto& [column, weight] : weights)
    weight =
        (squares[column] < weight ? count : 0) + squares[column] - weight * weight / count + 1e-6 * weight;
  const Axis columns = strongest(weights, 40);

  Sketch sketch;
  double left = 60;
  for (const std::uint32_t row : rows.shown)
    left = std::clamp(text_width(realization.individuals[row], {}) + 24, left, 220.0);
  const auto x_of = [&](std::size_t j) { return left + static_cast<double>(j) * column_width; };
  sketch.scene.title = "The degrees of individuals in concepts";
  sketch.scene.width = std::max(360.0, x_of(columns.shown.size() + stairs - 1));
  sketch.scene.height = top + static_cast<double>(rows.shown.size()) * row_height + 14;
  sketch.text({14, 8, 340, 18}, share_of(rows, "individual") + " in " + share_of(columns, "concept"),
              {12, Ink::faint});
  // The names go down in stairs, since they are wider than their columns.
  for (std::size_t j = 0; j < columns.shown.size(); ++j) {
    const std::size_t step = j % stairs;
    const double y = 34 + static_cast<double>(step) * 16;
    const std::string& name = realization.concepts[columns.shown[j]];
    const Box room{x_of(j) + 5, y, stairs * column_width - 10, 16};
    sketch.path({{x_of(j) + 1, y + 2}, {x_of(j) + 1, top - 2}}, {Ink::line});
    sketch.hotspot(Hotspot::Kind::node, columns.shown[j],
                   {room.x, y, std::min(room.width, text_width(name, {11})), 16}, name);
  }
  for (const Hotspot& heading : sketch.scene.hotspots) {
    sketch.box(heading.box, Ink::paper);
    sketch.text({heading.box.x, heading.box.y, heading.box.width + 1, 16}, heading.hint, {11});
  }
  for (std::size_t i = 0; i < rows.shown.size(); ++i) {
    const double y = top + static_cast<double>(i) * row_height;
    sketch.text({14, y, left - 20, row_height - 2}, realization.individuals[rows.shown[i]], {});
    for (std::size_t j = 0; j < columns.shown.size(); ++j) {
      const Box cell{x_of(j), y, column_width - 2, row_height - 2};
      const auto found = cells.find({rows.shown[i], columns.shown[j]});
      found == cells.end() ? sketch.box(cell, Ink::wash, {}, 3) : draw_cell(sketch, cell, found->second);
    }
  }
  return std::move(sketch.scene);
}

}  // namespace sfumato
