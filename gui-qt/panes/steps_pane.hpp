#pragma once

#include <QCheckBox>
#include <QTextBrowser>
#include <QVariantAnimation>

#include "panes/pane.hpp"
#include "parts/transport.hpp"
#include "sfumato/text.hpp"

namespace sfumato::gui {

/// Absorption, one step at a time.
class StepsPane : public Pane {
 public:
  StepsPane(Analyst& analyst, Selection& selection);

  [[nodiscard]] Canvas* picture() const override { return canvas_; }
  [[nodiscard]] Table* table() const override { return table_; }

 private:
  void refresh() override;
  void follow_selection() override;
  void changeEvent(QEvent* event) override;
  void list_steps();
  [[nodiscard]] StepFilter filter() const;
  void show_step();
  void try_rules();
  [[nodiscard]] const AbsorptionStep* current() const;

  QLineEdit* search_ = make_field("step-search", "Search rules and axioms");
  QCheckBox* follow_ = new QCheckBox("Follow one axiom");
  QCheckBox* rewrites_ = new QCheckBox("Rewrites only");
  Canvas* canvas_;
  QTextBrowser* card_ = new QTextBrowser;
  Transport* transport_ = new Transport("step-transport", 1300);
  Table* table_ = new Table("steps", {{"Step", 8, true}, {"Rule", 7}, {"Axiom"}, {"Line", 8, true}});
  QVariantAnimation travel_;
  std::shared_ptr<const Absorption> absorption_;
  std::vector<StepRun> listed_;
  std::uint32_t step_ = 0;
};

}  // namespace sfumato::gui
