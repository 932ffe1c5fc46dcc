#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "scene/forest_layout.hpp"
#include "scene/sketch.hpp"

namespace sfumato {
namespace {

// How far from its left side the lines meet a card.
constexpr double stem = 34;

template <class Thing>
std::string degree_of(const Thing& thing, double value) {
  return thing.is_positive && value == 0 ? ">0" : short_degree(value);
}

/// The constraints of a forest, by the step that added them.
class Causes {
 public:
  explicit Causes(const ForestView& forest) {
    for (const ForestNode& node : forest.nodes) {
      for (const ConstraintView& constraint : node.constraints)
        by_step_.emplace(constraint.step, &constraint);
    }
  }

  /// Empty unless a constraint of that step names `what`.
  [[nodiscard]] std::string of(std::uint32_t step, std::string_view what) const {
    constexpr int most_tried = 64;
    what = what.substr(0, what.find(legend_mark));
    auto [found, end] = by_step_.equal_range(step);
    for (int tried = 0; found != end && tried < most_tried; ++found, ++tried) {
      const ConstraintView& constraint = *found->second;
      if (constraint.text.find(what) == std::string::npos) continue;
      return constraint.line == 0
                 ? "The rule adds " + constraint.text
                 : fmt::format("The axiom on line {} adds {}", constraint.line, constraint.text);
    }
    return "";
  }

 private:
  std::multimap<std::uint32_t, const ConstraintView*> by_step_;
};

class ForestDrawing {
 public:
  ForestDrawing(const ForestView& forest, const ForestLook& look)
      : forest_(forest), look_(look), layout_(lay_out_forest(forest, look)) {
    for (const Card& card : layout_.cards) card_of_[card.node] = &card;
    for (const ClashView& clash : forest.clashes) {
      if (clash.node && clash.step <= look.step) ++clashes_[*clash.node];
    }
  }

  Scene run() {
    for (const Card& card : layout_.cards) {
      if (exists(card)) draw_links(card);
    }
    for (const Card& card : layout_.cards) {
      if (exists(card)) draw_card(card);
    }
    for (const MoreButton& button : layout_.buttons) {
      sketch_.box(button.box, Ink::wash, {Ink::line, 1, true}, more_height / 2);
      sketch_.text(button.box,
                   fmt::format("{} more {}", grouped(button.count),
                               button.node == Hotspot::roots ? "trees" : "neighbours"),
                   {12, Ink::accent}, Align::centre);
      sketch_.hotspot(Hotspot::Kind::more, button.node, button.box, "Show more of them");
    }
    sketch_.scene.width = layout_.width;
    sketch_.scene.height = layout_.height;
    sketch_.scene.title = "Completion forest";
    return std::move(sketch_.scene);
  }

 private:
  [[nodiscard]] bool exists(const Card& card) const {
    return forest_.nodes[card.node].is_named || forest_.nodes[card.node].step <= look_.step;
  }
  /// Blocking and merging describe the finished forest.
  [[nodiscard]] bool is_finished() const { return look_.step >= forest_.last_step; }

  void draw_links(const Card& card) {
    const ForestNode& node = forest_.nodes[card.node];
    const std::optional<std::uint32_t> other = node.blocked_by ? node.blocked_by : node.merged_into;
    if (other && card_of_.contains(*other) && is_finished()) {
      const Box& to = card_of_.at(*other)->box;
      const Stroke stroke{node.blocked_by ? Ink::warning : Ink::faint, 1.5, true};
      // Through the gaps between cards: out to the right, along the gap above, and in from the right.
      const Vertex start{card.box.right(), card.box.y + card_header / 2};
      const Vertex end{to.right() + 1, to.y + card_header / 2 + (to.y == card.box.y ? 10 : 0)};
      const double above = card.box.y - level_gap + 8;
      std::vector<Vertex> route{start, {start.x + 20, start.y}};
      if (to.x != card.box.x) route.insert(route.end(), {{start.x + 20, above}, {to.right() + 20, above}});
      route.insert(route.end(), {{to.right() + 20, end.y}, end});
      sketch_.arrow(std::move(route), stroke);
    }
    if (card.parent) draw_parent_edges(card, layout_.cards[*card.parent]);
  }

