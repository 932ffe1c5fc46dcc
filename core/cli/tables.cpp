#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "cli/output.hpp"

namespace sfumato::cli {
namespace {

std::string csv_cell(std::string cell) {
  // A spreadsheet would run a name such as -A1 or @x as a formula.
  char* end = nullptr;
  std::strtod(cell.c_str(), &end);
  if (!cell.empty() && *end != '\0' && std::string_view("=+-@\t").find(cell[0]) != std::string_view::npos)
    cell.insert(0, "'");
  if (cell.find_first_of(",\"\r\n") == std::string::npos) return cell;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

}  // namespace

void print_json(std::ostream& out, const Json& json) {
  out << json.dump(2, ' ', false, Json::error_handler_t::replace) << '\n';
}

void print_row(std::ostream& out, Format format, const Cells& cells) {
  Cells safe = cells;
  for (std::string& cell : safe) {
    if (format == Format::csv) {
      cell = csv_cell(std::move(cell));
    } else {
      std::replace_if(
          cell.begin(), cell.end(), [](char c) { return c == '\t' || c == '\n' || c == '\r'; }, ' ');
    }
  }
  out << fmt::format("{}\n", fmt::join(safe, format == Format::csv ? "," : "\t"));
}

std::size_t width_of(std::string_view text) {
  return static_cast<std::size_t>(
      std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; }));
}

std::string padded(std::string text, std::size_t width) {
  return text.append(width - std::min(width, width_of(text)), ' ');
}

}  // namespace sfumato::cli
