#include "scene/forest_layout.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "base/tables.hpp"

namespace sfumato {
namespace {

constexpr double layout_margin = 20;
constexpr double sibling_gap = 40;
constexpr double indent = 16;  // of rows of children, to leave room for the line that leads past them
constexpr double more_width = 170;
constexpr double blocker_lane = 8;  // the line to a blocker runs down the right of a card
constexpr std::size_t small_forest = 24;
constexpr std::size_t page = 4;
constexpr std::size_t max_entries = 6;
constexpr std::size_t max_edges = 3;
constexpr std::size_t legible_bytes = 34;

class Arranger {
 public:
  Arranger(const ForestView& forest, const ForestLook& look, double width)
      : forest_(forest),
        look_(look),
        width_(width),

        edges_of_(forest.nodes.size()),
        children_(forest.nodes.size()),
        parent_(forest.nodes.size(), no_id),
        sizes_(forest.nodes.size(), 1) {}

  ForestLayout run() {
    for (Id i = 0; i < forest_.edges.size(); ++i) {
      const EdgeView& edge = forest_.edges[i];
      if (!is_shown(edge.from) || !is_shown(edge.to) || (!edge.is_positive && !look_.shows_unused)) continue;
      edges_of_[edge.from].push_back(i);
      if (edge.to != edge.from) edges_of_[edge.to].push_back(i);
    }
    span();
    find_current();
    list_subtrees();
    share_width();
    pack();
    place();
    return std::move(layout_);
  }

 private:
  /// Either a node to place or, with `more` set, the button after a page of its children.
  struct Visit {
    Id node;
    Id depth;
    Id parent;  ///< a subtree
    std::size_t more = 0;
  };

  /// A card or a button with all that hangs from it. The first stands for the whole forest, and has neither.
  struct Subtree {
    Id card = no_id;
    Id button = no_id;
    double width = 0;
    std::vector<Id> children{};
    double room = HUGE_VAL;  ///< the width that it should keep to
    double indent = 0;
    Id levels = 1;
    /// From its parent's, until `place` has run.
    double x = 0;
    Id level = 0;
  };

  [[nodiscard]] bool is_shown(Id node) const { return look_.shows_unused || forest_.nodes[node].is_in_use; }

  void span() {
    std::vector<std::vector<Id>> generated(forest_.nodes.size());
    std::vector<Id> starts;
    if (forest_.focus && is_shown(*forest_.focus)) starts.push_back(*forest_.focus);
    for (Id node = 0; node < forest_.nodes.size(); ++node) {
      const std::optional<Id> parent = forest_.nodes[node].parent;
      if (is_shown(node)) (parent && is_shown(*parent) ? generated[*parent] : starts).push_back(node);
    }
    std::vector<bool> is_reached(forest_.nodes.size());
    for (const Id start : starts) {
      if (is_reached[start]) continue;
      roots_.push_back(start);
      std::size_t next = order_.size();
      const auto reach = [&](Id node, Id from) {
        if (is_reached[node]) return;
        is_reached[node] = true;
        order_.push_back(node);
        if ((parent_[node] = from) != no_id) children_[from].push_back(node);
      };
      for (reach(start, no_id); next < order_.size(); ++next) {
        const Id node = order_[next];
        for (const Id child : generated[node]) reach(child, node);
        for (const Id edge : forest_.nodes[node].is_named ? edges_of_[node] : std::vector<Id>()) {
          const Id other =
              forest_.edges[edge].from == node ? forest_.edges[edge].to : forest_.edges[edge].from;
          if (forest_.nodes[other].is_named) reach(other, node);
        }
      }
    }
    for (auto node = order_.rbegin(); node != order_.rend(); ++node) {
      if (parent_[*node] != no_id) sizes_[parent_[*node]] += sizes_[*node];
    }
  }

  [[nodiscard]] bool is_current(std::uint32_t step) const {
    return step == look_.step && step > 0 && step < forest_.last_step;
  }

  void find_current() {
    leads_to_current_.resize(forest_.nodes.size());
    const auto mark = [&](Id node) {
      for (; node != no_id && !leads_to_current_[node]; node = parent_[node]) leads_to_current_[node] = true;
    };
    for (const Id id : order_) {
      const ForestNode& node = forest_.nodes[id];
      if (is_current(node.blocking_step) ||
          std::any_of(node.label.begin(), node.label.end(),
                      [&](const LabelEntry& entry) { return is_current(entry.step); }) ||
          std::any_of(edges_of_[id].begin(), edges_of_[id].end(),
                      [&](Id edge) { return is_current(forest_.edges[edge].step); }))
        mark(id);
    }
    for (const ClashView& clash : forest_.clashes) {
      if (clash.node && is_current(clash.step)) mark(*clash.node);
    }
  }