  void draw_parent_edges(const Card& card, const Card& parent) {
    const auto bar_above = [&](std::uint32_t level) { return layout_.level_tops[level] - level_gap / 2 - 4; };
    const double bar = bar_above(card.level);
    const double from = parent.box.x + stem;
    const double to = card.box.x + stem;
    std::vector<std::string> roles;
    for (const std::uint32_t i : card.parent_edges) {
      const EdgeView& edge = forest_.edges[i];
      if (edge.step <= look_.step)
        roles.push_back(edge.role + (edge.from == card.node ? "⁻ " : " ") + degree_of(edge, edge.degree));
    }
    std::vector<Vertex> route{{from, parent.box.bottom()}};
    if (card.level > parent.level + 1) {
      const double first_bar = bar_above(parent.level + 1);
      route.insert(route.end(), {{from, first_bar}, {parent.box.x, first_bar}, {parent.box.x, bar}});
    } else {
      route.push_back({from, bar});
    }
    route.insert(route.end(), {{to, bar}, {to, card.box.y - 1}});
    sketch_.arrow(std::move(route), {roles.empty() ? Ink::line : Ink::faint, 1.3});
    if (!roles.empty())
      sketch_.text({to + 9, card.box.y - 23, card_width - stem - 9, 16},
                   fmt::format("{}", fmt::join(roles, ", ")), {12});
  }

  void draw_header(const Card& card) {
    const ForestNode& node = forest_.nodes[card.node];
    const Box& box = card.box;
    std::string badge;
    Ink ink = Ink::faint;
    if (clashes_.contains(card.node)) {
      badge = clashes_[card.node] == 1 ? "clash" : fmt::format("{} clashes", clashes_[card.node]);
      ink = Ink::danger;
    }
    if (is_finished() && node.blocked_by) {
      badge = "blocked by " + forest_.nodes[*node.blocked_by].name;
      ink = Ink::warning;
    } else if (is_finished() && !node.is_in_use) {
      badge = node.merged_into ? "is " + forest_.nodes[*node.merged_into].name : "given up";
    }
    // A clash on a branch that was given up is history, and needs no alarm.
    const bool is_alarming = ink == Ink::danger && (look_.shows_unused || !is_finished());
    const Ink wash = is_alarming           ? Ink::danger_wash
                     : ink == Ink::warning ? Ink::warning_wash
                     : node.is_named       ? Ink::accent_wash
                                           : Ink::wash;
    sketch_.box({box.x + 3, box.y + 3, box.width - 6, card_header - 4}, wash, {}, 5);
    const double badge_width = std::min(text_width(badge, {11}), box.width * 0.55);
    sketch_.text({box.x + 10, box.y + 3, box.width - 30 - badge_width, card_header - 4}, node.name,
                 {13, node.is_in_use ? Ink::text : Ink::faint, node.is_named});
    if (!badge.empty())
      sketch_.text({box.right() - 14 - badge_width, box.y + 3, badge_width, card_header - 4}, badge,
                   {11, ink});
  }

  void draw_row(Box row, const std::string& text, const std::string& degree, double value,
                std::uint32_t step) {
    constexpr double figure = 38;
    if (step == look_.step && !is_finished())
      sketch_.box({row.x - 6, row.y, row.width + 12, row.height}, Ink::warning_wash, {}, 3);
    sketch_.text({row.x, row.y, row.width - figure - 6, row.height}, text,
                 {12, degree == "0" ? Ink::faint : Ink::text});
    sketch_.text({row.right() - figure, row.y - 1, figure, row.height}, degree, {11, Ink::accent},
                 Align::right);
    sketch_.box({row.right() - figure, row.bottom() - 3, figure, 2}, Ink::wash);
    if (value > 0)
      sketch_.box({row.right() - figure * value, row.bottom() - 3, figure * value, 2}, Ink::accent);
  }

