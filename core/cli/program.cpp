#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

#include <csignal>
#include <cstdlib>
#include <iostream>

#include "cli/commands.hpp"

namespace {

std::atomic<bool> interrupted{false};

// The first Ctrl-C asks for the bounds so far, and a second one ends the program.
extern "C" void interrupt(int signal) {
  interrupted = true;
  std::signal(signal, SIG_DFL);
}

// Fresh pages from the system are a large part of a short run.
void prepare_heap() {
#ifdef __GLIBC__
  // Each stage frees large arrays that the next can use.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
  // This only sets addresses aside. They are filled when used, and then 2 MB at a time.
  constexpr std::size_t reserve = std::size_t{768} << 20;
  if (void* block = std::aligned_alloc(std::size_t{2} << 20, reserve)) {
    madvise(block, reserve, MADV_HUGEPAGE);
    std::free(block);
  }
#endif
}

}  // namespace

int sfumato::cli::run_program(std::vector<std::string> words) {
  std::signal(SIGINT, interrupt);
  std::ios::sync_with_stdio(false);
  prepare_heap();
  try {
    return run_command_line(std::move(words),
                            {std::cin, std::cout, std::cerr, isatty(STDERR_FILENO) != 0, &interrupted});
  } catch (const std::exception& error) {
    std::cerr << "sfumato: error: " << error.what() << '\n';
    return 2;
  }
}
