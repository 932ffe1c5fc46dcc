#include "parts/editor.hpp"

#include <QAbstractItemView>
#include <QMimeData>
#include <QPainter>
#include <QScopedValueRollback>
#include <QTextBlock>
#include <QToolTip>

#include "parts/lexing.hpp"
#include "parts/style.hpp"

namespace sfumato::gui {
namespace {

// How far a bracket's partner, or a statement's first line, is sought.
constexpr int max_lines_searched = 300;

bool opens(QChar bracket) { return QStringView(u"([{").contains(bracket); }

}  // namespace

Editor::Editor()
    : gutter_(new QWidget(this)), completion_(new Completion(this, [this](int length, const QString& word) {
        replace(textCursor().position() - length, length, word, false);
      })) {
  setObjectName("editor");
  setAccessibleName("Ontology text");
  setFrameShape(QFrame::NoFrame);
  setFont(code_font());
  setPlaceholderText("Write axioms here, such as (instance verdi Hotel 0.8), or drop a file.");
  gutter_->installEventFilter(this);
  connect(this, &QPlainTextEdit::blockCountChanged, this, &Editor::place_gutter);
  connect(this, &QPlainTextEdit::updateRequest, gutter_, qOverload<>(&QWidget::update));
  connect(document(), &QTextDocument::contentsChange, this, [this](int position, int /*removed*/, int added) {
    const QTextBlock first = document()->findBlock(std::min(position, document()->characterCount() - 1));
    std::vector<std::size_t> hashes;
    for (QTextBlock block = first; block.isValid() && block.position() <= position + added;
         block = block.next())
      hashes.push_back(qHash(block.text()));
    lines_.note_edit(++revision_, first.blockNumber(), hashes, blockCount());
    emit edited();
  });
  connect(this, &QPlainTextEdit::cursorPositionChanged, this, [this] {
    mark();
    if (!is_revealing_) emit moved();
  });
}

std::uint32_t Editor::statement_line() const {
  const QTextBlock own = textCursor().block();
  QTextBlock block = own;
  for (int i = 0;
       !is_owl_ && i < max_lines_searched && block.blockNumber() > 0 && !block.text().startsWith('('); ++i)
    block = block.previous();
  int start = 0;
  int depth = 0;
  for (; block != own; block = block.next()) {
    const QString text = block.text();
    for (const int column : brackets_of(text)) {
      if (depth == 0) start = block.blockNumber();
      depth = std::max(0, depth + (opens(text[column]) ? 1 : -1));
    }
  }
  return static_cast<std::uint32_t>(lines_.when_read((depth > 0 ? start : own.blockNumber()) + 1));
}

QString Editor::text() const {
  return document()->toRawText().replace(QChar::ParagraphSeparator, '\n').replace(QChar::LineSeparator, '\n');
}

QTextCursor Editor::cursor_at(int line, int column) const {
  const QTextBlock block = document()->findBlockByNumber(std::clamp(line, 1, blockCount()) - 1);
  const QString text = block.text();
  int offset = 0;
  for (int i = 1; i < column && offset < text.size(); ++i) offset += text[offset].isHighSurrogate() ? 2 : 1;
  QTextCursor cursor(block);
  cursor.setPosition(block.position() + offset);
  return cursor;
}

void Editor::set_owl(bool is_owl) {
  if (std::exchange(is_owl_, is_owl) == is_owl) return;
  ++style_version_;
  viewport()->update();
}

void Editor::show_diagnostics(const std::vector<Diagnostic>& diagnostics) {
  constexpr std::size_t max_marked = 300;
  problems_.clear();
  for (const Diagnostic& diagnostic : diagnostics) {
    if (diagnostic.where.line == 0 || problems_.size() == max_marked) continue;
    QTextCursor span =
        cursor_at(static_cast<int>(diagnostic.where.line), static_cast<int>(diagnostic.where.column));
    const QString line = span.block().text();
    int end = span.positionInBlock() + 1;
    while (end < line.size() && word_start(line, end + 1) <= end) ++end;
    span.setPosition(span.block().position() + std::min(end, static_cast<int>(line.size())),
                     QTextCursor::KeepAnchor);
    problems_.push_back({span, qt(diagnostic.message), diagnostic.severity == Severity::error});
  }
  mark();
  gutter_->update();
}

void Editor::mark_lines(const std::set<std::uint32_t>& lines) {
  cited_.clear();
  for (const std::uint32_t line : lines) {
    if (line > 0) cited_.append(cursor_at(line_now(line), 1));
  }
  mark();
}

void Editor::reveal(int line, int column) {
  const QScopedValueRollback guard(is_revealing_, true);
  const QTextCursor cursor = cursor_at(line, column);
  const bool is_in_view = viewport()->rect().contains(cursorRect(cursor));
  setTextCursor(cursor);
  if (!is_in_view) centerCursor();
}

void Editor::replace(int position, int length, const QString& text, bool joins) {
  QTextCursor cursor(document());
  joins ? cursor.joinPreviousEditBlock() : cursor.beginEditBlock();
  cursor.setPosition(position);
  cursor.setPosition(position + length, QTextCursor::KeepAnchor);
  cursor.insertText(text);
  cursor.endEditBlock();
}

std::optional<std::pair<int, int>> Editor::matching_brackets() const {
  QTextBlock block = textCursor().block();
  QList<int> columns = brackets_of(block.text());
  const int column = textCursor().positionInBlock();
  qsizetype at = columns.contains(column - 1) ? columns.indexOf(column - 1) : columns.indexOf(column);
  if (at < 0) return std::nullopt;
  const int start = block.position() + columns[at];
  const bool forwards = opens(document()->characterAt(start));
  for (int depth = 0, lines = 0; block.isValid() && lines < max_lines_searched; ++lines) {
    for (; at >= 0 && at < columns.size(); at += forwards ? 1 : -1) {
      const int position = block.position() + columns[at];
      depth += opens(document()->characterAt(position)) == forwards ? 1 : -1;
      if (depth == 0) return std::pair(start, position);
    }
    block = forwards ? block.next() : block.previous();
    columns = brackets_of(block.text());
    at = forwards ? 0 : columns.size() - 1;
  }
  return std::nullopt;
}

void Editor::mark() {
  QList<QTextEdit::ExtraSelection> marks{{textCursor(), {}}};
  marks[0].cursor.clearSelection();
  marks[0].format.setBackground(colour(Ink::wash));
  marks[0].format.setProperty(QTextFormat::FullWidthSelection, true);
  for (const QTextCursor& line : cited_) {
    marks.append({line, marks[0].format});
    marks.back().format.setBackground(colour(Ink::accent_wash));
  }
  for (const Problem& problem : problems_) {
    QTextCharFormat format;
    format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
    format.setUnderlineColor(colour(problem.is_error ? Ink::danger : Ink::warning));
    format.setBackground(colour(problem.is_error ? Ink::danger_wash : Ink::warning_wash));
    marks.append({problem.span, format});
  }
  if (const auto pair = matching_brackets()) {
    for (const int position : {pair->first, pair->second}) {
      QTextEdit::ExtraSelection bracket{QTextCursor(document()), {}};
      bracket.cursor.setPosition(position);
      bracket.cursor.setPosition(position + 1, QTextCursor::KeepAnchor);
      bracket.format.setBackground(palette().highlight());
      bracket.format.setForeground(colour(Ink::accent));
      marks.append(bracket);
    }
  }
  setExtraSelections(marks);
}

template <class Visit>
void Editor::for_visible_blocks(Visit visit) {
  QTextBlock block = firstVisibleBlock();
  for (qreal top = blockBoundingGeometry(block).translated(contentOffset()).top();
       block.isValid() && top < viewport()->height(); block = block.next()) {
    visit(block, top);
    top += blockBoundingRect(block).height();
  }
}

// Colours do not change any width, so the formats can be set while painting.
void Editor::paintEvent(QPaintEvent* event) {
  for_visible_blocks([&](QTextBlock& block, qreal /*top*/) {
    const auto stamp =
        static_cast<int>(qHash(block.text(), static_cast<std::size_t>(style_version_)) >> 1 & 0x3FFFFFFF);
    if (block.userState() == stamp) return;
    block.setUserState(stamp);
    const QSignalBlocker quiet(document());
    block.layout()->setFormats(is_owl_ ? colour_owl_line(block.text()) : colour_line(block.text()));
    block.clearLayout();
  });
  QPlainTextEdit::paintEvent(event);
}

void Editor::paint_gutter() {
  QPainter painter(gutter_);
  painter.fillRect(gutter_->rect(), colour(Ink::paper));
  painter.setFont(font());
  for_visible_blocks([&](const QTextBlock& block, qreal top) {
    Ink ink = block == textCursor().block() ? Ink::text : Ink::faint;
    const QRectF row(0, top, gutter_->width(), fontMetrics().height());
    for (const Problem& problem : problems_) {
      if (problem.span.block() != block || ink == Ink::danger) continue;
      ink = problem.is_error ? Ink::danger : Ink::warning;
      painter.fillRect(row, colour(problem.is_error ? Ink::danger_wash : Ink::warning_wash));
    }
    painter.setPen(colour(ink));
    painter.drawText(row.adjusted(0, 0, -7, 0), Qt::AlignRight, QString::number(block.blockNumber() + 1));
  });
}

void Editor::place_gutter() {
  const int width = fontMetrics().horizontalAdvance(QString::number(std::max(99, blockCount()))) + 16;
  setViewportMargins(width, 0, 0, 0);
  gutter_->setGeometry(0, 0, width, height());
}

bool Editor::eventFilter(QObject* watched, QEvent* event) {
  if (watched == gutter_ && event->type() == QEvent::Paint) paint_gutter();
  return QPlainTextEdit::eventFilter(watched, event);
}

bool Editor::viewportEvent(QEvent* event) {
  if (event->type() != QEvent::ToolTip) return QPlainTextEdit::viewportEvent(event);
  const auto* help = static_cast<QHelpEvent*>(event);
  QStringList messages;
  for (const Problem& problem : problems_) {
    if (problem.span.block() == cursorForPosition(help->pos()).block()) messages.append(problem.message);
  }
  QToolTip::showText(help->globalPos(), plain_tip(messages.join('\n')), this);
  return true;
}

void Editor::changeEvent(QEvent* event) {
  QPlainTextEdit::changeEvent(event);
  if (event->type() != QEvent::StyleChange) return;
  ++style_version_;
  setFont(code_font());
  place_gutter();
  mark();
}

void Editor::resizeEvent(QResizeEvent* event) {
  QPlainTextEdit::resizeEvent(event);
  place_gutter();
}

void Editor::keyPressEvent(QKeyEvent* event) {
  const bool asks = event->key() == Qt::Key_Space && (event->modifiers() & Qt::ControlModifier) != 0;
  const int before = revision_;
  if (event->key() == Qt::Key_Tab) return insertPlainText("  ");
  if (!asks) QPlainTextEdit::keyPressEvent(event);
  const bool has_typed = revision_ != before && !event->text().isEmpty() && event->text()[0].isPrint();
  if (!asks && !has_typed && !completion_->popup()->isVisible()) return;
  completion_->offer(textCursor().block().text().left(textCursor().positionInBlock()),
                     cursorRect().translated(gutter_->width(), 0), asks);
}

// A dropped file is for the window to open, not a path to be typed.
bool Editor::canInsertFromMimeData(const QMimeData* source) const {
  return !source->hasUrls() && QPlainTextEdit::canInsertFromMimeData(source);
}

}  // namespace sfumato::gui
