#pragma once

#include <QTimer>

#include "panes/pane.hpp"
#include "parts/completion.hpp"

namespace sfumato::gui {

/// The query box, and the answers to the text's queries and to those asked in it.
class AnswersPane : public QWidget {
  Q_OBJECT

 public:
  AnswersPane(Analyst& analyst, Selection& selection);

  [[nodiscard]] Table* table() const { return table_; }
  Completion& completion() { return *completion_; }
  void focus_query_box() { box_->setFocus(); }
  /// Says why the answers are not those of the text on show; empty if they are.
  void set_stale(const QString& why);
  void forget_questions() { asked_.clear(); }

 signals:
  /// The answers on show have changed; these are their queries.
  void queries_changed(const QStringList& queries);
  void query_chosen(const QString& query);

 private:
  struct Question {
    std::string text;
    std::shared_ptr<const Result> result;
    bool is_pending = true;
  };
  struct Line {
    std::size_t question;
    const Answer* answer;  ///< null until there is one
  };

  void ask_all();
  void ask(std::size_t index, bool is_stated);
  void ask_typed();
  void list_answers();
  [[nodiscard]] QString cell(std::size_t row, int column) const;

  Analyst& analyst_;
  QLineEdit* box_ = make_field("query", "Ask, for instance, (max-sat? C), and press Enter");
  QLabel* banner_ = make_label("", "banner");
  QLabel* remark_ = make_label("", "banner");
  Table* table_ = new Table("answers", {{"Query"}, {"Answer", 22, true}, {"Note"}});
  Completion* completion_;
  QTimer relist_;
  std::vector<std::string> asked_;
  std::vector<Question> questions_;
  std::vector<Question> listed_;  // keeps alive what `lines_` points into
  std::vector<Line> lines_;
  std::optional<std::size_t> awaited_;
};

}  // namespace sfumato::gui
