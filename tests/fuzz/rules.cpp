// Any ontology with rules, in any syntax, can be realized, explained and written with what follows from it.
#include <cstdlib>
#include <iostream>

#include "sfumato/reasoner.hpp"
#include "sfumato/text.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace sfumato;
  const auto briefly = [] {
    return Control{.deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(30)};
  };
  const std::string text(data, size);
  Reasoner reasoner({.threads = 1, .verifies = true});
  if (!(mentions(text, "rule") || mentions(text, "swrl")) || !reasoner.add(text).succeeded()) return 0;
  const Realization found = reasoner.realize({}, briefly());
  const std::string query = found.memberships.empty() ? "(sat?)" : found.query_of(found.memberships.back());
  for (const Answer& answer : reasoner.ask(query, briefly()).answers) {
    if (answer.verification != Verification::failed) continue;
    std::cerr << query << ": the model fails the checker\n";
    std::abort();
  }
  if (size % 2 == 0) static_cast<void>(reasoner.explain(query, 1, briefly()));
  if (size % 2 == 1) static_cast<void>(reasoner.materialize(Syntax::turtle, {}, briefly()));
  return 0;
}
