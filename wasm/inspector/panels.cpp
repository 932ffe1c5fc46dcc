#include "panels.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sfumato::inspector {
namespace {

// Below this, the text of a card cannot be read.
constexpr float legible_zoom = 0.55F;

void draw_rows(const char* id, const char* first_title, const char* second_title,
               const std::vector<DetailRow>& rows) {
  constexpr ImGuiTableFlags flags =
      ImGuiTableFlags_ScrollY | ImGuiTableFlags_RowBg | ImGuiTableFlags_PadOuterX;
  if (rows.empty()) return ImGui::TextDisabled("Nothing is asked of this node. Click another.");
  if (!ImGui::BeginTable(id, 2, flags)) return;
  ImGui::TableSetupColumn(first_title, ImGuiTableColumnFlags_WidthStretch, 5);
  ImGui::TableSetupColumn(second_title, ImGuiTableColumnFlags_WidthStretch, 2);
  ImGui::TableSetupScrollFreeze(0, 1);
  ImGui::TableHeadersRow();
  for (const DetailRow& row : rows) {
    ImGui::TableNextColumn();
    ImGui::TextWrapped("%s", row.text.c_str());
    if (row.line > 0 && ImGui::IsItemHovered())
      ImGui::SetTooltip("From line %d: click to go there", row.line);
    if (row.line > 0 && ImGui::IsItemClicked()) tell("line", row.line);
    ImGui::TableNextColumn();
    ImGui::TextWrapped("%s", row.values.c_str());
  }
  ImGui::EndTable();
}

}  // namespace

Panels::Panels(float pixel_ratio) : ratio_(pixel_ratio) {
  ImGuiStyle& style = ImGui::GetStyle();
  style.WindowBorderSize = 0;
  style.WindowPadding = {10, 6};
  style.FramePadding = {9, 5};
  style.CellPadding = {6, 3};
  style.ItemSpacing = {7, 5};
  style.FrameRounding = style.GrabRounding = style.TabRounding = 4;
  style.ScrollbarSize = 11;
  style.ScaleAllSizes(pixel_ratio);
}

void Panels::show(State state) {
  if (state.subject != state_.subject) {
    least_fitted_zoom_ = legible_zoom;
    pan_ = {};
  }
  if (state.is_forest != state_.is_forest || state.subject != state_.subject) told_size_ = {};
  seeks_highlight_ = state.position != shown_position_;
  shown_position_ = state.position;
  state_ = std::move(state);
  apply_colours();
}

void Panels::apply_colours() const {
  const auto set = [&](Ink ink, std::initializer_list<ImGuiCol> uses) {
    for (const ImGuiCol use : uses)
      ImGui::GetStyle().Colors[use] = ImGui::ColorConvertU32ToFloat4(state_.colour(ink));
  };
  set(Ink::text, {ImGuiCol_Text});
  set(Ink::faint, {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabHovered, ImGuiCol_ScrollbarGrabActive});
  set(Ink::paper, {ImGuiCol_WindowBg, ImGuiCol_Tab, ImGuiCol_TableRowBgAlt, ImGuiCol_ScrollbarBg});
  set(Ink::card, {ImGuiCol_PopupBg, ImGuiCol_TableRowBg});
  set(Ink::wash, {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_TableHeaderBg, ImGuiCol_HeaderHovered,
                  ImGuiCol_HeaderActive});
  set(Ink::line, {ImGuiCol_Border, ImGuiCol_Separator, ImGuiCol_ScrollbarGrab, ImGuiCol_ButtonActive});
  set(Ink::accent_wash, {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered,
                         ImGuiCol_TabHovered, ImGuiCol_TabActive});
  set(Ink::accent, {ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_NavHighlight});
}

void Panels::draw() {
  if (state_.palette.empty()) return;
  ImGui::SetNextWindowPos({});
  ImGui::SetNextWindowSize(ImGui::GetIO().DisplaySize);
  ImGui::Begin("inspector", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoScrollWithMouse);
  state_.is_forest ? draw_forest() : draw_plot();
  ImGui::End();
}

