// The window's menus and toolbar.
#include <QActionGroup>
#include <QApplication>
#include <QKeyEvent>
#include <QMenuBar>
#include <QMessageBox>
#include <QTextBrowser>
#include <QToolBar>

#include "main_window.hpp"
#include "presenter/partitions.hpp"

namespace sfumato::gui {

QAction* MainWindow::add_action(QMenu* menu, const char* name, const QString& text, const QKeySequence& keys,
                                const std::function<void()>& act) {
  QAction* action = menu->addAction(text, keys, this, act);
  action->setObjectName(name);
  document_actions_.append(action);
  return action;
}

void MainWindow::add_file_menu() {
  QMenu* menu = menuBar()->addMenu("&File");
  menu->addAction("&New", QKeySequence::New, this,
                  [this] { document_->start("untitled.fdl", "(define-fuzzy-logic lukasiewicz)\n\n"); })
      ->setObjectName("new");
  menu->addAction("&Open…", QKeySequence::Open, document_, &Document::choose_and_open)->setObjectName("open");
  QMenu* recent = menu->addMenu("Open &recent");
  QMenu* examples = menu->addMenu("E&xamples");
  for (const Example& example : bundled_examples())
    examples->addAction(example.title, this, [this, example] { emit start_->example_chosen(example); });
  menu->addSeparator();
  add_action(menu, "save", "&Save", QKeySequence::Save, [this] { document_->save(); });
  add_action(menu, "save-as", "Save &as…", Qt::CTRL | Qt::SHIFT | Qt::Key_S,
             [this] { document_->save_as(); });
  add_action(menu, "drop-tables", "Close the &tables", {}, [this] { document_->drop_tables(); });
  add_table_menu(menu);
  add_conversion_menu(menu);
  QMenu* exports = menu->addMenu("&Export");
  QAction* svg = add_action(exports, "export-svg", "Picture as &SVG…", Qt::CTRL | Qt::Key_E,
                            [this] { export_picture("svg"); });
  QAction* png = add_action(exports, "export-png", "Picture as &PNG…", {}, [this] { export_picture("png"); });
  QAction* csv = add_action(exports, "export-table", "&Table as CSV…", {},
                            [this] { export_table(pane()->has_content() ? pane()->table() : nullptr); });
  add_action(exports, "export-answers", "&Answers as CSV…", {}, [this] { export_table(answers_->table()); });
  add_action(exports, "export-degrees", "Every individual's &degrees as CSV…", {},
             [this] { export_degrees({}); });
  add_action(exports, "export-crisp", "&Crisp reduction as OWL 2…", {}, [this] { export_reduction(); });
  add_action(exports, "export-milp", "The papers' &program for the chosen query…", {},
             [this] { export_program(); });
  svg->setStatusTip("The picture of the view on show");
  png->setStatusTip(svg->statusTip());
  csv->setStatusTip("The table of the view on show; any table also exports from its context menu");
  menu->addSeparator();
  add_action(menu, "close", "&Close", QKeySequence::Close, [this] {
    if (!document_->start({}, {})) return;
    setWindowTitle("Sfumato[*]");
    show_page(start_);
  });
  menu->addAction("&Quit", Qt::CTRL | Qt::Key_Q, this, &QWidget::close);

  connect(menu, &QMenu::aboutToShow, this, [this, recent] {
    recent->clear();
    for (const QString& path : Document::recent_files())
      recent->addAction(QString(path).replace('&', "&&"), this, [this, path] { document_->open(path); });
    recent->setEnabled(!recent->isEmpty());
  });
  for (Table* table : findChildren<Table*>()) {
    table->setContextMenuPolicy(Qt::ActionsContextMenu);
    table->addAction("Export as CSV…", this, [this, table] { export_table(table); });
  }
  for (Canvas* canvas : findChildren<Canvas*>()) {
    canvas->setContextMenuPolicy(Qt::ActionsContextMenu);
    canvas->addActions({svg, png});
  }
}

void MainWindow::add_table_menu(QMenu* file_menu) {
  QMenu* tables = file_menu->addMenu("Read tables &with");
  const auto add_choice = [this]<class T>(QMenu* menu, std::string_view name, const QString& title,
                                          T& setting, T value) {
    const bool is_first = menu->isEmpty();
    QAction* action = add_action(menu, (menu->objectName().toStdString() + ' ').append(name).c_str(), title,
                                 {}, [this, &setting, value] {
                                   setting = value;
                                   read_text();
                                 });
    action->setCheckable(true);
    action->setChecked(is_first);
    action->setActionGroup(is_first ? new QActionGroup(menu) : menu->actions()[0]->actionGroup());
    if (is_first) connect(document_, &Document::replaced, action, [action] { action->setChecked(true); });
  };
  const auto add_menu = [tables](const char* name, const QString& title) {
    QMenu* menu = tables->addMenu(title);
    menu->setObjectName(name);
    return menu;
  };
  QMenu* marks = add_menu("decimal-mark", "Decimal &mark");
  for (const auto& mark : decimal_mark_settings)
    add_choice(marks, mark.name, qt(mark.help), tables_.decimal_mark, mark.value);
  QMenu* orders = add_menu("date-order", "&Dates");
  for (const auto& order : date_order_settings)
    add_choice(orders, order.name, qt(order.help), tables_.date_order, order.value);
  QMenu* encodings = add_menu("encoding", "&Encoding, unless they are in Unicode");
  for (const auto& [name, title] : common_encodings)
    add_choice(encodings, name, QString("%1 (%2)").arg(qt(title), qt(name)), tables_.encoding,
               std::string(name));
}

void MainWindow::add_edit_menu() {
  QMenu* menu = menuBar()->addMenu("&Edit");
  Editor* editor = &source_->editor();
  add_action(menu, "undo", "&Undo", QKeySequence::Undo, [editor] { editor->undo(); });
  add_action(menu, "redo", "&Redo", QKeySequence::Redo, [editor] { editor->redo(); });
  menu->addSeparator();
  // A widget with the focus takes these keys before the menu does; a table needs the key passed on.
  add_action(menu, "cut", "Cu&t", QKeySequence::Cut, [editor] { editor->cut(); });
  add_action(menu, "copy", "&Copy", QKeySequence::Copy, [this, editor] {
    QKeyEvent copy(QEvent::KeyPress, Qt::Key_C, Qt::ControlModifier);
    QApplication::sendEvent(focusWidget() != nullptr ? focusWidget() : editor, &copy);
  });
  add_action(menu, "paste", "&Paste", QKeySequence::Paste, [editor] { editor->paste(); });
  add_action(menu, "select-all", "Select &all", QKeySequence::SelectAll, [editor] { editor->selectAll(); });
  menu->addSeparator();
  add_action(menu, "open-find", "&Find…", QKeySequence::Find, [this] { source_->open_find_bar(); });
  add_action(menu, "next-match", "Find &next", Qt::Key_F3, [this] { source_->find(false); });
  add_action(menu, "previous-match", "Find pre&vious", Qt::SHIFT | Qt::Key_F3,
             [this] { source_->find(true); });
}

void MainWindow::add_reasoner_menu() {
  QMenu* menu = menuBar()->addMenu("&Reasoner");
  run_ = add_action(menu, "run", "&Run", Qt::Key_F5, [this] {
    answers_->resume();
    read_text();
  });
  stop_ = menu->addAction("&Stop", Qt::CTRL | Qt::Key_Period, this, [this] {
    answers_->hold_pending();
    analyst_->stop();
  });
  stop_->setObjectName("stop");
  stop_->setEnabled(false);
  stop_->setToolTip("Stop, and show the bounds reached (Ctrl+.)");
  run_->setToolTip("Read the text and answer its queries (F5)");
  add_action(menu, "ask", "&Ask a query", Qt::CTRL | Qt::Key_L, [this] { answers_->focus_query_box(); });
  menu->addSeparator();
  add_sheet_actions(menu);
  menu->addSeparator();
  live_ = menu->addAction("Answer while &typing");
  live_->setObjectName("live");
  milp_ = add_action(menu, "milp", "Take &hints from branch and bound", {}, [this] { read_text(); });
  live_->setCheckable(true);
  milp_->setCheckable(true);
}

void MainWindow::add_view_menu() {
  QMenu* menu = menuBar()->addMenu("&View");
  for (int i = 0; i < tabs_->count(); ++i) {
    add_action(menu, "view", tabs_->tabText(i), QKeySequence(QString("Ctrl+%1").arg(i + 1)),
               [this, i] { tabs_->setCurrentIndex(i); });
  }
  menu->addSeparator();
  const auto rescale = [this](double scale) {
    scale_ = std::clamp(scale, 0.8, 2.5);
    restyle();
  };
  QAction* larger = menu->addAction("&Larger type", this, [this, rescale] { rescale(scale_ + 0.15); });
  larger->setObjectName("larger");
  larger->setShortcuts({QKeySequence::ZoomIn, Qt::CTRL | Qt::Key_Equal});
  menu->addAction("&Smaller type", QKeySequence::ZoomOut, this, [this, rescale] { rescale(scale_ - 0.15); });
  menu->addAction("&Usual type", Qt::CTRL | Qt::Key_0, this, [rescale] { rescale(1); });
  menu->addSeparator();
  labels_ = add_action(menu, "labels", "Name OWL entities by their la&bels", {}, [this] { read_text(); });
  labels_->setCheckable(true);
  manchester_ =
      add_action(menu, "manchester", "Show axioms in &Manchester syntax", {}, [this] { read_text(); });
  manchester_->setCheckable(true);
  QAction* dark = menu->addAction("&Dark", this, [this](bool is_on) {
    theme_ = is_on ? Theme::dark : Theme::light;
    restyle();
  });
  dark->setObjectName("dark");
  dark->setCheckable(true);
  menu->addAction("&Full screen", Qt::Key_F11, this,
                  [this] { setWindowState(windowState() ^ Qt::WindowFullScreen); });
}

void MainWindow::add_help_menu() {
  QMenu* menu = menuBar()->addMenu("&Help");
  const auto show_document = [this](const QString& title, const QString& resource) {
    TextFile page;
    read_text_file(resource, page);
    auto* browser = new QTextBrowser(this);
    browser->setWindowFlag(Qt::Window);
    browser->setAttribute(Qt::WA_DeleteOnClose);
    browser->setWindowTitle(title);
    browser->setOpenLinks(false);
    browser->document()->setDocumentMargin(20);
    browser->setMarkdown(page.text);
    browser->resize(900, 760);
    browser->show();
  };
  for (const presenter::Lesson& lesson : presenter::lessons())
    menu->addAction("Lesson: " + qt(lesson.title), this, [this, &lesson] { start_lesson(lesson); });
  menu->addSeparator();
  menu->addAction("The &language", QKeySequence::HelpContents, this,
                  [show_document] { show_document("The language", ":/docs/language.md"); });
  menu->addAction("&Absorption", this,
                  [show_document] { show_document("Absorption", ":/docs/absorption.md"); });
  menu->addAction("This a&pp", this,
                  [show_document] { show_document("The desktop app", ":/docs/desktop.md"); });
  menu->addAction("A&bout", this, [this] {
    QMessageBox::about(this, "About Sfumato",
                       QString("Sfumato %1, a reasoner for fuzzy description logics.\nFree software under "
                               "the GPL, version 3 or later.")
                           .arg(qt(version())));
  });
}

void MainWindow::add_toolbar() {
  toolbar_ = addToolBar("Toolbar");
  toolbar_->setMovable(false);
  toolbar_->toggleViewAction()->setVisible(false);
  toolbar_->addActions({findChild<QAction*>("open"), findChild<QAction*>("save")});
  toolbar_->addSeparator();
  toolbar_->addActions({run_, stop_});
  toolbar_->addSeparator();
  logic_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  logic_->addItem("As in the text");
  for (const Setting<Logic>& logic : logic_settings) {
    logic_->addItem(qt(presenter::title_of(logic.value)));
    logic_->setItemData(logic_->count() - 1, qt(logic.help), Qt::ToolTipRole);
  }
  for (const Setting<RuleSet>& rules : rule_settings) {
    rules_->addItem(qt(rules.name));
    rules_->setItemData(rules_->count() - 1, qt(rules.help), Qt::ToolTipRole);
  }
  rules_->setCurrentIndex(static_cast<int>(Options().rules));
  for (const auto& [label, choice] : {std::pair(" Logic", logic_), std::pair("  Absorption rules", rules_)}) {
    toolbar_->addWidget(make_label(label, "faint"));
    toolbar_->addWidget(choice);
    connect(choice, &QComboBox::activated, this, &MainWindow::read_text);
  }
  toolbar_->addSeparator();
  toolbar_->addAction(findChild<QAction*>("compare-logics"));
}

}  // namespace sfumato::gui
