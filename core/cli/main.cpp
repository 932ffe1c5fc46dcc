#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <csignal>
#include <iostream>

#include "cli/commands.hpp"

namespace {

std::atomic<bool> interrupted{false};

// The first Ctrl-C asks for the bounds so far, and a second one ends the program.
extern "C" void interrupt(int signal) {
  interrupted = true;
  std::signal(signal, SIG_DFL);
}

}  // namespace

int main(int count, char** words) {
  std::signal(SIGINT, interrupt);
  std::ios::sync_with_stdio(false);
#ifdef __GLIBC__
  // Each stage frees large arrays that the next could use; fresh pages from the system cost far more.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
#endif
  try {
    return sfumato::cli::run_command_line(
        {words + 1, words + count},
        {std::cin, std::cout, std::cerr, isatty(STDERR_FILENO) != 0, &interrupted});
  } catch (const std::exception& error) {
    std::cerr << "sfumato: error: " << error.what() << '\n';
    return 2;
  }
}