  /// Keeps the first few. Those of the current step take the place of the last.
  template <class Things>
  void cut_short(std::vector<std::uint32_t>& rows, std::size_t most, const Things& things) const {
    const auto is_new = [&](Id i) { return is_current(things[i].step); };
    auto room = static_cast<std::ptrdiff_t>(most) - std::count_if(rows.begin(), rows.end(), is_new);
    std::erase_if(rows, [&](Id i) { return !is_new(i) && room-- <= 0; });
    rows.resize(std::min(rows.size(), most));
  }

  [[nodiscard]] Card card_of(const Visit& visit) const {
    Card card;
    card.node = visit.node;
    if (visit.parent != 0) card.parent = subtrees_[visit.parent].card;
    card.descendants = sizes_[visit.node] - 1;
    const bool opens_folded = order_.size() > small_forest && (visit.depth > 0 || visit.node != roots_[0]);
    card.is_folded = card.descendants > 0 && opens_folded != look_.toggled.contains(visit.node) &&
                     std::none_of(children_[visit.node].begin(), children_[visit.node].end(),
                                  [&](Id child) { return leads_to_current_[child]; });
    card.has_queried_row = forest_.queried && forest_.focus == visit.node;

    const std::vector<LabelEntry>& label = forest_.nodes[visit.node].label;
    for (Id i = 0; i < label.size(); ++i) {
      const bool is_repeat = card.has_queried_row && label[i].concept_text == forest_.queried->text;
      if ((label[i].is_positive || look_.shows_unused) && !is_repeat) card.entries.push_back(i);
    }
    // Names say more than the formulas that led to them, and a formula that fits more than one cut short.
    const auto rank = [&](Id i) {
      return label[i].is_name ? 0 : label[i].concept_text.size() <= legible_bytes ? 1 : 2;
    };
    std::stable_sort(card.entries.begin(), card.entries.end(), [&](Id a, Id b) { return rank(a) < rank(b); });
    for (const Id i : edges_of_[visit.node]) {
      const EdgeView& edge = forest_.edges[i];
      if (edge.from == parent_[visit.node] || edge.to == parent_[visit.node]) {
        card.parent_edges.push_back(i);
      } else if (edge.from == visit.node && parent_[edge.to] != visit.node) {
        card.edges.push_back(i);
      }
    }
    const std::size_t wanted = card.entries.size() + card.edges.size();
    cut_short(card.entries, max_entries, label);
    cut_short(card.edges, max_edges, forest_.edges);

    card.rows_left_out = wanted - card.entries.size() - card.edges.size();
    const std::size_t rows = card.entries.size() + card.edges.size() + (card.rows_left_out > 0 ? 1 : 0) +
                             (card.has_queried_row ? 1 : 0);
    card.box = {0, 0, card_width,
                card_header + card_row * static_cast<double>(std::max<std::size_t>(rows, 1)) + 8};
    return card;
  }

  void push_page(const std::vector<Id>& nodes, Id owner, Id depth, Id parent,
                 std::vector<Visit>& stack) const {
    const std::size_t shown = order_.size() <= small_forest
                                  ? nodes.size()
                                  : std::min(nodes.size(), page * (1 + 3 * look_.extended.count(owner)));
    std::vector<Id> kept;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      if (i < shown || leads_to_current_[nodes[i]]) kept.push_back(nodes[i]);
    }
    if (kept.size() < nodes.size()) stack.push_back({owner, depth, parent, nodes.size() - kept.size()});
    for (; !kept.empty(); kept.pop_back()) stack.push_back({kept.back(), depth, parent});
  }

