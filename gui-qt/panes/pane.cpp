#include "panes/pane.hpp"

#include <QCheckBox>
#include <QFileInfo>
#include <QGraphicsOpacityEffect>

namespace sfumato::gui {

QString place_text(const Location& place, std::uint32_t own_line) {
  if (place.line == 0) return {};
  return (own_line == 0 ? QFileInfo(qt(place.file)).fileName() + ":" : "") + QString::number(place.line);
}

void Selection::select(std::uint32_t line, const QObject* by) {
  if (line == 0) return;
  line_ = line;
  name_.clear();
  emit changed(by);
}

Pane::Pane(Analyst& the_analyst, Selection& the_selection)
    : analyst(the_analyst), selection(the_selection), hint_(make_label("", "hint")) {
  hint_->setObjectName("hint");
  addWidget(hint_);
  dimming_.setSingleShot(true);
  dimming_.setInterval(300);
  connect(&dimming_, &QTimer::timeout, this, [this] {
    auto* dim = new QGraphicsOpacityEffect;
    dim->setOpacity(0.45);
    widget(1)->setGraphicsEffect(dim);
  });
  connect(&analyst, &Analyst::changed, this, &Pane::outdate);
  connect(&selection, &Selection::changed, this, [this](const QObject* by) {
    if (by != this && isVisible() && has_content()) follow_selection();
  });
}

void Pane::outdate() {
  is_outdated_ = !isVisible();
  if (!analyst.draft()) return show_hint(qt(messages::not_read));
  // What is on show stays until its successor is ready, so that typing does not make it flicker. If that
  // takes a while, it is dimmed.
  !has_content() || is_outdated_ ? show_hint(qt(messages::working)) : dimming_.start();
  if (!is_outdated_) refresh();
}

void Pane::reset() {
  for (QLineEdit* field : findChildren<QLineEdit*>()) field->clear();
  for (QCheckBox* box : findChildren<QCheckBox*>()) box->setChecked(false);
  for (QComboBox* choice : findChildren<QComboBox*>()) choice->setCurrentIndex(0);
}

void Pane::show_content() {
  dimming_.stop();
  widget(1)->setGraphicsEffect(nullptr);
  setCurrentIndex(1);
}

void Pane::show_hint(const QString& text) {
  hint_->setText(text);
  setCurrentIndex(0);
}

void Pane::with_subject(const std::function<void(const std::string&)>& use) {
  if (!selection.name().empty()) return use(selection.name());
  if (selection.line() == 0) return;
  analyst.run(
      Analyst::structure, "subject",
      [line = selection.line()](Reasoner& reasoner, const Control& control) {
        return subject_of(reasoner.outline(control), line);
      },
      [use](const std::shared_ptr<const std::string>& name) {
        if (name && !name->empty()) use(*name);
      });
}

void Pane::showEvent(QShowEvent* event) {
  QStackedWidget::showEvent(event);
  if (is_outdated_) {
    outdate();
  } else if (has_content()) {
    follow_selection();
  }
}

}  // namespace sfumato::gui
