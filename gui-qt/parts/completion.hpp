#pragma once

#include <QCompleter>
#include <QStringListModel>
#include <functional>

namespace sfumato::gui {

/// A popup that completes the word being typed in some widget, from the keywords and the ontology's names.
class Completion : public QCompleter {
 public:
  /// `replace` gets how many characters before the cursor go, and what comes instead.
  Completion(QWidget* widget, std::function<void(int, const QString&)> replace);

  void set_names(QStringList names);
  /// Shows or hides the popup for the text before the cursor. Unless `forced`, it waits for two characters.
  void offer(const QString& before_cursor, QRect at, bool forced);

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

 private:
  QStringListModel words_;
};

}  // namespace sfumato::gui