  /// Parents first.
  void list_subtrees() {
    subtrees_.emplace_back();
    std::vector<Visit> stack;
    push_page(roots_, Hotspot::roots, 0, 0, stack);
    while (!stack.empty()) {
      const Visit visit = stack.back();
      stack.pop_back();
      const Id id = next_id(subtrees_);
      subtrees_[visit.parent].children.push_back(id);
      if (visit.more > 0) {
        subtrees_.push_back({.button = next_id(layout_.buttons), .width = more_width});
        layout_.buttons.push_back({visit.node, {0, 0, more_width, more_height}, visit.more});
        continue;
      }
      subtrees_.push_back({.card = next_id(layout_.cards), .width = card_width});
      if (!layout_.cards.emplace_back(card_of(visit)).is_folded)
        push_page(children_[visit.node], visit.node, visit.depth + 1, id, stack);
    }
  }

  void share_width() {
    if (width_ <= 0) return;
    std::vector<double> unwrapped(subtrees_.size());
    for (std::size_t id = subtrees_.size(); id-- > 0;) {
      double row = -sibling_gap;
      for (const Id child : subtrees_[id].children) row += unwrapped[child] + sibling_gap;
      unwrapped[id] = std::max(row, subtrees_[id].width);
    }
    subtrees_[0].room = width_ - 2 * layout_margin - blocker_lane;
    for (Id id = 0; id < subtrees_.size(); ++id) {
      Subtree& tree = subtrees_[id];
      if (id != 0 && tree.children.size() > 1 && unwrapped[id] > tree.room) tree.indent = indent;
      for (const Id child : tree.children) subtrees_[child].room = tree.room - tree.indent;
    }
  }

  // A card stands above its first child, so folding moves nothing to its left.
  void pack() {
    for (std::size_t id = subtrees_.size(); id-- > 0;) {
      Subtree& tree = subtrees_[id];
      Id level = tree.levels = id == 0 ? 0 : 1;
      double x = tree.indent;
      for (const Id next : tree.children) {
        Subtree& child = subtrees_[next];
        if (x > tree.indent && x + child.width > tree.room) {
          x = tree.indent;
          level = tree.levels;
        }
        child.x = x;
        child.level = level;
        tree.width = std::max(tree.width, x + child.width);
        tree.levels = std::max(tree.levels, level + child.levels);
        x += child.width + sibling_gap;
      }
    }
  }

  Box& box_of(const Subtree& tree) {
    return tree.card != no_id ? layout_.cards[tree.card].box : layout_.buttons[tree.button].box;
  }

  /// Each level is as high as its tallest card.
  void place() {
    std::vector<double> heights(subtrees_[0].levels);
    for (const Subtree& tree : subtrees_) {
      for (const Id next : tree.children) {
        Subtree& child = subtrees_[next];
        child.x += tree.x;
        child.level += tree.level;
        heights[child.level] = std::max(heights[child.level], box_of(child).height);
      }
    }
    double bottom = layout_margin - level_gap;
    for (const double height : heights) bottom = layout_.level_tops.emplace_back(bottom + level_gap) + height;
    for (const Subtree& tree : std::span(subtrees_).subspan(1)) {
      box_of(tree).x = layout_margin + tree.x;
      box_of(tree).y = layout_.level_tops[tree.level];
      if (tree.card != no_id) layout_.cards[tree.card].level = tree.level;
    }
    layout_.width = subtrees_[0].width + 2 * layout_margin + blocker_lane;
    layout_.height = std::max(bottom, 0.0) + layout_margin + 6;
  }

  const ForestView& forest_;
  const ForestLook& look_;
  double width_;
  std::vector<bool> leads_to_current_;
  std::vector<std::vector<Id>> edges_of_;
  std::vector<std::vector<Id>> children_;
  std::vector<Id> parent_;
  std::vector<std::size_t> sizes_;
  std::vector<Id> roots_;
  std::vector<Id> order_;  // parents first
  std::vector<Subtree> subtrees_;
  ForestLayout layout_;
};

}  // namespace

ForestLayout lay_out_forest(const ForestView& forest, const ForestLook& look) {
  ForestLook finished = look;
  finished.step = forest.last_step;
  double best_width = look.width;
  double best_zoom = 0;
  for (const double stretch : {1.0, 1.25, 1.5, 2.0}) {
    if (look.height <= 0 || best_zoom >= 1) break;
    const ForestLayout tried = Arranger(forest, finished, stretch * look.width).run();
    const double zoom = std::min(look.width / tried.width, look.height / tried.height);
    if (zoom > best_zoom) std::tie(best_zoom, best_width) = std::pair(zoom, stretch * look.width);
  }
  return Arranger(forest, look, best_width).run();
}

}  // namespace sfumato