void Panels::draw_forest() {
  int position = state_.position;
  ImGui::PushButtonRepeat(true);
  if (ImGui::Button("‹ Back")) --position;
  ImGui::SameLine();
  if (ImGui::Button("Next ›")) ++position;
  ImGui::PopButtonRepeat();
  ImGui::SameLine();
  ImGui::SetNextItemWidth(-112 * ratio_);
  ImGui::SliderInt("##growth", &position, 0, state_.count - 1, "", ImGuiSliderFlags_NoInput);
  position = std::clamp(position, 0, state_.count - 1);
  if (position != state_.position) tell("step", state_.position = position);
  ImGui::SameLine();
  if (ImGui::Button("−")) zoom_by(0.8F, {});
  ImGui::SameLine();
  if (ImGui::Button("+")) zoom_by(1.25F, {});
  ImGui::SameLine();
  if (ImGui::Button("Fit")) least_fitted_zoom_ = 0.1F;
  draw_picture(ImGui::GetContentRegionAvail().y * 0.76F);
  draw_details();
}

void Panels::draw_details() const {
  ImGui::Separator();
  if (!ImGui::BeginTabBar("details")) return;
  if (ImGui::BeginTabItem("Constraints")) {
    // Drawn with "%s": in an ImGui label, a name with ## in it would be cut short.
    ImGui::TextDisabled("of %s", state_.node.c_str());
    draw_rows("constraints", "Constraint", "In the solution", state_.constraints);
    ImGui::EndTabItem();
  }
  if (ImGui::BeginTabItem("Label")) {
    ImGui::TextDisabled("of %s", state_.node.c_str());
    draw_rows("label", "Concept", "Degree", state_.label);
    ImGui::EndTabItem();
  }
  ImGui::EndTabBar();
}

void Panels::draw_plot() {
  // A row of sliders for each curve, which has at most four break points.
  int rows = 0;
  int columns = 1;
  for (int i = 0, run = 0; i < static_cast<int>(state_.sliders.size()); ++i) {
    const bool starts_row = i == 0 || state_.sliders.begin()[i].curve != state_.sliders.begin()[i - 1].curve;
    rows += starts_row ? 1 : 0;
    run = starts_row ? 1 : run + 1;
    columns = std::max(columns, run);
  }
  const float room = ImGui::GetContentRegionAvail().y;
  draw_picture(room -
               std::min(room * 0.35F,
                        static_cast<float>(rows) * (ImGui::GetFrameHeight() + 6 * ratio_) + 12 * ratio_));
  draw_sliders(columns);
}

void Panels::draw_sliders(int columns) {
  if (state_.sliders.empty() ||
      !ImGui::BeginTable("sliders", columns + 1, ImGuiTableFlags_ScrollY | ImGuiTableFlags_SizingStretchSame))
    return;
  for (int i = 0; i < static_cast<int>(state_.sliders.size()); ++i) {
    const Slider& slider = state_.sliders.begin()[i];
    const ImU32 ink =
        state_.colour(static_cast<Ink>(static_cast<std::size_t>(Ink::series) + slider.curve % series_count));
    if (i == 0 || slider.curve != state_.sliders.begin()[i - 1].curve) {
      ImGui::TableNextRow();
      ImGui::TableNextColumn();
      ImGui::AlignTextToFramePadding();
      ImGui::TextColored(ImGui::ColorConvertU32ToFloat4(ink), "%s", slider.label.c_str());
    }
    ImGui::TableNextColumn();
    ImGui::PushID(i);
    // Pale, so that the number stays legible when the grab is under it.
    ImGui::PushStyleColor(ImGuiCol_SliderGrab, (ink & ~IM_COL32_A_MASK) | IM_COL32(0, 0, 0, 80));
    ImGui::PushStyleColor(ImGuiCol_SliderGrabActive, (ink & ~IM_COL32_A_MASK) | IM_COL32(0, 0, 0, 130));
    ImGui::SetNextItemWidth(-1);
    double value = held_slider_ == i ? held_value_ : slider.value;
    if (ImGui::SliderScalar("##point", ImGuiDataType_Double, &value, &slider.least, &slider.greatest, "%.4g",
                            ImGuiSliderFlags_NoInput | ImGuiSliderFlags_NoRoundToFormat)) {
      held_slider_ = i;
      tell("slide", i, held_value_ = value);
    }
    if (ImGui::IsItemDeactivated()) {
      held_slider_ = -1;
      tell("release");
    }
    ImGui::PopStyleColor(2);
    ImGui::PopID();
  }
  ImGui::EndTable();
}

void Panels::zoom_by(float factor, ImVec2 around) {
  factor = std::clamp(zoom_ * factor, 0.1F, 4.0F) / zoom_;
  zoom_ *= factor;
  least_fitted_zoom_ = 0;
  pan_ = {around.x - (around.x - pan_.x) * factor, around.y - (around.y - pan_.y) * factor};
}

