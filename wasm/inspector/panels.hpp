#pragma once

#include "painter.hpp"

namespace sfumato::inspector {

/// The inspector's one window: a picture with its controls.
class Panels {
 public:
  explicit Panels(float pixel_ratio);

  void show(State state);
  /// Between ImGui::NewFrame and ImGui::Render.
  void draw();
  [[nodiscard]] const Transform& transform() const { return transform_; }

 private:
  void apply_colours() const;
  void draw_forest();
  void draw_details() const;
  void draw_plot();
  void draw_sliders(int columns);
  /// Paints the scene into a region of this height, and handles the pointer there.
  void bring_into_sight(Box box, ImVec2 size);
  void draw_picture(float height);
  void handle_pointer(ImVec2 corner);
  void zoom_by(float factor, ImVec2 around);

  float ratio_;
  State state_;
  int shown_position_ = 0;
  bool seeks_highlight_ = false;
  Transform transform_;
  ImVec2 pan_;
  ImVec2 told_size_;
  float zoom_ = 1;
  float least_fitted_zoom_ = 0;  // above 0 for as long as the picture fits itself to the room
  bool was_hovered_ = false;
  bool holds_handle_ = false;
  int held_slider_ = -1;
  double held_value_ = 0;
};

}  // namespace sfumato::inspector
