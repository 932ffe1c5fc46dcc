#pragma once

#include <array>
#include <functional>
#include <string>

#include "semantics/checker.hpp"
#include "sfumato/reasoner.hpp"

namespace sfumato::test {

inline constexpr effort::Thresholds always_evaluate{
    .fewest_evaluated = 0, .small_table_facts = 0, .submodule_size = 1};

/// A monitor that never stops anything. Only one thread may use it.
ResourceMonitor& patient();

Control within(std::chrono::milliseconds time);
/// For tests that pass over the few cases that take longer.
Control briefly();

/// For Product logic, where a rare case takes seconds to give up on. Its bounds are true whenever it stops.
Control impatient(Logic logic);

/// Bounds of 0 and 1 agree with every answer, so a test that compares answers fails too if few are settled.
class SettledShare {
 public:
  ~SettledShare();
  void count(bool is_settled) { ++counts_.at(is_settled ? 1 : 0); }

 private:
  std::array<std::size_t, 2> counts_{};
};

/// The conjunction of a logic, apart from the library's own.
double t_norm(Logic logic, double a, double b);

/// These two throw if the text has errors.
KnowledgeBase parse(const std::string& text, std::optional<Logic> logic = std::nullopt);
Reasoner load(const std::string& text, Options options = {});

/// Visits interpretations of all names in `kb` over `size` elements, with degrees in multiples of
/// 1/`steps`: all of them, or `limit` at random if there are more. It stops when `visit` returns false.
void for_each_interpretation(const KnowledgeBase& kb, Id size, int steps, std::size_t limit,
                             const std::function<bool(const Model&)>& visit);

}  // namespace sfumato::test
