// What the page tells the inspector to show. The page keeps all state but the zoom and the pan.
#pragma once

#include <imgui.h>

#include <string>
#include <string_view>
#include <vector>

#include "sfumato/scene.hpp"

namespace sfumato::inspector {

struct Slider {
  std::string label;
  double value = 0;
  double least = 0;
  double greatest = 0;
  std::uint32_t curve = 0;
};

struct DetailRow {
  std::string text;
  std::string values;
  int line = 0;
};

struct State {
  bool is_forest = true;
  std::string subject;  ///< When it changes, the picture is fitted anew.
  std::vector<std::uint32_t> palette;
  Scene scene;
  int position = 0;
  int count = 0;
  std::string node;
  std::vector<DetailRow> constraints;
  std::vector<DetailRow> label;
  std::vector<Slider> sliders;

  [[nodiscard]] ImU32 colour(Ink ink) const;
};

State read_state(std::string_view json);

/// Tells the page what the user did; web/src/stage.ts lists the events.
void tell(const char* type, double first = 0, double second = 0);

}  // namespace sfumato::inspector
