#include "support/programs.hpp"

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <regex>
#include <stdexcept>

namespace sfumato::test {
namespace {

/// The exit status and the output.
std::pair<int, std::string> run_program(const std::string& command) {
  FILE* pipe = popen(command.c_str(), "r");
  std::string output;
  for (int c = std::fgetc(pipe); c != EOF; c = std::fgetc(pipe)) output += static_cast<char>(c);
  return {pclose(pipe), output};
}

}  // namespace

ScratchFolder::ScratchFolder() {
  std::string pattern = std::filesystem::temp_directory_path() / "sfumato-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
  root_ = pattern;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

std::string ScratchFolder::write(const std::string& name, const std::string& text) const {
  std::filesystem::create_directories((root_ / name).parent_path());
  std::ofstream(root_ / name, std::ios::binary) << text;
  return path(name);
}

std::optional<bool> konclude_finds_consistent(const std::string& text) {
  const ScratchFolder folder;
  const std::string log =
      run_program("timeout 3 Konclude consistency -w 2 -i '" + folder.write("input", text) + "' 2>&1").second;
  if (log.find("is inconsistent") != std::string::npos) return false;
  const bool was_read =
      log.find("parsing failed") == std::string::npos && log.find("All parsers failed") == std::string::npos;
  return was_read && log.find("is consistent") != std::string::npos ? std::optional(true) : std::nullopt;
}

std::string rapper_triples(const std::string& text, const std::string& syntax) {
  const ScratchFolder folder;
  const auto [status, output] =
      run_program("rapper -q -i " + syntax + " -o ntriples '" + folder.write("input", text) + "' 2>&1");
  if (status != 0) throw std::runtime_error(output);
  return output;
}

Optimum glpsol_optimum(const std::string& program) {
  const ScratchFolder folder;
  const auto [status, log] = run_program("glpsol --tmlim 2 --lp '" + folder.write("input", program) +
                                         "' -w '" + folder.path("solution") + "' 2>&1");
  if (status != 0) throw std::runtime_error(log);
  if (std::regex_search(log, std::regex("HAS NO (PRIMAL |INTEGER )?FEASIBLE SOLUTION")))
    return {Optimum::infeasible};
  std::smatch line;
  const std::string solution = read_text(folder.path("solution"));
  if (!std::regex_search(solution, line, std::regex(R"(\ns (?:mip \d+ \d+ o|bas \d+ \d+ f f) (\S+))")))
    return {};
  return {Optimum::found, std::stod(line[1])};
}

std::string z3_verdict(const std::string& script, int steps) {
  const ScratchFolder folder;
  const std::string log = run_program("z3 -T:10 rlimit=" + std::to_string(steps) + " '" +
                                      folder.write("input.smt2", script) + "' 2>&1")
                              .second;
  if (log.find("(error") != std::string::npos && log.find("resource limit") == std::string::npos)
    throw std::runtime_error(log);
  return log == "unsat\n" ? "unsat" : log == "sat\n" ? "sat" : "unknown";
}

void resave_with_owl_api(const ScratchFolder& folder) {
  const auto [status, log] = run_program(
      "java -XX:TieredStopAtLevel=1 -cp '/usr/share/java/*' '" SOURCE_FOLDER "/tests/support/Resave.java' '" +
      folder.path("") + "' 2>&1");
  if (status != 0) throw std::runtime_error(log);
}

std::string read_text(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

}  // namespace sfumato::test
