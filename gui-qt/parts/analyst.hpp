#pragma once

#include <QObject>
#include <QThreadPool>
#include <array>
#include <functional>
#include <map>
#include <memory>

#include "presenter/partitions.hpp"
#include "sfumato/reasoner.hpp"

namespace sfumato::gui {

/// Does all reasoning, off the interface thread. Results and signals arrive on that thread.
///
/// Questions go to the last text that read well, so the views stay useful while the editor has errors.
/// A long search gives way to the jobs that wait for its lane, and starts again after them.
class Analyst : public QObject {
  Q_OBJECT

 public:
  /// Each lane has a thread and a reasoner of its own, so that a long query does not hold up the views.
  enum Lane : std::uint8_t { reasoning, structure };

  /// A text with its options; `revision` is the editor's.
  struct Draft {
    std::string text;
    std::string path;                     ///< Imports are sought beside it.
    std::vector<std::string> companions;  ///< the paths of files to read with it
    Options options;
    int revision = 0;
    TableOptions tables{};

    /// The text and its companions. A companion that is gone adds an error.
    std::vector<Source> sources(std::vector<Diagnostic>& diagnostics) const;
    [[nodiscard]] presenter::Inputs inputs() const;
  };

  explicit Analyst(QObject* parent);
  ~Analyst() override;

  /// Emits `was_read`; then `changed`, unless the text has errors.
  void read(Draft draft);
  /// Forgets the ontology, and emits `changed`.
  void clear();
  /// Every job ends soon, with what it has.
  void stop();
  /// The same for one job. If it `is_unwanted`, its result is not handed over.
  void stop_job(const QString& key, bool is_unwanted);
  /// Null until a text has read well.
  [[nodiscard]] std::shared_ptr<const Draft> draft() const { return version_ ? version_->draft : nullptr; }
  [[nodiscard]] bool is_busy() const { return running_ > 0; }

  /// Runs `work`, and hands its result to `done`; or null, if it was stopped before it began. A later
  /// job with the same key, or a new ontology, cancels it for good.
  template <class Work, class Done>
  void run(Lane lane, const QString& key, Work work, Done done) {
    using Value = std::invoke_result_t<Work, Reasoner&, const Control&>;
    if (!version_) return;
    post(lane, key, [version = version_, lane, work, done](const Control& control) -> std::function<void()> {
      Reasoner* reasoner = version->reasoner_for(lane, control, nullptr);
      const auto value =
          reasoner == nullptr ? nullptr : std::make_shared<const Value>(work(*reasoner, control));
      return [done, value] { done(value); };
    });
  }

 signals:
  void was_read(const sfumato::Loading& loading, const sfumato::gui::Analyst::Draft& draft);
  void changed();
  void busy_changed(bool is_busy);
  void progressed(const QString& text);

 private:
  struct Version {
    std::shared_ptr<const Draft> draft;
    std::array<std::optional<Reasoner>, 2> reasoners;  // each touched by its lane alone

    Reasoner* reasoner_for(Lane lane, const Control& control, Loading* loading);
  };
  using Work = std::function<std::function<void()>(const Control&)>;
  struct Job {
    Lane lane;
    QString key;
    Work work;
    std::atomic<bool> cancel{false};  ///< which ends its present turn
    std::atomic<bool> is_stopped{false};
    int turns = 0;                    ///< how often it has given way
    std::function<void()> deliver{};  ///< what it reached in its last turn

    void stop() { cancel = is_stopped = true; }
  };

  void post(Lane lane, const QString& key, Work work);
  void enqueue(const std::shared_ptr<Job>& job);
  /// On the lane's thread. True if it has given way.
  bool take_turn(Job& job);
  void abandon_jobs();

  std::array<QThreadPool, 2> lanes_;
  std::shared_ptr<Version> version_;
  std::map<QString, std::shared_ptr<Job>> jobs_;
  /// The jobs that wait for the reasoning lane: new ones, and those that have given way.
  std::array<std::atomic<int>, 2> waiting_{};
  int running_ = 0;
};

}  // namespace sfumato::gui
