#include "scene/forest_layout.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "base/tables.hpp"

namespace sfumato {
namespace {

constexpr double layout_margin = 20;
constexpr double sibling_gap = 40;
constexpr double more_width = 170;
constexpr std::size_t small_forest = 24;
constexpr std::size_t page = 4;
constexpr std::size_t max_entries = 6;
constexpr std::size_t max_edges = 3;
constexpr std::size_t legible_bytes = 34;

class Arranger {
 public:
  Arranger(const ForestView& forest, const ForestLook& look)
      : forest_(forest),
        look_(look),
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
    place_all();
    wrap();
    return std::move(layout_);
  }

 private:
  /// Either a node to place or, with `more` set, the button after a page of its children.
  struct Visit {
    Id node;
    Id depth;
    std::optional<Id> parent_card;
    std::size_t more = 0;
    double floor =
        0;  ///< with `node` set to no_id and no `more`: where the next card may begin, once a subtree is done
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

  [[nodiscard]] Card card_of(const Visit& visit) const {
    Card card;
    card.node = visit.node;
    card.parent = visit.parent_card;
    card.descendants = sizes_[visit.node] - 1;
    const bool opens_folded = order_.size() > small_forest && (visit.depth > 0 || visit.node != roots_[0]);
    card.is_folded = card.descendants > 0 && opens_folded != look_.toggled.contains(visit.node);

    const std::vector<LabelEntry>& label = forest_.nodes[visit.node].label;
    for (Id i = 0; i < label.size(); ++i) {
      if (label[i].is_positive || look_.shows_unused) card.entries.push_back(i);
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
    card.entries.resize(std::min(card.entries.size(), max_entries));
    card.edges.resize(std::min(card.edges.size(), max_edges));

    card.rows_left_out = wanted - card.entries.size() - card.edges.size();
    const std::size_t rows = card.entries.size() + card.edges.size() + (card.rows_left_out > 0 ? 1 : 0);
    card.depth = visit.depth;
    card.box = {x_, 0, card_width,
                card_header + card_row * static_cast<double>(std::max<std::size_t>(rows, 1)) + 8};
    return card;
  }

  void push_page(const std::vector<Id>& nodes, Id owner, Id depth, std::optional<Id> card,
                 std::vector<Visit>& stack) const {
    const std::size_t shown = order_.size() <= small_forest
                                  ? nodes.size()
                                  : std::min(nodes.size(), page * (1 + 3 * look_.extended.count(owner)));
    if (shown < nodes.size()) stack.push_back({owner, depth, card, nodes.size() - shown});
    for (std::size_t i = shown; i > 0; --i) stack.push_back({nodes[i - 1], depth, card});
  }

  // A card stands right above its first child, so folding moves nothing to its left.
  void place_all() {
    std::vector<Visit> stack;
    push_page(roots_, Hotspot::roots, 0, std::nullopt, stack);
    while (!stack.empty()) {
      const Visit visit = stack.back();
      stack.pop_back();
      if (visit.depth == 0 && (visit.more > 0 || visit.node != no_id)) tree_starts_.push_back(x_);
      if (visit.more > 0) {
        layout_.buttons.push_back({visit.node, {x_, 0, more_width, more_height}, visit.more, visit.depth});
        x_ += more_width + sibling_gap;
      } else if (visit.node == no_id) {
        x_ = std::max(x_, visit.floor);
      } else {
        const Card& card = layout_.cards.emplace_back(card_of(visit));

        stack.push_back({no_id, 0, std::nullopt, 0, card.box.right() + sibling_gap});
        if (!card.is_folded)
          push_page(children_[visit.node], visit.node, visit.depth + 1, next_id(layout_.cards) - 1, stack);
      }
    }
  }

  /// Cuts the one long row of trees into rows that fit, and gives each level of each its height.
  void wrap() {
    std::vector<double> row_starts{layout_margin};
    tree_starts_.push_back(x_);
    for (std::size_t i = 1; i + 1 < tree_starts_.size() && look_.width > 0; ++i) {
      if (tree_starts_[i + 1] - sibling_gap - row_starts.back() + 2 * layout_margin > look_.width)
        row_starts.push_back(tree_starts_[i]);
    }
    using Level = std::pair<std::size_t, Id>;
    std::map<Level, std::vector<Box*>> levels;
    const auto note = [&](Box& box, Id depth) {
      const auto row = std::prev(std::upper_bound(row_starts.begin(), row_starts.end(), box.x));
      levels[{row - row_starts.begin(), depth}].push_back(&box);
      box.x -= *row - layout_margin;
    };
    for (Card& card : layout_.cards) note(card.box, card.depth);
    for (MoreButton& button : layout_.buttons) note(button.box, button.depth);
    double bottom = layout_margin - level_gap;
    for (const auto& level : levels) {
      const double top = bottom + level_gap;
      for (Box* box : level.second) {
        box->y = top;
        bottom = std::max(bottom, box->bottom());
        // The line to a blocker runs down the right of a card.
        layout_.width = std::max(layout_.width, box->right() + layout_margin + 8);
      }
    }
    layout_.height = std::max(bottom, 0.0) + layout_margin + 6;
  }

  const ForestView& forest_;
  const ForestLook& look_;
  std::vector<std::vector<Id>> edges_of_;
  std::vector<std::vector<Id>> children_;
  std::vector<Id> parent_;
  std::vector<std::size_t> sizes_;
  std::vector<Id> roots_;
  std::vector<Id> order_;  // parents first
  std::vector<double> tree_starts_;
  ForestLayout layout_;
  double x_ = layout_margin;
};

}  // namespace

ForestLayout lay_out_forest(const ForestView& forest, const ForestLook& look) {
  return Arranger(forest, look).run();
}

}  // namespace sfumato
