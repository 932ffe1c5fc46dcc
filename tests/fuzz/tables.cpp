// Any text as a table gets an error, or facts that can be scored, listed and written.
#include <cstdlib>

#include "sfumato/reasoner.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace sfumato;
  Reasoner reasoner({.threads = 1});
  const Loading loading = reasoner.add(
      {{"rules.fdl",
        "(range rent *real* 0 5000) (range name *string*) (define-fuzzy-concept Low left-shoulder(0, 5000, "
        "500, 1300)) "
        "(implies (some rent Low) Good 0.9) (implies (some district Green) Good) (implies Balcony Good 0.6)"},
       {"rows.csv", std::string(data, size)}});
  for (const Diagnostic& diagnostic : loading.diagnostics) to_string(diagnostic);
  if (!loading.succeeded()) return 0;
  static_cast<void>(reasoner.tables(10));
  wide_csv(
      reasoner.realize({}, {.deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(100)}));
  if (!Reasoner().add(reasoner.write()).succeeded()) std::abort();
  return 0;
}