  void draw_card(const Card& card) {
    const ForestNode& node = forest_.nodes[card.node];
    const bool uses_line =
        std::any_of(node.constraints.begin(), node.constraints.end(), [&](const ConstraintView& c) {
          return c.line != 0 && (c.line == look_.line || look_.cited_lines.contains(c.line));
        });
    if (uses_line)
      sketch_.box({card.box.x - 4, card.box.y - 4, card.box.width + 8, card.box.height + 8},
                  Ink::warning_wash, {Ink::warning}, 11);
    sketch_.box(
        card.box, Ink::card,
        look_.selected == card.node ? Stroke{Ink::accent, 2.5} : Stroke{Ink::line, 1, !node.is_in_use}, 7);
    draw_header(card);
    Box row{card.box.x + 10, card.box.y + card_header + 2, card_width - 20, card_row};
    for (const std::uint32_t i : card.entries) {
      const LabelEntry& entry = node.label[i];
      if (entry.step <= look_.step)
        draw_row(row, entry.concept_text, degree_of(entry, entry.value), entry.value, entry.step);
      row.y += card_row;
    }
    for (const std::uint32_t i : card.edges) {
      const EdgeView& edge = forest_.edges[i];
      if (edge.step <= look_.step)
        draw_row(row, edge.role + " → " + forest_.nodes[edge.to].name, degree_of(edge, edge.degree),
                 edge.degree, edge.step);
      row.y += card_row;
    }
    if (card.rows_left_out > 0)
      sketch_.text(row, fmt::format("and {} more", grouped(card.rows_left_out)), {11, Ink::faint});
    if (card.entries.empty() && card.edges.empty())
      sketch_.text(row, "nothing is asked of it", {11, Ink::faint});
    sketch_.hotspot(Hotspot::Kind::node, card.node, card.box, node.name);
    if (card.descendants > 0) draw_fold(card);
  }

  void draw_fold(const Card& card) {
    constexpr Font font{11, Ink::accent, true};
    const std::string label = card.is_folded ? "+" + grouped(card.descendants) : "−";
    const double width = std::max(18.0, text_width(label, font) + (card.is_folded ? 12 : 0));
    const Box knob{card.box.x + stem - width / 2, card.box.bottom() - 6, width, 18};
    sketch_.box(knob, Ink::card, {Ink::accent}, 9);
    sketch_.text(knob, label, font, Align::centre);
    sketch_.hotspot(
        Hotspot::Kind::fold, card.node, {knob.x - 3, knob.y - 3, knob.width + 6, knob.height + 6},
        card.is_folded ? fmt::format("Unfold: {} nodes hang below", grouped(card.descendants)) : "Fold");
  }

  const ForestView& forest_;
  const ForestLook& look_;
  ForestLayout layout_;
  std::map<std::uint32_t, const Card*> card_of_;
  std::map<std::uint32_t, std::size_t> clashes_;
  Sketch sketch_;
};

}  // namespace

Scene draw_forest(const ForestView& forest, const ForestLook& look) {
  return ForestDrawing(forest, look).run();
}

void ForestLook::press(const Hotspot& hotspot) {
  if (hotspot.kind == Hotspot::Kind::node) selected = hotspot.id;
  if (hotspot.kind == Hotspot::Kind::more) extended.insert(hotspot.id);
  if (hotspot.kind == Hotspot::Kind::fold && toggled.erase(hotspot.id) == 0) toggled.insert(hotspot.id);
}

std::vector<Growth> growth_of(const ForestView& forest) {
  std::vector<Growth> growth{{0, "Before any rule"}};
  const Causes causes(forest);
  for (const ForestNode& node : forest.nodes) {
    if (!node.is_in_use) continue;
    if (!node.is_named) {
      growth.push_back({node.step, node.parent ? fmt::format("{} is made, as a witness for {}", node.name,
                                                             forest.nodes[*node.parent].name)
                                               : fmt::format("{} stands for any element", node.name)});
    }
    for (const LabelEntry& entry : node.label) {
      if (entry.is_positive)
        growth.push_back({entry.step, fmt::format("{} gets {}", node.name, entry.concept_text),
                          causes.of(entry.step, entry.concept_text)});
    }
  }
  for (const EdgeView& edge : forest.edges) {
    if (edge.is_positive && forest.nodes[edge.from].is_in_use && forest.nodes[edge.to].is_in_use) {
      growth.push_back({edge.step,
                        fmt::format("{} gets an edge {} to {}", forest.nodes[edge.from].name, edge.role,
                                    forest.nodes[edge.to].name),
                        causes.of(edge.step, edge.role)});
    }
  }
  for (const ClashView& clash : forest.clashes) {
    growth.push_back(
        {clash.step, fmt::format("Clash{}{}{}", clash.node ? " at " + forest.nodes[*clash.node].name : "",
                                 clash.bounds.empty() ? "" : ": ", fmt::join(clash.bounds, ", "))});
  }
  growth.push_back({forest.last_step, "The finished forest"});
  std::stable_sort(growth.begin(), growth.end(),
                   [](const Growth& a, const Growth& b) { return a.step < b.step; });
  return growth;
}

}  // namespace sfumato
