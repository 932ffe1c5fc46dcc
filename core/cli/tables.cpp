#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/output.hpp"

namespace sfumato::cli {
void print_json(std::ostream& out, const Json& json) {
  out << json.dump(2, ' ', false, Json::error_handler_t::replace) << '\n';
}

void print_row(std::ostream& out, Format format, const Cells& cells) {
  if (format == Format::csv) {
    out << csv_line(cells);
    return;
  }
  Cells safe = cells;
  for (std::string& cell : safe)
    std::replace_if(
        cell.begin(), cell.end(), [](char c) { return c == '\t' || c == '\n' || c == '\r'; }, ' ');
  out << fmt::format("{}\n", fmt::join(safe, "\t"));
}

std::size_t width_of(std::string_view text) {
  return static_cast<std::size_t>(
      std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; }));
}

std::string padded(std::string text, std::size_t width) {
  return text.append(width - std::min(width, width_of(text)), ' ');
}

}  // namespace sfumato::cli
