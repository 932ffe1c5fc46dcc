// The windows that compare, or take a closer look at, the chosen answer.

#include <QFileDialog>
#include <QMenu>
#include <QStatusBar>
#include <QToolButton>
#include "main_window.hpp"
#include "parts/question_dialog.hpp"
#include "parts/sheet_view.hpp"
#include "presenter/least_change.hpp"

namespace sfumato::gui {

void MainWindow::show_sheet(const char* name, const SheetMaker& make, const std::function<void()>& save) {
  const std::string query = answers_->chosen_query();
  if (!analyst_->draft() || query.empty())
    return statusBar()->showMessage(qt(analyst_->draft() ? messages::no_query : messages::fix_errors));
  analyst_->run(
      Analyst::structure, name,
      [make, query, draft = analyst_->draft()](Reasoner& reasoner, const Control& control) {
        return make(reasoner, *draft, query, control);
      },
      [this, name, save](const std::shared_ptr<const presenter::Sheet>& sheet) {
        if (sheet)
          connect(open_sheet(this, name, *sheet, save), &SheetView::why_asked, this, &MainWindow::why_asked);
      });
}

void MainWindow::compare_with(const QString& path) {
  if (path.isEmpty()) return;
  // A text that has no file yet has only a name.
  const std::optional<std::string> text =
      QFileInfo(path).isAbsolute() ? local_folders().read(path.toStdString(), max_file_size) : std::nullopt;
  if (!text) return report_failure(this, "Cannot compare with " + path, "there is no such file to read");
  show_sheet("versions", [older = Source{path.toStdString(), *text}](
                             Reasoner& reasoner, const Analyst::Draft& draft, const std::string& /*query*/,
                             const Control& control) {
    return presenter::compare_versions(reasoner, draft.inputs(), draft.options, older, control);
  });
}

void MainWindow::add_sheet_actions(QMenu* menu) {
  using Draft = Analyst::Draft;
  add_action(menu, "compare-logics", "&Compare logics", {}, [this] {
    show_sheet("logics",
               [queries = answers_->offered_queries()](Reasoner& /*own*/, const Draft& draft,
                                                       const std::string& /*query*/, const Control& control) {
                 return presenter::compare_logics(draft.inputs(), draft.options, queries, control);
               });
  });
  QAction* savings = add_action(menu, "compare-rule-sets", "What a&bsorption saves", {}, [this] {
    show_sheet("rule-sets",
               [](Reasoner& /*own*/, const Draft& draft, const std::string& query, const Control& control) {
                 return presenter::compare_rule_sets(draft.inputs(), draft.options, query, control);
               });
  });
  QAction* program = add_action(menu, "show-program", "The papers' &program", {}, [this] {
    show_sheet(
        "program",
        [](Reasoner& reasoner, const Draft& /*draft*/, const std::string& query, const Control& control) {
          return presenter::list_program(reasoner, query, control);
        },
        [this] { export_program(); });
  });
  QAction* solutions = add_action(menu, "show-solutions", "S&olutions of SELECT as a table", {}, [this] {
    show_sheet("solutions", [question = answers_->chosen_question()](
                                Reasoner& reasoner, const Draft& /*draft*/, const std::string& /*query*/,
                                const Control& control) {
      return presenter::list_solutions(reasoner, question, control);
    });
  });
  const auto ask_more = [this](decltype(&open_what_if) open) {
    return [this, open] {
      const std::string query = answers_->chosen_query();
      presenter::asks_membership(query) ? open(this, *analyst_, query)
                                        : statusBar()->showMessage(qt(messages::no_membership));
    };
  };
  QAction* what_if = add_action(menu, "show-what-if", "What would it &take?", {}, ask_more(open_what_if));
  QAction* versus = add_action(menu, "show-versus", "&Versus another individual…", {}, ask_more(open_versus));
  QAction* check = add_action(menu, "check", "C&heck for problems", {}, [this] { show_problems(); });
  connect(problems_, &QToolButton::clicked, check, &QAction::trigger);
  add_action(menu, "compare-saved", "Compare with the save&d version", {},
             [this] { compare_with(document_->path()); });
  add_action(menu, "compare-file", "Compare with an&other file…", {}, [this] {
    compare_with(QFileDialog::getOpenFileName(this, "Choose the older version", document_->folder()));
  });
  QAction* fit = add_action(menu, "fit", "&Fit datatypes to the data", {}, [this] { fit_datatypes(); });
  for (const auto& [button, action] : {std::pair("savings", savings),
                                       {"view-program", program},
                                       {"as-table", solutions},
                                       {"what-if", what_if},
                                       {"versus", versus},
                                       {"fit-to-data", fit}})
    connect(findChild<QToolButton*>(button), &QToolButton::clicked, action, &QAction::trigger);
}

}  // namespace sfumato::gui
