#include "main_window.hpp"

#include <QApplication>
#include <QCloseEvent>
#include <QElapsedTimer>
#include <QFileInfo>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QStatusBar>
#include <QToolBar>

#include "panes/data_pane.hpp"
#include "panes/forest_pane.hpp"
#include "panes/hierarchy_pane.hpp"
#include "panes/instances_pane.hpp"
#include "panes/ontology_pane.hpp"
#include "panes/partitions_pane.hpp"
#include "panes/plots_pane.hpp"
#include "panes/steps_pane.hpp"
#include "panes/why_pane.hpp"
#include "presenter/partitions.hpp"

namespace sfumato::gui {
namespace {

// Raise this, and migrate in restore_layout, if a stored key ever changes its meaning.
constexpr int settings_version = 1;
constexpr int typing_pause = 500;
constexpr int dragging_pause = 20;

QStringList dropped_files(const QMimeData* data) {
  QStringList paths;
  for (const QUrl& url : data->urls()) {
    if (url.isLocalFile()) paths.append(url.toLocalFile());
  }
  return paths;
}

}  // namespace

MainWindow::MainWindow() {
  setAcceptDrops(true);
  add_panes();
  add_file_menu();
  add_edit_menu();
  add_reasoner_menu();
  add_view_menu();
  add_help_menu();
  add_toolbar();
  add_status();

  pause_.setSingleShot(true);
  connect(&pause_, &QTimer::timeout, this, &MainWindow::read_text);
  connect(&source_->editor(), &Editor::edited, this, &MainWindow::note_edit);
  connect(&source_->editor(), &Editor::modificationChanged, this, &QWidget::setWindowModified);
  connect(analyst_, &Analyst::was_read, this, &MainWindow::show_reading);
  const auto retitle = [this] {
    QStringList others;
    for (const QString& path : document_->companions()) others.append(QFileInfo(path).fileName());
    const QString title = document_->name() + (others.isEmpty() ? "" : ", with " + others.join(", "));
    setWindowTitle(QString(title).replace("[*]", "[*][*]") + "[*] – Sfumato");
    start_->show_recent(Document::recent_files());
    source_->show_companions(document_->companions());
  };
  connect(source_, &SourcePane::removal_asked, document_, &Document::drop_companion);
  connect(document_, &Document::query_opened, this, [this](const QString& query) {
    if (analyst_->draft()) return answers_->ask_typed(query);
    // It came together with its ontology.
    connect(
        analyst_, &Analyst::changed, this, [this, query] { answers_->ask_typed(query); },
        Qt::SingleShotConnection);
  });
  connect(document_, &Document::renamed, this, retitle);
  connect(document_, &Document::companions_changed, this, retitle);
  connect(document_, &Document::companions_changed, this, &MainWindow::read_text);
  connect(document_, &Document::replaced, this, [this] {
    lesson_->hide();
    is_unchecked_ = true;
    problems_->hide();
    source_->open_anew();
    answers_->forget_questions();
    analyst_->clear();
    answers_->set_stale({});
    selection_->move_to(0);
    selection_->select_name({});
    for (Pane* pane : findChildren<Pane*>()) pane->reset();
    // These were chosen for the text before.
    tables_ = {};
    logic_->setCurrentIndex(0);
    show_page(workspace_);
    read_text();
  });
  connect(start_, &StartPage::example_chosen, this,
          [this](const Example& example) { document_->start(example.name, example.text); });
  connect(start_, &StartPage::lesson_chosen, this,
          [this](std::size_t i) { start_lesson(presenter::lessons()[i]); });
  connect(lesson_, &LessonBar::view_wanted, this, [this](const QString& view) {
    for (int i = 0; i < tabs_->count(); ++i) {
      if (tabs_->tabText(i).toLower() == view) tabs_->setCurrentIndex(i);
    }
  });
  connect(start_, &StartPage::file_chosen, document_, &Document::open);
  connect(start_, &StartPage::open_requested, document_, &Document::choose_and_open);
  connect(start_, &StartPage::new_requested, findChild<QAction*>("new"), &QAction::trigger);

  setWindowTitle("Sfumato[*]");
  start_->show_recent(Document::recent_files());
  restore_layout();
  show_page(start_);
}

// The panes go before the analyst, whose jobs may still be ending.
MainWindow::~MainWindow() { delete pages_; }

void MainWindow::add_panes() {
  auto* ontology = new OntologyPane(*analyst_, *selection_, [this] { return source_->shows_statements(); });
  auto* forest = new ForestPane(*analyst_, *selection_);
  auto* plots = new PlotsPane(*analyst_, *selection_, source_->editor());
  tabs_->setObjectName("views");
  // In a narrow window, or with larger text, every view still has its tab.
  tabs_->setElideMode(Qt::ElideRight);
  tabs_->setUsesScrollButtons(false);
  tabs_->addTab(ontology, "Ontology");
  tabs_->addTab(new PartitionsPane(*analyst_, *selection_), "Partitions");
  tabs_->addTab(new StepsPane(*analyst_, *selection_), "Absorption");
  tabs_->addTab(forest, "Forest");
  tabs_->addTab(plots, "Membership");
  tabs_->addTab(new HierarchyPane(*analyst_, *selection_), "Hierarchy");
  tabs_->addTab(new InstancesPane(*analyst_, *selection_), "Instances");
  auto* why = new WhyPane(*analyst_, *selection_);
  tabs_->addTab(why, "Why");
  auto* rows = new DataPane(*analyst_, *selection_, source_->editor());
  tabs_->addTab(rows, "Data");
  QWidget* text = make_splitter("text", Qt::Vertical, {{source_, 6}, {answers_, 4}});
  workspace_ =
      make_column({{lesson_, 0}, {make_splitter("workspace", Qt::Horizontal, {{text, 9}, {tabs_, 11}}), 1}});
  pages_->addWidget(start_);
  pages_->addWidget(workspace_);
  setCentralWidget(pages_);

  connect(answers_, &AnswersPane::queries_changed, forest, &ForestPane::offer_queries);
  connect(answers_, &AnswersPane::queries_changed, why,
          [this, why] { why->offer(qt(answers_->chosen_query())); });
  const auto turn_to = [why, forest](const QString& query, bool is_pinned) {
    forest->choose_query(query, is_pinned);
    why->explain(query, is_pinned);
  };
  connect(answers_, &AnswersPane::query_chosen, this,
          [turn_to](const QString& query) { turn_to(query, false); });
  const auto explain = [this, why, turn_to](const QString& query) {
    turn_to(query, query != qt(answers_->chosen_query()));
    tabs_->setCurrentWidget(why);
  };
  connect(this, &MainWindow::why_asked, this, explain);
  for (const SheetView* sheet : findChildren<SheetView*>())
    connect(sheet, &SheetView::why_asked, this, explain);
  for (const Table* table : findChildren<Table*>()) connect(table, &Table::why_asked, this, explain);
  connect(why, &WhyPane::proof_asked, this, &MainWindow::export_proof);
  connect(rows, &DataPane::export_asked, this, &MainWindow::export_degrees);
  connect(rows, &DataPane::repaired_export_asked, this, &MainWindow::export_repaired);
  connect(plots, &PlotsPane::export_asked, this, &MainWindow::export_outputs);
  connect(plots, &PlotsPane::edited, this, [this] {
    if (!pause_.isActive() || pause_.interval() != dragging_pause) pause_.start(dragging_pause);
  });
  // When the text has been read, and so before any pane asks for anything.
  connect(analyst_, &Analyst::was_read, this, [this, ontology](const Loading& loading) {
    if (!loading.succeeded()) return;
    name_logic();
    analyst_->run(
        Analyst::structure, "outline",
        [](Reasoner& reasoner, const Control& control) { return reasoner.outline(control); },
        [this, ontology](const std::shared_ptr<const Outline>& outline) {
          ontology->show_outline(outline);
          if (!outline) return;
          source_->show_statements(*outline);
          QStringList names;
          for (const Entity& entity : outline->entities) names.append(qt(entity.name));
          source_->editor().completion().set_names(names);
          offer_labels(names);
        });
    if (std::exchange(is_unchecked_, false)) look_for_problems();
  });
}

void MainWindow::offer_labels(QStringList names) {
  names += {"only", "value", "exactly", "SubClassOf", "EquivalentTo", "DisjointWith", "Type"};
  analyst_->run(
      Analyst::structure, "labels",
      [](Reasoner& reasoner, const Control& control) { return reasoner.annotations(control); },
      [this, names](const std::shared_ptr<const Annotations>& annotations) {
        QStringList words = names;
        for (const auto& [name, annotation] : annotations ? *annotations : Annotations()) {
          if (!annotation.label.empty()) words.append("'" + qt(annotation.label) + "'");
        }
        answers_->completion().set_names(words);
      });
}

void MainWindow::start_lesson(const presenter::Lesson& lesson) {
  if (!document_->start(qt(lesson.name), qt(lesson.text))) return;
  if (!lesson.table.empty()) document_->open_together({lesson_->write_table(lesson)});
  lesson_->start(lesson);
}

void MainWindow::name_logic() {
  if (analyst_->draft()->options.logic) return logic_->setItemText(0, "As in the text");
  analyst_->run(
      Analyst::structure, "logic",
      [](Reasoner& reasoner, const Control& /*control*/) { return reasoner.summary().logic; },
      [this](const std::shared_ptr<const Logic>& logic) {
        if (logic) logic_->setItemText(0, "As in the text: " + qt(presenter::title_of(*logic)));
      });
}

void MainWindow::add_status() {
  auto* activity = new QProgressBar;
  activity->setRange(0, 0);
  activity->setMaximumSize(120, 12);
  activity->hide();
  problems_->hide();
  statusBar()->addPermanentWidget(problems_);
  statusBar()->addPermanentWidget(activity);
  // Work that ends at once should not make the window flicker.
  auto* delay = new QTimer(this);
  delay->setSingleShot(true);
  connect(delay, &QTimer::timeout, activity, &QWidget::show);
  connect(analyst_, &Analyst::progressed, this, [this, activity](const QString& text) {
    if (!activity->isHidden()) statusBar()->showMessage(text);
  });
  connect(analyst_, &Analyst::busy_changed, this,
          [this, activity, delay, clock = QElapsedTimer()](bool is_busy) mutable {
            stop_->setEnabled(is_busy);
            if (is_busy) {
              clock.start();
              return delay->start(200);
            }
            delay->stop();
            activity->hide();
            statusBar()->showMessage(
                clock.elapsed() < 1000
                    ? QString("Done in %1 ms").arg(std::max<qint64>(1, clock.elapsed()))
                    : QString("Done in %1 s").arg(static_cast<double>(clock.elapsed()) / 1000, 0, 'f', 1));
          });
}

void MainWindow::read_text() {
  pause_.stop();
  Options options;
  if (logic_->currentIndex() > 0) options.logic = static_cast<Logic>(logic_->currentIndex() - 1);
  options.rules = static_cast<RuleSet>(rules_->currentIndex());
  options.engine = milp_->isChecked() ? Engine::milp : Engine::automatic;
  options.names = labels_->isChecked() ? NameStyle::label : NameStyle::local;
  options.notation = manchester_->isChecked() ? Notation::manchester : Notation::logic;
  std::vector<std::string> companions;
  for (const QString& path : document_->companions()) companions.push_back(path.toStdString());
  analyst_->read({source_->editor().text().toStdString(), document_->path().toStdString(),
                  std::move(companions), options, source_->editor().revision(), tables_});
}

void MainWindow::note_edit() {
  const bool is_dragging = QApplication::mouseButtons() != Qt::NoButton && tabs_->underMouse();
  if (analyst_->draft() && !is_dragging) {
    answers_->set_stale(live_->isChecked() ? "Stale: the text has changed."
                                           : "Stale: the text has changed. Press F5 to answer again.");
  }
  if (live_->isChecked() && !is_dragging) pause_.start(typing_pause);
}

void MainWindow::show_reading(const Loading& loading) {
  if (loading.stopped != Reason::none)
    return answers_->set_stale("Stopped while reading. Press F5 to run again.");
  if (!loading.succeeded()) {
    const auto error = std::find_if(loading.diagnostics.begin(), loading.diagnostics.end(),
                                    [](const Diagnostic& own) { return own.severity == Severity::error; });
    if (const QString file = qt(error->where.file); document_->companions().contains(file)) {
      return answers_->set_stale(
          QString("Stale: %1 has errors. Correct it and press F5, or remove it with its ×.")
              .arg(QFileInfo(file).fileName()));
    }
    return answers_->set_stale(
        analyst_->draft() ? "Stale: the text has errors, so all views show its last good version." : "");
  }
  if (analyst_->draft()->revision == source_->editor().revision()) answers_->set_stale({});
}

void MainWindow::show_page(QWidget* page) {
  pages_->setCurrentWidget(page);
  toolbar_->setVisible(page == workspace_);
  for (QAction* action : document_actions_) action->setEnabled(page == workspace_);
  if (page == workspace_) source_->editor().setFocus();
}

void MainWindow::restyle() {
  apply_style(theme_, scale_);
  findChild<QAction*>("dark")->setChecked(theme_ == Theme::dark);
}

void MainWindow::restore_layout() {
  const QSettings settings;
  const bool desktop_is_dark = QApplication::palette().window().color().lightness() < 128;
  theme_ = settings.value("dark", desktop_is_dark).toBool() ? Theme::dark : Theme::light;
  scale_ = std::clamp(settings.value("scale", 1.0).toDouble(), 0.8, 2.5);
  restyle();
  labels_->setChecked(settings.value("labels", false).toBool());
  manchester_->setChecked(settings.value("manchester", false).toBool());
  live_->setChecked(settings.value("live", true).toBool());
  constexpr QSize window_frame(16, 48);
  if (!restoreGeometry(settings.value("geometry").toByteArray()))
    resize(QSize(1440, 900).boundedTo(screen()->availableSize() - window_frame));
  for (QSplitter* splitter : findChildren<QSplitter*>())
    splitter->restoreState(settings.value("splitters/" + splitter->objectName()).toByteArray());
  for (int i = 0; i < tabs_->count(); ++i) {
    if (tabs_->tabText(i) == settings.value("view").toString()) tabs_->setCurrentIndex(i);
  }
}

void MainWindow::store_layout() {
  QSettings settings;
  settings.setValue("version", settings_version);
  settings.setValue("dark", theme_ == Theme::dark);
  settings.setValue("scale", scale_);
  settings.setValue("manchester", manchester_->isChecked());
  settings.setValue("labels", labels_->isChecked());
  settings.setValue("live", live_->isChecked());
  settings.setValue("geometry", saveGeometry());
  settings.setValue("view", tabs_->tabText(tabs_->currentIndex()));
  for (const QSplitter* splitter : pages_->findChildren<QSplitter*>())
    settings.setValue("splitters/" + splitter->objectName(), splitter->saveState());
}

void MainWindow::closeEvent(QCloseEvent* event) {
  event->setAccepted(document_->may_discard());
  if (event->isAccepted()) store_layout();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
  if (!dropped_files(event->mimeData()).isEmpty()) event->acceptProposedAction();
}

// Later, since opening may ask a question, and the program that dragged is waiting.
void MainWindow::dropEvent(QDropEvent* event) {
  QTimer::singleShot(0, this,
                     [this, paths = dropped_files(event->mimeData())] { document_->open_together(paths); });
}

}  // namespace sfumato::gui
