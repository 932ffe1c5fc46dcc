#include "panes/answers_pane.hpp"

#include <QToolButton>
#include <cmath>

#include "presenter/least_change.hpp"
#include "sfumato/text.hpp"

namespace sfumato::gui {
namespace {

QString job_of(std::size_t question) { return QString("answer %1").arg(question); }

std::string label_of_row(const presenter::AnswerRow& row) {
  return row.answer != nullptr ? label_of(*row.answer) : row.query;
}

}  // namespace

AnswersPane::AnswersPane(Analyst& analyst, Selection& selection)
    : analyst_(analyst), completion_(new Completion(box_, [this](int length, const QString& word) {
        box_->setSelection(box_->cursorPosition() - length, length);
        box_->insert(word);
      })) {
  banner_->setObjectName("stale");
  remark_->setObjectName("remark");
  reading_->setObjectName("reading");
  reading_->setWordWrap(true);
  for (QToolButton* button : {as_table_, what_if_, versus_}) button->hide();
  banner_->hide();
  remark_->hide();
  setLayout(new QVBoxLayout);
  layout()->setContentsMargins(0, 0, 0, 0);
  layout()->addWidget(
      make_column({{make_row({{make_label("Answers", "heading"), 0}, {box_, 1}}), 0},
                   {remark_, 0},
                   {banner_, 0},
                   {table_, 1},
                   {make_row({{reading_, 1}, {what_if_, 0}, {versus_, 0}, {as_table_, 0}}), 0}}));

  // Answers can come by the thousand, faster than a table should be rebuilt.
  relist_.setSingleShot(true);
  relist_.setInterval(15);
  connect(&relist_, &QTimer::timeout, this, &AnswersPane::list_answers);
  connect(&analyst, &Analyst::changed, this, &AnswersPane::ask_all);
  connect(box_, &QLineEdit::returnPressed, this, [this] { ask_typed(box_->text()); });
  connect(box_, &QLineEdit::textEdited, this, [this](const QString& text) {
    remark_->hide();
    completion_->offer(text.left(box_->cursorPosition()), box_->rect(), false);
  });
  connect(table_, &Table::chosen, this, [this, &selection](std::size_t row) {
    const Answer* answer = rows_[row].answer;
    if (answer == nullptr) return;
    selection.select(answer->line, this);
    awaited_.reset();
    choose(row);
  });
  connect(table_, &Table::end_asked, this, [this](std::size_t row) { end(rows_[row].question); });
}

void AnswersPane::choose(std::size_t row) {
  chosen_ = {listed_.query(rows_[row].question), label_of_row(rows_[row])};
  read_out();
  emit query_chosen(qt(rows_[row].query));
}

void AnswersPane::end(std::size_t question) {
  // The table may lag behind by a moment.
  if (question >= list_.size() || list_.query(question) != listed_.query(question)) return;
  const bool is_typed = list_.is_typed(question);
  is_typed ? list_.remove_typed(question) : list_.stop(question);
  analyst_.stop_job(job_of(question), is_typed);
  list_answers();
}

void AnswersPane::hold_pending() {
  for (std::size_t i = 0; i < list_.size(); ++i) list_.stop(i);
}

void AnswersPane::forget_questions() {
  list_.forget_typed();
  box_->clear();
  chosen_ = {};
}

bool AnswersPane::are_current() const {
  return banner_->isHidden() && !relist_.isActive() &&
         std::none_of(rows_.begin(), rows_.end(),
                      [](const presenter::AnswerRow& row) { return row.is_pending; });
}

void AnswersPane::set_stale(const QString& why) {
  banner_->setText(why);
  banner_->setVisible(!why.isEmpty());
  table_->viewport()->update();
}

void AnswersPane::ask_all() {
  remark_->hide();
  awaited_.reset();
  if (!analyst_.draft()) {
    list_.clear();
    return list_answers();
  }
  analyst_.run(
      Analyst::reasoning, "queries",
      [](Reasoner& reasoner, const Control& /*control*/) { return reasoner.stated_queries(); },
      [this](const std::shared_ptr<const std::vector<std::string>>& stated) {
        if (!stated) return;
        list_.restart(*stated);
        for (std::size_t i = 0; i < list_.size(); ++i) {
          if (list_.is_pending(i)) ask(i, i < stated->size());
        }
        relist_.start();
      });
}

void AnswersPane::ask(std::size_t index, bool is_stated) {
  analyst_.run(
      Analyst::reasoning, job_of(index),
      [index, is_stated, text = list_.query(index)](Reasoner& reasoner, const Control& control) {
        return is_stated ? reasoner.ask_stated(index, control) : reasoner.ask(text, control);
      },
      [this, index](const std::shared_ptr<const Result>& result) {
        list_.receive(index, result);
        if (!relist_.isActive()) relist_.start();
      });
}

void AnswersPane::ask_typed(const QString& query) {
  if (query != box_->text()) box_->setText(query);
  const std::string text = query.trimmed().toStdString();
  if (text.empty()) return;
  const auto remark = [this](const QString& message) {
    remark_->setText(message);
    remark_->setVisible(!message.isEmpty());
  };
  if (!analyst_.draft()) return remark(qt(messages::fix_errors));
  analyst_.run(
      Analyst::structure, "check",
      [text](Reasoner& reasoner, const Control& /*control*/) { return reasoner.check(text); },
      [this, text, remark](const std::shared_ptr<const std::vector<Diagnostic>>& diagnostics) {
        if (!diagnostics) return;
        QStringList messages;
        // Warnings stand in the query's row, for as long as they hold.
        for (const Diagnostic& diagnostic : *diagnostics) {
          if (diagnostic.severity != Severity::error) continue;
          const QString line = text.find('\n') == std::string::npos
                                   ? "Column"
                                   : QString("Line %1, column").arg(diagnostic.where.line);
          messages.append(
              QString("%1 %2: %3").arg(line).arg(diagnostic.where.column).arg(qt(diagnostic.message)));
        }
        remark(messages.join('\n'));
        if (has_errors(*diagnostics)) return;
        awaited_ = list_.add_typed(text);
        ask(*awaited_, false);
        relist_.start();
      });
}

const presenter::AnswerRow* AnswersPane::chosen_row() const {
  const auto found = std::find_if(rows_.begin(), rows_.end(), [&](const presenter::AnswerRow& row) {
    return listed_.query(row.question) == chosen_.first && label_of_row(row) == chosen_.second;
  });
  return found != rows_.end() ? &*found : rows_.empty() ? nullptr : rows_.data();
}

std::string AnswersPane::chosen_query() const {
  const presenter::AnswerRow* row = chosen_row();
  return row == nullptr || row->answer == nullptr ? "" : row->query;
}

std::string AnswersPane::chosen_question() const {
  const presenter::AnswerRow* row = chosen_row();
  return row == nullptr ? "" : listed_.query(row->question);
}

void AnswersPane::read_out() {
  const presenter::AnswerRow* row = chosen_row();
  as_table_->setVisible(is_sparql(chosen_question()) ||
                        (row != nullptr && row->answer != nullptr && !row->answer->bindings.empty()));
  for (QToolButton* button : {what_if_, versus_})
    button->setVisible(row != nullptr && row->has_bar() && presenter::asks_membership(row->query));
  if (row == nullptr || row->answer == nullptr) return reading_->clear();
  const bool may_repair = row->answer->status == Status::inconsistent && analyst_.draft() &&
                          !analyst_.draft()->companions.empty();
  reading_->setText(qt(in_words(*row->answer)) + (may_repair ? " " + qt(messages::repair_hint) : ""));
}

void AnswersPane::list_answers() {
  listed_ = list_;
  rows_ = listed_.rows();
  QStringList queries;
  for (const std::string& query : listed_.offered_queries()) queries.append(qt(query));
  if (const QString chosen = qt(chosen_query()); !chosen.isEmpty() && !queries.contains(chosen))
    queries.append(chosen);
  bool has_notes = false;
  std::optional<std::size_t> awaited_row;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    has_notes |= !rows_[row].notes.empty();
    if (!awaited_row && awaited_ == rows_[row].question) awaited_row = row;
  }
  Rows rows{
      rows_.size(), [this](std::size_t row, int column) {
        QStringList notes;
        for (const std::string& note : rows_[row].notes) notes.append(qt(note));
        return QStringList{qt(label_of_row(rows_[row])), qt(rows_[row].value), notes.join('\n')}.at(column);
      }};
  rows.range = [this](std::size_t row, int /*column*/) {
    const Answer* answer = rows_[row].answer;
    return answer == nullptr || answer->status == Status::inconsistent
               ? std::pair(-HUGE_VAL, -HUGE_VAL)
               : std::pair(answer->lower, answer->upper);
  };
  rows.has_bar = [this](std::size_t row, int column) { return column == 1 && rows_[row].has_bar(); };
  rows.query = [this](std::size_t row) {
    return rows_[row].answer == nullptr ? QString() : qt(rows_[row].answer->query);
  };
  rows.is_faint = [this](std::size_t row) { return !banner_->isHidden() || rows_[row].is_pending; };
  rows.can_end = [this](std::size_t row) {
    const presenter::AnswerRow& own = rows_[row];
    const bool is_first = row == 0 || rows_[row - 1].question != own.question;
    return is_first && (listed_.is_typed(own.question) || own.is_pending);
  };
  table_->show_rows(std::move(rows), "Answers appear once the text has been read without errors.", true);
  table_->setColumnHidden(2, !has_notes);
  read_out();
  emit queries_changed(queries);
  if (!awaited_row) return;
  table_->choose(*awaited_row);
  if (rows_[*awaited_row].answer == nullptr) return;
  awaited_.reset();
  choose(*awaited_row);
}

}  // namespace sfumato::gui
