// Any text as a SPARQL query gets an error, or rows with degrees.
#include <cstdlib>

#include "sfumato/reasoner.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace sfumato;
  Reasoner reasoner({.threads = 1});
  const Loading loading = reasoner.add(
      "(range price *real* 0 500) (range name *string*) (instance a (= price 80)) (instance a (= name "
      "\"A\")) "
      "(related a m near 0.9) (symmetric near) (instance m Museum 0.8) (instance c (some near Museum) 0.5)");
  if (!loading.succeeded()) std::abort();
  const Selection found =
      reasoner.select(std::string(data, size), {},
                      {.deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(100)});
  for (const Diagnostic& diagnostic : found.diagnostics) {
    if (diagnostic.severity == Severity::error && diagnostic.message.empty()) std::abort();
  }
  for (const Selection::Row& row : found.rows) {
    if (row.values.size() != found.variables.size() || row.degree.lower > row.degree.upper ||
        row.degree.upper > 1)
      std::abort();
  }
  return 0;
}
