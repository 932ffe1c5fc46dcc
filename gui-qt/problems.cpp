// The check of an ontology: its report, and the fixes that it proposes.

#include <QDialog>
#include <QDialogButtonBox>
#include <QPushButton>
#include <QStatusBar>

#include "main_window.hpp"
#include "parts/sheet_view.hpp"

namespace sfumato::gui {

void MainWindow::look_for_problems() {
  analyst_->run(
      Analyst::structure, "look for problems",
      [](Reasoner& reasoner, Control control) {
        using enum Problem::Kind;
        control.deadline = std::chrono::steady_clock::now() + std::chrono::seconds(2);
        // The warnings of reading are on show already.
        return reasoner.diagnose({{missing_import, left_out, wrong_answer}, 0}, control);
      },
      [this](const std::shared_ptr<const CheckReport>& report) {
        if (!report || report->problems.empty()) return;
        problems_->setText("Found " + qt(describe(*report)) + ": see why");
        problems_->show();
      });
}

void MainWindow::show_problems() {
  if (!analyst_->draft()) return statusBar()->showMessage(qt(messages::fix_errors));
  analyst_->run(
      Analyst::structure, "problems",
      [](Reasoner& reasoner, const Control& control) {
        return presenter::list_problems(reasoner.diagnose({}, control));
      },
      [this, revision = analyst_->draft()->revision](const std::shared_ptr<const presenter::Sheet>& sheet) {
        if (!sheet) return;
        problems_->setVisible(problems_->isVisible() && !sheet->rows.empty());
        SheetView* view = open_sheet(this, "check-report", *sheet);
        QPushButton* apply = view->window()->findChild<QDialogButtonBox*>()->addButton(
            "Apply the chosen fix", QDialogButtonBox::ActionRole);
        apply->setObjectName("apply-fix");
        apply->setEnabled(false);
        connect(view, &SheetView::why_asked, this, &MainWindow::why_asked);
        connect(view, &SheetView::line_chosen, this,
                [this](std::uint32_t line) { selection_->select(line, nullptr); });
        connect(view, &SheetView::row_chosen, apply,
                [this, apply, revision](const presenter::Sheet::Row& row) {
                  apply->setEnabled(row.fix.has_value());
                  disconnect(apply, &QPushButton::clicked, this, nullptr);
                  if (!row.fix) return;
                  connect(apply, &QPushButton::clicked, this,
                          [this, apply, revision, fix = *row.fix, weakens = row.weakens] {
                            apply_fix(fix, weakens, revision);
                            apply->window()->close();
                          });
                });
      });
}

void MainWindow::apply_fix(const Fix& fix, bool weakens, int revision) {
  analyst_->run(
      Analyst::structure, "fix",
      [fix, weakens](Reasoner& reasoner, const Control& control) {
        return reasoner.text_with(fix, weakens, control);
      },
      [this, revision](const std::shared_ptr<const Conversion>& fixed) {
        Editor& editor = source_->editor();
        if (!fixed || fixed->stopped != Reason::none) return;
        if (revision != editor.revision())
          return report_failure(this, "Cannot apply the fix", "the text has changed; check it again");
        if (has_errors(fixed->diagnostics))
          return report_failure(this, "Cannot apply the fix", qt(presenter::first_error(fixed->diagnostics)));
        editor.replace(0, editor.document()->characterCount() - 1, qt(fixed->text), false);
        problems_->hide();
        is_unchecked_ = true;
        read_text();
      });
}

}  // namespace sfumato::gui
