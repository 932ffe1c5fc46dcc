#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/output.hpp"

namespace sfumato::cli {
void print_json(std::ostream& out, const Json& json) {
  out << json.dump(2, ' ', false, Json::error_handler_t::replace) << '\n';
}

void append_cell(std::string& line, Format format, std::string_view cell) {
  const auto is_plain = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '.' || c == '_';
  };
  if (std::all_of(cell.begin(), cell.end(), is_plain)) {
    line += cell;
  } else if (format == Format::csv) {
    line += csv_line({std::string(cell)});
    line.pop_back();
  } else {
    for (const char c : cell) line += c == '\t' || c == '\n' || c == '\r' ? ' ' : c;
  }
}

void print_row(std::ostream& out, Format format, const Cells& cells) {
  std::string line;
  for (const std::string& cell : cells) {
    if (&cell != cells.data()) line += format == Format::csv ? ',' : '\t';
    append_cell(line, format, cell);
  }
  out << line << '\n';
}

std::size_t width_of(std::string_view text) {
  return static_cast<std::size_t>(
      std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; }));
}

std::string padded(std::string text, std::size_t width) {
  return text.append(width - std::min(width, width_of(text)), ' ');
}

}  // namespace sfumato::cli
