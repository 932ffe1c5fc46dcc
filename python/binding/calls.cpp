#include "calls.hpp"

namespace sfumato::python {

void SharedReasoner::run(Timeout timeout, const std::function<void(const Control&)>& work) {
  using Clock = std::chrono::steady_clock;
  constexpr double a_year = 3e7;
  constexpr std::chrono::milliseconds between_polls{50};
  if (timeout && !(*timeout >= 0))
    throw nb::value_error("the timeout must be a number of seconds, and not negative");
  if (user_ == std::this_thread::get_id())
    throw std::runtime_error("this reasoner is in the middle of a call");

  std::atomic<bool> is_interrupted = false;
  std::exception_ptr failure;
  Clock::time_point last_poll = Clock::now();
  // Taking the GIL can mean a wait, which a short call should not pay for.
  const auto poll = [&] {
    if (is_interrupted || Clock::now() - last_poll < between_polls) return;
    const nb::gil_scoped_acquire gil;
    last_poll = Clock::now();
    if (PyErr_CheckSignals() == 0) return;
    failure = std::make_exception_ptr(nb::python_error());
    is_interrupted = true;
  };
  Control control{.cancel = &is_interrupted, .on_progress = [&](const Progress& /*progress*/) { poll(); }};
  if (timeout)
    control.deadline = Clock::now() + std::chrono::duration_cast<Clock::duration>(
                                          std::chrono::duration<double>(std::min(*timeout, a_year)));
  {
    const nb::gil_scoped_release no_gil;
    std::unique_lock turn(mutex_, std::defer_lock);
    while (!is_interrupted && !turn.try_lock_for(between_polls)) poll();
    if (turn) {
      user_ = std::this_thread::get_id();
      try {
        work(control);
      } catch (...) {
        failure = std::current_exception();
      }
      user_ = std::thread::id();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace sfumato::python
