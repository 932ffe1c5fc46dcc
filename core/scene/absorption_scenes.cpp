// The partitions at a glance, and an axiom moving between them.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "scene/sketch.hpp"
#include "sfumato/text.hpp"

namespace sfumato {
namespace {

constexpr double margin = 12;
constexpr double gap = 8;

std::string_view contents_of(Partition partition) {
  constexpr std::array<std::string_view, partition_count> words{
      "inclusions", "definitions", "synonyms", "domains", "ranges", "pairs", "general"};
  return words.at(static_cast<std::size_t>(partition));
}

/// The `index`-th of `count` equal cells, in as few rows as leave each cell `least_width`.
Box cell(std::size_t index, std::size_t count, double least_width, Box first_row) {
  const auto fitting = static_cast<std::size_t>(std::max(1.0, (first_row.width + gap) / (least_width + gap)));
  const std::size_t rows = (count + fitting - 1) / fitting;
  const std::size_t columns = (count + rows - 1) / rows;
  const std::size_t row = index / columns;
  const double width = (first_row.width + gap) / static_cast<double>(columns) - gap;
  return {first_row.x + static_cast<double>(index % columns) * (width + gap),
          first_row.y + static_cast<double>(row) * (first_row.height + gap), width, first_row.height};
}

}  // namespace

Scene draw_partitions(const std::vector<const Absorption*>& absorptions,
                      const std::vector<std::string>& names, std::optional<Partition> selected,
                      double width) {
  constexpr double figure_height = 36;
  Sketch sketch;
  width = std::max(width, 280.0);
  const bool compares = absorptions.size() > 1;
  std::size_t largest = 1;
  for (const Absorption* absorption : absorptions)
    largest = std::max(largest, *std::max_element(absorption->sizes.begin(), absorption->sizes.end()));
  for (std::size_t i = 0; compares && i < names.size(); ++i) {
    const double x = margin + static_cast<double>(i) * (width - 2 * margin) / 2;
    sketch.dot({x + 5, 19}, 5, series_ink(i));
    sketch.text({x + 16, 10, (width - 2 * margin) / 2 - 24, 18}, names[i], {});
  }
  const Box first_row{margin, compares ? 36 : margin, width - 2 * margin,
                      46 + figure_height * static_cast<double>(absorptions.size())};
  for (std::uint32_t p = 0; p < partition_count; ++p) {
    const auto partition = static_cast<Partition>(p);
    const Box card = cell(p, partition_count, 80, first_row);
    const bool is_costly =
        partition == Partition::g && absorptions[0]->sizes.back() + absorptions.back()->sizes.back() > 0;
    const Stroke edge = selected == partition ? Stroke{Ink::accent, 2} : Stroke{Ink::line};
    sketch.box(card,
               selected == partition ? Ink::accent_wash
               : is_costly           ? Ink::warning_wash
                                     : Ink::card,
               edge, 7);
    sketch.text({card.x + 9, card.y + 6, card.width - 14, 18}, title_of(partition), {13, Ink::text, true});
    sketch.text({card.x + 9, card.y + 23, card.width - 12, 16}, contents_of(partition), {11, Ink::faint});
    for (std::size_t i = 0; i < absorptions.size(); ++i) {
      const std::size_t size = absorptions[i]->sizes.at(p);
      const Ink ink = compares ? series_ink(i) : is_costly ? Ink::warning : Ink::accent;
      const Box row{card.x + 9, card.y + 41 + figure_height * static_cast<double>(i), card.width - 18, 24};
      sketch.text(row, grouped(size), {size < 100'000 ? 16.0 : 12.0, size == 0 ? Ink::faint : ink});
      const double share = static_cast<double>(size) / static_cast<double>(largest);
      sketch.box({row.x, row.bottom() + 2, row.width, 4}, Ink::wash, {}, 2);
      if (size > 0) sketch.box({row.x, row.bottom() + 2, std::max(4.0, share * row.width), 4}, ink, {}, 2);
    }
    sketch.hotspot(Hotspot::Kind::partition, p, card,
                   fmt::format("{}: {}", title_of(partition), describe(partition)));
    sketch.scene.height = card.bottom() + margin;
  }
  sketch.scene.width = width;
  sketch.scene.title = "The partitions of the TBox";
  return std::move(sketch.scene);
}

Scene draw_step(const Absorption& absorption, std::size_t step, double progress, double width) {
  Sketch sketch;
  width = std::max(width, 280.0);
  const AbsorptionStep& move = absorption.steps.at(step);
  const auto sizes = census(absorption, progress < 1 ? step : step + 1);
  const auto box_of = [&](Partition partition) {
    if (partition == Partition::pending) return Box{width / 2 - 54, margin, 108, 42};
    const auto index = static_cast<double>(partition);
    const double spacing = width < 480 ? 3 : gap;
    const double each = (width - 2 * margin + spacing) / (partition_count + 1);
    return Box{margin + index * each, 108, each - spacing, 42};
  };
  const auto holds = [](const std::vector<AxiomView>& axioms, Partition partition) {
    return std::any_of(axioms.begin(), axioms.end(),
                       [&](const AxiomView& axiom) { return axiom.partition == partition; });
  };
  const auto travel = [&](const std::vector<Vertex>& route, Ink ink) {
    sketch.arrow(route, {ink, 2});
    if (progress < 1)
      sketch.dot(
          route[static_cast<std::size_t>(std::max(0.0, progress) * static_cast<double>(route.size() - 1))], 6,
          ink);
  };

  for (std::uint32_t p = 0; p < sizes.size(); ++p) {
    const auto partition = static_cast<Partition>(p);
    const Box box = box_of(partition);
    const bool receives = holds(move.after, partition);
    const double size = box.width < 50 ? 9 : 12;
    sketch.box(box, receives ? Ink::accent_wash : Ink::card,
               receives ? Stroke{Ink::accent, 2} : Stroke{Ink::line}, 6);
    sketch.text({box.x + 1, box.y + 4, box.width - 2, 17}, title_of(partition), {size, Ink::text, true},
                Align::centre);
    sketch.text({box.x + 1, box.y + 21, box.width - 2, 17}, grouped(sizes.at(p)),
                {size, sizes.at(p) == 0 ? Ink::faint : Ink::text}, Align::centre);
    sketch.hotspot(Hotspot::Kind::partition, p, box,
                   fmt::format("{}: {}", title_of(partition), describe(partition)));
    if (!receives) continue;
    const Box source = box_of(move.before[0].partition);
    const Vertex to{box.x + box.width / 2, box.y - 1};
    const Vertex from{source.x + source.width / 2, source.y == margin ? source.bottom() : source.y};
    if (partition == Partition::pending) {
      travel(bezier({box.right(), box.y + 10}, {box.right() + 48, box.y - 6},
                    {box.right() + 48, box.bottom() + 6}, {box.right() + 1, box.bottom() - 10}),
             Ink::accent);
    } else if (partition == move.before[0].partition) {
      travel(bezier({to.x - 9, to.y}, {to.x - 26, to.y - 46}, {to.x + 26, to.y - 46}, {to.x + 9, to.y}),
             Ink::accent);
    } else {
      travel(bezier(from, {from.x, source.y == margin ? 96.0 : 66.0}, {to.x, 62}, to), Ink::accent);
    }
  }
  if (move.after.empty()) {
    const Box source = box_of(Partition::pending);
    const double y = source.y + source.height / 2;
    travel(bezier({source.right(), y}, {source.right() + 8, y}, {source.right() + 16, y},
                  {source.right() + 24, y}),
           Ink::faint);
    sketch.text({source.right() + 28, source.y, width - source.right() - 30, source.height}, "dropped",
                {12, Ink::faint});
  }
  sketch.scene.width = width;
  sketch.scene.height = 150 + margin;
  sketch.scene.title = fmt::format("Absorption, step {}: {}", step + 1, move.rule);
  return std::move(sketch.scene);
}

}  // namespace sfumato
