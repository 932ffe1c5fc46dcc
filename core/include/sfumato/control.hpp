#pragma once

#include <array>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

namespace sfumato {

/// Why a result is less than exact.
enum class Reason : std::uint8_t {
  none,
  timeout,
  cancelled,
  no_convergence,  ///< Cyclic axioms, or products among sums: derivations and models did not meet within the
                   ///< effort limit.
  memory,          ///< Memory ran out, or a completion forest outgrew its limit.
  unbounded,       ///< A variable or feature has no least or greatest value.
  undefined,       ///< No model attains the maximum to be defuzzified.
};

enum class Stage : std::uint8_t { reading, absorbing, consistency, answering };

/// Effort since the reasoner was made.
struct Statistics {
  std::uint64_t rule_firings = 0;
  std::uint64_t nodes = 0;
  std::uint64_t constraints = 0;
  std::uint64_t decisions = 0;
  std::uint64_t clashes = 0;
  std::uint64_t glpk_calls = 0;
  std::uint64_t glpk_rows = 0;
  /// Individuals whose degrees were computed from least models, and those that took a search.
  std::uint64_t evaluated = 0;
  std::uint64_t searched = 0;
};

struct Counter {
  std::uint64_t Statistics::*field;
  std::string_view name;
  std::string_view help;
};

inline constexpr std::array<Counter, 9> counters{{
    {&Statistics::rule_firings, "rule_firings", "absorption rules applied"},
    {&Statistics::nodes, "nodes", "nodes in completion forests"},
    {&Statistics::constraints, "constraints", "constraints made by tableau rules"},
    {&Statistics::decisions, "decisions", "branches tried"},
    {&Statistics::clashes, "clashes", "branches refuted"},
    {&Statistics::glpk_calls, "glpk_calls", "problems given to GLPK"},
    {&Statistics::glpk_rows, "glpk_rows", "rows in those problems"},
    {&Statistics::evaluated, "evaluated", "individuals evaluated without search"},
    {&Statistics::searched, "searched", "individuals searched"},
}};

struct Progress {
  Stage stage;
  Statistics statistics;
  /// Of the concepts or individuals in the present pass; both 0 in work that has no such items.
  std::size_t done = 0;
  std::size_t total = 0;
  /// The axiom for which facts are being searched and not just evaluated, with its place; or empty.
  std::string_view search_cause{};
};

/// Limits and watches one call. Every stage polls it.
struct Control {
  std::optional<std::chrono::steady_clock::time_point> deadline;
  /// May be set from another thread or from a signal handler.
  const std::atomic<bool>* cancel = nullptr;
  /// Runs on the calling thread when a stage begins, and then about ten times a second.
  std::function<void(const Progress&)> on_progress;
  /// Of a list of answers, `ask` gives only so many, the best first, and at least one.
  std::size_t max_answers = SIZE_MAX;
};

std::string_view name_of(Reason reason);
std::string_view name_of(Stage stage);

}  // namespace sfumato
