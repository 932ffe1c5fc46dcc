#include "base/resource_monitor.hpp"

namespace sfumato {
namespace {

constexpr std::uint64_t steps_between_checks = 1024;
constexpr std::chrono::milliseconds time_between_reports{100};

}  // namespace

Reason ResourceMonitor::pending_stop() const {
  if (control_.cancel != nullptr && control_.cancel->load(std::memory_order_relaxed))
    return Reason::cancelled;
  if (control_.deadline && std::chrono::steady_clock::now() >= *control_.deadline) return Reason::timeout;
  return work_ > limit_ ? Reason::no_convergence : Reason::none;
}

Control ResourceMonitor::control_with_grace() const {
  constexpr std::chrono::milliseconds grace{250};
  Control extended = control_;
  if (pending_stop() != Reason::none) {
    extended.deadline = std::chrono::steady_clock::now();
    extended.cancel = nullptr;
  }
  if (extended.deadline) *extended.deadline += grace;
  return extended;
}

void ResourceMonitor::check() {
  next_check_ = work_ + steps_between_checks;
  if (control_.on_progress && std::chrono::steady_clock::now() - last_report_ >= time_between_reports)
    report();
  if (const Reason reason = pending_stop(); reason != Reason::none) throw Stopped(reason);
}

void ResourceMonitor::enter(Stage stage) {
  stage_ = stage;
  count(0, 0);
  if (control_.on_progress) report();
  check();
}

void ResourceMonitor::report() {
  last_report_ = std::chrono::steady_clock::now();
  control_.on_progress({stage_, statistics_, done_, total_, search_cause_});
}

}  // namespace sfumato
