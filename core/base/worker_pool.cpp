#include "base/worker_pool.hpp"

#include <future>
#include <list>
#include <thread>

namespace sfumato {

namespace {

using Clock = std::chrono::steady_clock;

class WorkerPool {
 public:
  WorkerPool(std::size_t count, const std::function<IndexedWork()>& make_worker)
      : count_(count), make_worker_(make_worker) {
    control_.cancel = &is_over_;
  }
  WorkerPool(const WorkerPool&) = delete;
  WorkerPool& operator=(const WorkerPool&) = delete;
  // The futures then wait for their threads.
  ~WorkerPool() { is_over_ = true; }

  /// False if nothing was left.
  bool do_one(const IndexedWork& work, ResourceMonitor& monitor) {
    const std::size_t index = next_++;
    if (index >= count_) return false;
    work(index, monitor);
    ++done_;
    return true;
  }

  [[nodiscard]] std::size_t done() const { return done_; }

  void start_workers(std::size_t threads, const effort::Thresholds& thresholds) {
    for (std::size_t i = 1; i < threads && next_ < count_; ++i) {
      try {
        workers_.push_back(std::async(std::launch::async, &WorkerPool::run_worker, this, thresholds));
      } catch (const std::system_error&) {
        return;
      }
    }
  }

  void finish(ResourceMonitor& monitor) {
    for (std::future<Statistics>& worker : workers_) {
      while (worker.wait_for(std::chrono::milliseconds(2)) != std::future_status::ready) {
        monitor.count(done_, count_);
        monitor.tick(2 * effort::work_per_millisecond);
      }
      const Statistics statistics = worker.get();
      for (const Counter& counter : counters)
        monitor.statistics().*counter.field += statistics.*counter.field;
    }
  }

 private:
  Statistics run_worker(effort::Thresholds thresholds) {
    Statistics statistics;
    ResourceMonitor monitor(control_, statistics, thresholds);
    try {
      const IndexedWork work = make_worker_();
      while (do_one(work, monitor)) monitor.check();
    } catch (const Stopped& stop) {
      if (stop.reason != Reason::cancelled) throw;
    }
    return statistics;
  }

  std::size_t count_;
  const std::function<IndexedWork()>& make_worker_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> done_ = 0;
  std::atomic<bool> is_over_ = false;
  Control control_;
  std::list<std::future<Statistics>> workers_;
};

}  // namespace

void run_in_parallel(std::size_t count, std::size_t threads, ResourceMonitor& monitor, const IndexedWork& own,
                     const std::function<IndexedWork()>& make_worker) {
  // Threads that were asked for by number start at once.
  const auto patience = std::chrono::microseconds(threads > 0 ? 0 : effort::microseconds_before_threads);
  if (threads == 0) threads = std::thread::hardware_concurrency();
#ifdef __EMSCRIPTEN__
  threads = 1;
#endif

  WorkerPool pool(count, make_worker);
  const Clock::time_point start = Clock::now();
  do {
    if (threads > 1 && Clock::now() - start >= patience)
      pool.start_workers(std::exchange(threads, 1), monitor.thresholds());
    monitor.count(pool.done(), count);
    monitor.tick();
  } while (pool.do_one(own, monitor));
  pool.finish(monitor);
}

}  // namespace sfumato
