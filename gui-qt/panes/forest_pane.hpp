#pragma once

#include <QCheckBox>
#include <QTabWidget>

#include "panes/pane.hpp"
#include "parts/transport.hpp"

namespace sfumato::gui {

/// The completion forest of one query, with what each node gave the solver.
class ForestPane : public Pane {
 public:
  ForestPane(Analyst& analyst, Selection& selection);

  [[nodiscard]] Canvas* picture() const override { return canvas_; }
  [[nodiscard]] Table* table() const override { return static_cast<Table*>(details_->currentWidget()); }
  void offer_queries(const QStringList& queries);
  /// One that `is_pinned` is not among the answers, and stays on offer all the same.
  void choose_query(const QString& query, bool is_pinned);

 private:
  struct Inspected {
    Inspection inspection;
    std::vector<Growth> growth;
    QString query;
  };

  void refresh() override;
  void follow_selection() override;
  void receive(const std::shared_ptr<const Inspected>& inspected);
  void show_growth();
  void show_node();
  void show_model();
  [[nodiscard]] const ForestView& forest() const { return inspected_->inspection.forest; }

  QComboBox* query_ = make_choice("forest-query", "The query whose forest is shown");
  QCheckBox* unused_ = new QCheckBox("Abandoned branches");
  Canvas* canvas_;
  Transport* transport_ = new Transport("growth-transport", 600);
  QLabel* event_ = make_label("");
  QTabWidget* details_ = new QTabWidget;
  Table* constraints_ =
      new Table("constraints", {{"Constraint"}, {"In the solution", 22}, {"Line", 8, true}});
  Table* label_ = new Table("label", {{"Concept"}, {"Degree", 18, true}});
  Table* clashes_ = new Table("clashes", {{"At", 14}, {"Bounds that cannot all hold"}});
  Table* model_ = new Table("model", {{"Element", 16}, {"Concept, role or feature"}, {"Value", 14, true}});
  std::shared_ptr<const Inspected> inspected_;
  std::vector<const ConstraintView*> listed_;
  ForestLook look_;
  bool is_pinned_ = false;
};

}  // namespace sfumato::gui
