#pragma once

#include <QMainWindow>
#include <QProgressBar>
#include <QTabWidget>
#include <QTimer>

#include "document.hpp"
#include "panes/answers_pane.hpp"
#include "panes/source_pane.hpp"
#include "panes/start_page.hpp"
#include "parts/lesson_bar.hpp"
#include "presenter/sheets.hpp"

namespace sfumato::gui {

/// Puts the panes together, and decides when the text is read again.
class MainWindow : public QMainWindow {
  Q_OBJECT

 public:
  MainWindow();
  ~MainWindow() override;

  Document& document() { return *document_; }
  /// Whether nothing is being worked out or waits to be.
  [[nodiscard]] bool is_idle() const { return !analyst_->is_busy() && !pause_.isActive(); }

 signals:
  void why_asked(const QString& query);

 protected:
  void closeEvent(QCloseEvent* event) override;
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  // main_window.cpp
  void add_panes();
  void name_logic();
  void start_lesson(const presenter::Lesson& lesson);
  void add_status();
  void read_text();
  void note_edit();
  void show_reading(const Loading& loading);
  void show_page(QWidget* page);
  void restyle();
  void restore_layout();
  void store_layout();

  // menus.cpp
  void add_file_menu();
  void add_table_menu(QMenu* file_menu);
  void add_edit_menu();
  void add_reasoner_menu();
  void add_view_menu();
  void add_help_menu();
  void add_toolbar();
  /// An action that needs an open document.
  QAction* add_action(QMenu* menu, const char* name, const QString& text, const QKeySequence& keys,
                      const std::function<void()>& act);

  // sheets.cpp
  using SheetMaker = std::function<presenter::Sheet(Reasoner&, const Analyst::Draft&,
                                                    const std::string& query, const Control&)>;
  void add_sheet_actions(QMenu* menu);
  void show_sheet(const char* name, const SheetMaker& make, const std::function<void()>& save = {});

  // exports.cpp
  void add_conversion_menu(QMenu* file_menu);
  void export_reduction();
  void export_program();
  void export_proof(const QString& query);
  void export_degrees(const ScoreOptions& options);
  void export_repaired(const QString& table);
  void export_outputs(const Controller& controller);
  void fit_datatypes();
  void offer_labels(QStringList names);
  /// Briefly, once for each text that is opened.
  void look_for_problems();
  void show_problems();
  void compare_with(const QString& path);
  void apply_fix(const Fix& fix, bool weakens, int revision);
  /// `make` gets the path that the user has chosen.
  void export_conversion(
      const QString& ending,
      const std::function<Conversion(Reasoner&, const std::string&, const Control&)>& make);
  /// Says why not, if the file is one of those that are open.
  bool may_replace(const QString& path);
  void export_picture(const QString& suffix);
  void export_table(const Table* table);
  void export_bytes(const QString& subject, const QString& suffix, const std::function<QByteArray()>& make);
  [[nodiscard]] Pane* pane() const { return static_cast<Pane*>(tabs_->currentWidget()); }

  Analyst* analyst_ = new Analyst(this);
  Selection* selection_ = new Selection(this);
  SourcePane* source_ = new SourcePane(*analyst_, *selection_);
  AnswersPane* answers_ = new AnswersPane(*analyst_, *selection_);
  Document* document_ = new Document(source_->editor(), this);
  StartPage* start_ = new StartPage;
  QTabWidget* tabs_ = new QTabWidget;
  LessonBar* lesson_ = new LessonBar;
  QWidget* workspace_ = nullptr;
  QStackedWidget* pages_ = new QStackedWidget;
  QToolBar* toolbar_ = nullptr;
  QComboBox* logic_ = make_choice("logic", "The logic in which the text is read");
  QComboBox* rules_ = make_choice("rules", "The absorption rules");
  QList<QAction*> document_actions_;
  QAction* run_ = nullptr;
  QAction* stop_ = nullptr;
  QAction* live_ = nullptr;
  QAction* labels_ = nullptr;
  QAction* manchester_ = nullptr;
  QToolButton* problems_ = make_button("problems-found", "", "See their causes and fixes");
  bool is_unchecked_ = false;
  QAction* milp_ = nullptr;
  TableOptions tables_;
  QTimer pause_;
  Theme theme_ = Theme::light;
  double scale_ = 1;
};

}  // namespace sfumato::gui
