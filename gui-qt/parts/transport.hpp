#pragma once

#include <QSlider>
#include <QTimer>
#include <QWidget>

#include "parts/style.hpp"

namespace sfumato::gui {

/// Back, play, forward and a slider, over some number of steps.
class Transport : public QWidget {
  Q_OBJECT

 public:
  Transport(const char* name, int milliseconds_per_step);

  /// Without emitting `moved`.
  void set(std::size_t position, std::size_t count);
  [[nodiscard]] std::size_t position() const { return static_cast<std::size_t>(slider_->value()); }
  void move_by(int steps) { slider_->setValue(slider_->value() + steps); }

 signals:
  void moved();

 protected:
  void hideEvent(QHideEvent* event) override;

 private:
  void play(bool is_on);
  void show_position();

  QToolButton* back_ = make_button("back", "‹ Back", "One step back");
  QToolButton* play_ = make_button("play", "Play", "Play or pause");
  QToolButton* forward_ = make_button("forward", "Next ›", "One step forward");
  QSlider* slider_ = new QSlider(Qt::Horizontal);
  QLabel* counter_ = make_label("", "faint");
  QTimer ticks_;
  std::size_t count_ = 0;
};

}  // namespace sfumato::gui
