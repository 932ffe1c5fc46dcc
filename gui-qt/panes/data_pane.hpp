#pragma once

#include "panes/pane.hpp"
#include "parts/sheet_view.hpp"

namespace sfumato::gui {

/// A table of the ontology: how its columns were matched, and its rows with their degrees in a concept.
class DataPane : public Pane {
 public:
  DataPane(Analyst& analyst, Selection& selection);

  [[nodiscard]] Table* table() const override { return rows_->table(); }
  void reset() override { concept_->clear(); }

 private:
  void refresh() override;

  QComboBox* file_ = make_choice("data-table", "The table on show");
  QComboBox* concept_ = make_choice("data-concept", "The concept whose degrees are shown");
  SheetView* columns_ = new SheetView("data-columns");
  SheetView* rows_ = new SheetView("data-rows");
};

}  // namespace sfumato::gui
