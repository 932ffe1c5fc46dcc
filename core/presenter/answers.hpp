// The table of answers: which questions it has, which are still at work, and what each row says.
#pragma once

#include <memory>
#include <set>

#include "sfumato/answer.hpp"
#include "sfumato/reasoner.hpp"
#include "sfumato/selection.hpp"

namespace sfumato::presenter {

/// Of a long list of individuals, so many are offered for a forest. Any other can be chosen in the table.
inline constexpr std::size_t offered_rows = 8;
/// For a text that asks nothing.
inline constexpr std::string_view default_query = "(sat?)";

struct AnswerRow {
  std::string query;
  std::string value;
  std::vector<std::string> notes{};
  const Answer* answer = nullptr;  ///< null where the question has errors, no individuals, or no answer yet
  bool is_pending = false;
  std::size_t question = 0;

  [[nodiscard]] bool has_bar() const {
    return answer != nullptr && answer->kind == AnswerKind::degree && answer->status != Status::inconsistent;
  }
};

AnswerRow row_of(const Answer& answer);
/// At least one. They point into `result`.
std::vector<AnswerRow> rows_of(const std::string& query, const Result& result);

/// The text's own queries, then those that the user has typed. Copies share their results.
class AnswerList {
 public:
  /// For a new version of the text. An old answer stays, pending, until the new one comes.
  void restart(const std::vector<std::string>& stated);
  /// The index of the question, which is new unless it is already listed.
  std::size_t add_typed(const std::string& query);
  /// Null if it was stopped before it began.
  void receive(std::size_t question, std::shared_ptr<const Result> result);
  void clear() { questions_.clear(); }
  void forget_typed() {
    typed_.clear();
    stopped_.clear();
  }
  /// If it is at work, it is not pending after a restart, until `resume` or it is typed again.
  void stop(std::size_t question);
  void resume() { stopped_.clear(); }
  void remove_typed(std::size_t question);
  [[nodiscard]] bool is_typed(std::size_t question) const { return question >= first_typed_; }
  [[nodiscard]] bool is_pending(std::size_t question) const { return questions_[question].is_pending; }

  [[nodiscard]] std::size_t size() const { return questions_.size(); }
  [[nodiscard]] const std::string& query(std::size_t question) const { return questions_[question].query; }
  /// They last as long as this list, or a copy of it, is unchanged.
  [[nodiscard]] std::vector<AnswerRow> rows() const;
  /// The queries that a forest is offered for.
  [[nodiscard]] std::vector<std::string> offered_queries() const;

 private:
  struct Question {
    std::string query;
    std::shared_ptr<const Result> result{};
    bool is_pending = true;
  };

  std::vector<std::string> typed_;
  std::set<std::string> stopped_;
  std::vector<Question> questions_;
  std::size_t first_typed_ = 0;
};

/// A name as a query spells it: in quotes, if it needs them.
std::string spelling_of(std::string_view name);

/// With an error if the ontology is inconsistent, and a warning if some degrees are only lower bounds.
Conversion as_file(const Materialization& inferred, Reasoner& reasoner, const Control& control);
/// As CSV, with a row for each individual; or the same error.
Conversion as_file(const ScoreTable& scores, Reasoner& reasoner, const Control& control);
Conversion as_file(const Defuzzification& outputs, Reasoner& reasoner, const Control& control);

/// "Output: tip", with the concept if two of them have that feature.
std::vector<std::string> titles_of(const std::vector<Controller>& controllers);

}  // namespace sfumato::presenter
