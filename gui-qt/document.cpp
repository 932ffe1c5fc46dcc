#include "document.hpp"

#include <QFileDialog>
#include <QMessageBox>
#include <QRegularExpression>
#include <QSettings>

#include "parts/style.hpp"
#include "sfumato/formats.hpp"

namespace sfumato::gui {
namespace {

/// A table is told by its name alone.
Source read_source(const QString& path) {
  Source source{path.toStdString(), ""};
  if (!is_table(source)) source.text = local_folders().read(source.name, max_file_size).value_or("");
  return source;
}

}  // namespace

void report_failure(QWidget* window, const QString& what, const QString& why) {
  QMessageBox box(QMessageBox::Warning, "Sfumato", QString("%1: %2.").arg(what, why), QMessageBox::Ok,
                  window);
  box.setTextFormat(Qt::PlainText);
  box.exec();
}

QString ask_where_to_save(QWidget* window, const QString& title, const QString& suggestion) {
  const QString suffix = QFileInfo(suggestion).suffix();
  QFileDialog dialog(window, title, suggestion,
                     QString("%1 files (*.%2);;All files (*)").arg(suffix.toUpper(), suffix));
  dialog.setAcceptMode(QFileDialog::AcceptSave);
  dialog.setDefaultSuffix(suffix);
  return dialog.exec() == QDialog::Accepted ? dialog.selectedFiles().value(0) : QString();
}

Document::Document(Editor& editor, QWidget* window) : QObject(window), editor_(editor), window_(window) {}

QStringList Document::recent_files() { return QSettings().value("recent").toStringList(); }

QString Document::folder() const {
  const QString nearest = path_.isEmpty() ? recent_files().value(0) : path_;
  return nearest.isEmpty() ? QDir::currentPath() : QFileInfo(nearest).path();
}

void Document::remember(const QString& path) {
  constexpr int most_remembered = 10;
  QStringList paths = recent_files();
  paths.removeAll(path);
  paths.prepend(path);
  QSettings().setValue("recent", paths.mid(0, most_remembered));
}

void Document::adopt(const QString& path, const QString& name, TextFile file, const QStringList& companions) {
  path_ = path;
  companions_ = companions;
  name_ = name;
  editor_.show_diagnostics({});
  editor_.setPlainText(std::exchange(file.text, {}));
  editor_.document()->setModified(false);
  format_ = std::move(file);
  emit renamed();
  emit replaced();
}

bool Document::open(const QString& path) { return load(path, {}); }

bool Document::open_queries(const QStringList& paths) {
  for (const QString& path : paths) {
    TextFile file;
    const QString failure =
        name_.isEmpty() ? "open an ontology to ask it of first" : read_text_file(path, file);
    if (!failure.isEmpty()) {
      report_failure(window_, "Cannot open " + path, failure);
      return false;
    }
    emit query_opened(file.text);
  }
  return true;
}

bool Document::belong_to_text(std::vector<Source> sources) const {
  if (name_.isEmpty()) return false;
  if (std::all_of(sources.begin(), sources.end(), [](const Source& source) {
        return is_table({source.name, ""});
      }))
    return true;
  const std::size_t own = sources.size();
  sources.push_back({path().toStdString(), editor_.text().toStdString()});
  if (syntax_of(sources[own].text) == Syntax::fuzzydl) return false;
  for (std::size_t i = 0; i < own; ++i) {
    if (QFileInfo(qt(sources[i].name)) == QFileInfo(path()) ||
        syntax_of(decode(sources[i].text).text) == Syntax::fuzzydl)
      return false;
  }
  for (const QString& companion : companions_) sources.push_back(read_source(companion));
  // The text comes after the new files, so it is the one to show only if it imports them all.
  return main_source(sources) == own;
}

bool Document::open_together(QStringList paths) {
  const QRegularExpression query_ending(R"(\.(rq|sparql)$)", QRegularExpression::CaseInsensitiveOption);
  if (const QStringList queries = paths.filter(query_ending); !queries.isEmpty()) {
    paths.removeIf([&](const QString& path) { return queries.contains(path); });
    return (paths.isEmpty() || open_together(paths)) && open_queries(queries);
  }
  std::vector<Source> sources;
  for (const QString& path : paths) sources.push_back(read_source(path));
  if (sources.empty()) return false;
  if (belong_to_text(sources)) {
    for (const QString& path : paths) companions_.append(QFileInfo(path).absoluteFilePath());
    companions_.removeDuplicates();
    emit companions_changed();
    return true;
  }
  const QString path = paths.takeAt(static_cast<qsizetype>(main_source(sources)));
  return load(path, paths);
}

void Document::drop_tables() {
  companions_.removeIf([](const QString& path) { return is_table({path.toStdString(), ""}); });
  emit companions_changed();
}

void Document::drop_companion(const QString& path) {
  companions_.removeAll(path);
  emit companions_changed();
}

bool Document::load(const QString& path, const QStringList& companions) {
  // Read first, so that a file that cannot be read costs nothing; and again, since saving may have changed
  // it.
  TextFile file;
  QString failure = read_text_file(path, file);
  if (failure.isEmpty() && editor_.document()->isModified()) {
    if (!may_discard()) return false;
    failure = read_text_file(path, file);
  }
  if (!failure.isEmpty()) {
    report_failure(window_, "Cannot open " + path, failure);
    return false;
  }
  const QFileInfo info(path);
  remember(info.absoluteFilePath());
  const QString name = file.is_packed && info.suffix() == "gz" ? info.completeBaseName() : info.fileName();
  adopt(info.absoluteFilePath(), name, std::move(file), companions);
  return true;
}

bool Document::choose_and_open() {
  return open_together(QFileDialog::getOpenFileNames(
      window_, "Open an ontology", folder(),
      "Ontologies and tables (*.csv *.tsv *.fdl *.txt *.fuzzydl *.owl *.rdf *.xml "
      "*.owx *.ttl *.nt *.ofn *.omn *.gz *.rq);;All files (*)"));
}

bool Document::start(const QString& name, const QString& text) {
  if (!may_discard()) return false;
  adopt({}, name, {text}, {});
  return true;
}

bool Document::save() { return path_.isEmpty() || format_.is_packed ? save_as() : save_to(path_); }

bool Document::save_as() {
  const QString path = ask_where_to_save(window_, "Save the ontology", QDir(folder()).filePath(name_));
  return !path.isEmpty() && save_to(path);
}

bool Document::save_to(const QString& path) {
  TextFile file = format_;
  file.text = editor_.text();
  if (const QString failure = write_atomically(path, file.bytes()); !failure.isEmpty()) {
    report_failure(window_, "Cannot save " + path, failure);
    return false;
  }
  path_ = path;
  name_ = QFileInfo(path).fileName();
  format_.is_packed = false;
  editor_.document()->setModified(false);
  remember(path);
  emit renamed();
  return true;
}

bool Document::may_discard() {
  if (!editor_.document()->isModified()) return true;
  QMessageBox box(QMessageBox::Question, "Sfumato", QString("Save the changes to %1?").arg(name_),
                  QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, window_);
  box.setTextFormat(Qt::PlainText);
  box.setDefaultButton(QMessageBox::Save);
  const int choice = box.exec();
  return choice == QMessageBox::Discard || (choice == QMessageBox::Save && save());
}

}  // namespace sfumato::gui
