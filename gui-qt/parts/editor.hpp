#pragma once

#include <QPlainTextEdit>
#include <set>
#include <vector>

#include "parts/completion.hpp"
#include "parts/line_map.hpp"
#include "sfumato/diagnostic.hpp"

namespace sfumato::gui {

/// The ontology's text. Only the lines in view are coloured, so a file of megabytes opens at once.
class Editor : public QPlainTextEdit {
  Q_OBJECT

 public:
  Editor();

  /// Unlike toPlainText, this keeps every character.
  [[nodiscard]] QString text() const;
  /// Grows with every change of the text.
  [[nodiscard]] int revision() const { return revision_; }
  Completion& completion() { return *completion_; }
  /// Which colours to use.
  void set_owl(bool is_owl);
  void show_diagnostics(const std::vector<Diagnostic>& diagnostics);
  /// This revision has been read well, so results now name its lines.
  void note_reading(int revision) { lines_.note_reading(revision); }
  /// Where a line of the text that was last read stands now.
  [[nodiscard]] int line_now(std::uint32_t line) const { return lines_.now(static_cast<int>(line)); }
  /// Where the statement at the cursor begins, in the text that was last read.
  [[nodiscard]] std::uint32_t statement_line() const;
  /// They are lines of that text too.
  void mark_lines(const std::set<std::uint32_t>& lines);
  /// Marks the line and scrolls to it, with the cursor at `column`.
  void reveal(int line, int column = 1);
  /// With `joins`, one undo takes back this change and the one before.
  void replace(int position, int length, const QString& text, bool joins);

 signals:
  void edited();
  /// The user has moved the cursor.
  void moved();

 protected:
  bool viewportEvent(QEvent* event) override;
  bool eventFilter(QObject* watched, QEvent* event) override;
  void changeEvent(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;
  [[nodiscard]] bool canInsertFromMimeData(const QMimeData* source) const override;

 private:
  struct Problem {
    QTextCursor span;
    QString message;
    bool is_error;
  };

  template <class Visit>
  void for_visible_blocks(Visit visit);
  void paint_gutter();
  void place_gutter();
  void mark();
  [[nodiscard]] QTextCursor cursor_at(int line, int column) const;
  [[nodiscard]] std::optional<std::pair<int, int>> matching_brackets() const;

  QWidget* gutter_;
  Completion* completion_;
  std::vector<Problem> problems_;
  QList<QTextCursor> cited_;
  LineMap lines_;
  int revision_ = 0;
  int style_version_ = 0;
  bool is_revealing_ = false;
  bool is_owl_ = false;
};

}  // namespace sfumato::gui
