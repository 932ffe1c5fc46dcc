#include "query/parallel.hpp"

#include <future>
#include <list>
#include <thread>

#include "solver/glpk.hpp"

namespace sfumato {
namespace {

using Work = std::function<void(Deduction&, std::size_t, Watch&)>;
using Clock = std::chrono::steady_clock;

class Crew {
 public:
  Crew(std::size_t count, const Work& work) : count_(count), work_(work) { control_.cancel = &is_over_; }
  Crew(const Crew&) = delete;
  Crew& operator=(const Crew&) = delete;
  // The futures then wait for their threads.
  ~Crew() { is_over_ = true; }

  /// False if nothing was left.
  bool do_one(Deduction& deduction, Watch& watch) {
    const std::size_t index = next_++;
    if (index >= count_) return false;
    work_(deduction, index, watch);
    ++done_;
    return true;
  }

  [[nodiscard]] std::size_t done() const { return done_; }

  void hire(const Deduction& deduction, std::size_t threads) {
    for (std::size_t i = 1; i < threads && next_ < count_; ++i) {
      const auto help = [this, options = deduction.options](KnowledgeBase kb) {
        return this->help(kb, options);
      };
      try {
        helpers_.push_back(std::async(std::launch::async, help, deduction.kb));
      } catch (const std::system_error&) {
        return;
      }
    }
  }

  void finish(Watch& watch) {
    for (std::future<Statistics>& helper : helpers_) {
      while (helper.wait_for(std::chrono::milliseconds(2)) != std::future_status::ready) {
        // A helper that is still absorbing has nothing left to do.
        if (done_ == count_) is_over_ = true;
        watch.count(done_, count_);
        watch.check();
      }
      const Statistics statistics = helper.get();
      for (const Counter& counter : counters) watch.statistics().*counter.field += statistics.*counter.field;
    }
  }

 private:
  Statistics help(KnowledgeBase& kb, const Options& options) {
    const glpk::ThreadScope glpk_memory;
    Statistics statistics;
    Watch watch(control_, statistics);
    try {
      Deduction deduction(kb, options, watch);
      while (do_one(deduction, watch)) watch.check();
    } catch (const Stopped& stop) {
      if (stop.reason != Reason::cancelled) throw;
    }
    return statistics;
  }

  std::size_t count_;
  const Work& work_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> done_ = 0;
  std::atomic<bool> is_over_ = false;
  Control control_;
  std::list<std::future<Statistics>> helpers_;
};

}  // namespace

void for_each_index(Deduction& deduction, std::size_t count, Watch& watch, const Work& work) {
  std::size_t threads = deduction.options.threads;
  // A helper first copies and absorbs the ontology, which takes about a microsecond an axiom. One
  // that was asked for by number starts at once.
  const auto patience = std::chrono::microseconds(threads > 0 ? 0 : 2000 + deduction.kb.axioms.size());
  if (threads == 0) threads = std::thread::hardware_concurrency();
  if (!glpk::is_thread_safe()) threads = 1;

  Crew crew(count, work);
  const Clock::time_point start = Clock::now();
  do {
    if (threads > 1 && Clock::now() - start >= patience) crew.hire(deduction, std::exchange(threads, 1));
    watch.count(crew.done(), count);
    watch.tick();
  } while (crew.do_one(deduction, watch));
  crew.finish(watch);
}

}  // namespace sfumato
