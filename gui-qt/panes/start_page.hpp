#pragma once

#include <QVBoxLayout>
#include <QWidget>
#include <vector>

namespace sfumato::gui {

/// One of examples/, whose first line reads "% Title: what it is about".
struct Example {
  QString name;
  QString title;
  QString summary;
  QString text;
};

std::vector<Example> bundled_examples();

class StartPage : public QWidget {
  Q_OBJECT

 public:
  StartPage();

  void show_recent(const QStringList& paths);

 signals:
  void example_chosen(const sfumato::gui::Example& example);
  void lesson_chosen(std::size_t index);
  void file_chosen(const QString& path);
  void open_requested();
  void new_requested();

 private:
  QVBoxLayout* recent_ = new QVBoxLayout;
};

}  // namespace sfumato::gui
