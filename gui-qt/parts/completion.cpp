#include "parts/completion.hpp"

#include <QCoreApplication>
#include <QKeyEvent>
#include <QListView>

#include "parts/lexing.hpp"
#include "parts/style.hpp"
#include "sfumato/outline.hpp"

namespace sfumato::gui {

Completion::Completion(QWidget* widget, std::function<void(int, const QString&)> replace)
    : QCompleter(widget) {
  setWidget(widget);
  setModel(&words_);
  setCaseSensitivity(Qt::CaseInsensitive);
  setModelSorting(CaseInsensitivelySortedModel);
  static_cast<QListView*>(popup())->setUniformItemSizes(true);
  set_names({});
  connect(this, qOverload<const QString&>(&QCompleter::activated), this,
          [this, replace = std::move(replace)](const QString& word) {
            replace(static_cast<int>(completionPrefix().size()), word);
          });
}

void Completion::set_names(QStringList names) {
  for (const Keyword& keyword : keywords()) names.append(qt(keyword.word));
  names.removeDuplicates();
  names.sort(Qt::CaseInsensitive);
  if (names != words_.stringList()) words_.setStringList(names);
}

void Completion::offer(const QString& before_cursor, QRect at, bool forced) {
  const QString word = before_cursor.mid(word_start(before_cursor, static_cast<int>(before_cursor.size())));
  setCompletionPrefix(word);
  const bool is_wanted = forced || (word.size() >= 2 && !word[0].isDigit() && !before_cursor.contains('%'));
  if (!is_wanted || completionCount() == 0 || (completionCount() == 1 && currentCompletion() == word))
    return popup()->hide();
  at.setWidth(popup()->fontMetrics().horizontalAdvance('0') * 36);
  complete(at);
  popup()->setCurrentIndex(forced ? completionModel()->index(0, 0) : QModelIndex());
}

// Left to itself, QCompleter would first offer these keys to the widget, which would type them.
bool Completion::eventFilter(QObject* watched, QEvent* event) {
  const int key =
      event->type() == QEvent::KeyPress && watched == popup() ? static_cast<QKeyEvent*>(event)->key() : 0;
  if (key != Qt::Key_Return && key != Qt::Key_Enter && key != Qt::Key_Tab)
    return QCompleter::eventFilter(watched, event);
  const QModelIndex chosen = popup()->currentIndex();
  popup()->hide();
  // Tab takes the first word. Enter keeps its own meaning, unless a word has been chosen.
  if (!chosen.isValid() && key != Qt::Key_Tab) return QCoreApplication::sendEvent(widget(), event);
  emit activated((chosen.isValid() ? chosen : completionModel()->index(0, 0)).data().toString());
  return true;
}

}  // namespace sfumato::gui
