#pragma once

#include <array>

#include "panes/pane.hpp"
#include "presenter/partitions.hpp"

namespace sfumato::gui {

/// The seven partitions and their axioms; if asked, beside those under another logic or rule set.
class PartitionsPane : public Pane {
 public:
  PartitionsPane(Analyst& analyst, Selection& selection);

  [[nodiscard]] Canvas* picture() const override { return canvas_; }
  [[nodiscard]] Table* table() const override { return sides_[sides_[1].table->hasFocus() ? 1 : 0].table; }

 private:
  using Absorbed = presenter::AbsorbedTBox;
  struct Half {
    Table* table;
    std::shared_ptr<const Absorbed> absorbed{};
    std::vector<const AxiomView*> listed{};
  };

  void refresh() override;
  void follow_selection() override;
  void compare();
  void receive(Half& side, std::shared_ptr<const Absorbed> absorbed);
  void list_axioms(Half& side);
  void explain(const AxiomView* axiom);
  [[nodiscard]] Scene draw(double width) const;

  QLineEdit* filter_ = make_field("partition-filter", "Filter axioms");
  QComboBox* other_ = make_choice("compare", "Absorb the same text in another way, side by side");
  Canvas* canvas_;
  QLabel* why_ = make_label("", "banner");
  std::array<Half, 2> sides_;
  std::optional<Partition> partition_;
};

}  // namespace sfumato::gui
