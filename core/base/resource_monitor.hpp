#pragma once

#include <chrono>
#include <cstdint>
#include <exception>
#include <new>
#include <string>
#include <utility>

#include "base/effort.hpp"
#include "sfumato/control.hpp"

namespace sfumato {

/// Unwinds a stage that was told to stop. It never leaves the library.
struct Stopped : std::exception {
  explicit Stopped(Reason why) : reason(why) {}
  Reason reason;
};

/// Runs `work`, and says what stopped it, if anything did.
template <class Work>
Reason attempt(Work work) {
  try {
    work();
    return Reason::none;
  } catch (const Stopped& stop) {
    return stop.reason;
  } catch (const std::bad_alloc&) {
    return Reason::memory;
  }
}

/// What every loop polls: it counts work, reports progress and throws `Stopped` when time is up.
class ResourceMonitor {
 public:
  static constexpr std::uint64_t unlimited = std::uint64_t{1} << 62;

  /// While it lasts, so many more steps stop the work, for `no_convergence`.
  class Allowance {
   public:
    Allowance(ResourceMonitor& monitor, std::uint64_t steps)
        : monitor_(monitor), before_(std::exchange(monitor.limit_, monitor.work_ + steps)) {}
    Allowance(const Allowance&) = delete;
    Allowance& operator=(const Allowance&) = delete;
    ~Allowance() { monitor_.limit_ = before_; }

   private:
    ResourceMonitor& monitor_;
    std::uint64_t before_;
  };

  ResourceMonitor(const Control& control, Statistics& statistics, effort::Thresholds thresholds = {})
      : control_(control), statistics_(statistics), thresholds_(thresholds) {}

  void tick(std::uint64_t work = 1) {
    work_ += work;
    if (work_ >= next_check_) check();
  }
  void check();
  /// For callers that cannot be unwound, such as GLPK's callbacks.
  [[nodiscard]] Reason pending_stop() const;
  /// For saving what has been found: it lasts a moment longer, also after a stop.
  [[nodiscard]] Control control_with_grace() const;
  void enter(Stage stage);
  void set_search_cause(std::string cause) { search_cause_ = std::move(cause); }
  /// Says how far a stage of many items has come.
  void count(std::size_t done, std::size_t total) {
    done_ = done;
    total_ = total;
  }

  /// Steps so far. Effort limits count these and not seconds, so that answers are reproducible.
  [[nodiscard]] std::uint64_t work() const { return work_; }
  /// So many steps, or those that an allowance still leaves.
  [[nodiscard]] std::uint64_t at_most(std::uint64_t steps) const {
    return std::min(steps, limit_ - std::min(limit_, work_));
  }
  [[nodiscard]] Statistics& statistics() { return statistics_; }
  [[nodiscard]] const effort::Thresholds& thresholds() const { return thresholds_; }

 private:
  void report();

  const Control& control_;
  Statistics& statistics_;
  effort::Thresholds thresholds_;
  Stage stage_ = Stage::reading;
  std::string search_cause_;
  std::size_t done_ = 0;
  std::size_t total_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t next_check_ = 0;
  std::uint64_t limit_ = unlimited;
  std::chrono::steady_clock::time_point last_report_;
};

}  // namespace sfumato
