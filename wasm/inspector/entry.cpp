// The functions that the frame's script calls. It draws a frame only when something has happened.
#include <GLFW/glfw3.h>
#include <emscripten.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>

#include <optional>

#include "panels.hpp"

namespace {

GLFWwindow* window = nullptr;
std::optional<sfumato::inspector::Panels> panels;

}  // namespace

extern "C" {

EMSCRIPTEN_KEEPALIVE bool inspector_start(void* font, int font_size, float pixel_ratio) {
  if (glfwInit() == GLFW_FALSE) return false;
  window = glfwCreateWindow(300, 200, "Sfumato inspector", nullptr, nullptr);
  if (window == nullptr) return false;
  glfwMakeContextCurrent(window);
  ImGui::CreateContext();
  ImGui::GetIO().IniFilename = nullptr;
  // Emscripten's GLFW has no cursors; the script sets them.
  ImGui::GetIO().ConfigFlags |= ImGuiConfigFlags_NoMouseCursorChange;
  sfumato::inspector::load_fonts(font, font_size, pixel_ratio);
  panels.emplace(pixel_ratio);
  return ImGui_ImplGlfw_InitForOpenGL(window, true) && ImGui_ImplOpenGL3_Init("#version 100");
}

EMSCRIPTEN_KEEPALIVE void inspector_show(const char* json, std::size_t size) {
  panels->show(sfumato::inspector::read_state({json, size}));
}

/// Sizes are in the canvas's pixels, as is the pointer, which the script follows for touch as for the
/// mouse. Returns the ImGuiMouseCursor to show.
EMSCRIPTEN_KEEPALIVE int inspector_frame(int width, int height, float pointer_x, float pointer_y,
                                         bool is_down, float wheel) {
  int old_width = 0;
  int old_height = 0;
  glfwGetWindowSize(window, &old_width, &old_height);
  if (width != old_width || height != old_height) glfwSetWindowSize(window, width, height);
  ImGui_ImplOpenGL3_NewFrame();
  ImGui_ImplGlfw_NewFrame();
  ImGuiIO& io = ImGui::GetIO();
  io.MousePos = {pointer_x, pointer_y};
  io.MouseDown[0] = is_down;
  io.MouseWheel = wheel;
  ImGui::NewFrame();
  panels->draw();
  ImGui::Render();
  glViewport(0, 0, width, height);
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
  return ImGui::GetMouseCursor();
}

/// Where the picture is: 0 and 1 give its origin, and 2 its scale.
EMSCRIPTEN_KEEPALIVE float inspector_placement(int which) {
  const sfumato::inspector::Transform& transform = panels->transform();
  return which == 0 ? transform.origin.x : which == 1 ? transform.origin.y : transform.scale;
}

}  // extern "C"
