#pragma once

#include <QWidget>
#include <functional>

#include "sfumato/scene.hpp"

namespace sfumato::gui {

/// Paints a scene of the core, and reports what the pointer does in the scene's own units.
class Canvas : public QWidget {
  Q_OBJECT

 public:
  enum class Fit : std::uint8_t {
    width,  ///< the scene is laid out for the width, and sets the height
    both,   ///< it is laid out for the whole widget
    free,   ///< it has a size of its own, and can be zoomed and panned
  };
  using Drawing = std::function<Scene(double width, double height)>;

  Canvas(const char* name, Fit fit, Drawing drawing);

  void redraw();
  [[nodiscard]] const Scene& scene() const { return scene_; }
  [[nodiscard]] QPointF to_widget(Vertex point) const {
    return QPointF(point.x, point.y) * scale() + offset_;
  }
  [[nodiscard]] double zoom() const { return zoom_; }
  void zoom_by(double factor, QPointF around);
  /// Shows as much as it can without going below `least_zoom`, or above life size. It keeps doing so
  /// until the user zooms or pans.
  void fit(double least_zoom);
  /// Pans as little as it takes to bring the scene's highlight into sight.
  void show_highlight();
  /// Twice as fine as the scene's units, unless that would be enormous.
  [[nodiscard]] QImage picture() const;

 signals:
  void pressed(const sfumato::Hotspot& hotspot);
  void dragged(sfumato::Vertex point);
  void released();
  void hovered(std::optional<sfumato::Vertex> point);

 protected:
  bool event(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  [[nodiscard]] double scale() const;
  [[nodiscard]] Vertex to_scene(QPointF point) const;
  void pan_by(QPointF distance);

  Fit fit_;
  Drawing drawing_;
  Scene scene_;
  double zoom_ = 1;
  std::optional<double> least_fitted_zoom_;
  QPointF offset_;
  QPointF last_pointer_;
};

}  // namespace sfumato::gui
