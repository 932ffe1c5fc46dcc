#include "parts/analyst.hpp"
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
  for (const auto& [key, job] : jobs_) job->cancel = true;
}

void Analyst::abandon_jobs() {
  stop();
  jobs_.clear();
}

void Analyst::post(Lane lane, const QString& key, Work work) {
  const auto job = std::make_shared<Job>();
  if (const auto older = std::exchange(jobs_[key], job)) older->cancel = true;
  if (running_++ == 0) emit busy_changed(true);
  lanes_.at(lane).start([this, key, job, work = std::move(work)] {
    Control control;
    control.cancel = &job->cancel;
    control.on_progress = [this](const Progress& progress) {
      QMetaObject::invokeMethod(this, [this, progress] { emit progressed(progress_text(progress)); });
    };
    QMetaObject::invokeMethod(this, [this, key, job, deliver = work(control)] {
      if (const auto wanted = jobs_.find(key); wanted != jobs_.end() && wanted->second == job) {
        jobs_.erase(wanted);
        deliver();
      }
      if (--running_ == 0) emit busy_changed(false);
    });
  });
}

}  // namespace sfumato::gui
