#include "cli/output_guard.hpp"

#include <algorithm>
#include <filesystem>

namespace sfumato::cli {

std::string find_overwritten_input(const Arguments& arguments, const std::vector<std::string>& imports,
                                   bool is_lossless) {
  std::error_code ignored;
  if (arguments.output == "-" || !std::filesystem::is_regular_file(arguments.output, ignored)) return "";
  const auto is_among = [&](const std::vector<std::string>& paths) {
    return std::any_of(paths.begin(), paths.end(), [&](const std::string& path) {
      return std::filesystem::equivalent(path == "-" ? "/dev/stdin" : path, arguments.output, ignored);
    });
  };
  if (!is_among(arguments.files))
    return is_among(imports) || is_among(arguments.extensions) ? "it is one of the files that were read" : "";
  const bool is_unchanged =
      arguments.retracted.empty() && arguments.forgotten.empty() && arguments.values.empty();
  const bool is_whole = arguments.command == Command::convert ||
                        (arguments.command == Command::materialize && !arguments.inference.only_inferred);
  constexpr std::size_t telling_bytes = 1 << 16;
  if (!is_whole || !is_unchanged ||
      sfumato::is_table({arguments.output,
                         decode(local_folders().read(arguments.output, telling_bytes).value_or("")).text}))
    return "it is one of the inputs, and what it holds would be lost";
  return is_lossless ? "" : "it is one of the inputs, and the new text does not hold all of it";
}

}  // namespace sfumato::cli
