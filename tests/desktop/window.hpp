// Drives the real window, as a user would.
#pragma once

#include <gmock/gmock.h>

#include <QAbstractButton>
#include <QApplication>
#include <QFile>
#include <QTemporaryDir>
#include <QTest>
#include <memory>

#include "main_window.hpp"

namespace sfumato::gui {

inline QByteArray contents(const QString& path) {
  QFile file(path);
  return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

class Desktop : public testing::Test {
 protected:
  void SetUp() override;
  void open_window();

  template <class Widget>
  Widget* part(const char* name, const QWidget* within = nullptr) {
    auto* found = (within == nullptr ? window.get() : within)->findChild<Widget*>(name);
    if (found == nullptr) throw std::runtime_error(std::string("no part is called ") + name);
    return found;
  }
  Editor& editor() { return *part<Editor>("editor"); }

  /// Waits until all work has been done and shown.
  void settle();
  void click(const char* button, const QWidget* within = nullptr);
  void act(const char* action);
  void choose(const char* combo_box, const QString& text);
  void open_example(const QString& name);
  QString write_file(const QString& name, const QByteArray& bytes);
  void open_text(const QByteArray& bytes);
  void show_view(const QString& title);
  /// Through the query box.
  void ask(const QString& query);
  void click_row(const char* table, int row);
  /// Where a hotspot is, in the canvas's own pixels.
  QPoint spot(const char* canvas, Hotspot::Kind kind, std::uint32_t id);
  /// Has the next dialog answered: with a button of a message box, or with a path.
  static void answer_dialog(int button, const QString& path = {});

  /// A table's rows, with " | " between the cells on show.
  std::vector<std::string> rows(const char* table);
  std::vector<std::string> texts(const char* canvas);
  std::string hint();
  int cursor_line() { return editor().textCursor().blockNumber() + 1; }
  /// Saves a screenshot, if SFUMATO_SCREENSHOTS names a folder.
  void shoot(const QString& name);

  QTemporaryDir folder;
  std::unique_ptr<MainWindow> window;
};

}  // namespace sfumato::gui
