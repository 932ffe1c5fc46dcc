#pragma once

#include "panes/pane.hpp"
#include "parts/editor.hpp"
#include "parts/sheet_view.hpp"

namespace sfumato::gui {

/// The editor, with a bar to find text and a list of the problems in it.
class SourcePane : public QWidget {
  Q_OBJECT

 public:
  SourcePane(Analyst& analyst, Selection& selection);

  [[nodiscard]] Editor& editor() const { return *editor_; }
  /// If the next text that is read is OWL, its statements come before its source.
  void open_anew() { is_new_ = true; }
  void show_statements(const Outline& outline);
  void open_find_bar();
  void find(bool backwards);
  [[nodiscard]] bool shows_statements() const { return !statements_->isHidden(); }
  /// The tables and imports that are read with the text, each with a button that removes it.
  void show_companions(const QStringList& paths);

 signals:
  void removal_asked(const QString& path);

 private:
  void show_problems(const Loading& loading, const Analyst::Draft& draft);

  void show_source(bool is_wanted);

  Editor* editor_ = new Editor;
  SheetView* statements_ = new SheetView("statements");
  QToolButton* switch_ = make_button("switch-source", "", "");
  QWidget* switch_bar_ = make_row({{make_label("Read from OWL", "faint"), 1}, {switch_, 0}});
  QWidget* companions_ = nullptr;
  bool is_new_ = false;
  int read_revision_ = 0;
  QLineEdit* needle_ = make_field("find", "Find");
  QLabel* outcome_ = make_label("", "faint");
  QWidget* find_bar_;
  Table* problems_ = new Table("problems", {{"Line", 8, true}, {"Problem"}});
  std::vector<Diagnostic> diagnostics_;
  std::string path_;
};

}  // namespace sfumato::gui
