#include "panes/source_pane.hpp"

#include <QFileInfo>
#include <QHeaderView>
#include <QShortcut>

namespace sfumato::gui {

SourcePane::SourcePane(Analyst& analyst, Selection& selection) {
  QToolButton* previous = make_button("find-previous", "↑", "Find the previous one (Shift+F3)");
  QToolButton* next = make_button("find-next", "↓", "Find the next one (F3)");
  QToolButton* close = make_button("find-close", "✕", "Close (Esc)");
  find_bar_ = make_row({{needle_, 1}, {outcome_, 0}, {previous, 0}, {next, 0}, {close, 0}});
  find_bar_->hide();
  problems_->hide();
  problems_->horizontalHeader()->hide();
  problems_->setWordWrap(true);
  setLayout(new QVBoxLayout);
  layout()->setContentsMargins(0, 0, 0, 0);
  layout()->setSpacing(0);
  layout()->addWidget(
      make_column({{switch_bar_, 0}, {find_bar_, 0}, {editor_, 1}, {statements_, 1}, {problems_, 0}}));
  switch_bar_->hide();
  statements_->hide();
  connect(switch_, &QToolButton::clicked, this, [this] { show_source(editor_->isHidden()); });
  connect(statements_, &SheetView::line_chosen, this,
          [this, &selection](std::uint32_t line) { selection.select(line, statements_); });

  const auto close_bar = [this] {
    find_bar_->hide();
    editor_->setFocus();
  };
  connect(close, &QToolButton::clicked, this, close_bar);
  new QShortcut(Qt::Key_Escape, find_bar_, this, close_bar, Qt::WidgetWithChildrenShortcut);
  connect(previous, &QToolButton::clicked, this, [this] { find(true); });
  connect(next, &QToolButton::clicked, this, [this] { find(false); });
  connect(needle_, &QLineEdit::returnPressed, this, [this] { find(false); });
  connect(needle_, &QLineEdit::textEdited, this, [this] {
    QTextCursor cursor = editor_->textCursor();
    cursor.setPosition(cursor.selectionStart());
    editor_->setTextCursor(cursor);
    find(false);
  });

  connect(&analyst, &Analyst::was_read, this, &SourcePane::show_problems);
  connect(problems_, &Table::chosen, this, [this](std::size_t row) {
    if (diagnostics_[row].where.file != path_) return;
    show_source(true);
    editor_->reveal(static_cast<int>(diagnostics_[row].where.line),
                    static_cast<int>(diagnostics_[row].where.column));
  });
  connect(editor_, &Editor::moved, this,
          [this, &selection] { selection.select(editor_->statement_line(), this); });
  connect(&analyst, &Analyst::was_read, this,
          [this, &selection](const Loading& loading, const Analyst::Draft& draft) {
            if (!loading.succeeded()) return;
            editor_->note_reading(draft.revision);
            if (std::exchange(read_revision_, draft.revision) != draft.revision && selection.line() != 0)
              selection.move_to(editor_->statement_line());
          });
  connect(&selection, &Selection::cited_changed, this,
          [this, &selection] { editor_->mark_lines(selection.cited()); });
  connect(&selection, &Selection::changed, this, [this, &selection](const QObject* by) {
    if (by != this) editor_->reveal(editor_->line_now(selection.line()));
    if (by != statements_ && editor_->isHidden()) statements_->follow(selection.line());
  });
}

void SourcePane::show_statements(const Outline& outline) {
  if (!switch_bar_->isHidden()) statements_->show_sheet(presenter::list_statements(outline));
}

void SourcePane::show_companions(const QStringList& paths) {
  if (companions_ != nullptr) std::exchange(companions_, nullptr)->deleteLater();
  if (paths.isEmpty()) return;
  companions_ = make_row({{make_label("Read with", "faint"), 0}});
  // However many there are, they must not widen the window.
  companions_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
  auto* row = static_cast<QBoxLayout*>(companions_->layout());
  for (const QString& path : paths) {
    const QString name = QFileInfo(path).fileName();
    QToolButton* button = make_button("remove-companion", QString(name).replace('&', "&&") + "  ×",
                                      plain_tip("Stop reading " + name));
    connect(button, &QToolButton::clicked, this, [this, path] { emit removal_asked(path); });
    row->addWidget(button);
  }
  row->addStretch();
  static_cast<QBoxLayout*>(layout())->insertWidget(0, companions_);
}

void SourcePane::show_source(bool is_wanted) {
  editor_->setVisible(is_wanted);
  statements_->setVisible(!is_wanted);
  switch_->setText(is_wanted ? "Show the statements" : "Show the source");
}

void SourcePane::open_find_bar() {
  show_source(true);
  find_bar_->show();
  if (editor_->textCursor().hasSelection()) needle_->setText(editor_->textCursor().selectedText());
  needle_->selectAll();
  needle_->setFocus();
}

void SourcePane::find(bool backwards) {
  const QTextDocument::FindFlags direction =
      backwards ? QTextDocument::FindBackward : QTextDocument::FindFlags();
  QTextCursor found = editor_->document()->find(needle_->text(), editor_->textCursor(), direction);
  const bool wraps = found.isNull();
  if (wraps)
    found = editor_->document()->find(needle_->text(),
                                      backwards ? editor_->document()->characterCount() - 1 : 0, direction);
  outcome_->setText(needle_->text().isEmpty() ? ""
                    : found.isNull()          ? "Not found"
                    : wraps                   ? "Wrapped round"
                                              : "");
  if (!found.isNull()) editor_->setTextCursor(found);
}

void SourcePane::show_problems(const Loading& loading, const Analyst::Draft& draft) {
  constexpr int rows_in_view = 3;
  diagnostics_ = loading.diagnostics;
  std::stable_partition(diagnostics_.begin(), diagnostics_.end(),
                        [](const Diagnostic& d) { return d.severity == Severity::error; });
  path_ = draft.path;
  std::vector<Diagnostic> own = diagnostics_;
  std::erase_if(own, [this](const Diagnostic& d) { return d.where.file != path_; });
  editor_->show_diagnostics(own);
  const bool is_owl = syntax_of(draft.text) != Syntax::fuzzydl;
  editor_->set_owl(is_owl);
  switch_bar_->setVisible(is_owl);
  const bool is_new = std::exchange(is_new_, false);
  show_source(!is_owl || !loading.succeeded() || (!is_new && !editor_->isHidden()));
  const auto text = [this](std::size_t row, int column) {
    const Diagnostic& diagnostic = diagnostics_[row];
    if (column == 0) return QString::number(diagnostic.where.line);
    const QString file =
        diagnostic.where.file == path_ ? "" : " in " + QFileInfo(qt(diagnostic.where.file)).fileName();
    return (diagnostic.severity == Severity::error ? "Error" : "Warning") + file + ": " +
           qt(diagnostic.message);
  };
  problems_->show_rows({diagnostics_.size(), text}, "");
  problems_->setVisible(!diagnostics_.empty());
  // Two lines a row, since a message ends in its most useful part.
  const int row_height = 2 * fontMetrics().height() + 8;
  problems_->verticalHeader()->setDefaultSectionSize(row_height);
  problems_->setFixedHeight(std::min(static_cast<int>(diagnostics_.size()), rows_in_view) * row_height + 2);
}

}  // namespace sfumato::gui
