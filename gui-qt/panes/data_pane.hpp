#pragma once

#include <QCheckBox>

#include "panes/pane.hpp"
#include "parts/editor.hpp"
#include "parts/sheet_view.hpp"

namespace sfumato::gui {

/// A table of the ontology: how its columns were matched, and its rows with their degrees in a concept. Or
/// its scores repaired, and the axioms that they break.
class DataPane : public Pane {
  Q_OBJECT

 public:
  DataPane(Analyst& analyst, Selection& selection, Editor& editor);

  [[nodiscard]] Table* table() const override { return rows_->table(); }
  void reset() override {
    concept_->clear();
    repairs_.reset();
  }

 signals:
  void export_asked(const sfumato::ScoreOptions& options);
  void repaired_export_asked(const QString& table);

 private:
  void refresh() override;
  void show_sheets(const presenter::TableSheets& sheets);
  /// Those that the row breaks; with none, all.
  void show_axioms(const presenter::Sheet::Row* row);
  void offer_readings();
  void write_reading(int index);

  Editor& editor_;
  std::shared_ptr<const presenter::TableSheets> sheets_;
  std::shared_ptr<const Analyst::Draft> draft_;  // that they were made from
  QComboBox* column_ = make_choice("data-column", "The column to read otherwise");
  QComboBox* reading_ = make_choice("data-reading", "How the column is read");
  QWidget* readings_ = make_row(
      {{make_label("Read", "faint"), 0}, {column_, 1}, {make_label("as", "faint"), 0}, {reading_, 3}});
  QComboBox* file_ = make_choice("data-table", "The table on show");
  QComboBox* concept_ = make_choice("data-concept", "The concept whose degrees are shown");
  QLabel* concept_label_ = make_label("Degree in", "faint");
  QCheckBox* repair_ = new QCheckBox("Repair");
  std::optional<bool> repairs_;  // as the user has chosen
  SheetView* axioms_ = new SheetView("data-axioms");
  SheetView* columns_ = new SheetView("data-columns");
  SheetView* rows_ = new SheetView("data-rows");
};

}  // namespace sfumato::gui
