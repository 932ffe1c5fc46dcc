#pragma once

#include <QTreeWidget>

#include "panes/pane.hpp"

namespace sfumato::gui {

/// The explanation of one answer, as a tree that folds. Its axioms are marked in the editor and in the
/// forest.
class WhyPane : public Pane {
  Q_OBJECT

 public:
  WhyPane(Analyst& analyst, Selection& selection);

  /// An empty query is none. One that `is_pinned` is not among the answers, so no offer takes its place.
  void explain(const QString& query, bool is_pinned);
  /// The chosen answer may have changed.
  void offer(const QString& query);
  void reset() override { explain({}, false); }

 signals:
  void proof_asked(const QString& query);

 private:
  void refresh() override;
  void show_explanation(const Explanation& explanation);

  QLabel* heading_ = make_label("", "heading");
  QToolButton* more_ =
      make_button("another-reason", qt(messages::another_reason), "Seek a further minimal set of axioms");
  QToolButton* proof_ =
      make_button("save-proof", "Save as SMT-LIB…",
                  "These axioms and the denial of the answer, to which Z3 or cvc5 says “unsat”");
  QTreeWidget* tree_ = new QTreeWidget;
  std::string query_;
  bool is_pinned_ = false;
  std::size_t count_ = 1;
};

}  // namespace sfumato::gui
