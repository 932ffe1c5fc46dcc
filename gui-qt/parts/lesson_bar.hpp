#pragma once

#include <QTemporaryDir>
#include <QWidget>

#include "parts/style.hpp"
#include "presenter/lessons.hpp"

namespace sfumato::gui {

/// The words of a guided lesson, above the workspace.
class LessonBar : public QWidget {
  Q_OBJECT

 public:
  LessonBar();

  void start(const presenter::Lesson& lesson);
  /// Companions are read from files, so a lesson's table is put in one. Empty if that fails.
  QString write_table(const presenter::Lesson& lesson);

 signals:
  void view_wanted(const QString& view);

 private:
  void go(std::size_t step);

  const presenter::Lesson* lesson_ = nullptr;
  std::size_t step_ = 0;
  QLabel* title_ = make_label("", "heading");
  QLabel* words_ = make_label("");
  QToolButton* back_ = make_button("lesson-back", "‹ Back", "");
  QToolButton* next_ = make_button("lesson-next", "", "");
  std::optional<QTemporaryDir> folder_;
};

}  // namespace sfumato::gui