void Panels::bring_into_sight(Box box, ImVec2 size) {
  const auto follow = [&](float& pan, double start, double length, float room) {
    const float from = static_cast<float>(start) * zoom_ * ratio_;
    const float to = static_cast<float>(start + length) * zoom_ * ratio_;
    if (from + pan < 0 || to + pan > room) pan = std::min(0.0F, (room - from - to) / 2);
  };
  follow(pan_.x, box.x, box.width, size.x);
  follow(pan_.y, box.y, box.height, size.y);
}

void Panels::draw_picture(float height) {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const ImVec2 size(std::max(1.0F, ImGui::GetContentRegionAvail().x), std::max(1.0F, height));
  const ImVec2 extent(static_cast<float>(state_.scene.width) * ratio_,
                      static_cast<float>(state_.scene.height) * ratio_);
  const float fitting = std::min({1.0F, size.x / extent.x, size.y / extent.y});
  // It stays fitted, whatever its size and the window's, until the user moves it.
  if (!state_.is_forest || least_fitted_zoom_ > 0) {
    zoom_ = state_.is_forest ? std::max(fitting, least_fitted_zoom_) : fitting;
    if (zoom_ == fitting) pan_ = {};
  }
  if (size.x != told_size_.x || size.y != told_size_.y) tell("size", size.x / ratio_, size.y / ratio_);
  if (std::exchange(seeks_highlight_, false) && state_.scene.highlight)
    bring_into_sight(*state_.scene.highlight, size);
  told_size_ = size;

  ImGui::InvisibleButton("picture", size);
  handle_pointer(corner);
  // Some of the picture always stays in view.
  const float kept = 60 * ratio_;
  pan_.x = std::clamp(pan_.x, std::min(0.0F, kept - extent.x * zoom_), std::max(0.0F, size.x - kept));
  pan_.y = std::clamp(pan_.y, std::min(0.0F, kept - extent.y * zoom_), std::max(0.0F, size.y - kept));
  transform_ = {{corner.x + pan_.x, corner.y + pan_.y}, zoom_ * ratio_};
  ImGui::PushClipRect(corner, {corner.x + size.x, corner.y + size.y}, true);
  paint(state_, transform_);
  ImGui::PopClipRect();
}

void Panels::handle_pointer(ImVec2 corner) {
  const ImGuiIO& io = ImGui::GetIO();
  const Vertex point = transform_.to_scene(io.MousePos);
  const std::vector<Hotspot>& hotspots = state_.scene.hotspots;
  const auto hotspot = std::find_if(hotspots.rbegin(), hotspots.rend(),
                                    [&](const Hotspot& h) { return h.box.contains(point); });
  const bool is_hovered = ImGui::IsItemHovered();
  const bool has_moved = io.MouseDelta.x != 0 || io.MouseDelta.y != 0;
  if (is_hovered && hotspot != hotspots.rend()) {
    ImGui::SetMouseCursor(hotspot->kind == Hotspot::Kind::handle ? ImGuiMouseCursor_ResizeEW
                                                                 : ImGuiMouseCursor_Hand);
  }
  if (ImGui::IsItemActivated()) {
    holds_handle_ = hotspot != hotspots.rend() && hotspot->kind == Hotspot::Kind::handle;
    if (hotspot != hotspots.rend()) tell("press", static_cast<double>(hotspots.rend() - hotspot - 1));
  } else if (ImGui::IsItemActive() && state_.is_forest) {
    if (has_moved) least_fitted_zoom_ = 0;
    pan_ = {pan_.x + io.MouseDelta.x, pan_.y + io.MouseDelta.y};
  } else if (!state_.is_forest && has_moved && (is_hovered || holds_handle_)) {
    tell(holds_handle_ ? "drag" : "point", point.x);
  }
  if (ImGui::IsItemDeactivated() && std::exchange(holds_handle_, false)) tell("release");
  if (std::exchange(was_hovered_, is_hovered) && !is_hovered && !state_.is_forest) tell("leave");
  if (is_hovered && state_.is_forest && io.MouseWheel != 0) {
    zoom_by(std::pow(1.12F, std::clamp(io.MouseWheel, -2.0F, 2.0F)),
            {io.MousePos.x - corner.x, io.MousePos.y - corner.y});
  }
}

}  // namespace sfumato::inspector
