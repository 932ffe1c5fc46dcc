// A graded hierarchy in columns, with the general concepts on the left.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "scene/sketch.hpp"

namespace sfumato {
namespace {

class HierarchyPainter {
 public:
  HierarchyPainter(const Taxonomy& taxonomy, std::uint32_t focus, std::size_t most_cards)
      : taxonomy_(taxonomy), focus_(focus), most_cards_(most_cards) {}

  Scene run() {
    choose();
    for (auto& entry : cards_) column_of(entry.first);
    place();
    for (const auto& entry : cards_) draw_edges(entry.first);
    for (const auto& [index, card] : cards_) draw_card(index, card.box);
    sketch_.scene.title = "The hierarchy around " + name(focus_);
    return std::move(sketch_.scene);
  }

 private:
  static constexpr double edge_room = 64;
  static constexpr double pitch = 36;
  static constexpr double border = 14;

  struct Card {
    std::optional<std::size_t> column;
    bool is_visited = false;
    Box box;
  };

  [[nodiscard]] std::string name(std::uint32_t index) const { return taxonomy_.title_of(index); }

  // The nearest ancestors, and then as many descendants as there is room for.
  void choose() {
    cards_[focus_];
    const bool all_fit = taxonomy_.hierarchy().concepts.size() <= most_cards_;
    for (const bool upwards : {true, false}) {
      std::vector<std::uint32_t> todo{all_fit && !upwards ? Hierarchy::top : focus_};
      std::set<std::uint32_t> seen(todo.begin(), todo.end());
      for (std::size_t i = 0; i < todo.size(); ++i) {
        const auto& branches = upwards ? taxonomy_.parents(todo[i]) : taxonomy_.children(todo[i]);
        if (i > 0 && !upwards && !all_fit && cards_.size() + branches.size() > most_cards_ / 2) continue;
        for (const Taxonomy::Branch& branch : branches) {
          if (cards_.size() >= (upwards && !all_fit ? most_cards_ / 2 : most_cards_ + 1)) break;
          cards_[branch.index];
          if (seen.insert(branch.index).second) todo.push_back(branch.index);
        }
      }
    }
  }

  std::size_t column_of(std::uint32_t index) {
    Card& card = cards_.at(index);
    if (card.column) return *card.column;
    card.is_visited = true;
    std::size_t column = 0;
    for (const Taxonomy::Branch& parent : taxonomy_.parents(index)) {
      const auto found = cards_.find(parent.index);
      const bool closes_cycle = found != cards_.end() && found->second.is_visited && !found->second.column;
      if (index > Hierarchy::bottom && found != cards_.end() && !closes_cycle)
        column = std::max(column, column_of(parent.index) + 1);
    }
    card.column = column;
    columns_.resize(std::max(columns_.size(), column + 1));
    columns_[column].push_back(index);
    return column;
  }

  void place() {
    std::size_t tallest = 0;
    for (const auto& column : columns_) tallest = std::max(tallest, column.size());
    double x = border;
    for (std::vector<std::uint32_t>& column : columns_) {
      // Each goes near the middle of its parents, which keeps edges from crossing.
      std::map<std::uint32_t, double> pull;
      double width = 56;
      for (const std::uint32_t index : column) {
        double count = 0;
        for (const Taxonomy::Branch& parent : taxonomy_.parents(index)) {
          const auto found = cards_.find(parent.index);
          if (found == cards_.end() || found->second.box.width == 0) continue;
          pull[index] += (found->second.box.y - pull[index]) / ++count;
        }
        width = std::clamp(text_width(name(index), {12, Ink::text, true}) + 22, width, 230.0);
      }
      std::sort(column.begin(), column.end(),
                [&](auto a, auto b) { return std::pair(pull[a], a) < std::pair(pull[b], b); });
      double y = border + std::min(5.0, static_cast<double>(tallest - column.size()) / 2) * pitch;
      for (const std::uint32_t index : column) {
        cards_[index].box = {x, y, width, 26};
        y += pitch;
      }
      x += width + edge_room;
    }
    sketch_.scene.width = x;
    sketch_.scene.height = static_cast<double>(tallest) * pitch + 2 * border;
  }

