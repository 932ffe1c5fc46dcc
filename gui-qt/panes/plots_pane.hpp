#pragma once

#include "panes/pane.hpp"
#include "parts/editor.hpp"

namespace sfumato::gui {

/// The membership functions of one feature. Dragging a break point edits the text.
class PlotsPane : public Pane {
  Q_OBJECT

 public:
  PlotsPane(Analyst& analyst, Selection& selection, Editor& editor);

  [[nodiscard]] Canvas* picture() const override { return canvas_; }
  [[nodiscard]] Table* table() const override { return table_; }
  void reset() override;

 signals:
  /// The answers should follow at once.
  void edited();
  void export_asked(const sfumato::Controller& controller);

 private:
  /// The plot as it was when the drag began, and where the number now stands in the editor.
  struct Drag {
    Plot plot;
    Scene scene;
    Handle handle;
    int position = 0;
    QString number;
    bool has_edited = false;
  };

  struct Subjects {
    std::vector<Plot> plots;
    std::vector<Controller> controllers;
  };

  void refresh() override;
  void follow_selection() override;
  void show_subject();
  void show_plot();
  void begin_drag(std::uint32_t handle);
  void drag_to(double x);
  [[nodiscard]] const Plot* plot() const;
  /// Null unless an output is chosen.
  [[nodiscard]] const Controller* controller() const;

  Editor& editor_;
  QComboBox* feature_ = make_choice("feature", "The feature whose datatypes are shown");
  QLineEdit* row_ = make_field("output-row", "Individual");
  QLabel* advice_ = make_label("", "faint");
  QToolButton* fit_ = make_button("fit-to-data", "Fit to data", "Add datatypes that fit the known values");
  QToolButton* save_ = make_button("export-outputs", "Export all…", "The centroid of every row, as CSV");
  Canvas* canvas_;
  Table* table_ =
      new Table("memberships", {{"Individual"}, {"Value", 12, true}, {"Datatype"}, {"Degree", 18, true}});
  std::shared_ptr<const Subjects> subjects_;
  std::shared_ptr<const OutputPlot> output_;
  std::shared_ptr<const Analyst::Draft> draft_;  // that the plots were made from
  std::vector<std::pair<const Mark*, const Curve*>> listed_;
  PlotLook look_;
  std::optional<Drag> drag_;
};

}  // namespace sfumato::gui
