#pragma once

#include <QTimer>

#include "panes/pane.hpp"
#include "parts/completion.hpp"
#include "presenter/answers.hpp"

namespace sfumato::gui {

/// The query box, and the answers to the text's queries and to those asked in it.
class AnswersPane : public QWidget {
  Q_OBJECT

 public:
  AnswersPane(Analyst& analyst, Selection& selection);

  [[nodiscard]] Table* table() const { return table_; }
  Completion& completion() { return *completion_; }
  /// That of the chosen row, or else the first; empty if there is none.
  [[nodiscard]] std::string chosen_query() const;
  /// The question that the row answers, which may have many.
  [[nodiscard]] std::string chosen_question() const;
  [[nodiscard]] std::vector<std::string> offered_queries() const { return listed_.offered_queries(); }
  void focus_query_box() { box_->setFocus(); }
  /// Says why the answers are not those of the text on show; empty if they are.
  void set_stale(const QString& why);
  /// Whether they are all there, and for the text on show.
  [[nodiscard]] bool are_current() const;
  void forget_questions();
  /// As if it had been typed into the box.
  void ask_typed(const QString& query);
  /// Those that are at work are not asked again after an edit, until `resume`.
  void hold_pending();
  void resume() { list_.resume(); }

 signals:
  /// The answers on show have changed; these are their queries.
  void queries_changed(const QStringList& queries);
  void query_chosen(const QString& query);

 private:
  void ask_all();
  void ask(std::size_t index, bool is_stated);
  void end(std::size_t question);
  void choose(std::size_t row);
  /// The chosen one, or else the first; null if there is none.
  [[nodiscard]] const presenter::AnswerRow* chosen_row() const;
  void list_answers();
  void read_out();

  Analyst& analyst_;
  QLineEdit* box_ = make_field("query", "Ask: A and r some B, (max-sat? C), or SELECT …");
  QLabel* banner_ = make_label("", "banner");
  QLabel* remark_ = make_label("", "banner");
  QLabel* reading_ = make_label("");
  QToolButton* as_table_ =
      make_button("as-table", "As a table", "The solutions, with a column for each variable");
  QToolButton* what_if_ =
      make_button("what-if", "What would it take?", "The least change that brings it to another degree");
  QToolButton* versus_ =
      make_button("versus", "Versus…", "Its degree beside that of another individual, part by part");
  Table* table_ = new Table("answers", {{"Query"}, {"Answer", 22, true}, {"Note"}});
  Completion* completion_;
  QTimer relist_;
  presenter::AnswerList list_;
  presenter::AnswerList listed_;  // keeps alive what `rows_` points into
  std::vector<presenter::AnswerRow> rows_;
  std::optional<std::size_t> awaited_;
  std::pair<std::string, std::string> chosen_;  // the question, and the label of its row
};

}  // namespace sfumato::gui
