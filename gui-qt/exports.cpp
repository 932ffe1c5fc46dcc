// The files that the window writes, other than the text itself.
#include <QBuffer>
#include <QDir>
#include <QFileInfo>
#include <QMenu>
#include <QStatusBar>

#include "main_window.hpp"
#include "presenter/least_change.hpp"
#include "sfumato/text.hpp"

namespace sfumato::gui {

void MainWindow::add_conversion_menu(QMenu* file_menu) {
  QMenu* menu = file_menu->addMenu("Save a cop&y as");
  for (const Setting<Syntax>& syntax : syntax_settings) {
    add_action(menu, ("as-" + std::string(syntax.name)).c_str(), qt(syntax.help) + "…", {}, [this, syntax] {
      export_conversion("." + qt(syntax.name),
                        [syntax](Reasoner& reasoner, const std::string& /*path*/, const Control& control) {
                          return reasoner.convert(syntax.value, control);
                        });
    });
  }
  menu->addSeparator();
  add_action(menu, "as-inferred", "With all that &follows from it…", {}, [this] {
    export_conversion("-inferred.owl", [](Reasoner& reasoner, const std::string& path,
                                          const Control& control) {
      return presenter::as_file(reasoner.materialize(syntax_for(path).value_or(Syntax::rdf_xml), {}, control),
                                reasoner, control);
    });
  });
  add_action(menu, "as-merged", "One file with all its &imports…", {}, [this] {
    export_conversion("-merged.owl", [](Reasoner& reasoner, const std::string& path, const Control& control) {
      return reasoner.merge(syntax_for(path).value_or(Syntax::rdf_xml), control);
    });
  });
}

void MainWindow::export_reduction() {
  export_conversion("-crisp.ofn", [](Reasoner& reasoner, const std::string& path, const Control& control) {
    return reasoner.crisp({}, syntax_for(path).value_or(Syntax::functional), control).whole;
  });
}

void MainWindow::export_degrees(const ScoreOptions& options) {
  export_conversion(options.keeps_columns ? "-rows.csv" : "-degrees.csv",
                    [options](Reasoner& reasoner, const std::string& /*path*/, const Control& control) {
                      Conversion file =
                          presenter::as_file(reasoner.score_table(options, control), reasoner, control);
                      file.text.insert(0, byte_order_mark);
                      return file;
                    });
}

void MainWindow::export_repaired(const QString& table) {
  export_conversion(
      "-repaired.csv",
      [name = table.toStdString()](Reasoner& reasoner, const std::string& /*path*/, const Control& control) {
        Conversion file = presenter::repaired_file(reasoner, name, control);
        file.text.insert(0, byte_order_mark);
        return file;
      });
}

void MainWindow::export_outputs(const Controller& controller) {
  export_conversion(
      "-outputs.csv", [controller](Reasoner& reasoner, const std::string& /*path*/, const Control& control) {
        Conversion file = presenter::as_file(
            reasoner.defuzzify(controller.expression, controller.feature, {}, control), reasoner, control);
        file.text.insert(0, byte_order_mark);
        return file;
      });
}

void MainWindow::fit_datatypes() {
  if (!analyst_->draft() || analyst_->draft()->revision != source_->editor().revision())
    return statusBar()->showMessage(qt(messages::fix_errors));
  if (syntax_of(analyst_->draft()->text) != Syntax::fuzzydl || is_table({analyst_->draft()->path, ""}))
    return report_failure(this, "Nothing was fitted",
                          "datatypes can be added only to a text in the fuzzyDL language");
  analyst_->run(
      Analyst::structure, "fit",
      [](Reasoner& reasoner, const Control& control) { return reasoner.fit({}, control); },
      [this](const std::shared_ptr<const Conversion>& fitted) {
        if (!fitted || fitted->stopped != Reason::none) return;
        if (has_errors(fitted->diagnostics))
          return report_failure(this, "Nothing was fitted", qt(fitted->diagnostics.back().message));
        source_->editor().appendPlainText("\n" + qt(messages::fitted_heading) + "\n" + qt(fitted->text));
      });
}

void MainWindow::export_program() {
  const std::string query = answers_->chosen_query();
  if (query.empty()) return statusBar()->showMessage(qt(messages::no_query));
  export_conversion(".lp", [query](Reasoner& reasoner, const std::string& /*path*/, const Control& control) {
    return reasoner.milp(query, control);
  });
}

void MainWindow::export_proof(const QString& query) {
  export_conversion(".smt2",
                    [asked = query.toStdString()](Reasoner& reasoner, const std::string& /*path*/,
                                                  const Control& control) -> Conversion {
                      return reasoner.smtlib(asked, control);
                    });
}

bool MainWindow::may_replace(const QString& path) {
  const QStringList inputs = document_->companions() + QStringList(document_->path());
  const bool is_open = QFileInfo::exists(path) &&
                       std::any_of(inputs.begin(), inputs.end(),
                                   [&](const QString& input) { return QFileInfo(input) == QFileInfo(path); });
  if (is_open)
    report_failure(this, "Did not replace " + path,
                   "it is one of the files that are open; choose another name");
  return !is_open;
}

void MainWindow::export_conversion(
    const QString& ending,
    const std::function<Conversion(Reasoner&, const std::string&, const Control&)>& make) {
  if (!analyst_->draft() || analyst_->draft()->revision != source_->editor().revision())
    return report_failure(this, "Cannot convert the text",
                          "it has errors, or has not been read since it changed");

  const QString name = QFileInfo(document_->name()).completeBaseName() + ending;
  const QString path = ask_where_to_save(this, "Save a copy", QDir(document_->folder()).filePath(name));
  if (path.isEmpty() || !may_replace(path)) return;

  analyst_->run(
      Analyst::structure, "export " + path,
      [make, path](Reasoner& reasoner, const Control& control) {
        return make(reasoner, path.toStdString(), control);
      },
      [this, path](const std::shared_ptr<const Conversion>& conversion) {
        if (!conversion || conversion->stopped != Reason::none)
          return report_failure(this, "Did not save " + path, "it was stopped");
        QStringList remarks;
        for (const Diagnostic& diagnostic : conversion->diagnostics) remarks.append(qt(diagnostic.message));
        const QString failure = has_errors(conversion->diagnostics)
                                    ? remarks.join("; ")
                                    : write_atomically(path, QByteArray::fromStdString(conversion->text));
        if (!failure.isEmpty()) return report_failure(this, "Cannot save " + path, failure);
        if (!remarks.isEmpty()) report_failure(this, "Saved " + path, remarks.join("; "));
      });
}

void MainWindow::export_bytes(const QString& subject, const QString& suffix,
                              const std::function<QByteArray()>& make) {
  const QString name =
      QString("%1-%2.%3").arg(QFileInfo(document_->name()).completeBaseName(), subject.toLower(), suffix);
  const QString path = ask_where_to_save(this, "Export", QDir(document_->folder()).filePath(name));
  if (path.isEmpty() || !may_replace(path)) return;
  const QString failure = write_atomically(path, make());
  failure.isEmpty() ? statusBar()->showMessage("Exported " + path)
                    : report_failure(this, "Cannot export to " + path, failure);
}

void MainWindow::export_picture(const QString& suffix) {
  const Canvas* canvas = pane()->has_content() ? pane()->picture() : nullptr;
  if (canvas == nullptr || canvas->scene().shapes.empty())
    return statusBar()->showMessage("This view has no picture to export.");
  export_bytes(tabs_->tabText(tabs_->currentIndex()), suffix, [&] {
    if (suffix == "svg") return QByteArray::fromStdString(to_svg(canvas->scene(), theme()));
    QBuffer buffer;
    canvas->picture().save(&buffer, "PNG");
    return buffer.data();
  });
}

void MainWindow::export_table(const Table* table) {
  if (table == nullptr) return statusBar()->showMessage("This view has no table to export.");
  if (table == answers_->table() && !answers_->are_current())
    return report_failure(this, "Did not export the answers", "they are stale, or still at work");
  export_bytes(table->objectName(), "csv", [table] { return table->csv().prepend(byte_order_mark); });
}

}  // namespace sfumato::gui
