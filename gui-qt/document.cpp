#include "document.hpp"

#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>

#include "sfumato/formats.hpp"

namespace sfumato::gui {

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

bool Document::open_together(QStringList paths) {
  std::vector<Source> sources;
  for (const QString& path : paths) {
    const std::string name = path.toStdString();
    sources.push_back(
        {name, paths.size() == 1 ? "" : local_folders().read(name, max_file_size).value_or("")});
  }
  if (sources.empty()) return false;
  const auto is_a_table = [](const Source& source) { return is_table({source.name, ""}); };
  if (!name_.isEmpty() && std::all_of(sources.begin(), sources.end(), is_a_table)) {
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
      "*.owx *.ttl *.nt *.ofn *.omn *.gz);;All files (*)"));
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
