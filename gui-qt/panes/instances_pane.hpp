#pragma once

#include "panes/pane.hpp"

namespace sfumato::gui {

/// A heat map of all individuals in all concepts, above the ranked instances of one.
class InstancesPane : public Pane {
 public:
  InstancesPane(Analyst& analyst, Selection& selection);

  [[nodiscard]] Canvas* picture() const override { return canvas_; }
  [[nodiscard]] Table* table() const override { return ranking_; }

 private:
  void refresh() override;
  void follow_selection() override;
  void rank();
  void list(const std::shared_ptr<const Realization>& found);

  QLineEdit* filter_ = make_field("heat-filter", "Filter individuals and concepts");
  QLineEdit* concept_ =
      make_field("ranked-concept", "Rank by any concept, such as (and A B), and press Enter");
  QLabel* remark_ = make_label("", "banner");
  Table* ranking_ = new Table("ranking", {{"Individual"}, {"Concept"}, {"Degree", 22, true}});
  Canvas* canvas_;
  std::shared_ptr<const Realization> all_ = std::make_shared<const Realization>();
};

}  // namespace sfumato::gui
