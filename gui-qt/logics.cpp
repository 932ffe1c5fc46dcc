// The window that compares the answers under all five logics.
#include "presenter/logics.hpp"

#include <QDialog>
#include <QDialogButtonBox>
#include <QVBoxLayout>

#include "main_window.hpp"

namespace sfumato::gui {

void MainWindow::compare_logics() {
  using Columns = std::vector<presenter::LogicColumn>;
  if (!analyst_->draft()) return answers_->set_stale(qt(messages::fix_errors));
  const std::vector<std::string> queries = answers_->offered_queries();
  const auto show_columns = [this, queries](const std::shared_ptr<const Columns>& columns) {
    if (!columns) return;
    std::vector<Column> headers{{"Query"}};
    QStringList remarks;
    for (const presenter::LogicColumn& column : *columns) {
      headers.push_back({qt(column.title), 13});
      if (!column.failure.empty()) remarks.append(qt(column.title) + ": " + qt(column.failure));
    }
    auto* table = new Table("logics", std::move(headers));
    const auto text = [queries, columns](std::size_t row, int column) {
      return qt(column == 0 ? queries[row] : columns->at(static_cast<std::size_t>(column) - 1).cells[row]);
    };
    table->show_rows({queries.size(), text}, qt(messages::no_query));
    QLabel* remark = make_label(remarks.join('\n'), "banner");
    auto* dialog = new QDialog(this);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::close);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(qt(messages::logics_heading));
    dialog->setLayout(new QVBoxLayout);
    for (QWidget* part : std::initializer_list<QWidget*>{table, remark, buttons})
      dialog->layout()->addWidget(part);
    remark->setVisible(!remarks.isEmpty());
    dialog->resize(980, 440);
    dialog->show();
  };
  analyst_->run(
      Analyst::structure, "logics",
      [queries, draft = analyst_->draft()](Reasoner& /*own*/, const Control& control) {
        std::vector<Diagnostic> unread;
        return presenter::compare_logics(draft->sources(unread), local_folders(), draft->options, queries,
                                         control);
      },
      show_columns);
}

}  // namespace sfumato::gui
