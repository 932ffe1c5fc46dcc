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

class ForestDrawing {
 public:
  ForestDrawing(const ForestView& forest, const ForestLook& look)
      : forest_(forest), look_(look), layout_(lay_out_forest(forest, look)) {
    for (const Card& card : layout_.cards) card_of_[card.node] = &card;
    for (const ClashView& clash : forest.clashes) {
      if (clash.node && clash.step <= look.step && (look.shows_unused || !forest.has_model))
        ++clashes_[*clash.node];
      if (clash.node && is_current(clash.step) && card_of_.contains(*clash.node))
        sketch_.scene.highlight = card_of_[*clash.node]->box;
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
  [[nodiscard]] bool is_finished() const { return look_.step >= forest_.last_step; }
  [[nodiscard]] bool is_current(std::uint32_t step) const { return step == look_.step && !is_finished(); }
  [[nodiscard]] bool is_blocked(const ForestNode& node) const {
    return node.blocked_by && (is_finished() || (node.is_in_use && node.blocking_step <= look_.step));
  }

  void draw_links(const Card& card) {
    const ForestNode& node = forest_.nodes[card.node];
    const std::optional<std::uint32_t> other = node.blocked_by ? node.blocked_by : node.merged_into;
    if (other && card_of_.contains(*other) && (is_finished() || is_blocked(node))) {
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
    bool is_new = false;
    for (const std::uint32_t i : card.parent_edges) {
      const EdgeView& edge = forest_.edges[i];
      is_new |= is_current(edge.step);
      // The newest comes first, since the last may be cut off.
      if (edge.step <= look_.step)
        roles.insert(is_current(edge.step) ? roles.begin() : roles.end(),
                     edge.role + (edge.from == card.node ? "⁻" : "") +
                         (is_finished() ? " " + degree_of(edge, edge.degree) : ""));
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
    if (is_new) {
      sketch_.box({to + 4, card.box.y - 24, card_width - stem - 4, 18}, Ink::warning_wash, {}, 3);
      sketch_.scene.highlight = Box{card.box.x, card.box.y - level_gap / 2, card_width, level_gap};
    }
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
      const std::size_t count = clashes_[card.node];
      badge = forest_.has_model ? fmt::format("{} failed {}", count, count == 1 ? "branch" : "branches")
              : count == 1      ? "clash"
                                : fmt::format("{} clashes", count);
      ink = forest_.has_model ? Ink::faint : Ink::danger;
    }
    if (is_blocked(node)) {
      if (is_current(node.blocking_step)) sketch_.scene.highlight = box;
      badge = "blocked by " + forest_.nodes[*node.blocked_by].name;
      ink = Ink::warning;
    } else if (is_finished() && !node.is_in_use) {
      badge = node.merged_into ? "is " + forest_.nodes[*node.merged_into].name : "given up";
    }
    const Ink wash = ink == Ink::danger    ? Ink::danger_wash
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

  /// `value` sets the length of a bar, if there is one.
  void draw_row(Box row, const std::string& text, const std::string& degree, std::optional<double> value,
                Ink wash) {
    constexpr double bar = 38;
    const bool is_bold = wash == Ink::accent_wash;
    const Font font{11, Ink::accent, is_bold};
    const double figure = std::clamp(text_width(degree, font), bar, row.width / 2);
    if (wash != Ink::none) sketch_.box({row.x - 6, row.y, row.width + 12, row.height}, wash, {}, 3);
    if (wash == Ink::warning_wash) sketch_.scene.highlight = row;
    sketch_.text({row.x, row.y, row.width - figure - 6, row.height}, text,
                 {12, degree == "0" && !is_bold ? Ink::faint : Ink::text, is_bold});
    sketch_.text({row.right() - figure, row.y - 1, figure, row.height}, degree, font, Align::right);
    if (value) sketch_.box({row.right() - bar, row.bottom() - 3, bar, 2}, Ink::wash);
    if (value > 0) sketch_.box({row.right() - bar * *value, row.bottom() - 3, bar * *value, 2}, Ink::accent);
  }

  [[nodiscard]] Ink wash_at(std::uint32_t step) const {
    return is_current(step) ? Ink::warning_wash : Ink::none;
  }

  /// The degrees are those of the model, so a step does not yet have them.
  void draw_entry(Box row, const LabelEntry& entry) {
    if (!is_finished()) return draw_row(row, entry.concept_text, "", std::nullopt, wash_at(entry.step));
    draw_row(row, entry.concept_text, describe_degree(entry), entry.degree.value_or(entry.value), Ink::none);
  }

  void draw_queried_row(Box row, const ForestNode& node) {
    const QueriedRow& queried = forest_.queried.value();
    const auto own = std::find_if(node.label.begin(), node.label.end(), [&](const LabelEntry& entry) {
      return entry.concept_text == queried.text;
    });
    if (is_finished()) return draw_row(row, queried.text, queried.answer, queried.degree, Ink::accent_wash);
    if (own != node.label.end() && own->step <= look_.step) return draw_entry(row, *own);
    draw_row(row, queried.text, "?", std::nullopt, Ink::accent_wash);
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
    if (card.has_queried_row) {
      draw_queried_row(row, node);
      row.y += card_row;
    }
    for (const std::uint32_t i : card.entries) {
      if (node.label[i].step <= look_.step) draw_entry(row, node.label[i]);
      row.y += card_row;
    }
    for (const std::uint32_t i : card.edges) {
      const EdgeView& edge = forest_.edges[i];
      if (edge.step <= look_.step)
        draw_row(row, edge.role + " → " + forest_.nodes[edge.to].name,
                 is_finished() ? degree_of(edge, edge.degree) : "",
                 is_finished() ? std::optional(edge.degree) : std::nullopt, wash_at(edge.step));
      row.y += card_row;
    }
    if (card.rows_left_out > 0 && is_finished())
      sketch_.text(row, fmt::format("and {} more", grouped(card.rows_left_out)), {11, Ink::faint});
    if (card.entries.empty() && card.edges.empty() && !card.has_queried_row)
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

std::string describe_degree(const LabelEntry& entry) {
  if (entry.degree && (*entry.degree > 0 || !entry.is_positive)) return short_degree(*entry.degree);
  return entry.value == 0 ? degree_of(entry, 0) : "≥" + short_degree(entry.value);
}

}  // namespace sfumato