  void draw_edges(std::uint32_t index) {
    const Box from = cards_[index].box;
    for (const Taxonomy::Branch& parent : taxonomy_.parents(index)) {
      // The unsatisfiable concepts are a group of their own.
      if (!cards_.contains(parent.index) || (index == Hierarchy::bottom && parent.index == Hierarchy::top))
        continue;
      const Box to = cards_[parent.index].box;
      // An edge that closes a cycle runs just below its opposite.
      const bool is_back = to.x > from.x;
      const Vertex start{is_back ? from.right() : from.x, from.y + (is_back ? 21 : 12)};
      const Vertex end{is_back ? to.x : to.right(), to.y + (is_back ? 21 : 12)};
      const double bend = is_back ? 34 : -34;
      const bool is_graded = parent.degree.lower < 1;
      const Ink ink = !parent.degree.is_exact() ? Ink::warning : is_graded ? Ink::accent : Ink::faint;
      const std::vector<Vertex> curve = bezier(start, {start.x + bend, start.y}, {end.x - bend, end.y}, end);
      sketch_.arrow(curve, {ink, 1.2, !parent.degree.is_exact()});
      if (!is_graded) continue;
      const std::string label = (parent.degree.is_exact() ? "" : "≥") + short_degree(parent.degree.lower);
      const double width = text_width(label, {11}) + 6;
      const Vertex at = curve[curve.size() * 2 / 5];
      const Box room{at.x - width / 2, at.y - 7, width, 14};
      sketch_.box(room, Ink::paper, {}, 4);
      sketch_.text(room, label, {11, ink}, Align::centre);
    }
  }

  void draw_card(std::uint32_t index, Box box) {
    const bool is_focus = index == focus_;
    const Ink fill = is_focus ? Ink::accent_wash : index == Hierarchy::bottom ? Ink::danger_wash : Ink::card;
    sketch_.box(box, fill, is_focus ? Stroke{Ink::accent, 2} : Stroke{Ink::line}, 6);
    sketch_.text({box.x + 9, box.y, box.width - 18, box.height}, name(index), {12, Ink::text, is_focus});
    const auto& children = taxonomy_.children(index);
    const auto hidden = static_cast<std::size_t>(
        std::count_if(children.begin(), children.end(),
                      [&](const Taxonomy::Branch& child) { return !cards_.contains(child.index); }));
    sketch_.hotspot(Hotspot::Kind::node, index, box, name(index));
    if (hidden == 0) return;
    constexpr Font font{10, Ink::accent, true};
    const std::string label = "+" + grouped(hidden);
    const Box knob{box.right() + 2, box.y + 14, std::min(edge_room - 6, text_width(label, font) + 8), 16};
    sketch_.text(knob, label, font, Align::centre);
    sketch_.hotspot(Hotspot::Kind::more, index, knob,
                    fmt::format("Open the {} further concepts below {}", grouped(hidden), name(index)));
  }

  const Taxonomy& taxonomy_;
  std::uint32_t focus_;
  std::size_t most_cards_;
  std::map<std::uint32_t, Card> cards_;
  std::vector<std::vector<std::uint32_t>> columns_;
  Sketch sketch_;
};

}  // namespace

Scene draw_hierarchy(const Taxonomy& taxonomy, std::uint32_t focus) {
  return draw_hierarchy(taxonomy, focus, HUGE_VAL, HUGE_VAL);
}

Scene draw_hierarchy(const Taxonomy& taxonomy, std::uint32_t focus, double width, double height) {
  if (taxonomy.hierarchy().concepts.empty()) return {};
  if (focus >= taxonomy.hierarchy().concepts.size()) focus = Hierarchy::top;
  constexpr std::size_t fewest_cards = 4;
  for (std::size_t most_cards = 48;; most_cards -= 2) {
    Scene scene = HierarchyPainter(taxonomy, focus, most_cards).run();
    if (most_cards == fewest_cards || (scene.width <= width && scene.height <= height)) return scene;
  }
}

}  // namespace sfumato
