#include "parts/transport.hpp"

namespace sfumato::gui {

Transport::Transport(const char* name, int milliseconds_per_step) {
  setObjectName(name);
  slider_->setAccessibleName("Step");
  setLayout(new QVBoxLayout);
  layout()->setContentsMargins(0, 0, 0, 0);
  layout()->addWidget(make_row({{back_, 0}, {play_, 0}, {forward_, 0}, {slider_, 1}, {counter_, 0}}));
  ticks_.setInterval(milliseconds_per_step);
  const auto advance = [this] { move_by(1); };
  connect(back_, &QToolButton::clicked, this, [this] { move_by(-1); });
  connect(forward_, &QToolButton::clicked, this, advance);
  connect(&ticks_, &QTimer::timeout, this, advance);
  connect(play_, &QToolButton::clicked, this, [this] {
    const bool starts = !ticks_.isActive();
    if (starts && slider_->value() == slider_->maximum()) slider_->setValue(0);
    play(starts);
  });
  connect(slider_, &QSlider::valueChanged, this, [this](int value) {
    if (value == slider_->maximum()) play(false);
    show_position();
    emit moved();
  });
}

void Transport::set(std::size_t position, std::size_t count) {
  const QSignalBlocker quiet(slider_);
  count_ = count;
  slider_->setMaximum(std::max(0, static_cast<int>(count) - 1));
  slider_->setPageStep(std::max(1, slider_->maximum() / 10));
  slider_->setValue(static_cast<int>(position));
  play(false);
  show_position();
}

void Transport::play(bool is_on) {
  is_on ? ticks_.start() : ticks_.stop();
  play_->setText(is_on ? "Pause" : "Play");
}

void Transport::show_position() {
  back_->setEnabled(slider_->value() > 0);
  forward_->setEnabled(slider_->value() < slider_->maximum());
  play_->setEnabled(count_ > 1);
  counter_->setText(QString("%L1 of %L2").arg(count_ == 0 ? 0 : position() + 1).arg(count_));
  // The slider must not change its length under the pointer.
  counter_->setMinimumWidth(counter_->fontMetrics().horizontalAdvance(QString("%L1 of %L1").arg(count_)) + 2);
  play_->setMinimumWidth(play_->fontMetrics().horizontalAdvance("Pause") + 24);
}

void Transport::hideEvent(QHideEvent* /*event*/) { play(false); }

}  // namespace sfumato::gui
