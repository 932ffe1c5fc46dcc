// Runs a call without the GIL, so that other threads go on and Ctrl-C stops it.
#pragma once

#include <nanobind/nanobind.h>
#include <mutex>
#include <thread>

#include "sfumato/reasoner.hpp"

namespace sfumato::python {

namespace nb = nanobind;

/// Seconds, or none.
using Timeout = std::optional<double>;

/// A reasoner that Python's threads take turns at.
class SharedReasoner {
 public:
  explicit SharedReasoner(Reasoner reasoner) : reasoner_(std::move(reasoner)) {}

  /// Calls `work` with the reasoner and a control. An exception from a signal handler is raised afterwards.
  template <class Work>
  auto call(Timeout timeout, Work work) {
    std::optional<std::invoke_result_t<Work, Reasoner&, const Control&>> result;
    run(timeout, [&](const Control& control) { result.emplace(work(reasoner_, control)); });
    return std::move(result.value());
  }

  /// For a fork that no other thread can reach.
  Reasoner& unshared() { return reasoner_; }

 private:
  void run(Timeout timeout, const std::function<void(const Control&)>& work);

  Reasoner reasoner_;
  std::timed_mutex mutex_;
  std::atomic<std::thread::id> user_;
};

}  // namespace sfumato::python
