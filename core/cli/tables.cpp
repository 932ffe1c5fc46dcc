#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "base/tables.hpp"
#include "cli/output.hpp"

namespace sfumato::cli {
namespace {

/// Puts strings that start with `mark` in place of the numbers that doubles have rounded, and takes out their
/// digits.
void mark_long_numbers(Json& json, const std::string& mark) {
  if (json.is_object() && json.contains("digits")) {
    const Json digits = json["digits"];
    json.erase("digits");
    if (digits.is_string()) return void(json["value"] = mark + digits.get<std::string>());
    for (const auto& entry : digits.items())
      json["bindings"][entry.key()] = mark + entry.value().get<std::string>();
    return;
  }
  // Elsewhere a key may be a name of the user's.
  for (auto part = json.begin(); json.is_structured() && part != json.end(); ++part) {
    if (json.is_array() || is_one_of(part.key(), "rows", "answers", "answer", "explanations"))
      mark_long_numbers(*part, mark);
  }
}

}  // namespace

// The library holds numbers as doubles, but JSON itself has room for every digit.
void print_json(std::ostream& out, Json json) {
  const auto dump = [&] { return json.dump(2, ' ', false, Json::error_handler_t::replace); };
  std::string text = dump();
  std::string_view rest = text;
  if (text.find("\"digits\":") != std::string::npos) {
    std::string mark = "#";
    while (text.find(mark) != std::string::npos) mark += mark;
    mark_long_numbers(json, mark);
    rest = text = dump();
    for (std::size_t at = 0; (at = rest.find('"' + mark)) != std::string::npos;) {
      const std::size_t first = at + 1 + mark.size();
      const std::size_t end = rest.find('"', first);
      out << rest.substr(0, at) << rest.substr(first, end - first);
      rest.remove_prefix(end + 1);
    }
  }
  out << rest << '\n';
}

void append_cell(std::string& line, Format format, std::string_view cell) {
  const auto is_plain = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '.' || c == '_';
  };
  if (std::all_of(cell.begin(), cell.end(), is_plain)) {
    line += cell;
  } else {
    line += (format == Format::csv ? csv_cell : tsv_cell)(std::string(cell));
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
