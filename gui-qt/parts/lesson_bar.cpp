#include "parts/lesson_bar.hpp"

#include <QLabel>
#include <QToolButton>
#include <QVBoxLayout>

#include "parts/text_file.hpp"

namespace sfumato::gui {

LessonBar::LessonBar() {
  QToolButton* close = make_button("lesson-close", "✕", "End the lesson");
  words_->setObjectName("lesson");
  words_->setWordWrap(true);
  setLayout(new QVBoxLayout);
  layout()->setContentsMargins(0, 0, 0, 0);
  layout()->addWidget(make_row({{title_, 0}, {words_, 1}, {back_, 0}, {next_, 0}, {close, 0}}));
  connect(back_, &QToolButton::clicked, this, [this] { go(step_ - 1); });
  connect(next_, &QToolButton::clicked, this, [this] { go(step_ + 1); });
  connect(close, &QToolButton::clicked, this, &QWidget::hide);
  hide();
}

void LessonBar::start(const presenter::Lesson& lesson) {
  lesson_ = &lesson;
  show();
  go(0);
}

void LessonBar::go(std::size_t step) {
  if (step == lesson_->steps.size()) return hide();
  step_ = step;
  title_->setText(QString("%1, %2 of %3").arg(qt(lesson_->title)).arg(step + 1).arg(lesson_->steps.size()));
  words_->setText(qt(lesson_->steps[step].words));
  back_->setEnabled(step > 0);
  next_->setText(step + 1 == lesson_->steps.size() ? "Finish" : "Next ›");
  emit view_wanted(qt(lesson_->steps[step].view));
}

QString LessonBar::write_table(const presenter::Lesson& lesson) {
  if (!folder_) folder_.emplace();
  const QString path = folder_->filePath(qt(lesson.table_name));
  return write_atomically(path, qt(lesson.table).toUtf8()).isEmpty() ? path : QString();
}

}  // namespace sfumato::gui
