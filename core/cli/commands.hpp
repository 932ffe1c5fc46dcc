#pragma once

#include <atomic>
#include <istream>
#include <ostream>
#include <string>
#include <vector>

namespace sfumato::cli {

struct Console {
  std::istream& in;
  std::ostream& out;
  std::ostream& errors;
  bool shows_progress = false;
  const std::atomic<bool>* interrupted = nullptr;
};

/// Runs the command line that follows the program's name, and returns the exit status.
int run_command_line(std::vector<std::string> words, const Console& console);

/// The same as a whole process: with its streams, its heap, and Ctrl-C.
int run_program(std::vector<std::string> words);

}  // namespace sfumato::cli
