#pragma once

#include <QTreeWidget>

#include "panes/pane.hpp"

namespace sfumato::gui {

/// The explanation of one answer, as a tree that folds. Its axioms are marked in the editor and in the
/// forest.
class WhyPane : public Pane {
 public:
  WhyPane(Analyst& analyst, Selection& selection);

  /// An empty query is none.
  void explain(const QString& query);
  /// What to explain as long as no "why?" has been pressed.
  void offer(const std::string& query);

 private:
  void refresh() override;
  void show_explanation(const Explanation& explanation);

  QLabel* heading_ = make_label("", "heading");
  QToolButton* more_ =
      make_button("another-reason", qt(messages::another_reason), "Seek a further minimal set of axioms");
  QTreeWidget* tree_ = new QTreeWidget;
  std::string query_;
  bool was_asked_ = false;
  std::size_t count_ = 1;
};

}  // namespace sfumato::gui
