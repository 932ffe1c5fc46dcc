#include "parts/analyst.hpp"

#include <QElapsedTimer>

#include "parts/style.hpp"

namespace sfumato::gui {
namespace {

QString progress_text(const Progress& progress) {
  QString text = qt(presenter::stage_titles.at(static_cast<std::size_t>(progress.stage))) + "…";
  if (progress.stage == Stage::reading || progress.stage == Stage::absorbing) return text;
  if (progress.total > 1) return QString("%1 %L2 of %L3").arg(text).arg(progress.done).arg(progress.total);
  return QString("%1 %L2 nodes, %L3 clashes")
      .arg(text)
      .arg(progress.statistics.nodes)
      .arg(progress.statistics.clashes);
}

}  // namespace

std::vector<Source> Analyst::Draft::sources(std::vector<Diagnostic>& diagnostics) const {
  std::vector<Source> all{{path, text}};
  for (const std::string& companion : companions) {
    std::optional<std::string> bytes = local_folders().read(companion, max_file_size + 1);
    if (!bytes) diagnostics.push_back({Severity::error, {companion}, "this file can no longer be read", {}});
    all.push_back({companion, std::move(bytes).value_or("")});
  }
  return all;
}

presenter::Inputs Analyst::Draft::inputs() const {
  std::vector<Diagnostic> unread;
  return {sources(unread), local_folders(), tables};
}

Analyst::Analyst(QObject* parent) : QObject(parent) {
  for (QThreadPool& lane : lanes_) {
    lane.setMaxThreadCount(1);
    lane.setStackSize(16 << 20);
  }
}

Analyst::~Analyst() {
  abandon_jobs();
  for (QThreadPool& lane : lanes_) lane.waitForDone();
}

Reasoner* Analyst::Version::reasoner_for(Lane lane, const Control& control, Loading* loading) {
  std::optional<Reasoner>& reasoner = reasoners.at(lane);
  if (!reasoner) {
    Reasoner fresh(draft->options);
    fresh.find_imports_in(local_folders());
    fresh.read_tables_with(draft->tables);
    Loading result;
    std::vector<Source> sources = draft->sources(result.diagnostics);
    if (result.succeeded()) result = fresh.add(std::move(sources), control);
    if (result.succeeded()) reasoner = std::move(fresh);
    if (loading != nullptr) *loading = std::move(result);
  }
  return reasoner ? &*reasoner : nullptr;
}

void Analyst::read(Draft draft) {
  auto version = std::make_shared<Version>();
  version->draft = std::make_shared<const Draft>(std::move(draft));
  // Questions about the old text would keep the new one waiting; they end with what they have.
  stop();
  post(reasoning, "read",
       [this, version, earlier = version_](const Control& control) -> std::function<void()> {
         Loading loading;
         if (Reasoner* fresh = version->reasoner_for(reasoning, control, &loading)) {
           const Reasoner none;
           fresh->reuse(earlier && earlier->reasoners[reasoning] ? *earlier->reasoners[reasoning] : none);
         }
         return [this, version, loading] {
           if (loading.succeeded()) {
             abandon_jobs();
             version_ = version;
           }
           emit was_read(loading, *version->draft);
           if (loading.succeeded()) emit changed();
         };
       });
}

void Analyst::clear() {
  abandon_jobs();
  version_.reset();
  emit changed();
}

void Analyst::stop() {
  for (const auto& [key, job] : jobs_) job->stop();
}

void Analyst::stop_job(const QString& key, bool is_unwanted) {
  const auto found = jobs_.find(key);
  if (found == jobs_.end()) return;
  found->second->stop();
  if (is_unwanted) jobs_.erase(found);
}

void Analyst::abandon_jobs() {
  stop();
  jobs_.clear();
}

void Analyst::post(Lane lane, const QString& key, Work work) {
  const auto job = std::make_shared<Job>();
  job->lane = lane;
  job->key = key;
  job->work = std::move(work);
  if (const auto older = std::exchange(jobs_[key], job)) older->stop();
  if (running_++ == 0) emit busy_changed(true);
  enqueue(job);
}

void Analyst::enqueue(const std::shared_ptr<Job>& job) {
  const auto end_turn = [this, job](bool has_given_way) {
    if (has_given_way && !job->is_stopped) {
      job->cancel = false;
      ++job->turns;
      return enqueue(job);
    }
    if (const auto wanted = jobs_.find(job->key); wanted != jobs_.end() && wanted->second == job) {
      jobs_.erase(wanted);
      job->deliver();
    }
    if (--running_ == 0) emit busy_changed(false);
  };
  const bool is_new = job->turns == 0;
  std::atomic<int>* waiting = job->lane == reasoning ? &waiting_.at(is_new ? 0 : 1) : nullptr;
  if (waiting != nullptr) ++*waiting;
  lanes_.at(job->lane).start(
      [this, job, waiting, end_turn] {
        if (waiting != nullptr) --*waiting;
        QMetaObject::invokeMethod(this,
                                  [end_turn, has_given_way = take_turn(*job)] { end_turn(has_given_way); });
      },
      is_new ? 1 : 0);
}

bool Analyst::take_turn(Job& job) {
  // How long a search may keep a new job waiting. Among those that have given way, it doubles with each turn.
  constexpr qint64 first_turn = 400;
  if (job.is_stopped && job.deliver) return false;
  bool gives_way = false;
  QElapsedTimer searching;
  Control control;
  control.cancel = &job.cancel;
  control.on_progress = [&](const Progress& progress) {
    QMetaObject::invokeMethod(this, [this, progress] { emit progressed(progress_text(progress)); });
    if (job.lane != reasoning || progress.stage != Stage::answering) return;
    if (!searching.isValid()) searching.start();
    const bool keeps_new = waiting_[0] > 0 && searching.elapsed() > first_turn;
    const bool keeps_old = waiting_[1] > 0 && searching.elapsed() > first_turn << std::min(job.turns, 20);
    if (keeps_new || keeps_old) job.cancel = gives_way = true;
  };
  job.deliver = job.work(control);
  return gives_way;
}

}  // namespace sfumato::gui
