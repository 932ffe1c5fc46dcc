#include "state.hpp"

#include <emscripten.h>

#include <nlohmann/json.hpp>

// clang-format off
EM_JS(void, post_event, (const char* type, double first, double second), { Module.onEvent(UTF8ToString(type), first, second); })
// clang-format on

namespace sfumato::inspector {
namespace {

using nlohmann::json;

Box read_box(const json& box) { return {box[0], box[1], box[2], box[3]}; }

Scene read_scene(const json& picture) {
  Scene scene;
  scene.width = picture.at("width");
  scene.height = picture.at("height");
  if (picture.contains("highlight")) scene.highlight = read_box(picture["highlight"]);
  for (const json& s : picture.at("shapes")) {
    scene.shapes.push_back({s[0], read_box(s[1]), {}, s[3], {s[4], s[5], s[6]}, s[7], s[8], s[9], s[10]});
    for (std::size_t i = 0; i + 1 < s[2].size(); i += 2)
      scene.shapes.back().points.push_back({s[2][i], s[2][i + 1]});
  }
  for (const json& hotspot : picture.at("hotspots")) {
    const Hotspot::Kind kind = hotspot.at("kind") == "handle" ? Hotspot::Kind::handle : Hotspot::Kind::node;
    scene.hotspots.push_back({kind, hotspot.at("id"), read_box(hotspot.at("box")), hotspot.at("hint")});
  }
  return scene;
}

}  // namespace

ImU32 State::colour(Ink ink) const {
  const std::uint32_t rgb = palette.at(static_cast<std::size_t>(ink));
  return ink == Ink::none ? 0 : IM_COL32(rgb >> 16, rgb >> 8 & 0xFF, rgb & 0xFF, 0xFF);
}

State read_state(std::string_view text) {
  const json all = json::parse(text);
  State state;
  state.is_forest = all.at("mode") == "forest";
  state.subject = all.at("subject");
  state.palette = all.at("palette").get<std::vector<std::uint32_t>>();
  state.scene = read_scene(all.at("picture"));
  if (!state.is_forest) {
    for (const json& s : all.at("sliders"))
      state.sliders.push_back({s.at("label"), s.at("value"), s.at("least"), s.at("greatest"), s.at("curve")});
    return state;
  }
  state.position = all.at("position");
  state.count = all.at("count");
  const json& node = all.at("node");
  state.node = node.at("name");
  for (const json& c : node.at("constraints"))
    state.constraints.push_back({c.at("text"), c.at("values"), c.at("line")});
  for (const json& entry : node.at("label")) state.label.push_back({entry.at("concept"), entry.at("degree")});
  return state;
}

void tell(const char* type, double first, double second) { post_event(type, first, second); }

}  // namespace sfumato::inspector
