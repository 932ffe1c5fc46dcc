#include "parts/canvas.hpp"

#include <QMouseEvent>
#include <QPainter>
#include <QToolTip>
#include <cmath>

#include "parts/style.hpp"

namespace sfumato::gui {
namespace {

QRectF rectangle(const Box& box) { return {box.x, box.y, box.width, box.height}; }

void paint_shape(QPainter& painter, const SceneShape& shape) {
  if (shape.kind == SceneShape::Kind::text) {
    QFont font("DejaVu Sans");
    font.setPixelSize(static_cast<int>(shape.font_size));
    font.setBold(shape.is_bold);
    font.setHintingPreference(QFont::PreferNoHinting);
    painter.setFont(font);
    painter.setPen(colour(shape.fill));
    painter.drawText(QPointF(shape.box.x, shape.box.y + shape.box.height / 2 + 0.35 * shape.font_size),
                     qt(shape.text));
    return;
  }
  QPen pen(colour(shape.stroke.ink), shape.stroke.width, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin);
  if (shape.stroke.is_dashed) pen.setDashPattern({5 / shape.stroke.width, 4 / shape.stroke.width});
  painter.setPen(shape.stroke.ink == Ink::none ? QPen(Qt::NoPen) : pen);
  QColor fill = colour(shape.fill);
  fill.setAlphaF(fill.alphaF() * static_cast<float>(shape.opacity));
  painter.setBrush(fill);
  if (shape.kind == SceneShape::Kind::box)
    return painter.drawRoundedRect(rectangle(shape.box), shape.radius, shape.radius);
  QPolygonF points;
  for (const Vertex& point : shape.points) points.append({point.x, point.y});
  shape.kind == SceneShape::Kind::path ? painter.drawPolyline(points) : painter.drawPolygon(points);
}

void paint_scene(QPainter& painter, const Scene& scene, const QRectF& visible) {
  painter.setRenderHint(QPainter::Antialiasing);
  for (const SceneShape& shape : scene.shapes) {
    if (rectangle(shape.box).adjusted(-4, -4, 4, 4).intersects(visible)) paint_shape(painter, shape);
  }
}

}  // namespace

Canvas::Canvas(const char* name, Fit fit, Drawing drawing) : fit_(fit), drawing_(std::move(drawing)) {
  setObjectName(name);
  setMouseTracking(true);
  setFocusPolicy(fit == Fit::free ? Qt::StrongFocus : Qt::ClickFocus);
  if (fit != Fit::width) setMinimumHeight(160);
}

double Canvas::scale() const { return zoom_ * type_scale(); }

Vertex Canvas::to_scene(QPointF point) const {
  point = (point - offset_) / scale();
  return {point.x(), point.y()};
}

void Canvas::redraw() {
  scene_ = drawing_(width() / type_scale(), height() / type_scale());
  // A legend can outgrow a small widget; the picture then shrinks to stay whole.
  if (fit_ == Fit::both) zoom_ = std::min(1.0, height() / type_scale() / std::max(1.0, scene_.height));
  if (fit_ == Fit::width) setFixedHeight(static_cast<int>(std::ceil(scene_.height * scale())));
  setAccessibleName(qt(scene_.title));
  pan_by({});
}

void Canvas::pan_by(QPointF distance) {
  // Some of the picture always stays in view.
  constexpr double kept = 80;
  if (fit_ == Fit::free) offset_ += distance;
  if (!distance.isNull()) least_fitted_zoom_.reset();
  offset_.rx() =
      std::clamp(offset_.x(), std::min(0.0, kept - scene_.width * scale()), std::max(0.0, width() - kept));
  offset_.ry() =
      std::clamp(offset_.y(), std::min(0.0, kept - scene_.height * scale()), std::max(0.0, height() - kept));
  update();
}

void Canvas::zoom_by(double factor, QPointF around) {
  const Vertex anchor = to_scene(around);
  zoom_ = std::clamp(zoom_ * factor, 0.1, 4.0);
  least_fitted_zoom_.reset();
  pan_by(around - to_widget(anchor));
}

void Canvas::fit(double least_zoom) {
  const double room =
      std::min(width() / std::max(1.0, scene_.width), height() / std::max(1.0, scene_.height));
  zoom_ = std::clamp(room / type_scale(), least_zoom, 1.0);
  offset_ = {};
  least_fitted_zoom_ = least_zoom;
  show_highlight();
}

void Canvas::show_highlight() {
  if (scene_.highlight) {
    const Box& box = *scene_.highlight;
    const QPointF far = to_widget({box.x + box.width, box.y + box.height});
    offset_ -= QPointF(std::max(0.0, far.x() + 8 - width()), std::max(0.0, far.y() + 8 - height()));
    const QPointF near = to_widget({box.x, box.y});
    offset_ -= QPointF(std::min(0.0, near.x()), std::min(0.0, near.y()));
  }
  update();
}

QImage Canvas::picture() const {
  constexpr double longest_side = 16000;
  const double fineness = std::min(2.0, longest_side / std::max(scene_.width, scene_.height));
  QImage image((QSizeF(scene_.width, scene_.height) * fineness).toSize(), QImage::Format_RGB32);
  image.fill(colour(Ink::paper));
  QPainter painter(&image);
  painter.scale(fineness, fineness);
  paint_scene(painter, scene_, {0, 0, scene_.width, scene_.height});
  return image;
}

bool Canvas::event(QEvent* event) {
  if (event->type() == QEvent::ToolTip) {
    const auto* help = static_cast<QHelpEvent*>(event);
    const Hotspot* hotspot = scene_.hotspot_at(to_scene(help->pos()));
    QToolTip::showText(help->globalPos(), hotspot == nullptr ? QString() : plain_tip(qt(hotspot->hint)),
                       this);
    return true;
  }
  if (event->type() == QEvent::Leave) emit hovered(std::nullopt);
  if (event->type() == QEvent::StyleChange && isVisible()) redraw();
  return QWidget::event(event);
}

void Canvas::paintEvent(QPaintEvent* /*event*/) {
  QPainter painter(this);
  painter.fillRect(rect(), colour(Ink::paper));
  painter.translate(offset_);
  painter.scale(scale(), scale());
  paint_scene(painter, scene_, painter.transform().inverted().mapRect(QRectF(rect())));
}

void Canvas::resizeEvent(QResizeEvent* /*event*/) {
  redraw();
  if (least_fitted_zoom_) fit(*least_fitted_zoom_);
}

void Canvas::mousePressEvent(QMouseEvent* event) {
  last_pointer_ = event->position();
  const Hotspot* hotspot = scene_.hotspot_at(to_scene(event->position()));
  // A copy, since whoever listens may redraw.
  if (hotspot != nullptr && event->button() == Qt::LeftButton) emit pressed(Hotspot(*hotspot));
}

void Canvas::mouseMoveEvent(QMouseEvent* event) {
  const Vertex point = to_scene(event->position());
  if (event->buttons() != Qt::NoButton) {
    pan_by(event->position() - std::exchange(last_pointer_, event->position()));
    emit dragged(point);
    return;
  }
  const Hotspot* hotspot = scene_.hotspot_at(point);
  const Qt::CursorShape idle = fit_ == Fit::free ? Qt::OpenHandCursor : Qt::ArrowCursor;
  setCursor(hotspot == nullptr                       ? idle
            : hotspot->kind == Hotspot::Kind::handle ? Qt::SizeHorCursor
                                                     : Qt::PointingHandCursor);
  emit hovered(point);
}

void Canvas::mouseReleaseEvent(QMouseEvent* /*event*/) { emit released(); }

void Canvas::wheelEvent(QWheelEvent* event) {
  if (fit_ != Fit::free) return event->ignore();
  if ((event->modifiers() & Qt::ControlModifier) != 0)
    return zoom_by(std::pow(1.0015, event->angleDelta().y()), event->position());
  const QPointF distance = QPointF(event->angleDelta()) / 2;
  pan_by((event->modifiers() & Qt::ShiftModifier) != 0 ? distance.transposed() : distance);
}

void Canvas::keyPressEvent(QKeyEvent* event) {
  constexpr double stride = 60;
  switch (fit_ == Fit::free ? event->key() : 0) {
    case Qt::Key_Left: return pan_by({stride, 0});
    case Qt::Key_Right: return pan_by({-stride, 0});
    case Qt::Key_Up: return pan_by({0, stride});
    case Qt::Key_Down: return pan_by({0, -stride});
    case Qt::Key_Plus: return zoom_by(1.25, rect().center());
    case Qt::Key_Minus: return zoom_by(0.8, rect().center());
    default: QWidget::keyPressEvent(event);
  }
}

}  // namespace sfumato::gui
