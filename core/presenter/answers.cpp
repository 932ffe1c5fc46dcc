#include "presenter/answers.hpp"

#include <algorithm>

#include "io/fuzzydl/writer.hpp"
#include "presenter/conflict.hpp"
#include "sfumato/text.hpp"

namespace sfumato::presenter {

AnswerRow row_of(const Answer& answer) {
  AnswerRow row{answer.query, describe_value(answer), {}, &answer};
  if (answer.status == Status::bounds) {
    row.value =
        format_number(answer.lower, answer.upper) + " to " + format_number(answer.upper, answer.lower);
    row.notes.emplace_back(describe(answer.reason));
  }
  if (answer.status == Status::inconsistent) row.notes.emplace_back("the ontology has no model");
  if (answer.left_out > 0) row.notes.push_back(describe_left_out(answer.left_out));
  row.notes.insert(row.notes.end(), answer.shown.begin(), answer.shown.end());
  return row;
}

std::vector<AnswerRow> rows_of(const std::string& query, const Result& result) {
  if (has_errors(result.diagnostics)) return {{query, "", {result.diagnostics.back().message}}};
  std::vector<AnswerRow> rows;
  rows.reserve(result.answers.size());
  for (const Answer& answer : result.answers) rows.push_back(row_of(answer));
  if (rows.empty()) rows.push_back({query, "no individuals"});
  for (const Diagnostic& warning : result.diagnostics) rows[0].notes.push_back(warning.message);
  return rows;
}

void AnswerList::restart(const std::vector<std::string>& stated) {
  std::vector<std::string> queries = stated;
  if (queries.empty()) queries.emplace_back(default_query);
  first_typed_ = queries.size();
  queries.insert(queries.end(), typed_.begin(), typed_.end());
  questions_.resize(queries.size());
  for (std::size_t i = 0; i < queries.size(); ++i) {
    const bool is_stopped = stopped_.contains(queries[i]);
    questions_[i] = {queries[i],
                     questions_[i].query == queries[i] && !is_stopped ? questions_[i].result : nullptr,
                     !is_stopped};
  }
}

void AnswerList::stop(std::size_t question) {
  if (questions_[question].is_pending) stopped_.insert(questions_[question].query);
}

void AnswerList::remove_typed(std::size_t question) {
  stopped_.erase(questions_[question].query);
  std::erase(typed_, questions_[question].query);
  // Its place stays, since answers that are at work come by their indices.
  questions_[question] = {"", nullptr, false};
}

std::size_t AnswerList::add_typed(const std::string& query) {
  stopped_.erase(query);
  const auto known = std::find_if(questions_.begin(), questions_.end(),
                                  [&](const Question& question) { return question.query == query; });
  if (known != questions_.end()) {
    known->is_pending = true;
    return static_cast<std::size_t>(known - questions_.begin());
  }
  typed_.push_back(query);
  questions_.push_back({query});
  return questions_.size() - 1;
}

void AnswerList::receive(std::size_t question, std::shared_ptr<const Result> result) {
  questions_[question].result = std::move(result);
  questions_[question].is_pending = false;
}

std::vector<AnswerRow> AnswerList::rows() const {
  std::vector<AnswerRow> all;
  for (std::size_t i = 0; i < questions_.size(); ++i) {
    const auto& [query, result, is_pending] = questions_[i];
    if (query.empty()) continue;
    for (AnswerRow& row : result ? rows_of(query, *result)
                                 : std::vector<AnswerRow>{{query, is_pending ? "working…" : "stopped"}}) {
      row.is_pending = is_pending;
      row.question = i;
      all.push_back(std::move(row));
    }
  }
  return all;
}

std::vector<std::string> AnswerList::offered_queries() const {
  std::vector<std::string> queries;
  for (const Question& question : questions_) {
    for (std::size_t i = 0; question.result && i < std::min(offered_rows, question.result->answers.size());
         ++i)
      queries.push_back(question.result->answers[i].query);
  }
  return queries;
}

std::string spelling_of(std::string_view name) { return write_name(name); }

Conversion as_file(const ScoreTable& scores, Reasoner& reasoner, const Control& control) {
  const Realization& degrees = scores.least;
  if (degrees.status == Status::inconsistent)
    return {"", {{Severity::error, {}, describe_inconsistency(reasoner, control, asking_why), {}}}};
  return {has_errors(degrees.diagnostics) ? "" : scores.csv(), degrees.diagnostics};
}

Conversion as_file(const Defuzzification& outputs, Reasoner& reasoner, const Control& control) {
  if (outputs.status == Status::inconsistent)
    return {"", {{Severity::error, {}, describe_inconsistency(reasoner, control, asking_why), {}}}};
  Conversion file{has_errors(outputs.diagnostics) ? "" : csv_line(defuzzification_columns()),
                  outputs.diagnostics};
  for (const Defuzzification::Row& row : outputs.rows) file.text += csv_line(cells_of(row));
  if (!file.text.empty() && outputs.status == Status::bounds && outputs.reason != Reason::no_convergence)
    file.diagnostics.push_back(
        {Severity::warning, {}, "rows are missing: " + std::string(describe(outputs.reason)), {}});
  return file;
}

std::vector<std::string> titles_of(const std::vector<Controller>& controllers) {
  std::vector<std::string> titles;
  titles.reserve(controllers.size());
  for (const Controller& own : controllers) {
    const bool is_shared = std::any_of(controllers.begin(), controllers.end(), [&](const Controller& other) {
      return &other != &own && other.feature == own.feature;
    });
    titles.push_back("Output: " + own.feature + (is_shared ? " by " + own.expression : ""));
  }
  return titles;
}

Conversion as_file(const Materialization& inferred, Reasoner& reasoner, const Control& control) {
  Conversion file{inferred.text, inferred.diagnostics, inferred.stopped};
  if (inferred.status == Status::inconsistent)
    file.diagnostics.push_back(
        {Severity::error, {}, describe_inconsistency(reasoner, control, asking_why), {}});
  if (inferred.status == Status::bounds)
    file.diagnostics.push_back({Severity::warning,
                                {},
                                "more may follow than is written: " + std::string(describe(inferred.reason)),
                                {}});
  return file;
}

}  // namespace sfumato::presenter
