#include <algorithm>

#include "io/fuzzydl/writer.hpp"
#include "sfumato/hierarchy.hpp"
#include "sfumato/text.hpp"

namespace sfumato {
namespace {

constexpr std::size_t most_concepts_unfolded = 200;

}  // namespace

Taxonomy::Taxonomy(Hierarchy hierarchy)
    : hierarchy_(std::move(hierarchy)),
      parents_(hierarchy_.concepts.size()),
      children_(hierarchy_.concepts.size()),
      labels_(hierarchy_.concepts.size()) {
  for (const Subsumption& edge : hierarchy_.edges) {
    parents_[edge.sub].push_back({edge.super, edge.degree});
    children_[edge.super].push_back({edge.sub, edge.degree});
  }
  if (!hierarchy_.concepts.empty()) attach_roots();
}

Taxonomy::Taxonomy(Hierarchy hierarchy, const Annotations& annotations) : Taxonomy(std::move(hierarchy)) {
  for (std::size_t c = 0; c < labels_.size(); ++c) {
    if (const auto found = annotations.find(hierarchy_.concepts[c]); found != annotations.end())
      labels_[c] = found->second.label;
  }
}

void Taxonomy::reveal(std::uint32_t index, bool unfolds, std::set<std::uint32_t>& toggled) const {
  const auto open = [&](std::uint32_t own) {
    children_.size() <= most_concepts_unfolded ? void(toggled.erase(own)) : void(toggled.insert(own));
  };
  if (index >= parents_.size()) return;
  if (unfolds) open(index);
  const std::vector<Row> shown = rows(toggled);
  if (std::any_of(shown.begin(), shown.end(), [&](const Row& row) { return row.index == index; })) return;
  // Along a shortest path to the top.
  std::map<std::uint32_t, std::uint32_t> child_of{{index, index}};
  std::vector<std::uint32_t> todo{index};
  for (std::size_t i = 0; i < todo.size() && !child_of.contains(Hierarchy::top); ++i) {
    for (const Branch& parent : parents_[todo[i]]) {
      if (child_of.emplace(parent.index, todo[i]).second) todo.push_back(parent.index);
    }
  }
  for (auto at = child_of.find(Hierarchy::top); at != child_of.end() && at->second != index;
       at = child_of.find(at->second))
    open(at->second);
}

void Taxonomy::attach_roots() {
  std::vector<bool> is_placed(parents_.size());
  std::vector<Branch> roots;
  const auto attach = [&](std::uint32_t root) {
    if (is_placed[root]) return;
    roots.push_back({root, {}});
    is_placed[root] = true;
    for (std::vector<std::uint32_t> todo{root}; !todo.empty();) {
      const std::uint32_t next = todo.back();
      todo.pop_back();
      for (const Branch& child : children_[next]) {
        if (!is_placed[child.index]) todo.push_back(child.index);
        is_placed[child.index] = true;
      }
    }
  };
  is_placed[Hierarchy::top] = true;
  // A concept that is only partly unsatisfiable keeps its own place too.
  const auto is_elsewhere = [](const Branch& parent) {
    return parent.index != Hierarchy::bottom || parent.degree.lower == 1;
  };
  for (std::uint32_t c = Hierarchy::bottom + 1; c < parents_.size(); ++c) {
    if (std::none_of(parents_[c].begin(), parents_[c].end(), is_elsewhere)) attach(c);
  }
  if (!children_[Hierarchy::bottom].empty()) attach(Hierarchy::bottom);
  // What is left lies in or below a cycle. The cycles that lead nowhere else come first.
  for (const bool any : {false, true}) {
    for (std::uint32_t c = Hierarchy::bottom + 1; c < parents_.size(); ++c) {
      const auto is_also_child = [&](const Branch& parent) {
        return std::any_of(children_[c].begin(), children_[c].end(),
                           [&](const Branch& child) { return child.index == parent.index; });
      };
      if (!is_placed[c] && (any || std::all_of(parents_[c].begin(), parents_[c].end(), is_also_child)))
        attach(c);
    }
  }
  const auto key = [](const Branch& root) { return std::pair(root.index != Hierarchy::bottom, root.index); };
  std::sort(roots.begin(), roots.end(), [&](const Branch& a, const Branch& b) { return key(a) < key(b); });
  for (const Branch& root : roots) parents_[root.index].push_back({Hierarchy::top, {}});
  children_[Hierarchy::top] = std::move(roots);
}

std::string Realization::query_of(const Membership& membership) const {
  const std::string& text = concepts[membership.concept_index];
  return "(min-instance? " + write_name(individuals[membership.individual]) + " " +
         (has_expression ? text : write_name(text)) + ")";
}

std::string Taxonomy::title_of(std::uint32_t index) const {
  if (index != Hierarchy::bottom) return hierarchy_.concepts[index];
  const auto is_unproved = [](const Branch& child) { return child.degree.lower == 0; };
  return std::any_of(children_[index].begin(), children_[index].end(), is_unproved) ? "Perhaps unsatisfiable"
                                                                                    : "Unsatisfiable";
}

bool Taxonomy::is_graded() const {
  return std::any_of(hierarchy_.edges.begin(), hierarchy_.edges.end(),
                     [](const Subsumption& edge) { return edge.degree.lower < 1; });
}

std::string Taxonomy::query_of(const Row& row) const {
  const auto name = [&](std::uint32_t index) {
    return index <= Hierarchy::bottom ? hierarchy_.concepts[index] : write_name(hierarchy_.concepts[index]);
  };
  return "(min-subs? " + name(row.parent) + " " + name(row.index) + ")";
}

std::vector<Taxonomy::Row> Taxonomy::matching_rows(std::string_view filter) const {
  std::vector<Row> unsatisfiable{{.index = Hierarchy::bottom}};
  std::vector<Row> others;
  const auto is_empty = [](const Branch& parent) {
    return parent.index == Hierarchy::bottom && parent.degree.lower == 1;
  };
  for (std::uint32_t c = Hierarchy::bottom + 1; c < children_.size(); ++c) {
    if (!mentions(hierarchy_.concepts[c], filter) && !mentions(labels_[c], filter)) continue;
    if (std::any_of(parents_[c].begin(), parents_[c].end(), is_empty)) {
      unsatisfiable.push_back({.index = c, .depth = 1, .degree = {1, 1}, .parent = Hierarchy::bottom});
    } else {
      others.push_back({c});
    }
  }
  if (unsatisfiable.size() > 1) others.insert(others.begin(), unsatisfiable.begin(), unsatisfiable.end());
  return others;
}

std::vector<Taxonomy::Row> Taxonomy::rows(const std::set<std::uint32_t>& toggled,
                                          std::string_view filter) const {
  std::vector<Row> all;
  if (!filter.empty() || children_.empty()) {
    return matching_rows(filter);
  }
  std::vector<bool> was_shown(children_.size());
  std::vector<Row> todo;
  const auto unfold = [&](std::uint32_t index, std::uint32_t depth) {
    for (auto child = children_[index].rbegin(); child != children_[index].rend(); ++child)
      todo.push_back({.index = child->index, .depth = depth, .degree = child->degree, .parent = index});
  };
  for (unfold(Hierarchy::top, 0); !todo.empty();) {
    Row row = todo.back();
    todo.pop_back();
    const std::vector<Branch>& below = children_[row.index];
    const auto leads_back = [&](const Branch& child) {
      return child.index == row.parent && child.degree.lower == 1;
    };
    row.is_equivalent = row.degree.lower == 1 && std::any_of(below.begin(), below.end(), leads_back);
    if (row.index == Hierarchy::top || (row.is_equivalent && was_shown[row.index])) continue;
    row.has_children = below.size() > (row.is_equivalent ? 1U : 0U) && !was_shown[row.index];
    row.is_open =
        row.has_children && toggled.contains(row.index) != (children_.size() <= most_concepts_unfolded);
    was_shown[row.index] = true;
    if (row.is_open) unfold(row.index, row.depth + 1);
    all.push_back(row);
  }
  return all;
}

}  // namespace sfumato
