#pragma once

#include "panes/pane.hpp"

namespace sfumato::gui {

/// The inferred, graded hierarchy: as a tree, and as a picture around the chosen concept.
class HierarchyPane : public Pane {
 public:
  HierarchyPane(Analyst& analyst, Selection& selection);

  [[nodiscard]] Canvas* picture() const override { return canvas_; }
  [[nodiscard]] Table* table() const override { return tree_; }
  void reset() override;

 private:
  void refresh() override;
  void follow_selection() override;
  static constexpr double least_zoom = 0.75;

  void list_rows(bool keep_place);
  /// In the tree and in the picture. If it `unfolds`, the tree shows its children too.
  void choose(std::uint32_t index, bool unfolds);
  void share_focus();
  void focus_on(std::uint32_t index);

  QLineEdit* filter_ = make_field("hierarchy-filter", "Find a concept by its name or label");
  QLabel* remark_ = make_label("", "banner");
  Table* tree_ = new Table("hierarchy", {{"Concept"}, {"Under its parent", 22, true}});
  Canvas* canvas_;
  std::shared_ptr<const Taxonomy> taxonomy_ = std::make_shared<const Taxonomy>();
  std::vector<Taxonomy::Row> rows_;
  std::set<std::uint32_t> toggled_;
  std::uint32_t focus_ = Hierarchy::top;
};

}  // namespace sfumato::gui
